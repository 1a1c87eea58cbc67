// A program against what version 2 added to the npm package. It must compile and pass as it stands.
import assert from "node:assert/strict";
import type * as Types from "graphtrip";
import { compare, convert, GraphtripError, init, read, roundTrip, write } from "graphtrip";
import * as inline from "graphtrip/inline";

await init();
await inline.init();

const ids: Types.FormatId[] = ["json", "jsonl"];
const names: Types.FormatName[] = ["ndjson", "ttl"];
assert.equal(convert('[{"id": 1}, 2]', { from: ids[0], to: names[0] }).output, '{"id":1}\n2\n');

const [turtle, json] = ["<urn:a> <urn:b> 1, 2 .", '{"id": "urn:a", "urn:b": [2, 1]}'];
const sides: Types.CompareOptions = { a: { from: "turtle" }, b: { fileName: "b.json" } };
const { verdict, diff }: Types.Comparison = compare(turtle, json, sides);
const changed: Types.Notice[] | undefined = diff.changed;
assert.deepEqual([verdict, changed?.[0].code, diff.changedCount], ["different", "value-order", 2]);
assert.deepEqual(compare(turtle, json, { ignoreOrder: true }), {
  verdict: "same",
  diff: { lost: [], gained: [], lostCount: 0, gainedCount: 0 },
});
assert.equal(roundTrip('[{"id": "a", "b": 1}]', { via: "ttl" }).rearranged[0].code, "brackets");

const dirty = "<urn:a> <urn:b> <urn:c> .\n<urn:a> <urn:b> ! .\n";
const [skipped] = convert(dirty, { to: "nquads", lenient: true }).dropped;
assert.deepEqual([skipped.code, skipped.line], ["unreadable", 2]);

const gdm = '{"uuid": "u", "s": {"uri": "urn:a"}, "p": "urn:b", "o": {"v": "c"}}';
assert.match(convert(gdm, { to: "turtle", annotations: true }).output, /\{\| gt:uuid "u" \|\}/);

const nested = '<urn:a> <urn:b> <<( <urn:c> <urn:d> "e"@AR--rtl )>> .\n';
const { statements }: Types.ReadResult<Types.AnyObject> = read<Types.AnyObject>(nested);
const triple = statements[0].object;
assert.ok(triple.termType === "Quad" && triple.object.termType === "Literal");
const literal: Types.SimpleObject = triple.object;
assert.deepEqual(
  [literal.language, literal.writtenLanguage, literal.direction],
  ["ar", "AR", "rtl"],
);
assert.equal(write(statements, { to: "ntriples" }).output, nested);

function failure(call: () => unknown): GraphtripError {
  try {
    call();
  } catch (error) {
    if (error instanceof GraphtripError) return error;
  }
  assert.fail("the call must throw a GraphtripError");
}

const option: Types.NamedOption | undefined = failure(() => read(dirty)).option;
assert.deepEqual(
  [option?.name, typeof option?.before, typeof option?.after],
  ["lenient", "string", "string"],
);
assert.equal(failure(() => read('{"@context": "urn:c"}')).url, "urn:c");
assert.equal(failure(() => read("%PDF-1.7\n")).looksLike, "PDF");
assert.equal(failure(() => compare("{}", "")).side, "b");
