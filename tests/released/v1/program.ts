// A program against version 1 of the npm package. It must compile and pass as it stands.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import type * as Types from "graphtrip";
import { convert, detect, formats, GraphtripError, init, read, roundTrip, write } from "graphtrip";

const wasm: Types.WasmSource = readFileSync(
  new URL(import.meta.resolve("graphtrip/graphtrip.wasm")),
);
await init(wasm);
await init();

const quad: Types.Input = '<urn:a> <urn:b> "c"@en <urn:g> .';
const reading: Types.ReadOptions = {
  from: "nquads",
  fileName: "in.nq",
  schema: undefined,
  base: "http://example.com/",
  encoding: "utf-8",
  contexts: { "urn:c": "{}", "urn:d": {} },
};
const writing: Types.OutputOptions = { plain: false, namemap: { id: "key" } };

const toJson: Types.ConvertOptions<"pjson"> = { ...reading, ...writing, to: "pjson" };
const json: Types.ConvertResult<"pjson"> = convert(new TextEncoder().encode(quad), toJson);
assert.match(json.output, /"key": "urn:a"/);
assert.deepEqual([json.from, json.warnings, json.carried, json.dropped], ["nquads", [], [], []]);

const tasl = convert(quad, { to: "tasl" });
const bytes: Types.OutputOf<"tasl"> = tasl.output;
assert.equal(convert(bytes, { schema: tasl.schema, to: "nquads" }).output, `${quad}\n`);
const [notice]: Types.Notice[] = tasl.carried;
assert.deepEqual([notice.code, notice.count, typeof notice.message], ["context", 1, "string"]);
assert.equal(notice.example, '<urn:a> <urn:b> "c"@en <urn:g>');

const throughTurtle: Types.RoundTripOptions = { via: "turtle", plain: true };
const trip: Types.RoundTripResult = roundTrip(quad, throughTurtle);
const marks: Record<Types.Verdict, string> = { same: "=", different: "≠", undecided: "?" };
assert.deepEqual([marks[trip.verdict], trip.back], ["≠", '<urn:a> <urn:b> "c"@en .\n']);
const { lost, gained, lostCount, gainedCount } = trip.diff;
const diff: Types.Diff = { lost, gained, lostCount, gainedCount };
assert.deepEqual(diff, {
  lost: ['<urn:a> <urn:b> "c"@en <urn:g>'],
  gained: ['<urn:a> <urn:b> "c"@en'],
  lostCount: 1,
  gainedCount: 1,
});
assert.equal(roundTrip(bytes, { schema: tasl.schema, via: "gdm" }).backSchema, tasl.schema);

const { from, statements, warnings }: Types.ReadResult = read(quad);
const [{ subject, predicate, object, graph }]: Types.Quad[] = statements;
assert.deepEqual(
  [from, warnings, subject.value, graph.termType],
  ["nquads", [], "urn:a", "NamedNode"],
);
const literal = object as Types.Literal;
assert.deepEqual([literal.language, literal.datatype.value.endsWith("langString")], ["en", true]);
assert.ok(statements[0].equals(read(quad).statements[0]) && !subject.equals(predicate));

const details: Types.Details = { uuid: "u", order: "2" };
const blank: Types.TermLike = { termType: "BlankNode", value: "b" };
const own: Types.QuadLike = { subject: blank, predicate, object, details };
const toTurtle: Types.WriteOptions<"turtle"> = { to: "turtle" };
const written: Types.WriteResult<"turtle"> = write(new Set([own]), toTurtle);
assert.deepEqual(read(written.output).statements[0].details, details);

const id: Types.FormatId | undefined = detect('{"id": "a"}', "a.json");
assert.deepEqual([id, detect("")], ["pjson", undefined]);
const alias: Types.FormatName = "g-triples";
const row = formats().find((format: Types.Format) => format.aliases.includes(alias));
assert.deepEqual(
  [row?.id, row?.name, row?.family, row?.extensions, row?.binary, row?.needsSchema],
  ["gdm-2", "GDM 2 (G-Triples)", "GDM", [".gt"], false, false],
);

function failure(input: Types.Input, options: Types.ReadOptions): GraphtripError {
  try {
    read(input, options);
  } catch (error) {
    if (error instanceof GraphtripError) return error;
  }
  assert.fail("the call must throw a GraphtripError");
}

const syntax = failure("<urn:a> <urn:b> ! .", { from: "turtle" });
const place: Types.Position = syntax;
assert.deepEqual(
  [syntax.code, syntax.source, place.line, place.column],
  ["syntax", "input", 1, 17],
);
assert.equal(failure(bytes.subarray(0, 1), { schema: tasl.schema }).offset, 1);
const codes: Types.ErrorCode[] = ["undetected", "missing-schema", "remote-context", "encoding"];
const inputs = ["", bytes, '{"@context": "urn:c"}', '{"a": "\ud800"}'];
assert.deepEqual(
  inputs.map((input) => failure(input, {}).code),
  codes,
);
