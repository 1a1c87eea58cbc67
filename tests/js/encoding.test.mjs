import assert from "node:assert/strict";
import { test } from "node:test";
import { convert, detect, formats, init, read } from "graphtrip";

await init();

const literalOf = (input, options) => read(input, options).statements[0].object.value;
const withBytes = (...bytes) =>
  Buffer.concat([Buffer.from('\n<urn:a> <urn:b> "'), Buffer.from(bytes), Buffer.from('" .\n')]);

test("the option encoding reads legacy encodings", () => {
  assert.equal(literalOf(withBytes(0x80, 0xe9), { encoding: "windows-1252" }), "€é");
  assert.equal(
    literalOf(withBytes(0x93, 0xfa, 0x96, 0x7b), { encoding: "shift_jis", from: "turtle" }),
    "日本",
  );
});

test("bytes that are not in the encoding are an error at their place", () => {
  assert.throws(() => read(withBytes(0xe9)), {
    code: "encoding",
    message: /UTF-8/,
    line: 2,
    column: 18,
  });
  assert.throws(() => read(withBytes(0x93, 0xfa, 0x93, 0x20), { encoding: "shift_jis" }), {
    code: "encoding",
    message: /shift_jis/,
    line: 2,
    column: 19,
  });
  assert.throws(() => read(withBytes(), { encoding: "klingon" }), { code: "bad-option" });
});

test("a byte-order mark outranks the option, and strings need none", () => {
  const text = '\uFEFF<urn:a> <urn:b> "é" .';
  for (const input of [
    text,
    Buffer.from(text),
    Buffer.from(text, "utf16le"),
    Buffer.from(text, "utf16le").swap16(),
  ]) {
    assert.equal(literalOf(input), "é");
    assert.equal(literalOf(input, { encoding: "koi8-r" }), "é");
  }
});

test("the option leaves binary formats alone", () => {
  for (const { id, binary } of formats()) {
    const { output, schema } = convert('<urn:a> <urn:b> "é" .', { to: id });
    const options = { from: id, schema, encoding: binary ? "koi8-r" : "utf-8" };
    assert.equal(literalOf(Buffer.from(output), options), "é", id);
  }
});

test("half a surrogate pair is an error, and U+FFFD is not", () => {
  for (const half of ["\uD83E", "\uDD84"]) {
    const text = `\r\n<urn:a> <urn:b> "🦄${half}" .`;
    assert.throws(() => read(text), { code: "encoding", source: "input", line: 2, column: 19 });
    const long = text + " ".repeat(2000);
    assert.throws(() => read(long), { code: "encoding", source: "input", line: 2, column: 19 });
    assert.throws(() => read("", { schema: half }), { code: "encoding", source: "schema" });
    assert.throws(() => read("", { base: half }), { code: "encoding", message: /`base`/ });
    assert.equal(detect(text), "ntriples");
  }
  assert.equal(literalOf('<urn:a> <urn:b> "\uFFFD" .'), "\uFFFD");
});

test("a long text keeps every character, whichever way it is copied in and out", () => {
  for (const odd of ["a", "\u0080", "\u009f", "ß", "ÿ", "\u0100", "語", "🦄"]) {
    for (let padding = 2000; padding < 2017; padding++) {
      const triple = `<urn:a> <urn:b> "${odd}${odd}é${"x".repeat(padding)}${odd}" .\n`;
      assert.equal(convert(triple, { from: "ntriples", to: "ntriples" }).output, triple);
    }
  }
});

test("the encodings are the WHATWG's, also where Node's own decoder departs from them", () => {
  for (const [encoding, bytes, text] of [
    ["euc-kr", [0x8c, 0x63], "똠"],
    ["iso-8859-16", [0xba], "ș"],
    ["latin1", [0x80], "€"],
    ["big5", [0x87, 0x40], "䏰"],
    ["gbk", [0x81, 0x30, 0x81, 0x30], "\u0080"],
  ]) {
    assert.equal(literalOf(withBytes(...bytes), { encoding }), text, encoding);
  }
});

test("XML is in the encoding that it declares, unless it is a string already", () => {
  const xml = (text) =>
    `<?xml version="1.0" encoding="windows-1252"?><e:A xmlns:e="urn:e:" e:p="${text}"/>`;
  const literal = (input) => read(input).statements.at(-1).object.value;
  assert.equal(literal(Buffer.from(xml("\x80é"), "latin1")), "€é");
  assert.equal(literal(xml("€é")), "€é");
});
