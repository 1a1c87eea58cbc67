// `like` and `sorted` through the package, with jsonld.js and Oxigraph as judges.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { convert, init, roundTrip } from "graphtrip";
import jsonld from "jsonld";
import { Parser } from "n3";
import oxigraph from "oxigraph";
import { isomorphic } from "rdf-isomorphic";

await init();

const corpus = process.env.GRAPHTRIP_CORPUS;
const skip = !corpus && "needs the corpus";

function throughStore(nquads) {
  const store = new oxigraph.Store();
  store.load(nquads, { format: "application/n-quads" });
  return store.dump({ format: "application/n-quads" });
}

test("a word changed in Turtle changes that word in the original", () => {
  const like = '{ "@context": "https://schema.org",\n  "name": "Lamp", "price": 119.99 }';
  const turtle = convert(like, { to: "turtle" }).output.replace("Lamp", "Light");
  for (const original of [like, new TextEncoder().encode(like)]) {
    assert.equal(
      convert(turtle, { to: "jsonld", like: original }).output,
      like.replace("Lamp", "Light"),
    );
  }
  assert.equal(roundTrip(turtle, { via: "jsonld", like }).verdict, "same");
});

test("a string that declares an encoding comes back as that string", () => {
  const like = `<?xml version="1.0" encoding="ISO-8859-1"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:x="urn:x:"><x:A rdf:about="urn:a" x:p="é"/></rdf:RDF>`;
  const turtle = convert(like, { to: "turtle" }).output.replace("é", "ж");
  assert.equal(convert(turtle, { to: "rdfxml", like }).output, like.replace("é", "ж"));
});

test("a fault in the original names it", () => {
  const fault = { code: "syntax", source: "like", line: 2 };
  assert.throws(
    () => convert("<urn:a> <urn:p> 1 .", { to: "turtle", like: "@prefix : <urn:> .\n:a :p !" }),
    fault,
  );
  assert.throws(() => convert("{}", { to: "json", like: 7 }), { code: "bad-option" });
});

test("an ontology comes back from a store with one line changed, and sorts to the same bytes", () => {
  for (const name of ["prov", "ssn", "time"]) {
    const nquads = readFileSync(
      new URL(`../../node_modules/@vocabulary/${name}/${name}.nq`, import.meta.url),
      "utf8",
    );
    const triples = nquads.replaceAll(/ <[^>]*> \.$/gm, " .");
    const dump = throughStore(triples).replace(/(#label> ")/, "$1Changed ");
    for (const to of ["turtle", "rdfxml", "jsonld", "ntriples"]) {
      const like = convert(triples, { to }).output;
      const { output, warnings } = convert(dump, { to, like, ignoreOrder: true });
      assert.notEqual(output, like);
      assert.equal(output.replace("Changed ", ""), like, `${name} as ${to}`);
      assert.deepEqual(warnings, []);
      const [once, twice] = [dump, throughStore(dump)].map(
        (text) => convert(text, { to, sorted: true }).output,
      );
      assert.equal(once, twice);
    }
  }
});

/** Arrays of values are sets in JSON-LD, and blank labels are anyone's choice. */
function inAnyOrder(value) {
  if (Array.isArray(value)) return value.map((item) => JSON.stringify(inAnyOrder(item))).sort();
  if (typeof value !== "object" || value === null) return /^_:/.test(value) ? "_:" : value;
  return Object.fromEntries(
    Object.keys(value)
      .sort()
      .map((key) => [key, inAnyOrder(value[key])]),
  );
}

test("in each context of the compact suite, jsonld.js reads the output as the input", {
  skip,
}, async (t) => {
  const file = (path) => readFileSync(join(corpus, "jsonld", path), "utf8");
  const { baseIri, sequence } = JSON.parse(file("compact-manifest.jsonld"));
  const dataset = (nquads) => new Parser({ format: "N-Quads" }).parse(nquads);
  const counts = { tried: 0, asExpected: 0, contextReplaced: 0 };
  for (const entry of sequence.filter(
    (entry) => entry.expect && entry.option?.specVersion !== "json-ld-1.0",
  )) {
    const [input, like, base] = [
      file(entry.input),
      file(entry.context),
      entry.option?.base ?? baseIri + entry.input,
    ];
    const toRdf = (text) => jsonld.toRDF(JSON.parse(text), { base, format: "application/n-quads" });
    // jsonld.js refuses a node that has two indices, which are no data.
    const nquads = await toRdf(input).catch(
      () => convert(input, { from: "jsonld", to: "nquads", base }).output,
    );
    const direct = convert(input, { from: "jsonld", to: "jsonld", like, base });
    for (const { output } of [
      direct,
      convert(nquads, { from: "nquads", to: "jsonld", like, base }),
    ]) {
      const returned = await toRdf(output);
      assert.ok(
        isomorphic(dataset(nquads), dataset(returned)),
        `${entry["@id"]}\n${output}${nquads}\n${returned}`,
      );
    }
    const [own, expected] = [direct.output, file(entry.expect)].map((text) =>
      inAnyOrder(JSON.parse(text)),
    );
    counts.tried += 1;
    counts.asExpected += isDeepStrictEqual(own, expected);
    counts.contextReplaced += direct.warnings.some((warning) => warning.code === "unused-context");
  }
  t.diagnostic(JSON.stringify(counts));
  assert.ok(counts.asExpected >= 80 && counts.contextReplaced <= 2);
});
