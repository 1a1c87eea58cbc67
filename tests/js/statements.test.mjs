import assert from "node:assert/strict";
import { test } from "node:test";
import { convert, init, read, write } from "graphtrip";
import { DataFactory, Parser, Store } from "n3";

await init();
const { blankNode, literal, namedNode, quad, variable } = DataFactory;
const [a, b] = [namedNode("urn:a"), namedNode("urn:b")];

const NQUADS = `<urn:a> <urn:b> "🦄 é"@en-gb <urn:g> .
<urn:a> <urn:é> "" .
_:x <urn:b> "01"^^<http://www.w3.org/2001/XMLSchema#integer> _:g .
<urn:a> <urn:c> _:x .
`;
const byN3 = new Parser({ blankNodePrefix: "" }).parse(NQUADS);

test("read gives quads that equal those of N3.js, and no others", () => {
  const { statements, from, warnings } = read(NQUADS);
  assert.deepEqual([statements.length, from, warnings], [4, "nquads", []]);
  for (const [i, ours] of statements.entries()) {
    for (const [j, theirs] of byN3.entries()) {
      assert.equal(ours.equals(theirs), i === j);
      assert.equal(theirs.equals(ours), i === j);
    }
    assert.ok(!ours.equals(null) && !ours.equals(a) && !ours.subject.equals(undefined));
  }
  assert.ok(!statements[0].object.equals(literal("🦄 é", "en")));
  assert.equal(new Store(statements).countQuads(a, null, null, null), 3);
});

test("write takes any iterable of quads, and plain objects", () => {
  assert.equal(write(byN3, { to: "nquads" }).output, NQUADS);
  assert.equal(
    write(new Store([quad(a, b, a)]), { to: "nquads" }).output,
    "<urn:a> <urn:b> <urn:a> .\n",
  );
  assert.equal(write(structuredClone(read(NQUADS).statements), { to: "nquads" }).output, NQUADS);
  const plain = { subject: a, predicate: b, object: { termType: "Literal", value: "x" } };
  assert.equal(write([plain], { to: "nquads" }).output, '<urn:a> <urn:b> "x" .\n');
  assert.equal(write([], { to: "nquads" }).output, "");
});

test("blank nodes without a label get one of their own", () => {
  const { statements } = read("_:b1 <urn:b> [], [], _:b2 .", { from: "turtle" });
  const labels = statements.flatMap(({ subject, object }) => [subject.value, object.value]);
  assert.equal(new Set(labels).size, 4);
});

test("GDM's details ride on the quads", () => {
  const gdm = `[{"urn:r": [{"id": 9223372036854775807, "uuid": "u🦄", "order": 2, "confidence": "high",
    "s": {"id": 1, "uri": "ada"}, "p": "name", "o": {"id": 2, "v": "Ada"}}]}]`;
  const { statements } = read(gdm);
  assert.equal(statements[0].subject.value, "ada");
  assert.deepEqual(statements[0].details, {
    id: "9223372036854775807",
    subjectId: "1",
    objectId: "2",
    order: "2",
    uuid: "u🦄",
    confidence: "high",
  });
  assert.equal(write(statements, { to: "gdm" }).output, convert(gdm, { to: "gdm" }).output);
  assert.ok(!("details" in read(NQUADS).statements[0]));
});

test("a statement that no graph can hold is refused by its index", () => {
  const withDetails = (details) => ({ subject: a, predicate: b, object: a, details });
  const cases = [
    [null, "invalid", /subject/],
    [quad(literal("x"), b, a), "invalid", /subject cannot be a Literal/],
    [quad(a, blankNode(), a), "invalid", /predicate/],
    [quad(a, b, variable("x")), "invalid", /Variable/],
    [quad(quad(a, b, a), b, a), "unsupported", /triple term/],
    [quad(a, b, quad(a, b, a, a)), "invalid", /cannot have a graph/],
    [
      quad(
        a,
        b,
        Array(1025)
          .fill()
          .reduce((inner) => quad(a, b, inner), a),
      ),
      "limit",
      /nesting/,
    ],
    [quad(a, b, { termType: "Literal", value: "x", direction: "rtl" }), "invalid", /direction/],
    [quad(a, b, literal("\uD83E")), "encoding", /surrogate/],
    [withDetails({ order: "first" }), "invalid", /`order`/],
    [withDetails({ numericConfidence: "1, 2" }), "invalid", /JSON number/],
    [withDetails({ colour: "red" }), "invalid", /`colour`/],
  ];
  for (const [statement, code, message] of cases) {
    const call = () => write([quad(a, b, a), statement], { to: "gdm" });
    assert.throws(call, { code, message });
    assert.throws(call, { message: /index 1/ });
  }
  assert.throws(() => write(NQUADS, { to: "gdm" }), { code: "bad-option" });
});

test("a language is in lower case, and is written as it was read", () => {
  const line = '<urn:a> <urn:b> "x"@en-GB .\n';
  const { statements } = read(line);
  const [theirs] = new Parser().parse(line);
  assert.equal(statements[0].object.language, "en-gb");
  assert.ok(statements[0].equals(theirs) && theirs.equals(statements[0]));
  assert.equal(write(structuredClone(statements), { to: "nt" }).output, line);
  const french = { ...statements[0], object: { ...statements[0].object, language: "fr" } };
  assert.match(write([french], { to: "nt" }).output, /@fr \./);
});

test("a triple term is a quad, and a literal has its direction", () => {
  const line =
    '<urn:a> <urn:b> <<( <urn:a> <urn:b> <<( <urn:c> <urn:d> "x"@ar--rtl )>> )>> <urn:g> .\n';
  const [{ statements }, theirs] = [read(line), new Parser().parse(line)];
  assert.equal(statements.length, 1);
  assert.ok(statements[0].equals(theirs[0]) && theirs[0].equals(statements[0]));
  const { termType, object } = statements[0].object.object;
  assert.deepEqual([termType, object.language, object.direction], ["Quad", "ar", "rtl"]);
  assert.ok(!object.equals(literal("x", "ar")));
  assert.equal(read(NQUADS).statements[0].object.direction, "");
  for (const quads of [statements, theirs])
    assert.equal(write(quads, { to: "nquads" }).output, line);
});
