// Statements cross the boundary in bulk, as one string and one array of numbers.
// src/wasm/statements.rs describes the layout.
import { GraphtripError, usageError } from "./error.js";
import { type Span, take } from "./instance.js";
import {
  BlankNode,
  DefaultGraph,
  Literal,
  NamedNode,
  Quad,
  type QuadLike,
  type TermLike,
} from "./terms.js";
import { checkWellFormed } from "./text.js";

const [NAME, BLANK, TYPED, TAGGED, STATEMENT, DETAIL] = [0, 1, 2, 3, 4, 5] as const;
const LANG_STRING = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString";
const STRING: TermLike = {
  termType: "NamedNode",
  value: "http://www.w3.org/2001/XMLSchema#string",
};

export function takeStatements(packed: { text: Span; numbers: Span }): Quad[] {
  const text = take(packed.text) as string;
  const numbers = new Uint32Array((take(packed.numbers) as Uint8Array).buffer);
  const langString = new NamedNode(LANG_STRING);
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
    else if (tag === TAGGED) terms.push(new Literal(string(), string(), langString));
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
    const s = this.node(subject, "subject");
    if (predicate?.termType !== "NamedNode") throw invalid("its predicate is not a NamedNode");
    const p = this.node(predicate, "predicate");
    const o = object?.termType === "Literal" ? this.literal(object) : this.node(object, "object");
    const g = !graph || graph.termType === "DefaultGraph" ? 0 : this.node(graph, "graph");
    this.numbers.push(STATEMENT, s, p, o, g);
    if (!details) return;
    for (const [key, value] of Object.entries(details)) {
      if (value === undefined) continue;
      const text = typeof value === "number" || typeof value === "bigint" ? String(value) : value;
      this.numbers.push(DETAIL, this.string(key), this.string(text));
    }
  }

  private node(term: TermLike | undefined, role: string): number {
    const isName = term?.termType === "NamedNode";
    if (term?.termType === "Quad") throw unsupported("a triple term");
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

  private literal({ value, language, direction, datatype = STRING }: TermLike): number {
    if (direction) throw unsupported("a base direction");
    if (language) {
      this.numbers.push(TAGGED, this.string(value), this.string(language));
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

function unsupported(what: string): GraphtripError {
  const message = `it has ${what}, from RDF 1.2, which a graph here cannot hold`;
  return new GraphtripError({ code: "unsupported", message });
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
