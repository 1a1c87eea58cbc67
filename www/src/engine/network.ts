import { numberLists, rdf, type Statement, type Term } from "./lists.ts";
import type { Scene } from "./protocol.ts";

interface Link {
  from: Vertex;
  to: Vertex;
  statement: Statement;
}

interface Vertex {
  id: string;
  term: Term;
  /** Literals, types and links to itself, which are rows of the node's card rather than arrows. */
  values: Statement[];
  links: Link[];
}

/** The part of a graph that is drawn, before it has a layout. */
export interface Excerpt extends Pick<Scene, "nodeCount" | "centre" | "found" | "match"> {
  nodes: { id: string; title: string; blank: boolean; rows: [string, string][]; more: string }[];
  edges: { from: string; to: string; label: string }[];
}

const wholeGraph = { nodes: 60, links: 120 };
const neighbourhood = { nodes: 20, links: 40 };
const rowsPerNode = 8;

const xsd = "http://www.w3.org/2001/XMLSchema#";
const commonPrefixes = {
  rdf,
  xsd,
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
  owl: "http://www.w3.org/2002/07/owl#",
  skos: "http://www.w3.org/2004/02/skos/core#",
  prov: "http://www.w3.org/ns/prov#",
  dcterms: "http://purl.org/dc/terms/",
  foaf: "http://xmlns.com/foaf/0.1/",
  schema: "http://schema.org/",
  graphtrip: "urn:graphtrip:",
};
const about: Term = { termType: "NamedNode", value: "about" };
const unquoted = new Set(["integer", "decimal", "double", "boolean"].map((name) => xsd + name));

/** A graph indexed by node, from which neighbourhoods are cut. */
export class Network {
  readonly #vertices = new Map<string, Vertex>();
  readonly #prefixes: [string, string][];
  #linkCount = 0;

  constructor(statements: Statement[], prefixes: Record<string, string>) {
    this.#prefixes = [...Object.entries(prefixes), ...Object.entries(commonPrefixes)]
      .filter(([, namespace]) => namespace)
      .sort(([, a], [, b]) => b.length - a.length);
    for (const statement of numberLists(statements)) this.#add(statement);
  }

  #add(statement: Statement): void {
    const { subject, predicate, object } = statement;
    const from = this.#vertex(subject);
    const isType = predicate.value === `${rdf}type` && object.termType === "NamedNode";
    const isLoop = object.termType === subject.termType && object.value === subject.value;
    if (isType || isLoop || object.termType === "Literal" || object.subject)
      from.values.push(statement);
    else this.#link(from, statement);
    // A triple term is a row, and an arrow ties it to the node that it speaks of.
    if (object.subject) this.#link(from, { subject, predicate: about, object: object.subject });
  }

  #link(from: Vertex, statement: Statement): void {
    const link = { from, to: this.#vertex(statement.object), statement };
    if (link.to === from) return;
    from.links.push(link);
    link.to.links.push(link);
    this.#linkCount += 1;
  }

  #vertex(term: Term): Vertex {
    const id = term.termType === "BlankNode" ? `_:${term.value}` : `<${term.value}>`;
    const vertex = this.#vertices.get(id) ?? { id, term, values: [], links: [] };
    this.#vertices.set(id, vertex);
    return vertex;
  }

  #shorten(name: string): string {
    const match = this.#prefixes.find(([, namespace]) => name.startsWith(namespace));
    if (match) return `${match[0]}:${name.slice(match[1].length)}`;
    return name.replace(/^https?:\/\/.*([/#][^/#]+[/#]?)$/, "…$1");
  }

  #label(term: Term): string {
    const {
      termType,
      value,
      language,
      writtenLanguage,
      direction,
      datatype,
      subject,
      predicate,
      object,
    } = term;
    if (subject && predicate && object)
      return `«${[subject, predicate, object].map((part) => this.#label(part)).join(" ")}»`;
    if (termType === "BlankNode") return `_:${value}`;
    if (termType !== "Literal") return this.#shorten(value);
    if (language)
      return `"${value}"@${writtenLanguage ?? language}${direction ? `--${direction}` : ""}`;
    if (!datatype || datatype.value === `${xsd}string`) return `"${value}"`;
    if (unquoted.has(datatype.value)) return value;
    return `"${value}"^^${this.#shorten(datatype.value)}`;
  }

  #relation({ predicate, position }: Statement): string {
    return this.#label(predicate) + (position ? `[${position}]` : "");
  }

  /** A start that has something to show, which the first node often has not. */
  #richest(): Vertex | undefined {
    let [richest, most]: [Vertex | undefined, number] = [undefined, -1];
    for (const vertex of this.#vertices.values()) {
      const outgoing = vertex.links.filter(({ from }) => from === vertex).length;
      if (outgoing > most) [richest, most] = [vertex, outgoing];
    }
    return richest;
  }

  #find(query: string): Vertex | undefined {
    const exact = this.#vertices.get(query) ?? this.#vertices.get(`<${query}>`);
    if (exact) return exact;
    const all = [...this.#vertices.values()];
    const wanted = query.toLowerCase();
    const has = ({ value }: Term) => value.toLowerCase().includes(wanted);
    const localName = ({ value }: Term) => value.toLowerCase().split(/[/#:]/).at(-1);
    return (
      all.find(({ term }) => this.#label(term) === query || localName(term) === wanted) ??
      all.find(({ term }) => has(term)) ??
      all.find(({ values }) => values.some(({ object }) => has(object)))
    );
  }

  /** The whole graph if it is small, and otherwise what is nearest to the node `focus`. */
  excerpt(focus: string): Excerpt {
    const asked = focus ? this.#find(focus) : undefined;
    const summary = {
      nodeCount: this.#vertices.size,
      found: !focus || Boolean(asked),
      match: asked?.id,
    };
    const start = asked ?? this.#richest();
    const small = summary.nodeCount <= wholeGraph.nodes && this.#linkCount <= wholeGraph.links;
    if (small || !start) {
      const vertices = [...this.#vertices.values()];
      const links = new Set(vertices.flatMap((vertex) => vertex.links));
      return { ...summary, ...this.#describe(vertices, links) };
    }
    const vertices = new Set([start]);
    const links = new Set<Link>();
    // A set's iterator also visits what is added on the way, which makes this breadth-first.
    for (const vertex of vertices) {
      const outgoingFirst = vertex.links.toSorted(
        (a, b) => +(a.to === vertex) - +(b.to === vertex),
      );
      for (const link of outgoingFirst) {
        if (links.size >= neighbourhood.links) break;
        const other = link.from === vertex ? link.to : link.from;
        if (vertices.size < neighbourhood.nodes) vertices.add(other);
        if (vertices.has(other)) links.add(link);
      }
    }
    const centre = { id: start.id, title: this.#label(start.term) };
    return { ...summary, centre, ...this.#describe([...vertices], links) };
  }

  #describe(vertices: Vertex[], links: Set<Link>): Pick<Excerpt, "nodes" | "edges"> {
    const nodes = vertices.map(({ id, term, values, links: own }) => {
      const rows = values
        .slice(0, rowsPerNode)
        .map((row): [string, string] => [this.#relation(row), this.#label(row.object)]);
      const left = values.length - rows.length + own.filter((link) => !links.has(link)).length;
      const more = left ? `and ${left} more` : "";
      return { id, title: this.#label(term), blank: term.termType === "BlankNode", rows, more };
    });
    const edges = [...links].map(({ from, to, statement }) => ({
      from: from.id,
      to: to.id,
      label: this.#relation(statement),
    }));
    return { nodes, edges };
  }
}
