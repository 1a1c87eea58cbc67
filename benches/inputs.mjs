// The benchmark's inputs: two real vocabularies, and generated data.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import jsonld from "jsonld";
import * as tasl from "tasl";
import { convert } from "../dist/index.js";
import { ensureProgram } from "../scripts/lib/tools.mjs";

const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const EX = "http://example.com/";

/** @param {"dbo" | "schema"} name */
export function vocabulary(name) {
  const path = `../node_modules/@vocabulary/${name}/${name}.nq`;
  return readFileSync(new URL(path, import.meta.url), "utf8");
}

/** @param {"dbo" | "schema"} name */
export const triplesOf = (name) => vocabulary(name).replace(/ <[^>]*> \.$/gm, " .");

/**
 * N-Triples as Raptor writes them in another syntax, with prefixes and relative to a base.
 * @param {string} triples
 * @param {"turtle" | "rdfxml-abbrev"} syntax
 */
export function byRapper(triples, syntax) {
  const prefixes = {
    rdfs: "http://www.w3.org/2000/01/rdf-schema#",
    owl: "http://www.w3.org/2002/07/owl#",
  };
  const features = Object.entries(prefixes).flatMap(([prefix, iri]) => [
    "-f",
    `xmlns:${prefix}="${iri}"`,
  ]);
  const flags = ["-q", "-i", "ntriples", "-o", syntax, ...features, "-", "http://dbpedia.org/"];
  const rapper = ensureProgram("RAPPER", ["rapper"], "raptor2-utils");
  return execFileSync(rapper, flags, { input: triples, encoding: "utf8", maxBuffer: 1e9 });
}

/**
 * A dump of real statements: dbo and schema.org again and again, each time in other namespaces.
 * @param {number} bytes about how long it is as N-Triples
 * @returns {Generator<string>}
 */
export function* dump(bytes) {
  const both = triplesOf("dbo") + triplesOf("schema");
  for (let copy = 0; copy < Math.round(bytes / both.length); copy++) {
    yield both
      .replaceAll("<http://dbpedia.org/ontology/", `<http://dbpedia.org/ontology${copy}/`)
      .replaceAll("<http://schema.org/", `<http://schema.org/v${copy}/`);
  }
}

/** schema.org as jsonld.js compacts it, with `@vocab`, aliases and term definitions. */
export async function compactedSchema() {
  const rdfs = "http://www.w3.org/2000/01/rdf-schema#";
  const link = (/** @type {string} */ id) => ({ "@id": id, "@type": "@id" });
  const context = {
    "@vocab": "http://schema.org/",
    id: "@id",
    type: "@type",
    schema: "http://schema.org/",
    rdf: RDF,
    rdfs,
    label: "rdfs:label",
    comment: "rdfs:comment",
    subClassOf: link("rdfs:subClassOf"),
    domainIncludes: link("schema:domainIncludes"),
    rangeIncludes: link("schema:rangeIncludes"),
  };
  const expanded = await jsonld.fromRDF(triplesOf("schema"), { format: "application/n-quads" });
  return JSON.stringify(await jsonld.compact(expanded, context), null, 2);
}

/**
 * Posts as a web API gives them. The ids of posts, users and labels collide.
 * @param {number} count
 */
export function apiResponse(count) {
  const post = (/** @type {unknown} */ _, /** @type {number} */ index) => ({
    id: index + 1,
    title: `Notes on the engine, part ${index + 1}`,
    published: index % 3 !== 0,
    score: (index % 97) + 0.5,
    author: {
      id: (index % 500) + 1,
      login: `user${index % 500}`,
      url: `${EX}users/${index % 500}`,
    },
    labels: [1, 2].map((step) => ({
      id: step * 20 + (index % 20),
      name: `label ${step * 20 + (index % 20)}`,
    })),
  });
  return Array.from({ length: count }, post);
}

/**
 * Posts as Mastodon sends them, one on each line. Each has an inline context, with a namespace of
 * its server's.
 * @param {number} count
 * @param {number} servers
 */
