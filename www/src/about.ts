import type { Format } from "./engine/protocol.ts";

/** A format in a few sentences. */
export interface About {
  /** What sets it apart from its neighbours, in a few letters. */
  trait: string;
  what: string;
  who: string;
  how: string;
  specification: string;
  /** Its page of the manual. */
  page: string;
}

const w3c = (name: string) => `https://www.w3.org/TR/${name}/`;

const byFamily: Record<string, About> = {
  pJSON: {
    trait: "with ids",
    what: "JSON with conventions for ids, references, datatypes and contexts.",
    who: "It is the format of the Vesper datastore.",
    how: 'An object is a node, and "id" names it. A string like "@ada" links to the node ada. An array is several values of one property.',
    specification: "https://github.com/onecommons/vesper/blob/master/doc/source/pjson.rst",
    page: "pjson",
  },
  OGDL: {
    trait: "indented",
    what: "A spare notation for trees, with types and shared references.",
    who: "Go programs use it for configuration and for serialising their values.",
    how: "A word is a key, and what follows it or is indented below it is its value. ^ada names a node or links to it, and !Person gives a type.",
    specification: "https://ogdl.org/spec/",
    page: "ogdl",
  },
  tasl: {
    trait: "binary",
    what: "Compact binary data, typed by a schema that is kept beside it.",
    who: "It comes from the Underlay project, for publishing datasets with strict types.",
    how: "The bytes hold no names: each class of the schema has its count, and then its elements' values in order. Point at a byte to see what it encodes.",
    specification: "https://github.com/underlay/tasl",
    page: "tasl",
  },
  Polygenea: {
    trait: "claims",
    what: "Genealogical research as claims, each with its source or its reasoning.",
    who: "It is a proposed model for family historians who share conflicting evidence.",
    how: "Each line is a node, numbered from 0, and a number inside it refers to an earlier one. O is a source, S a subject, P a property and C a connection.",
    specification: "https://polygenea.github.io/constructor-notation-serialisation.html",
    page: "polygenea",
  },
  GDM: {
    trait: "d:swarm's",
    what: "The Graph Data Model as d:swarm writes it: a JSON object for each statement, with its id and its order.",
    who: "Libraries used it in d:swarm, a platform for transforming catalogue records.",
    how: "A statement is a subject, a predicate and an object, and a number before a colon is an id. Statements are grouped by their record, where the serialisation has records.",
    specification: "https://github.com/dswarm/dswarm-documentation/wiki/Graph-Data-Model",
    page: "gdm",
  },
  RDF: {
    trait: "readable",
    what: "RDF's most readable syntax.",
    who: "RDF is the W3C's standard for linked data, in libraries, Wikidata and every triple store.",
    how: "A subject is followed by its properties, with ; between them and a comma between values. [ ] is a node with no name, and a prefix like ex: shortens an IRI.",
    specification: w3c("rdf12-turtle"),
    page: "rdf",
  },
  GraphML: {
    trait: "for Gephi",
    what: "XML for networks: nodes, edges and their attributes. With Plain it is just the network, ready to draw.",
    who: "Gephi, Cytoscape, yEd, NetworkX, igraph, TinkerPop and Neo4j all read it.",
    how: "A key declares an attribute, and data gives its value for a node or an edge. An edge's label says what kind of link it is. Keys that start with gt: carry what GraphML lacks.",
    specification: "http://graphml.graphdrawing.org/specification.html",
    page: "graphml",
  },
};

const plainJson: Partial<About> = {
  trait: "ordinary",
  what: "JSON with no conventions: every key and string is ordinary data.",
  who: "Nearly every web API answers in it.",
  how: 'An object is a node, and its keys are its properties. Data that is no tree gets "$id" and "$ref", after a marker that says so.',
  specification: "https://www.rfc-editor.org/rfc/rfc8259",
  page: "json",
};
const gdmObjects =
  'Each statement is an object with "s" for its subject, "p" for its predicate and "o" for its object, under the URI of its record. "v" is a text.';

const byId: Record<string, Partial<About>> = {
  json: plainJson,
  jsonl: {
    ...plainJson,
    trait: "for logs",
    what: "JSON Lines: one JSON value on each line.",
    who: "Logs, database exports and large dumps use it, since it can be read a line at a time.",
    specification: "https://jsonlines.org/",
  },
  "ogdl-flow": {
    trait: "in braces",
    how: "Braces hold pairs of a key and its value, with commas between them. ^ada names a node or links to it, and !Person gives a type.",
  },
  "tasl-0.3": { trait: "npm's" },
  "tasl-json": {
    trait: "editable",
    what: "A tasl instance as JSON, so that it can be edited.",
    how: "Each class of the schema has an array of its elements. Where the schema has a reference, a number is an index into such an array.",
  },
  "gdm-1": {
    trait: "ids as keys",
    what: "The Graph Data Model in a notation like JSON, where the ids of a statement's three parts are the keys.",
  },
  "gdm-2": {
    trait: "triple lines",
    what: "The Graph Data Model as lines, where the subject, the predicate and the object each have an id.",
  },
  "gdm-3": {
    trait: "id per line",
    what: "The Graph Data Model as lines, each of which starts with its statement's id.",
  },
  "gdm-4": {
    trait: "2 in JSON",
    what: "The lines of GDM 2 inside JSON, as one string for each record.",
  },
  "gdm-5": {
    trait: "3 in JSON",
    what: "The lines of GDM 3 inside JSON, as one string for each record.",
  },
  "gdm-6": {
    trait: "lines by id",
    what: "The Graph Data Model as JSON, where each statement is a line of text under its id.",
  },
  "gdm-7": {
    trait: "objects",
    what: "The Graph Data Model as JSON, where each statement is an object under its id.",
    how: gdmObjects,
  },
  "gdm-8": { how: gdmObjects },
  ntriples: {
    trait: "lines",
    what: "RDF's simplest syntax, for dumps: a statement on each line.",
    how: "Each line has a subject, a predicate and an object. <…> is an IRI, _:b1 a node with no name, and ^^ gives a value's type.",
    specification: w3c("rdf12-n-triples"),
  },
  nquads: {
    trait: "+ graphs",
    what: "N-Triples with named graphs: a statement on each line.",
    how: "Each line has a subject, a predicate, an object and perhaps the graph that it is in. <…> is an IRI, and _:b1 a node with no name.",
    specification: w3c("rdf12-n-quads"),
  },
  trig: {
    trait: "+ graphs",
    what: "Turtle with named graphs, each in braces after its name.",
    specification: w3c("rdf12-trig"),
  },
  jsonld: {
    trait: "the web",
    what: "RDF as JSON.",
    who: "Web pages describe themselves in it for search engines; ActivityPub and verifiable credentials use it too.",
    how: '"@context" says which IRI each key stands for. "@id" names a node, and "@type" gives its class.',
    specification: w3c("json-ld11"),
  },
  rdfxml: {
    trait: "as XML",
    what: "RDF as XML, its oldest syntax.",
    who: "Ontologies and library catalogues are often published in it.",
    how: "Elements take turns being a node and a property. rdf:about names a node, and rdf:resource links to one.",
    specification: w3c("rdf12-xml"),
  },
};

export function aboutOf({ id, family }: Format): About | undefined {
  const general = byFamily[family];
  return general && { ...general, ...byId[id] };
}

export const manual = (page: string): string => `./manual/${page}.html`;
