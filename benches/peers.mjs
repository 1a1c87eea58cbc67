// `convert` beside the JavaScript library that people would otherwise use.
import assert from "node:assert/strict";
import Graph from "graphology";
import { parse as parseGraphml } from "graphology-graphml";
import jsonld from "jsonld";
import { Parser, Writer } from "n3";
import { RdfXmlParser } from "rdfxml-streaming-parser";
import * as tasl from "tasl";
import { convert } from "../dist/index.js";
import {
  apiResponse,
  byRapper,
  compactedSchema,
  flightRoutes,
  inFormat,
  libraryRecords,
  taslInstance,
  triplesOf,
  vocabulary,
} from "./inputs.mjs";
import { ms, race, times } from "./report.mjs";

/**
 * @param {import("@rdfjs/types").Quad[]} quads
 * @param {string} format
 * @returns {Promise<string>}
 */
function writeWithN3(quads, format) {
  const writer = new Writer({ format });
  writer.addQuads(quads);
  return new Promise((resolve, reject) =>
    writer.end((error, text) => (error ? reject(error) : resolve(text))),
  );
}

/**
 * @param {string} text
 * @param {string} to
 */
const withN3 = (text, to, from = "N-Quads") =>
  writeWithN3(new Parser({ format: from }).parse(text), to);

/**
 * @param {string} xml
 * @returns {Promise<import("@rdfjs/types").Quad[]>}
 */
function readRdfXml(xml) {
  /** @type {import("@rdfjs/types").Quad[]} */
  const quads = [];
  return new Promise((resolve, reject) => {
    const parser = new RdfXmlParser();
    parser
      .on("data", (quad) => quads.push(quad))
      .on("error", reject)
      .on("end", () => resolve(quads));
    parser.end(xml);
  });
}

/**
 * Checks with N3.js that a text has the statements of some N-Quads without blank nodes.
 * @param {string} text
 * @param {string} format
 * @param {string} nquads
 */
function assertSameStatements(text, format, nquads) {
  const sorted = (/** @type {string} */ text, /** @type {string} */ format) =>
    new Parser({ format })
      .parse(text)
      .map((quad) => [quad.subject.id, quad.predicate.id, quad.object.id, quad.graph.id].join(" "))
      .sort()
      .join("\n");
  assert.ok(sorted(text, format) === sorted(nquads, "N-Quads"), "the output has other statements");
}