export function activityLines(count, servers) {
  const activityStreams = "https://www.w3.org/ns/activitystreams";
  return lines(count, (index) => {
    const server = `https://social${index % servers}.example`;
    const actor = `${server}/users/user${index % 500}`;
    const post = `${actor}/statuses/${pad(index)}`;
    const terms = {
      ostatus: "http://ostatus.org#",
      atomUri: "ostatus:atomUri",
      conversation: "ostatus:conversation",
      sensitive: "as:sensitive",
      toot: "http://joinmastodon.org/ns#",
      votersCount: "toot:votersCount",
      Hashtag: "as:Hashtag",
      local: `${server}/ns#`,
    };
    const shared = {
      published: new Date(17e11 + index * 6e4).toISOString(),
      to: [`${activityStreams}#Public`],
      cc: [`${actor}/followers`],
    };
    const object = {
      id: post,
      type: "Note",
      ...shared,
      attributedTo: actor,
      sensitive: false,
      atomUri: post,
      content: `<p>Notes on the engine, part ${index + 1}</p>`,
    };
    const activity = { id: `${post}/activity`, type: "Create", actor, ...shared, object };
    return `${JSON.stringify({ "@context": [activityStreams, terms], ...activity })}\n`;
  });
}

/**
 * The same graph in another format, with the options that read it.
 * @param {string} nquads
 * @param {import("../dist/index.js").FormatId} format
 */
export function inFormat(nquads, format) {
  const { output, schema } = convert(nquads, { from: "nquads", to: format });
  return { input: output, options: { from: format, schema } };
}

/**
 * Library records as d:swarm exports them from MABxml: each field a blank node, each statement
 * with an order, and some text that is not ASCII.
 * @param {number} count
 */
export function libraryRecords(count) {
  const mab = "http://www.ddb.de/professionell/mabxml/mabxml-1.xsd#";
  const words = [
    "Geschichte",
    "der",
    "Universität",
    "Dresden",
    "Beiträge",
    "zur",
    "Technik",
    "1987",
  ];
  let blanks = 0;
  return Array.from({ length: count }, (_, record) => {
    const uri = `http://example.org/records/e9e1fa5a-3350-43ec-bb21-${String(record).padStart(12, "0")}`;
    const statements = [
      { order: 1, s: { uri }, p: `${RDF}type`, o: { uri: `${mab}datensatzType` } },
      { order: 1, s: { uri }, p: `${mab}status`, o: { v: "n" } },
    ];
    const fields = Array.from({ length: 35 }, (_, field) => {
      const s = { id: ++blanks };
      const text = words.slice(field % 5, (field % 5) + 1 + (record % 4)).join(" ");
      return [
        { order: field + 1, s: { uri }, p: `${mab}feld`, o: s },
        { order: 1, s, p: `${RDF}type`, o: { uri: `${mab}feldType` } },
        { order: 1, s, p: `${mab}nr`, o: { v: String(field * 13 + 1).padStart(3, "0") } },
        { order: 1, s, p: `${mab}ind`, o: { v: field % 3 ? " " : "a" } },
        { order: 1, s, p: `${RDF}value`, o: { v: field % 2 ? text : `${text} ${blanks}` } },
      ];
    });
    return { [uri]: [...statements, ...fields.flat()] };
  });
}

/**
 * People and their books, encoded by the npm package `tasl`.
 * @param {number} count the number of elements, in both classes together
 */
export function taslInstance(count) {
  const text = `namespace s http://schema.org/
class s:Person {
  s:name -> string
  s:email -> uri
  s:gender -> [
    s:Female
    s:Male
    s:value <- string
  ]
}
class s:Book {
  s:name -> string
  s:numberOfPages -> u32
  s:author -> * s:Person
}
`;
  const { values } = tasl;
  const s = "http://schema.org/";
  const half = count / 2;
  const elements = (/** @type {(id: number) => Record<string, tasl.values.Value>} */ make) =>
    Array.from({ length: half }, (_, id) => ({ id, value: values.product(make(id)) }));
  const schema = tasl.parseSchema(text);
  const instance = new tasl.Instance(schema, {
    [`${s}Person`]: elements((id) => ({
      [`${s}name`]: values.string(`Person ${id}`),
      [`${s}email`]: values.uri(`mailto:person${id}@example.com`),
      [`${s}gender`]:
        id % 10 === 0
          ? values.coproduct(`${s}value`, values.string("other"))
          : values.coproduct(id % 2 ? `${s}Female` : `${s}Male`, values.unit()),
    })),
    [`${s}Book`]: elements((id) => ({
      [`${s}name`]: values.string(`The book of ${id}`),
      [`${s}numberOfPages`]: values.u32(40 + (id % 900)),
      [`${s}author`]: values.reference((id * 7919) % half),
    })),
  });
  return { text, schema, bytes: tasl.encodeInstance(instance) };
}

