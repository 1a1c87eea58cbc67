// What `like` and `sorted` cost beside the same conversion without them, and how that grows.
import assert from "node:assert/strict";
import { convert } from "../dist/index.js";
import { triplesOf } from "./inputs.mjs";
import { ms, race, times } from "./report.mjs";

const EX = "http://example.com/terms/";
/** @type {import("../dist/index.js").FormatId[]} */
const FORMATS = ["turtle", "ntriples", "rdfxml", "jsonld", "pjson", "ogdl-block", "gdm-8"];
const RECORDS = 4000;

/** @param {number} count */
function records(count) {
  const record = (/** @type {number} */ i) => `<${EX}r${i}> <${EX}title> "Title ${i}" .
<${EX}r${i}> <${EX}subject> "Subject ${i % 120}" .
<${EX}r${i}> <${EX}creator> _:c${i} .
_:c${i} <${EX}name> "Name ${i % 500}" .
<${EX}r${i}> <${EX}cites> <${EX}r${i >> 1}> .
`;
  return Array.from({ length: count }, (_, index) => record(index)).join("");
}

/**
 * Each gives the input and the options, from an original and its N-Quads.
 * @type {Record<string, (like: string, nquads: string) => [string, import("../dist/index.js").OutputOptions]>}
 */
const JOBS = {
  "like, a value changed": (like, nquads) => [
    nquads.replace(/"(Title 7|Recipe)"/, '"Edited"'),
    { like },
  ],
  "like, a statement added": (like, nquads) => [
    `${nquads}<${EX}r7> <${EX}title> "Edited" .\n`,
    { like },
  ],
  sorted: (_, nquads) => [`${nquads}<${EX}r7> <${EX}title> "Edited" .\n`, { sorted: true }],
};

/**
 * The conversion without the job's options, and with them.
 * @param {string} triples
 * @param {import("../dist/index.js").FormatId} to
 * @param {(typeof JOBS)[string]} job
 * @returns {[() => unknown, () => unknown]}
 */
function tasks(triples, to, job) {
  const like = String(convert(triples, { from: "ntriples", to }).output);
  const [input, options] = job(like, convert(like, { from: to, to: "nquads" }).output);
  const task = () => convert(input, { from: "nquads", to, ...options });
  const { output, warnings } = task();
  assert.ok(String(output).includes("Edited") && warnings.length === 0, warnings[0]?.message);
  return [() => convert(input, { from: "nquads", to }), task];
}

/** @param {import("./report.mjs").Report} report */
export default async function measure(report) {
  report.table("From N-Quads: at most 5× the conversion alone, and 13× at ten times the records", [
    "Work",
    "schema.org",
    `${RECORDS} records`,
    "Time",
    "Growth",
  ]);
  const [schema, few, many] = [triplesOf("schema"), records(RECORDS), records(RECORDS * 10)];
  for (const [name, job] of Object.entries(JOBS)) {
    for (const to of FORMATS) {
      await report.row(`${to}, ${name}`, async () => {
        const [small, large] = [tasks(few, to, job), tasks(many, to, job)];
        const runs = { warmUps: 2, runs: 5 };
        const [ofSchema, ofRecords] = [
          await race(...tasks(schema, to, job), runs),
          await race(...small, runs),
        ];
        const costs = [ofSchema, ofRecords].map(([alone, whole]) => whole / alone);
        const [short, long] = await race(small[1], large[1], { warmUps: 1, runs: 5 });
        return {
          cells: [...costs.map(times), `${ms(short)}, ${ms(long)}`, times(long / short)],
          met: costs.every((cost) => cost <= 5) && long / short <= 13,
        };
      });
    }
  }
}
