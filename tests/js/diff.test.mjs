// Edits to published ontologies show as those edits, whatever the order and the labels.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { compare, init, roundTrip, write } from "graphtrip";
import { seeded } from "./seeded.mjs";

await init();

const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

/** Each statement as its subject, predicate and object. */
function ontology(name) {
  const file = new URL(`../../node_modules/@vocabulary/${name}/${name}.nq`, import.meta.url);
  const lines = readFileSync(file, "utf8").trim().split("\n");
  return lines.map((line) => /^(\S+) (\S+) (.*) <[^>]*> \.$/.exec(line).slice(1));
}

const text = (triples) => triples.map((triple) => `${triple.join(" ")} .\n`).join("");

/** Changes, adds or deletes a statement, or puts an item into a list. Most edits are at blank nodes. */
function edit(triples, random, number) {
  const pick = (items) => items[random(items.length)];
  const triple = pick(random(5) > 0 ? triples.filter(([subject]) => subject[0] === "_") : triples);
  const [subject, predicate] = triple;
  const named = triples.filter((other) => other[1] === predicate && other[2][0] === "<");
  const value = random(2) === 0 && named.length > 0 ? pick(named)[2] : `"new ${number}"`;
  const kind = random(3);
  if (predicate === `<${RDF}rest>`) {
    triples.push(
      [`_:new${number}`, `<${RDF}first>`, value],
      [`_:new${number}`, predicate, triple[2]],
    );
    triple[2] = `_:new${number}`;
  } else if (kind === 0) triples.splice(triples.indexOf(triple), 1);
  else if (kind === 1) triples.push([subject, predicate, value]);
  else triple[2] = value;
}

function shuffledAndRelabelled(triples, random) {
  const labels = new Map();
  const relabel = (term) => {
    if (term[0] === "_" && !labels.has(term)) labels.set(term, `_:n${labels.size}`);
    return labels.get(term) ?? term;
  };
  const keyed = triples.map((triple) => [random(1e6), triple]).sort((a, b) => a[0] - b[0]);
  return keyed.map(([, triple]) => triple.map(relabel));
}

for (const name of ["prov", "ssn", "time"]) {
  test(`one to five edits to the ontology ${name} give no more changes`, () => {
    const original = ontology(name);
    const larger = [];
    for (let seed = 0; seed < 300; seed++) {
      const [random, triples, edits] = [seeded(seed), structuredClone(original), 1 + (seed % 5)];
      for (let number = 0; number < edits; number++) edit(triples, random, number);
      const edited = text(shuffledAndRelabelled(triples, random));
      const { diff } = compare(text(original), edited, { ignoreOrder: true });
      if (diff.changeCount > edits) larger.push(seed);
    }
    // Edits to several short lists can be told in another way with just as many statements.
    assert.ok(larger.length <= 3, `the seeds with more changes: ${larger}`);
  });
}

test("a change has its terms, as RDF/JS has them, and its places", () => {
  const { diff } = compare(
    "<urn:a> <urn:p> [ <urn:q> 1 ] .",
    "<urn:a> <urn:p> [\n<urn:q> 'x'@ar-EG--rtl ] .",
  );
  const [{ kind, before, after }] = diff.changes;
  assert.deepEqual(
    [diff.changeCount, kind, before.line, after.line, after.column],
    [1, "statement", 1, 2, 1],
  );
  assert.deepEqual(after.statement.object, {
    termType: "Literal",
    value: "x",
    language: "ar-eg",
    direction: "rtl",
    datatype: { termType: "NamedNode", value: `${RDF}dirLangString` },
  });
  const { output } = write([...before.path, before.statement], { to: "turtle" });
  assert.equal(compare(output, "<urn:a> <urn:p> [ <urn:q> 1 ] .").verdict, "same");
});

test("all lifts the limit, and a round trip has changes too", () => {
  const many = text(
    Array.from({ length: 120 }, (_, index) => [`<urn:${index}>`, "<urn:p>", "'a'@en"]),
  );
  const shown = (options) => compare(many, "<urn:a> <urn:p> 1 .", options).diff.changes.length;
  assert.deepEqual([shown(), shown({ all: true })], [100, 121]);
  const { diff } = roundTrip("<urn:a> <urn:p> <urn:b> <urn:g> .", { via: "turtle", plain: true });
  const [{ before, after }] = diff.changes;
  assert.deepEqual([before.statement.graph.value, after.statement.graph], ["urn:g", undefined]);
});
