// `convert` beside the JavaScript library that people would otherwise use.
import assert from "node:assert/strict";
import jsonld from "jsonld";
import { Parser, Writer } from "n3";
import * as tasl from "tasl";
import { convert } from "../dist/index.js";
import { inFormat, libraryRecords, taslInstance, vocabulary } from "./inputs.mjs";
import { ms, race, times } from "./report.mjs";

/**
 * @param {string} nquads
 * @param {string} format
 * @returns {Promise<string>}
 */
function withN3(nquads, format) {
  const writer = new Writer({ format });
  writer.addQuads(new Parser({ format: "N-Quads" }).parse(nquads));
  return new Promise((resolve, reject) =>
    writer.end((error, text) => (error ? reject(error) : resolve(text))),
  );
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
