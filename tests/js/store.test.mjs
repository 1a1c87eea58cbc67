// Our output through a real triple store, which reorders, merges and relabels.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { compare, convert, init } from "graphtrip";
import { Store } from "oxigraph";
import * as tasl from "tasl";
import { dataset, nodesOf } from "./generate/polygenea.mjs";
import { generate } from "./generate/tasl.mjs";
import { json, ogdl, pjson, treeOf } from "./generate/trees.mjs";
import { seeded } from "./seeded.mjs";

await init();

const corpus = process.env.GRAPHTRIP_CORPUS;
const skip = !corpus && "needs the corpus";

const SEEDS = [...Array(Number(process.env.GRAPHTRIP_CASES ?? 200)).keys()];

function throughStore(text, format) {
  const store = new Store();
  store.load(text, { format });
  return store.dump({ format: "application/n-quads" });
}

test("every field of d:swarm's files is on its own value after Oxigraph", { skip }, () => {
  const folder = join(corpus, "gdm");
  const names = readdirSync(folder, { recursive: true }).filter((name) => /\.[jg]son$/.test(name));
  assert.ok(names.length > 10);
  for (const name of names) {
    const source = readFileSync(join(folder, name));
    for (const [to, format] of [
      ["nquads", "application/n-quads"],
      ["turtle", "text/turtle"],
      ["jsonld", "application/ld+json"],
    ]) {
      const dump = throughStore(convert(source, { to }).output, format);
      const back = convert(dump, { from: "nquads", to: "gdm-8" });
      const { verdict, diff } = compare(source, back.output, { ignoreOrder: true });
      assert.deepEqual([verdict, back.warnings], ["same", []], `${name} as ${to}: ${diff.lost}`);
    }
  }
});

test("a record's Turtle stays nested, and small", { skip }, () => {
  const source = readFileSync(join(corpus, "gdm", "test-mabxml.gson"));
  const [whole, plain] = [false, true].map(
    (plain) => convert(source, { to: "turtle", plain }).output,
  );
  assert.doesNotMatch(whole, /_:/);
  assert.ok(whole.length < 1.3 * plain.length, `${whole.length} against ${plain.length}`);
});

/** Takes a document to RDF, through the store, and back with its statements shuffled and relabelled. */
function stored(source, seed, { from, schema, ...options }) {
  const [to, format] = [
    ["nquads", "application/n-quads"],
    ["turtle", "text/turtle"],
  ][seed % 2];
  const random = seeded(seed);
  const labels = new Map();
  const relabel = (label) => labels.get(label) ?? labels.set(label, `_:x${labels.size}`).get(label);
  const dump = throughStore(convert(source, { from, schema, to, ...options }).output, format)
    .split("\n")
    .map((line) => [random(1e6), line])
    .sort((a, b) => a[0] - b[0])
    .map(([, line]) => line.replace(/_:[0-9a-f]+/g, relabel));
  const back = convert(dump.join("\n"), { to: from, ...options, from: "nquads" });
  assert.deepEqual(back.warnings, [], `seed ${seed}`);
  return back;
}

test("Polygenea's nodes are the same after a store", () => {
  const family = readFileSync(new URL("../../examples/family.polygenea", import.meta.url), "utf8");
  for (const seed of SEEDS) {
    const source = seed < 6 ? family : dataset(seed);
    const back = stored(source, seed, { from: "polygenea" });
    assert.deepEqual(nodesOf(back.output), nodesOf(source), `seed ${seed}\n${source}`);
    assert.deepEqual(back.carried, []);
  }
});

test("OGDL's chains and references are the same after a store", () => {
  for (const seed of SEEDS) {
    const source = ogdl(seed);
    const back = stored(source, seed, { from: "ogdl-flow", lists: true });
    assert.deepEqual(treeOf(back.output), treeOf(source), `seed ${seed}\n${source}`);
    assert.equal(back.output.includes("^x {n 1}"), source.includes("^x"));
  }
});

test("each mention of a pJSON object has its own values after a store", () => {
  for (const seed of SEEDS) {
    const source = pjson(seed);
    const back = stored(JSON.stringify(source), seed, { from: "pjson" });
    // Where no mention depends on it, the order of an array is the bare order of values.
    const inOrder = (_, all) =>
      Array.isArray(all) ? all.sort((a, b) => (a.n ?? a.id) - (b.n ?? b.id)) : all;
    assert.deepEqual(JSON.parse(back.output, inOrder), source, `seed ${seed}`);
  }
});

test("with lists, any JSON is the same after a store", () => {
  for (const seed of SEEDS) {
    for (const from of ["json", "pjson"]) {
      const source = json(seed);
      const back = stored(source, seed, { from, lists: true });
      assert.deepEqual(JSON.parse(back.output), JSON.parse(source), `seed ${seed}\n${source}`);
    }
  }
});

/** A tasl instance with its schema, but for the order of elements and the widths of integers, which a store forgets. */
function taslModel(bytes, schemaText) {
  const schema = tasl.parseSchema(schemaText);
  const instance = tasl.decodeInstance(schema, bytes);
  const fields = (all, show) =>
    Object.keys(all)
      .sort()
      .map((key) => [key, show(all[key], key)]);
  const type = (of) => {
    if (of.kind === "literal")
      return of.datatype.replace(/#(.*[iI]nteger|unsigned.*|long|int|short|byte)$/, "#integer");
    return [of.kind, of.key, fields(of.components ?? of.options ?? {}, type)];
  };
  const value = (of, own, depth) => {
    if (own.kind === "product")
      return fields(own.components, (part, key) => value(of.components[key], part, depth));
    if (own.kind === "coproduct") return [own.key, value(of.options[own.key], own.value, depth)];
    if (own.kind !== "reference") return own.value;
    return depth < 2 && value(schema.get(of.key), instance.get(of.key, own.id), depth + 1);
  };
  return [...schema.entries()].map(([key, of]) => {
    const elements = [...instance.values(key)].map((own) => JSON.stringify(value(of, own, 0)));
    return [key, type(of), elements.sort()];
  });
}

test("a carried tasl schema and its elements are the same after a store", () => {
  let carried = 0;
  for (const seed of SEEDS) {
    const { schema, bytes } = generate(seed, 0);
    const options = { from: "tasl-0.3", schema: tasl.encodeSchema(schema) };
    if (convert(bytes, { ...options, to: "nquads" }).carried.length === 0) continue;
    carried++;
    const source = convert(bytes, { ...options, to: "tasl-0.3" });
    const back = stored(bytes, seed, options);
    assert.deepEqual(
      taslModel(back.output, back.schema),
      taslModel(bytes, source.schema),
      `seed ${seed}\n${source.schema}\n${back.schema}`,
    );
  }
  assert.ok(carried > SEEDS.length / 2);
});
