import { numberLists, rdf, type Statement, type Term } from "./lists.ts";
import { contextOf, idOf, lastWord, type Names } from "./names.ts";
import type { PictureRequest, Scene, SceneNode } from "./protocol.ts";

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
export interface Excerpt extends Omit<Scene, "nodes" | "edges" | "width" | "height"> {
  nodes: Omit<SceneNode, "x" | "y" | "width" | "height">[];
  edges: { from: string; to: string; label: string; statement: number }[];
}

/** `fan` is the most arrows of one node, past which its neighbours make a sliver. */
const wholeGraph = { nodes: 60, links: 120, fan: 12 };
const neighbourhood = { nodes: 20, links: 40, fan: 16 };
const rowsPerNode = 8;
const about: Term = { termType: "NamedNode", value: "about" };

const outgoing = (vertex: Vertex) => vertex.links.filter(({ from }) => from === vertex);

/** The first that the node is the subject of, or else one that names it. */
function firstStatement(vertex: Vertex): number | undefined {
  const own = [vertex.values[0], outgoing(vertex)[0]?.statement].flatMap((one) => one?.index ?? []);
  return own.length > 0 ? Math.min(...own) : vertex.links[0]?.statement.index;
}

/** The one context of all these statements: `undefined` for none, and `false` if they have several. */
function sharedContext(statements: Statement[]): Term | undefined | false {
  const contexts = statements.map(contextOf);
  const id = (context: Term | undefined) => context && idOf(context);
  return contexts.every((context) => id(context) === id(contexts[0])) && contexts[0];
}

/** A graph indexed by node, from which neighbourhoods are cut. */
export class Network {
  readonly #vertices = new Map<string, Vertex>();
  readonly #names: Names;
  readonly #context: Term | undefined | false;
  readonly #hiddenCount: number;
  #linkCount = 0;

  constructor(statements: Statement[], names: Names, hiddenCount: number) {
    this.#names = names;
    this.#hiddenCount = hiddenCount;
    this.#context = sharedContext(statements);
    for (const statement of numberLists(statements)) this.#add(statement);
  }

