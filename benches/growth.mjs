// Inputs whose parts could each cost as much as all the others, natively, at one size and at ten times that.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildCommandLine } from "../scripts/lib/rust.mjs";
import { ensureProgram } from "../scripts/lib/tools.mjs";
import { mb, ms, race, times } from "./report.mjs";

/**
 * @param {number} count
 * @param {(index: number) => string} make
 */
const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/**
 * A record with one of two inline contexts, each of which names a large one.
 * @param {string} remote
 * @param {number} index
 */
const record = (remote, index) =>
  JSON.stringify({ "@context": [{ [`own${index % 2}`]: "urn:own" }, remote], name: `n${index}` });

/**
 * @typedef {object} Case
 * @property {number} count the larger size
 * @property {(count: number) => Record<string, string>} files by their names
 * @property {string[]} [flags]
 * @property {number} [peak] the most bytes of memory
 */

/** @type {Record<string, Case>} */
const CASES = {
  "JSON-LD nodes with two inline contexts": {
    count: 10_000,
    files: (count) => ({
      "in.jsonld": `[${numbered(count, (index) => record("https://schema.org", index))}]`,
    }),
    peak: 150e6,
  },
  "ActivityPub lines with two inline contexts": {
    count: 100_000,
    files: (count) => ({
      "in.jsonl": numbered(count, (index) =>
        record("https://www.w3.org/ns/activitystreams", index),
      ).join("\n"),
    }),
    peak: 150e6,
  },
  "input files": {
    count: 5000,
    files: (count) => {
      const file = (/** @type {number} */ index) =>
        `@prefix p${index}: <urn:${index}:> . p${index}:s p${index}:p 1, 2, 3, [ p${index}:q 4 ] .`;
      return Object.fromEntries(numbered(count, file).map((text, index) => [`${index}.ttl`, text]));
    },
  },
  "prefixes in a stream": {
    count: 300_000,
    files: (count) => ({
      "in.ttl": numbered(count, (i) => `@prefix p${i}: <urn:${i}:> .\np${i}:s p0:p ${i} .\n`).join(
        "",
      ),
    }),
    flags: ["--stream"],
  },
};

/** @param {import("./report.mjs").Report} report */
export default async function measure(report) {
  const program = buildCommandLine("release");
  const time = ensureProgram("GNU_TIME", ["time"], "time");
  const root = mkdtempSync(join(tmpdir(), "graphtrip-"));
  report.table("Natively, from a tenth of the input to all of it: at most 13×", [
    "Input",
    "Time",
    "Growth",
    "Peak",
  ]);
  try {
    for (const [name, { count, files, flags = [], peak = Infinity }] of Object.entries(CASES)) {
      await report.row(`${count} ${name}`, async () => {
        const task = (/** @type {number} */ size) => {
          const [cwd, texts] = [join(root, `${size} ${name}`), files(size)];
          mkdirSync(cwd);
          for (const [file, text] of Object.entries(texts)) writeFileSync(join(cwd, file), text);
          const command = [program, "convert", ...Object.keys(texts), "--to=nquads", ...flags];
          return () =>
            execFileSync(time, ["-f%M", "-o../peak", ...command], { cwd, stdio: "ignore" });
        };
        const [short, long] = await race(task(count / 10), task(count), { warmUps: 1, runs: 5 });
        const used = Number(readFileSync(join(root, "peak"), "utf8")) * 1024;
        return {
          cells: [`${ms(short)}, ${ms(long)}`, times(long / short), mb(used)],
          met: long / short <= 13 && used <= peak,
        };
      });
    }
  } finally {
    rmSync(root, { recursive: true });
  }
}
