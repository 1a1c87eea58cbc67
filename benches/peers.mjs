// `convert` beside the fastest JavaScript library for the same work, and beside the limit.
import assert from "node:assert/strict";
import Graph from "graphology";
import { parse as parseGraphml } from "graphology-graphml";
import jsonld from "jsonld";
import { Parser } from "n3";
import * as tasl from "tasl";
import { convert } from "../dist/index.js";
import { call, putInput, take } from "../dist/instance.js";
import {
  activityLines,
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
import { ms, raceAll, times } from "./report.mjs";
import {
  linesWithJsonLd,
  N_QUADS,
  withJsonLd,
  withN3,
  withOxigraph,
  withRdfXmlParser,
} from "./rivals.mjs";

// The package has no types for its glue.
const { lendInput } = await import(new URL("../dist/generated/graphtrip.js", import.meta.url).href);

/**
 * @typedef {object} Work
 * @property {string | Uint8Array} input
 * @property {import("../dist/index.js").ConvertOptions<import("../dist/index.js").FormatId>} options
 * @property {(output: string & Uint8Array) => unknown} check throws if our output is wrong
 * @property {Record<string, () => unknown>} peers by their names
 * @property {{ warmUps: number, runs: number }} [runs]
 */

/**
 * Checks with N3.js that a text has the statements of some N-Quads without blank nodes.
 * @param {string} text
 * @param {string} nquads
 */
function assertSameStatements(text, nquads, format = N_QUADS) {
  const sorted = (/** @type {string} */ text, /** @type {string} */ format) =>
    new Parser({ format })
      .parse(text)
      .map((quad) => [quad.subject.id, quad.predicate.id, quad.object.id, quad.graph.id].join(" "))
      .sort()
      .join("\n");
  assert.ok(sorted(text, format) === sorted(nquads, N_QUADS), "the output has other statements");
}

/**
 * The least time that a conversion could take: that of copying its input into the wasm, and its
 * output out of it.
 * @param {string | Uint8Array} input
 * @param {string | Uint8Array} output
 */
function limitOf(input, output) {
  const timeOnce = () =>
    call(() => {
      putInput(output);
      const lent = lendInput(typeof output !== "string");
      const start = performance.now();
      putInput(input);
      const copy = take(lent);
      const time = performance.now() - start;
      assert.deepEqual(copy, output);
      return time;
    });
  return Array.from({ length: 15 }, timeOnce).sort((a, b) => a - b)[7] ?? Number.NaN;
}

/** @param {import("./report.mjs").Report} report */
export default async function measure(report) {
  const columns = ["Work", "Fastest peer", "Limit", "Ours", "Theirs", "Our speed", "At least"];
  report.table("Speed beside the fastest peer", columns);
  /**
   * @param {string} name
   * @param {number} target
   * @param {() => Work | Promise<Work>} prepare
   */
  const row = (name, target, prepare) =>
    report.row(name, async () => {
      const { input, options, check, peers, runs } = await prepare();
      const ours = () => convert(input, options).output;
      await check(/** @type {string & Uint8Array} */ (ours()));
      const [own = Number.NaN, ...theirs] = await raceAll([ours, ...Object.values(peers)], runs);
      const best = Math.min(...theirs);
      const peer = String(Object.keys(peers)[theirs.indexOf(best)]);
      const spent = [limitOf(input, ours()), own, best].map(ms);
      return {
        cells: [peer, ...spent, times(best / own), `${target}×`],
        met: best / own >= target,
      };
    });
  /**
   * @param {string} text
   * @param {string} from
   */
  const rdfPeers = (text, from, to = N_QUADS) => ({
    oxigraph: () => withOxigraph(text, from, to),
    "N3.js": () => withN3(text, from, to),
  });
  /** @param {string} document */
  const jsonLdPeers = (document) => ({
    oxigraph: () => withOxigraph(document, "application/ld+json"),
    "jsonld.js": () => withJsonLd(document),
  });
  /** @param {string} text */
  const jsonPeers = (text, indentation = "  ") => ({
    "JSON.parse, stringify": () => JSON.stringify(JSON.parse(text), null, indentation),
  });
  const [dbo, schema] = [vocabulary("dbo"), vocabulary("schema")];

  for (const [to, type] of /** @type {const} */ ([
    ["nquads", N_QUADS],
    ["trig", "application/trig"],
  ])) {
    await row(`nquads to ${to}, dbo`, 2, () => ({
      input: dbo,
      options: { from: "nquads", to },
      check: (output) => assertSameStatements(output, dbo, type),
      peers: rdfPeers(dbo, N_QUADS, type),
    }));
  }

  await row("turtle to nquads, dbo by rapper", 4, () => {
    const input = byRapper(triplesOf("dbo"), "turtle");
    assert.match(input, /^@base/);
    return {
      input,
      options: { from: "turtle", to: "nquads" },
      check: async (output) => assertSameStatements(output, await withN3(input, "text/turtle")),
      peers: rdfPeers(input, "text/turtle"),
    };
  });

  await row("rdfxml to nquads, dbo by rapper", 4, () => {
    const input = byRapper(triplesOf("dbo"), "rdfxml-abbrev");
    return {
      input,
      options: { from: "rdfxml", to: "nquads" },
      check: async (output) => assertSameStatements(output, await withRdfXmlParser(input)),
      peers: {
        oxigraph: () => withOxigraph(input, "application/rdf+xml"),
        "rdfxml-streaming-parser, N3.js": () => withRdfXmlParser(input),
      },
    };
  });

  await row("jsonld to nquads, schema by jsonld.js", 5, async () => {
    const input = await compactedSchema();
    return {
      input,
      options: { from: "jsonld", to: "nquads" },
      check: async (output) => assertSameStatements(output, await withJsonLd(input)),
      peers: jsonLdPeers(input),
    };
  });

  // oxigraph cannot be given a context that a document names.
  for (const [contexts, servers] of /** @type {const} */ ([
    ["all different", 20_000],
    ["of 20 servers", 20],
  ])) {
    await row(`jsonl to nquads, 20,000 ActivityPub lines, contexts ${contexts}`, 10, () => {
      const input = activityLines(20_000, servers);
      return {
        input,
        options: { from: "jsonl", to: "nquads" },
        check: async (output) => assertSameStatements(output, await linesWithJsonLd(input)),
        peers: { "jsonld.js": () => linesWithJsonLd(input) },
        runs: { warmUps: 1, runs: 5 },
      };
    });
  }

  await row("json to turtle, 20,000 posts", 1, () => {
    const posts = apiResponse(20_000);
    const input = JSON.stringify(posts, null, 2);
    const back = (/** @type {string} */ turtle) => convert(turtle, { from: "turtle", to: "json" });
    return {
      input,
      options: { from: "json", to: "turtle" },
      check: (output) => assert.deepEqual(JSON.parse(back(output).output), posts),
      peers: jsonPeers(input),
    };
  });

  await row("gdm-8 to gdm-8, 5 MB of records", 1.5, () => {
    const records = libraryRecords(125);
    const input = JSON.stringify(records, null, 2);
    const options = /** @type {const} */ ({ from: "gdm-8", to: "gdm-8" });
    return {
      input,
      options,
      check: (output) => assert.deepEqual(JSON.parse(output), records),
      peers: jsonPeers(input, /\n([ \t]+)/.exec(convert(input, options).output)?.[1]),
    };
  });

  await row("pjson to nquads, schema", 5, async () => {
    const document = JSON.stringify(await jsonld.fromRDF(schema, { format: N_QUADS }));
    const { input, options } = inFormat(schema, "pjson");
    return {
      input,
      options: { ...options, to: "nquads" },
      check: async (output) => assertSameStatements(output, await withJsonLd(document)),
      peers: jsonLdPeers(document),
    };
  });

  await row("tasl-0.3 to tasl-0.3, 100,000 elements", 10, () => {
    const { text, schema, bytes } = taslInstance(100_000);
    return {
      input: bytes,
      options: { from: "tasl-0.3", to: "tasl-0.3", schema: text },
      check: (output) => assert.equal(Buffer.compare(output, bytes), 0, "other bytes"),
      peers: { "npm tasl": () => tasl.encodeInstance(tasl.decodeInstance(schema, bytes)) },
    };
  });

  await row("graphml to graphml, 20,000 routes", 5, () => {
    const input = flightRoutes(20_000);
    const read = (/** @type {string} */ text) => parseGraphml(Graph, text);
    return {
      input,
      options: { from: "graphml", to: "graphml" },
      check: (output) => assert.deepEqual(read(output).export(), read(input).export()),
      // The peer has no writer.
      peers: { "graphology-graphml, reading": () => read(input) },
    };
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
    await row(`${format} to ${format}, schema, beside N-Quads`, 1, () => {
      const { input, options } = inFormat(schema, format);
      const back = (/** @type {string} */ text) => convert(text, { ...options, to: "nquads" });
      return {
        input,
        options: { ...options, to: format },
        check: (output) => assertSameStatements(back(output).output, schema),
        peers: rdfPeers(schema, N_QUADS),
      };
    });
  }
}
