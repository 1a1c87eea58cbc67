import assert from "node:assert/strict";
import { test } from "node:test";
import * as graphtrip from "graphtrip";

const { convert, detect, formats, GraphtripError, init, read, roundTrip } = graphtrip;
assert.throws(formats, { code: "init", message: /await init\(\)/ });
await assert.rejects(init(new Uint8Array([1, 2, 3])), { code: "init" });
await Promise.all([init(), init()]);

const TURTLE = '@prefix ex: <http://example.com/> .\nex:ada ex:name "Ada 🦄"@en .\n';
const NTRIPLES = '<http://example.com/ada> <http://example.com/name> "Ada 🦄"@en .\n';

test("the package exports its interface and no more", () => {
  assert.deepEqual(Object.keys(graphtrip), [
    "GraphtripError",
    "compare",
    "convert",
    "detect",
    "formats",
    "init",
    "read",
    "roundTrip",
    "write",
  ]);
});

test("convert takes strings and bytes", () => {
  const expected = { from: "turtle", output: NTRIPLES, warnings: [], carried: [], dropped: [] };
  const inLargerBuffer = Buffer.from(`junk${TURTLE}junk`).subarray(4, -4);
  for (const input of [TURTLE, new TextEncoder().encode(TURTLE), inLargerBuffer]) {
    assert.deepEqual(convert(input, { to: "ntriples" }), expected);
  }
});

test("text of any length and script crosses the boundary whole", () => {
  for (const piece of ["a", "ü", "語", "🦄", "aaaaaaaaaaaaaaaaaaaaü", "\uFFFD"]) {
    for (const count of [0, 1, 7, 400, 70_001]) {
      const text = `<urn:a> <urn:b> "${piece.repeat(count)}" .\n`;
      assert.ok(
        convert(text, { from: "ntriples", to: "ntriples" }).output === text,
        `${count} ${piece}`,
      );
    }
  }
});

test("every format writes its kind of output, and gives the graph back", () => {
  for (const { id, binary, needsSchema } of formats()) {
    const { output, schema, verdict, back } = roundTrip(NTRIPLES, { from: "ntriples", via: id });
    assert.equal(output.constructor, binary ? Uint8Array : String, id);
    assert.equal(typeof schema, needsSchema ? "string" : "undefined", id);
    assert.deepEqual([verdict, back], ["same", NTRIPLES], id);
    assert.equal(convert(output, { from: id, schema, to: "ntriples" }).output, NTRIPLES, id);
  }
});

test("a row of formats() describes its format", () => {
  const { name, extensions, ...row } = formats().find(({ id }) => id === "gdm-8");
  assert.deepEqual(row, {
    id: "gdm-8",
    family: "GDM",
    aliases: ["gdm"],
    binary: false,
    needsSchema: false,
  });
  assert.match(name, /GDM/);
  assert.ok(extensions.includes(".gson"));
});

test("what is carried or dropped is listed, and shows in the diff", () => {
  const quad = "<urn:a> <urn:b> <urn:c> <urn:g> .\n";
  const kept = roundTrip(quad, { via: "turtle" });
  assert.deepEqual(
    kept.carried.map(({ code, count }) => [code, count]),
    [["context", 1]],
  );
  assert.match(kept.carried[0].example, /urn:g/);
  assert.deepEqual(kept.diff, { lost: [], gained: [], lostCount: 0, gainedCount: 0 });

  const { carried, dropped, verdict, diff } = roundTrip(quad, { via: "turtle", plain: true });
  assert.deepEqual([carried, dropped[0].code, verdict], [[], "context", "different"]);
  assert.deepEqual([diff.lostCount, diff.gainedCount], [1, 1]);
  assert.match(diff.lost[0], /urn:g/);
  assert.doesNotMatch(diff.gained[0], /urn:g/);
});

test("bad input throws an Error with a position in characters", () => {
  const call = () => convert('\n<urn:a> <urn:b> "🦄🦄" ! .', { from: "ntriples", to: "turtle" });
  assert.throws(call, GraphtripError);
  assert.throws(call, {
    name: "GraphtripError",
    code: "syntax",
    source: "input",
    line: 2,
    column: 22,
  });
  assert.equal(convert(TURTLE, { to: "ntriples" }).output, NTRIPLES);
});

test("bad arguments are named", () => {
  const cases = [
    [() => convert(TURTLE), "bad-option", /`to` is missing/],
    [() => convert(TURTLE, "turtle"), "bad-option", /must be an object/],
    [() => roundTrip(TURTLE, { to: "turtle" }), "bad-option", /`via` is missing/],
    [() => convert({}, { to: "turtle" }), "bad-option", /string or a Uint8Array/],
    [() => convert(TURTLE, { to: "turtle", plain: "no" }), "bad-option", /`plain`/],
    [() => read(TURTLE, { from: 8 }), "bad-option", /`from`/],
    [() => read(TURTLE, { contexts: new Map() }), "bad-option", /`contexts`/],
    [() => read(TURTLE, { base: "not an IRI" }), "bad-option", /base/],
    [() => convert(TURTLE, { to: "tortoise" }), "unknown-format", /tortoise.*turtle/],
    [() => convert("", { to: "turtle" }), "undetected", /`from`/],
  ];
  for (const [call, code, message] of cases) assert.throws(call, { code, message });
});

test("detection uses the content, then the file name", () => {
  assert.equal(detect(TURTLE), "turtle");
  assert.equal(detect(""), undefined);
  assert.equal(detect(NTRIPLES, "data.nq"), "nquads");
  assert.equal(read(NTRIPLES, { fileName: "data.nq" }).from, "nquads");
});

test("base resolves relative names", () => {
  const { output } = convert("<a> <b> <c> .", {
    from: "turtle",
    to: "ntriples",
    base: "http://example.com/",
  });
  assert.equal(output, "<http://example.com/a> <http://example.com/b> <http://example.com/c> .\n");
});

test("errors and notices give the option that they name", () => {
  const option = {
    name: "from",
    before: "the input is empty; to read it as an empty graph, name its format with ",
    after: "",
  };
  assert.throws(() => read(""), { code: "undetected", option });
  const [warning] = read("<a> <b> 1 .", { from: "turtle" }).warnings;
  const { name, before, after } = warning.option;
  assert.equal(`${before}the option \`${name}\`${after}`, warning.message);
});

test("a remote context is supplied as text or as an object", () => {
  const url = "http://example.com/context";
  const input = JSON.stringify({ "@context": url, "@id": "urn:a", name: "Ada" });
  assert.throws(() => read(input), { code: "remote-context", message: /example\.com\/context/ });
  const context = { "@context": { name: "urn:name" } };
  for (const document of [context, JSON.stringify(context)]) {
    const { output } = convert(input, { to: "ntriples", contexts: { [url]: document } });
    assert.equal(output, '<urn:a> <urn:name> "Ada" .\n');
  }
});

test("an error says as data what an editor could mend", () => {
  const { read } = graphtrip;
  const turtle = (text) => () => read(text, { from: "turtle" });
  assert.throws(turtle("ex:a ex:b 1 ."), { code: "syntax", prefix: "ex" });
  assert.throws(turtle('<urn:a> <urn:b> "c\n'), { unclosed: "line" });
  assert.throws(turtle('<urn:a> <urn:b> """c\n'), { unclosed: "input" });
  assert.throws(() => read("{a {b 1}", { from: "ogdl-flow" }), { unclosed: "input" });
});
