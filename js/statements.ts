// Statements cross the boundary in bulk, as one string and one array of numbers.
// src/wasm/statements.rs describes the layout.
import { GraphtripError, usageError } from "./error.js";
import { type Span, take } from "./instance.js";
import {
  type AnyObject,
  BlankNode,
  DefaultGraph,
  Literal,
  lowerCase,
  NamedNode,
  Quad,
  type QuadLike,
  type TermLike,
} from "./terms.js";
import { checkWellFormed } from "./text.js";

const [NAME, BLANK, TYPED, TAGGED, STATEMENT, DETAIL, TRIPLE] = [0, 1, 2, 3, 4, 5, 6] as const;
const MAX_DEPTH = 1024;
const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const STRING: TermLike = {
  termType: "NamedNode",
  value: "http://www.w3.org/2001/XMLSchema#string",
};

export function takeStatements(packed: { text: Span; numbers: Span }): Quad[] {
  const text = take(packed.text) as string;
  const numbers = new Uint32Array((take(packed.numbers) as Uint8Array).buffer);
  const langString = new NamedNode(`${RDF}langString`);
  const dirLangString = new NamedNode(`${RDF}dirLangString`);
  const tagged = (value: string, tag: string): Literal => {
    const direction = /.--(ltr|rtl)$/s.exec(tag)?.[1];
    if (!direction) return new Literal(value, tag, langString);
    return Object.assign(new Literal(value, tag.slice(0, -"--ltr".length), dirLangString), {
      direction,
    });
  };
  const terms: unknown[] = [new DefaultGraph()];
  const quads: Quad[] = [];
  let [at, start] = [0, 0];
  const term = <Term>() => terms[numbers[at++] as number] as Term;
  const string = () => {
    const from = start;
    start += numbers[at++] as number;
    return text.slice(from, start);
  };
  while (at < numbers.length) {
    const tag = numbers[at++];
    if (tag === STATEMENT) quads.push(new Quad(term(), term(), term(), term()));
    else if (tag === NAME) terms.push(new NamedNode(string()));
    else if (tag === BLANK) terms.push(new BlankNode(string()));
    else if (tag === TYPED) terms.push(new Literal(string(), "", term()));
    else if (tag === TAGGED) terms.push(tagged(string(), string()));
    else if (tag === TRIPLE) terms.push(new Quad(term(), term(), term<AnyObject>(), term()));
    else {
      const quad = quads.at(-1) as Quad;
      quad.details = { ...quad.details, [string()]: string() };
    }
  }
  return quads;
}

class Packer {
  text = "";
  readonly numbers: number[] = [];
  private readonly names = new Map<string, number>();
  private readonly blanks = new Map<string, number>();
  private termCount = 0;

  statement({ subject, predicate, object, graph, details }: QuadLike): void {
    const place = this.place(subject, predicate);
    const g = !graph || graph.termType === "DefaultGraph" ? 0 : this.node(graph, "graph");
    const o = this.object(object, g, 0);
    this.numbers.push(STATEMENT, place[0], place[1], o, g);
    if (!details) return;
    for (const [key, value] of Object.entries(details)) {
      if (value === undefined) continue;
      const text = typeof value === "number" || typeof value === "bigint" ? String(value) : value;
      this.numbers.push(DETAIL, this.string(key), this.string(text));
    }
  }

  private place(subject?: TermLike, predicate?: TermLike): [number, number] {
    const s = this.node(subject, "subject");
    if (predicate?.termType !== "NamedNode") throw invalid("its predicate is not a NamedNode");
    return [s, this.node(predicate, "predicate")];
  }

  /** A triple term belongs to the context of its statement. */
  private object(term: TermLike | undefined, context: number, depth: number): number {
    if (term?.termType === "Literal") return this.literal(term);
    if (term?.termType !== "Quad") return this.node(term, "object");
    if (depth === MAX_DEPTH) {
      const message = `its triple terms are past the limit of ${MAX_DEPTH} levels of nesting`;
      throw new GraphtripError({ code: "limit", message });
    }
    if (term.graph && term.graph.termType !== "DefaultGraph")
      throw invalid("a triple term cannot have a graph");
    const place = this.place(term.subject, term.predicate);
    const object = this.object(term.object, context, depth + 1);
    this.numbers.push(TRIPLE, ...place, object, context);
    return ++this.termCount;
  }

  private node(term: TermLike | undefined, role: string): number {
    const isName = term?.termType === "NamedNode";
    if (term?.termType === "Quad") {
      const message = `its ${role} is a triple term, which RDF 1.2 allows only as an object`;
      throw new GraphtripError({ code: "unsupported", message });
    }
    if (!term || !(isName || term.termType === "BlankNode")) {
      throw invalid(`its ${role} cannot be ${term?.termType ? `a ${term.termType}` : term}`);
    }
    const known = isName ? this.names : this.blanks;
    let index = known.get(term.value);
    if (index === undefined) {
      this.numbers.push(isName ? NAME : BLANK, this.string(term.value));
      index = ++this.termCount;
      known.set(term.value, index);
    }
    return index;
  }

  private literal(literal: TermLike): number {
    const { value, language, writtenLanguage, direction, datatype = STRING } = literal;
    if (direction && (!language || !["ltr", "rtl"].includes(direction))) {
      throw invalid("a direction is `ltr` or `rtl`, and needs a language");
    }
    if (language) {
      // A copy of a literal may have been given another language since.
      const tag =
        writtenLanguage && lowerCase(writtenLanguage) === language ? writtenLanguage : language;
      this.numbers.push(
        TAGGED,
        this.string(value),
        this.string(direction ? `${tag}--${direction}` : tag),
      );
    } else {
      if (datatype?.termType !== "NamedNode") throw invalid("its datatype is not a NamedNode");
      const type = this.node(datatype, "datatype");
      this.numbers.push(TYPED, this.string(value), type);
    }
    return ++this.termCount;
  }

  private string(value: unknown): number {
    if (typeof value !== "string") throw invalid(`it has a ${typeof value} in place of a string`);
    this.text += checkWellFormed(value, "it");
    return value.length;
  }
}

function invalid(message: string): GraphtripError {
  return new GraphtripError({ code: "invalid", message });
}

export function packStatements(quads: Iterable<QuadLike>): { text: string; numbers: Uint32Array } {
  if (typeof quads !== "object" || typeof quads?.[Symbol.iterator] !== "function") {
    throw usageError("the statements must be an array, or another iterable, of RDF/JS quads");
  }
  const packer = new Packer();
  let index = 0;
  for (const quad of quads) {
    try {
      packer.statement(quad ?? {});
    } catch (error) {
      if (!(error instanceof GraphtripError)) throw error;
      const message = `the statement at index ${index}: ${error.message}`;
      throw new GraphtripError({ code: error.code, message });
    }
    index++;
  }
  return { text: packer.text, numbers: Uint32Array.from(packer.numbers) };
}
