// The RDF/JS data model (https://rdf.js.org/data-model-spec/), as far as a graph here needs it.

/** A term of any RDF/JS library. */
export interface TermLike {
  termType: string;
  value: string;
  language?: string;
  direction?: string | null | undefined;
  datatype?: TermLike;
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
  readonly language: string;
  readonly datatype: NamedNode;

  constructor(value: string, language: string, datatype: NamedNode) {
    super("Literal", value);
    this.language = language;
    this.datatype = datatype;
  }

  override equals(other: Other): boolean {
    return (
      super.equals(other) &&
      other?.language === this.language &&
      !other.direction &&
      this.datatype.equals(other.datatype)
    );
  }
}

/** A statement. */
export class Quad {
  readonly termType = "Quad";
  readonly value = "";
  readonly subject: NamedNode | BlankNode;
  readonly predicate: NamedNode;
  readonly object: NamedNode | BlankNode | Literal;
  readonly graph: NamedNode | BlankNode | DefaultGraph;
  /** Only on statements that have any. `equals` does not look at them, as RDF/JS demands. */
  declare details?: Details;

  constructor(
    subject: Quad["subject"],
    predicate: Quad["predicate"],
    object: Quad["object"],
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