/** @param {import("./report.mjs").Report} report */
export default async function measure(report) {
  report.table("Speed beside peers", ["Work", "Peer", "Ours", "Theirs", "Our speed", "At least"]);
  /**
   * @param {string} name
   * @param {string} peerName
   * @param {number} target
   * @param {() => [() => unknown, () => unknown] | Promise<[() => unknown, () => unknown]>} prepare
   *   checks the output, and gives our task and the peer's
   */
  const row = (name, peerName, target, prepare) =>
    report.row(name, async () => {
      const tasks = await prepare();
      const [ours, theirs] = await race(tasks[0], tasks[1]);
      const cells = [peerName, ms(ours), ms(theirs), times(theirs / ours), `${target}×`];
      return { cells, met: theirs / ours >= target };
    });
  const [dbo, schema] = [vocabulary("dbo"), vocabulary("schema")];

  for (const [to, name] of /** @type {const} */ ([
    ["nquads", "N-Quads"],
    ["trig", "TriG"],
  ])) {
    await row(`nquads to ${to}, dbo`, "N3.js", 2, () => {
      const ours = () => convert(dbo, { from: "nquads", to }).output;
      assertSameStatements(ours(), name, dbo);
      return [ours, () => withN3(dbo, name)];
    });
  }

  await row("turtle to nquads, dbo by rapper", "N3.js", 4, async () => {
    const turtle = byRapper(triplesOf("dbo"), "turtle");
    assert.match(turtle, /^@base/);
    const ours = () => convert(turtle, { from: "turtle", to: "nquads" }).output;
    const theirs = () => withN3(turtle, "N-Quads", "Turtle");
    assertSameStatements(ours(), "N-Quads", await theirs());
    return [ours, theirs];
  });

  await row("rdfxml to nquads, dbo by rapper", "rdfxml-streaming-parser, N3.js", 6, async () => {
    const xml = byRapper(triplesOf("dbo"), "rdfxml-abbrev");
    const ours = () => convert(xml, { from: "rdfxml", to: "nquads" }).output;
    const theirs = async () => writeWithN3(await readRdfXml(xml), "N-Quads");
    assertSameStatements(ours(), "N-Quads", await theirs());
    return [ours, theirs];
  });

  await row("jsonld to nquads, schema by jsonld.js", "jsonld.js toRDF", 5, async () => {
    const document = await compactedSchema();
    const ours = () => convert(document, { from: "jsonld", to: "nquads" }).output;
    const theirs = () => jsonld.toRDF(JSON.parse(document), { format: "application/n-quads" });
    assertSameStatements(ours(), "N-Quads", String(await theirs()));
    return [ours, theirs];
  });

  await row("json to turtle, 20,000 posts", "JSON.parse, stringify", 1, () => {
    const posts = apiResponse(20_000);
    const text = JSON.stringify(posts, null, 2);
    const ours = () => convert(text, { from: "json", to: "turtle" }).output;
    assert.deepEqual(JSON.parse(convert(ours(), { from: "turtle", to: "json" }).output), posts);
    return [ours, () => JSON.stringify(JSON.parse(text), null, 2)];
  });

  await row("gdm-8 to gdm-8, 5 MB of records", "JSON.parse, stringify", 1.2, () => {
    const records = libraryRecords(125);
    const text = JSON.stringify(records, null, 2);
    const ours = () => convert(text, { from: "gdm-8", to: "gdm-8" }).output;
    assert.deepEqual(JSON.parse(ours()), records, "the output has other records");
    const indentation = /\n([ \t]+)/.exec(ours())?.[1];
    return [ours, () => JSON.stringify(JSON.parse(text), null, indentation)];
  });

  await row("pjson to nquads, schema", "jsonld.js toRDF", 8, async () => {
    const format = "application/n-quads";
    const { input, options } = inFormat(schema, "pjson");
    const document = JSON.stringify(await jsonld.fromRDF(schema, { format }));
    const ours = () => convert(input, { ...options, to: "nquads" }).output;
    const theirs = () => jsonld.toRDF(JSON.parse(document), { format });
    assertSameStatements(ours(), "N-Quads", String(await theirs()));
    return [ours, theirs];
  });

  await row("tasl-0.3 to tasl-0.3, 100,000 elements", "npm tasl", 10, () => {
    const { text, schema, bytes } = taslInstance(100_000);
    const ours = () => convert(bytes, { from: "tasl-0.3", to: "tasl-0.3", schema: text }).output;
    assert.equal(Buffer.compare(ours(), bytes), 0, "the output has other bytes");
    return [ours, () => tasl.encodeInstance(tasl.decodeInstance(schema, bytes))];
  });

  // The peer has no writer, so it only reads.
  await row("graphml to graphml, 20,000 routes", "graphology-graphml, reading", 5, () => {
    const text = flightRoutes(20_000);
    const ours = () => convert(text, { from: "graphml", to: "graphml" }).output;
    const theirs = () => parseGraphml(Graph, text);
    assert.deepEqual(parseGraphml(Graph, ours()).export(), theirs().export());
    return [ours, theirs];
  });

  const others = /** @type {const} */ ([
    "ogdl-flow",
    "ogdl-block",
    "polygenea",
    "gdm-1",
    "gdm-2",
    "gdm-3",
    "gdm-4",
    "gdm-5",
    "gdm-6",
    "gdm-7",
  ]);
  for (const format of others) {
    await row(`${format} to ${format}, schema`, "N3.js on N-Quads", 1, () => {
      const { input, options } = inFormat(schema, format);
      const ours = () => convert(input, { ...options, to: format }).output;
      assertSameStatements(convert(ours(), { ...options, to: "nquads" }).output, "N-Quads", schema);
      return [ours, () => withN3(schema, "N-Quads")];
    });
  }
}