/**
 * @param {number} count
 * @param {(index: number) => string} line
 */
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("");
/** Numbers of one width, so that ten times the statements are ten times the bytes. */
const pad = (/** @type {number} */ number) => String(number + 1e7);

/**
 * Graphs of about `n` statements, as N-Quads.
 * @type {Record<string, (n: number) => string>}
 */
export const SHAPES = {
  typical: (n) =>
    lines(n / 5, (i) => {
      const person = `<${EX}person/${pad(i)}>`;
      return `${person} <${RDF}type> <${EX}Person> .
${person} <${EX}name> "Person ${pad(i)}" .
${person} <${EX}motto> "Glück auf, ${pad(i)}"@de .
${person} <${EX}born> "${1800 + (i % 200)}"^^<http://www.w3.org/2001/XMLSchema#integer> .
${person} <${EX}knows> <${EX}person/${pad((i * 7919 + 1) % (n / 5))}> .\n`;
    }),
  "many properties": (n) => lines(n, (i) => `<${EX}s> <${EX}p${pad(i)}> "v${pad(i)}" .\n`),
  "many values": (n) => lines(n, (i) => `<${EX}s> <${EX}p> "v${pad(i)}" .\n`),
  "long list": (n) =>
    `<${EX}s> <${EX}p> _:b${pad(0)} .\n${lines(n / 2, (i) => {
      const rest = i + 1 < n / 2 ? `_:b${pad(i + 1)}` : `<${RDF}nil>`;
      return `_:b${pad(i)} <${RDF}first> "v${pad(i)}" .\n_:b${pad(i)} <${RDF}rest> ${rest} .\n`;
    })}`,
  "long chain": (n) => lines(n, (i) => `_:b${pad(i)} <${EX}next> _:b${pad(i + 1)} .\n`),
  "equal blanks": (n) =>
    lines(n / 2, (i) => `_:b${pad(i)} <${RDF}type> <${EX}Thing> .\n_:b${pad(i)} <${EX}p> "v" .\n`),
};

/**
 * GraphML as TinkerPop writes it, with ten routes for each airport.
 * @param {number} count how many routes
 */
export function flightRoutes(count) {
  const airports = count / 10;
  const keys = [
    ...["node labelV string", "node code string", "node city string", "node runways int"],
    ...["node lat double", "node lon double", "edge labelE string", "edge dist int"],
  ].map((key) => {
    const [domain, name, type] = key.split(" ");
    return `  <key id="${name}" for="${domain}" attr.name="${name}" attr.type="${type}"/>\n`;
  });
  const data = (/** @type {object} */ values) =>
    Object.entries(values)
      .map(([key, value]) => `      <data key="${key}">${value}</data>\n`)
      .join("");
  const nodes = Array.from({ length: airports }, (_, n) => {
    const [lat, lon] = [Math.sin(n) * 80, Math.cos(n) * 180];
    const values = {
      labelV: "airport",
      code: `A${n}`,
      city: `City ${n}`,
      runways: n % 5,
      lat,
      lon,
    };
    return `    <node id="${n}">\n${data(values)}    </node>\n`;
  });
  const edges = Array.from({ length: count }, (_, n) => {
    const ends = `source="${Math.floor(n / 10)}" target="${(n * 7919) % airports}"`;
    const values = { labelE: "route", dist: (n * 37) % 9000 };
    return `    <edge id="${airports + n}" ${ends}>\n${data(values)}    </edge>\n`;
  });
  return `<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
${keys.join("")}  <graph id="routes" edgedefault="directed">
${nodes.join("")}${edges.join("")}  </graph>
</graphml>
`;
}
