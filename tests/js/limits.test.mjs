// The limits of src/limits.rs in the wasm build: just inside each, just past it, and the call after.
// Those of tasl and Polygenea are with their formats' tests.
import assert from "node:assert/strict";
import { test } from "node:test";
import { convert, formats, init, roundTrip } from "graphtrip";

await init();

const MIB = 2 ** 20;
const TRIPLE = '<urn:a> <urn:b> "c" .\n';

function assertRefused(call, message) {
  assert.throws(call, { code: "limit", message });
  assert.equal(convert(TRIPLE, { to: "nquads" }).output, TRIPLE);
}

test("128 MiB of input", () => {
  const options = { from: "ntriples", to: "ntriples" };
  const padded = (size) => `${TRIPLE}#`.padEnd(size, "x");
  for (const make of [
    padded,
    (size) => Buffer.from(padded(size)),
    (size) => `${padded(size - 2)}é`,
    (size) => `${padded(size - 4)}🦄`,
  ]) {
    assert.equal(convert(make(128 * MIB), options).output, TRIPLE);
    assertRefused(() => convert(make(128 * MIB + 1), options), /bytes of input/);
  }
  assertRefused(() => convert(new Uint8Array(2 ** 31), options), /bytes of input/);
  assertRefused(() => convert(`${TRIPLE}#${"語".repeat(50 * MIB)}`, options), /bytes of input/);
});

const nest = (open, core, close) => (levels) => open.repeat(levels) + core + close.repeat(levels);
const NESTED = {
  turtle: (levels) => `<urn:a> <urn:b> ${nest("[ <urn:b> ", "1", " ]")(levels)} .`,
  trig: (levels) => `<urn:a> <urn:b> ${nest("( ", "1", " )")(levels)} .`,
  jsonld: nest('{"urn:b": ', "1", "}"),
  rdfxml: (levels) =>
    `<r:Description xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="urn:x:">${nest('<b r:parseType="Resource">', "", "</b>")(levels - 1)}</r:Description>`,
  pjson: nest('{"b": ', "1", "}"),
  "ogdl-flow": nest("{b ", "1", "}"),
  polygenea: (levels) => `E([D({},${nest("QNot(", "", ")")(levels - 3)})],[])`,
};

for (const [from, make] of Object.entries(NESTED)) {
  test(`1,024 levels of ${from}`, () => {
    for (const { id } of formats()) {
      assert.equal(roundTrip(make(1024), { from, via: id }).verdict, "same", id);
    }
    for (const levels of [1025, 200_000]) {
      assertRefused(() => convert(make(levels), { from, to: "nquads" }), /levels of nesting/);
    }
  });
}

test("10,000 characters in a number", () => {
  const toTriples = (length) =>
    convert(`{"id": "a", "b": ${"7".repeat(length)}}`, { from: "pjson", to: "ntriples" });
  assert.match(toTriples(10_000).output, /"7{10000}"/);
  assertRefused(() => toTriples(10_001), /one number/);
});

test("2^23 statements", () => {
  // Each item of a list takes two statements.
  const list = `<urn:a> <urn:b> (${" 1".repeat(2 ** 22 - 1)} ) ; <urn:c> 1`;
  const options = { from: "turtle", to: "turtle" };
  assert.equal(convert(`${list} .`, options).output.match(/\b1\b/g).length, 2 ** 22);
  assertRefused(() => convert(`${list}, 2 .`, options), /statements/);
});

const LONG_PREFIX = `@prefix p: <urn:${"x".repeat(MIB)}> .\n`;
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

test("256 MiB of names and literals", () => {
  const expand = (count) =>
    convert(LONG_PREFIX + lines(count, (index) => `<urn:a> <urn:b> p:n${index} .`), {
      from: "turtle",
      to: "turtle",
    });
  assert.match(expand(255).output, /p:n254 \./);
  assertRefused(() => expand(256), /names and literals/);
});

test("500 MiB of output", () => {
  const expand = (count) =>
    convert(LONG_PREFIX + lines(count, (index) => `p:a <urn:b> ${index} .`), {
      from: "turtle",
      to: "ntriples",
    });
  assert.equal(Math.floor(expand(499).output.length / MIB), 499);
  assertRefused(() => expand(500), /bytes of output/);
});

/** Reads the input made from the first number, and refuses those made from the others. */
function testReading(name, from, make, [most, ...tooMany], message) {
  test(name, () => {
    const read = (count) => convert(make(count), { from, to: from });
    assert.ok(read(most).output.length > 0);
    for (const count of tooMany) assertRefused(() => read(count), message);
  });
}

testReading(
  "XML entities that double",
  "rdfxml",
  (doublings) => `<!DOCTYPE r [<!ENTITY e0 "${"x".repeat(1024)}">
    ${lines(doublings, (n) => `<!ENTITY e${n + 1} "&e${n};&e${n};">`)}]>
    <r:Description xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" r:value="&e${doublings};"/>`,
  [14, 15, 200],
  /entities/,
);

const withPattern = (match, p = "a") =>
  JSON.stringify({ namemap: { refpattern: "", datatypepatterns: { match } }, p });

testReading(
  "the size of a pJSON pattern",
  "pjson",
  (size) => withPattern(`(${"a".repeat(size - 2)})`),
  [10_000, 10_001],
  /parts/,
);
testReading(
  "groups in a pJSON pattern",
  "pjson",
  (depth) => withPattern(`(${nest("(", "a", ")?")(depth)})`),
  [64, 65],
  /groups/,
);
testReading(
  "what a pJSON replacement adds",
  "pjson",
  (size) => withPattern({ "": "x".repeat(size) }),
  [MIB, MIB + 1],
  /replacement/,
);
testReading(
  "the steps of pJSON patterns",
  "pjson",
  (count) => withPattern({ "": "x".repeat(100_000) }, Array(count).fill("a")),
  [10, 10_000],
  /steps/,
);

test("the largest input of the smallest values is refused, and is no trap", () => {
  const items = "1,".repeat(63 * MIB);
  assertRefused(() => convert(`{"a": [${items}1]}`, { from: "pjson", to: "nquads" }), /statements/);
  const jsonld = `{"urn:a": [${items}1]}`;
  assertRefused(() => convert(jsonld, { from: "jsonld", to: "nquads" }), /statements/);
  assertRefused(() => convert(`{${items}1}`, { from: "ogdl-flow", to: "nquads" }), /statements/);
});