  #add(statement: Statement): void {
    const { subject, predicate, object } = statement;
    const from = this.#vertex(subject);
    const isType = predicate.value === `${rdf}type` && object.termType === "NamedNode";
    const isLoop = object.termType === subject.termType && object.value === subject.value;
    const isEmptyList = object.termType === "NamedNode" && object.value === `${rdf}nil`;
    if (isType || isLoop || isEmptyList || object.termType === "Literal" || object.subject)
      from.values.push(statement);
    else this.#link(from, statement);
    // A triple term is a row, and an arrow ties it to the node that it speaks of.
    if (object.subject)
      this.#link(from, { ...statement, predicate: about, object: object.subject });
  }

  #link(from: Vertex, statement: Statement): void {
    const link = { from, to: this.#vertex(statement.object), statement };
    if (link.to === from) return;
    from.links.push(link);
    link.to.links.push(link);
    this.#linkCount += 1;
  }

  #vertex(term: Term): Vertex {
    const id = idOf(term);
    const vertex = this.#vertices.get(id) ?? { id, term, values: [], links: [] };
    this.#vertices.set(id, vertex);
    return vertex;
  }

  #relation({ predicate, position }: Statement): string {
    return this.#names.label(predicate) + (position ? `[${position}]` : "");
  }

  /** A start that has something to show, which the first node often has not. One with a name is preferred. */
  #richest(): Vertex | undefined {
    let [richest, most]: [Vertex | undefined, number] = [undefined, -1];
    for (const vertex of this.#vertices.values()) {
      const said = 2 * outgoing(vertex).length + vertex.values.length;
      const worth = vertex.term.termType === "BlankNode" ? said : 100 * said;
      if (worth > most) [richest, most] = [vertex, worth];
    }
    return richest;
  }

  #find(query: PictureRequest["focus"]): Vertex | undefined {
    const all = [...this.#vertices.values()];
    if (typeof query === "number") {
      const isIt = ({ index }: Statement) => index === query;
      return all.find(
        (vertex) =>
          vertex.values.some(isIt) || outgoing(vertex).some(({ statement }) => isIt(statement)),
      );
    }
    const wanted = query.toLowerCase();
    const has = ({ value }: Term) => value.toLowerCase().includes(wanted);
    return (
      this.#vertices.get(query) ??
      this.#vertices.get(`<${query}>`) ??
      all.find(({ term }) => this.#names.label(term) === query || lastWord(term.value) === query) ??
      all.find(({ term }) => lastWord(term.value).toLowerCase() === wanted) ??
      all.find(({ term }) => has(term)) ??
      all.find(({ values }) => values.some(({ object }) => has(object)))
    );
  }

  /** The whole graph if it is small, and otherwise what is nearest to the node `focus`. */
  excerpt(focus: PictureRequest["focus"]): Excerpt {
    const asked = focus === "" ? undefined : this.#find(focus);
    const start = asked ?? this.#richest();
    const summary = {
      nodeCount: this.#vertices.size,
      found: focus === "" || typeof focus === "number" || Boolean(asked),
      match: asked?.id,
      statement: asked && firstStatement(asked),
      start: start?.id,
      context: this.#context ? this.#names.title(this.#context) : undefined,
      hiddenCount: this.#hiddenCount,
    };
    const all = [...this.#vertices.values()];
    const isSmall =
      all.length <= wholeGraph.nodes &&
      this.#linkCount <= wholeGraph.links &&
      all.every(({ links }) => links.length <= wholeGraph.fan);
    if (isSmall || !start) {
      return { ...summary, ...this.#describe(all, new Set(all.flatMap(({ links }) => links))) };
    }
    const centre = { id: start.id, title: this.#names.title(start.term) };
    return { ...summary, centre, ...this.#describe(...around(start, focus)) };
  }

  #describe(vertices: Vertex[], links: Set<Link>): Pick<Excerpt, "nodes" | "edges"> {
    const names = this.#names;
    const contexts = new Map(
      vertices.map((vertex) => [
        vertex,
        sharedContext([...vertex.values, ...outgoing(vertex).map(({ statement }) => statement)]),
      ]),
    );
    const ownContext = (vertex: Vertex, statement: Statement) => {
      const context = contexts.get(vertex) === false && contextOf(statement);
      return context ? `in ${names.title(context)}` : "";
    };
    const nodes = vertices.map((vertex) => {
      const { id, term, values } = vertex;
      const rows = values.slice(0, rowsPerNode).map((row) => ({
        name: this.#relation(row),
        value: names.label(row.object),
        context: ownContext(vertex, row),
        statement: row.index,
      }));
      const left =
        values.length - rows.length + vertex.links.filter((link) => !links.has(link)).length;
      const [title, blank, context] = [
        names.title(term),
        term.termType === "BlankNode",
        !this.#context && contexts.get(vertex),
      ];
      const subtitle = [
        !blank && title !== names.label(term) && names.label(term),
        context && `in ${names.title(context)}`,
      ];
      return {
        id,
        title,
        subtitle: subtitle.filter(Boolean).join(", "),
        blank,
        rows,
        more: left ? `and ${left} more` : "",
      };
    });
    const edges = [...links].map(({ from, to, statement }) => ({
      from: from.id,
      to: to.id,
      label: `${this.#relation(statement)} ${ownContext(from, statement)}`.trim(),
      statement: statement.index,
    }));
    return { nodes, edges };
  }
}

/** The nodes nearest to `start`, and their links. Its outgoing ones come first, and before them the one that is `wanted`. */
function around(start: Vertex, wanted: PictureRequest["focus"]): [Vertex[], Set<Link>] {
  const vertices = new Set([start]);
  const links = new Set<Link>();
  // A set's iterator also visits what is added on the way, which makes this breadth-first.
  for (const vertex of vertices) {
    const rank = (link: Link) => (link.statement.index === wanted ? -1 : +(link.to === vertex));
    const room = Math.min(
      neighbourhood.nodes,
      vertices.size + (vertex === start ? neighbourhood.fan : 2),
    );
    for (const link of vertex.links.toSorted((a, b) => rank(a) - rank(b))) {
      if (links.size >= neighbourhood.links) break;
      const other = link.from === vertex ? link.to : link.from;
      if (vertices.size < room) vertices.add(other);
      if (vertices.has(other)) links.add(link);
    }
  }
  return [[...vertices], links];
}
