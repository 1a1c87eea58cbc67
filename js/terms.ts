// The RDF/JS data model (https://rdf.js.org/data-model-spec/), as far as a graph here needs it.

/** A term of any RDF/JS library. */
export interface TermLike {
  termType: string;
  value: string;
  language?: string;
  direction?: string | null | undefined;
  datatype?: TermLike;
  writtenLanguage?: string;
  subject?: TermLike;
  predicate?: TermLike;
  object?: TermLike;
  graph?: TermLike;
}

/** What GDM says about a statement beyond its terms. Numbers are text, to keep all 64 bits. */
export interface Details {
  id?: string;
  /** The id of a subject that is not blank. */
  subjectId?: string;
  /** The id of an object that is not blank. */
  objectId?: string;
  order?: string;
  uuid?: string;
  /** A `confidence` that is a JSON string. */
  confidence?: string;
  /** A `confidence` that is a JSON number. */
  numericConfidence?: string;
  evidence?: string;
  subjectDataModel?: string;
  objectDataModel?: string;
}

/** A quad of any RDF/JS library. Without `graph`, it is in the default graph. */
export interface QuadLike {
  subject: TermLike;
  predicate: TermLike;
  object: TermLike;
  graph?: TermLike;
  details?: Details;
}

type Other = TermLike | null | undefined;

class SimpleTerm<Type extends string, Value extends string = string> {
  readonly termType: Type;
  readonly value: Value;

  constructor(termType: Type, value: Value) {
    this.termType = termType;
    this.value = value;
  }

  equals(other: Other): boolean {
    return other?.termType === this.termType && other.value === this.value;
  }
}

/** A name: an IRI, or a relative name such as `ada`. */
export class NamedNode extends SimpleTerm<"NamedNode"> {
  constructor(value: string) {
    super("NamedNode", value);
  }
}

export class BlankNode extends SimpleTerm<"BlankNode"> {
  constructor(value: string) {
    super("BlankNode", value);
  }
}

export class DefaultGraph extends SimpleTerm<"DefaultGraph", ""> {
  constructor() {
    super("DefaultGraph", "");
  }
}

export class Literal extends SimpleTerm<"Literal"> {
  /** In lower case, as RDF/JS demands. */
  readonly language: string;
  readonly datatype: NamedNode;
  /** The base direction, or empty. */
  declare direction?: "" | "ltr" | "rtl";
  /** The language as the document spells it, if that is not in lower case. `write` keeps it. */
  declare readonly writtenLanguage?: string;

  static {
    Literal.prototype.direction = "";
  }

  constructor(value: string, language: string, datatype: NamedNode) {
    super("Literal", value);
    this.language = lowerCase(language);
    this.datatype = datatype;
    if (this.language !== language) this.writtenLanguage = language;
  }

  override equals(other: Other): boolean {
    return (
      super.equals(other) &&
      lowerCase(other?.language ?? "") === this.language &&
      (other?.direction || "") === this.direction &&
      this.datatype.equals(other?.datatype)
    );
  }
}

/** A language tag's case is ASCII's. */
export function lowerCase(tag: string): string {
  return tag.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

/** A statement's object in RDF 1.1. */
export type SimpleObject = NamedNode | BlankNode | Literal;

/** A statement's object in RDF 1.2, where it may be a triple term. */
export type AnyObject = SimpleObject | Quad<AnyObject>;

/** A statement, or a triple term. */
export class Quad<Value extends { equals(other: Other): boolean } = SimpleObject> {
  readonly termType = "Quad";
  readonly value = "";
  readonly subject: NamedNode | BlankNode;
  readonly predicate: NamedNode;
  readonly object: Value;
  readonly graph: NamedNode | BlankNode | DefaultGraph;
  /** Only on statements that have any. `equals` does not look at them, as RDF/JS demands. */
  declare details?: Details;

  constructor(
    subject: Quad["subject"],
    predicate: Quad["predicate"],
    object: Value,
    graph: Quad["graph"],
  ) {
    this.subject = subject;
    this.predicate = predicate;
    this.object = object;
    this.graph = graph;
  }

  equals(other: TermLike | QuadLike | null | undefined): boolean {
    return (
      !!other &&
      "subject" in other &&
      this.subject.equals(other.subject) &&
      this.predicate.equals(other.predicate) &&
      this.object.equals(other.object) &&
      this.graph.equals(other.graph)
    );
  }
}
