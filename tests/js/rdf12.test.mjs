// Our RDF 1.2, as N3.js and Oxigraph read it.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { compare, convert, init, read } from "graphtrip";
import { Parser, Store } from "n3";
import * as oxigraph from "oxigraph";
import { isomorphic } from "rdf-isomorphic";

await init();

const corpus = process.env.GRAPHTRIP_CORPUS;
const skip = !corpus && "needs the corpus";
const example = (name) => readFileSync(new URL(`../../examples/${name}`, import.meta.url), "utf8");
const byN3 = (text, format) => new Store(new Parser({ format }).parse(text)).getQuads();

function assertN3Agrees(source, expected, options) {
  for (const [to, format] of [
    ["ntriples", "n-triples"],
    ["nquads", "n-quads"],
    ["turtle", "turtle"],
    ["trig", "trig"],
  ]) {
    const { output } = convert(source, { ...options, to });
    assert.ok(isomorphic(byN3(output, format), expected), output);
  }
}

test("N3.js reads our output of the example as it reads the example", () => {
  const source = example("everest.ttl");
  assertN3Agrees(source, byN3(source, "turtle"));
});

test("N3.js reads our output of the suite's files as their expected results", { skip }, () => {
  const folder = join(corpus, "rdf12", "rdf-turtle", "eval");
  const results = readdirSync(folder).filter((name) => name.endsWith(".nt"));
  assert.ok(results.length > 20);
  for (const name of results) {
    const result = readFileSync(join(folder, name), "utf8");
    assertN3Agrees(result, byN3(result, "n-triples"), { from: "ntriples" });
  }
});

const labelless = ({ termType, value }) => (termType === "BlankNode" ? termType : value);
const isWanted = ({ details }) => details?.uuid;

function assertSurvivesStore(source) {
  const wanted = read(source).statements.findLast(isWanted);
  for (const [to, format] of [
    ["trig", "application/trig"],
    ["nquads", "application/n-quads"],
  ]) {
    const store = new oxigraph.Store();
    store.load(convert(source, { to, annotations: true }).output, { format });
    const rows = store.query(
      `SELECT ?p ?o { GRAPH ?g { ?s ?p ?o {| <urn:graphtrip:uuid> "${wanted.details.uuid}" |} } }`,
    );
    assert.deepEqual(
      rows.map((row) => [row.get("p").value, labelless(row.get("o"))]),
      [[wanted.predicate.value, labelless(wanted.object)]],
    );
    const back = convert(store.dump({ format: "application/n-quads" }), { to: "gdm-8" });
    const { verdict, diff } = compare(source, back.output, { ignoreOrder: true });
    assert.deepEqual([verdict, back.warnings], ["same", []], diff.lost.join("\n"));
  }
}

test("SPARQL finds an annotated statement by its uuid, and the dump is the same GDM", () => {
  const statement = (uuid, order, v) => ({
    uuid,
    order,
    s: { uri: "urn:r" },
    p: "urn:name",
    o: { v },
  });
  const statements = [
    statement("a", 1, "Ada"),
    statement("b", 2, "Ada"),
    statement("c", 3, "Augusta"),
  ];
  assertSurvivesStore(JSON.stringify([{ "urn:r": statements }]));
});

test("so it is with d:swarm's own files", { skip }, () => {
  const folder = join(corpus, "gdm");
  const sources = readdirSync(folder)
    .filter((name) => /\.[jg]son$/.test(name))
    .map((name) => readFileSync(join(folder, name), "utf8"))
    .filter((text) => read(text).statements.some(isWanted));
  assert.ok(sources.length > 0);
  sources.forEach(assertSurvivesStore);
});
