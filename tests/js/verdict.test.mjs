import assert from "node:assert/strict";
import { test } from "node:test";
import { compare, convert, init, read, roundTrip } from "graphtrip";

await init();

test("what reading drops makes the verdict different, with its place", () => {
  const source = '{"@id": "urn:a", "urn:p": 1,\n "email": "x"}';
  const { verdict, diff, warnings, dropped } = roundTrip(source, { via: "turtle" });
  assert.deepEqual([verdict, diff.lostCount], ["different", 1]);
  assert.match(diff.lost[0], /line 2, column 2: `email`/);
  for (const notices of [warnings, dropped, read(source).warnings]) {
    assert.deepEqual(
      notices.map(({ line, column }) => [line, column]),
      [[2, 2]],
    );
  }
});

test("lost brackets are rearranged in pJSON, and kept in JSON", () => {
  const source = '[{"id": "a", "name": "Ada"}]';
  const { verdict, rearranged } = roundTrip(source, { via: "turtle" });
  assert.deepEqual([verdict, rearranged.map(({ code }) => code)], ["same", ["brackets"]]);
  const plain = roundTrip(source, { from: "json", via: "turtle" });
  assert.deepEqual([JSON.parse(plain.back), plain.rearranged], [JSON.parse(source), []]);
});

test("compare reads each document by its own options", () => {
  const turtle = '<urn:a> <urn:p> "é", 2 .';
  const { output, schema } = convert(turtle, { to: "tasl" });
  const latin1 = Buffer.from(turtle, "latin1");
  const options = { a: { from: "tasl", schema }, b: { encoding: "windows-1252" } };
  assert.equal(compare(output, latin1, options).verdict, "same");

  const swapped = '<urn:a> <urn:p> 2, "é" .';
  const { verdict, diff } = compare(turtle, swapped);
  assert.deepEqual(
    [verdict, diff.changed[0].code, diff.changedCount],
    ["different", "value-order", 2],
  );
  assert.equal(compare(turtle, swapped, { ignoreOrder: true }).verdict, "same");

  assert.throws(() => compare("<urn:a> !", turtle), { code: "syntax", side: "a" });
  assert.throws(() => compare(turtle, "a: 1\nb: 2\n"), { side: "b", looksLike: "YAML" });
  assert.throws(() => compare(turtle, turtle, { ignoreOrder: 1 }), { code: "bad-option" });
});
