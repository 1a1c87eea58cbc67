// What `graphtrip diff` costs beside reading its two files, natively.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildCommandLine } from "../scripts/lib/rust.mjs";
import { ms, race, times } from "./report.mjs";

const EX = "http://example.com/terms/";

/** Each gives the statements of one item as N-Triples, with `_:` before the number of a blank node. */
const ITEMS = {
  /** @param {number} i */
  records: (i) => [
    `<${EX}r${i}> <${EX}title> "Title ${i}"`,
    `<${EX}r${i}> <${EX}year> "${1900 + (i % 120)}"`,
    `<${EX}r${i}> <${EX}creator> _:c${i}`,
    `_:c${i} <${EX}name> "Name ${i % 5000}"`,
    `<${EX}r${i}> <${EX}cites> <${EX}r${i >> 1}>`,
  ],
  /** @param {number} i */
  ontology: (i) => [
    `<${EX}C${i >> 1}> <${EX}subClassOf> _:r${i}`,
    `_:r${i} <${EX}type> <${EX}Restriction>`,
    `_:r${i} <${EX}onProperty> <${EX}p${i % 7}>`,
    `_:r${i} <${EX}someValuesFrom> _:u${i}`,
    `_:u${i} <${EX}complementOf> <${EX}C${i % 50}>`,
  ],
  /** @param {number} i */
  "validation report": (i) => [
    `_:report <${EX}result> _:r${i}`,
    `_:r${i} <${EX}type> <${EX}Result>`,
    `_:r${i} <${EX}focusNode> _:f${Math.floor(i / 3)}`,
    `_:r${i} <${EX}sourceShape> _:shape`,
    `_:r${i} <${EX}severity> <${EX}Violation>`,
  ],
};

/**
 * As another tool would give them back: in another order, with other labels.
 * @param {string[]} statements
 */
function throughAnotherTool(statements) {
  const stride = 611_953;
  const reordered = statements.map(
    (_, index) => statements[(index * stride) % statements.length] ?? "",
  );
  return reordered.map((statement) => statement.replaceAll("_:", "_:x"));
}

/** @param {import("./report.mjs").Report} report */
export default async function measure(report) {
  const program = buildCommandLine("release");
  const cwd = mkdtempSync(join(tmpdir(), "graphtrip-"));
  const save = (/** @type {string} */ name, /** @type {string[]} */ statements) =>
    writeFileSync(join(cwd, name), `${statements.join(" .\n")} .\n`);
  const diff = (/** @type {string[]} */ ...words) =>
    spawnSync(program, ["diff", ...words], { cwd, encoding: "utf8" });
  /** With no second file, it ends once it has read the first. */
  const readBoth = () => {
    for (const name of ["a.nt", "b.nt"]) assert.equal(diff(name, "absent").status, 4);
  };

  /**
   * @param {keyof typeof ITEMS} name
   * @param {number} count
   * @param {boolean} hasChange
   */
  const row = (name, count, hasChange) =>
    report.row(`${name}, ${count} triples, ${hasChange ? "one change" : "the same"}`, async () => {
      const before = Array.from({ length: count / 5 }, (_, index) => ITEMS[name](index)).flat();
      const middle = count / 2 + 4;
      const changed = (before[middle] ?? "").replace(/>$/, hasChange ? "x>" : ">");
      const after = throughAnotherTool(before.with(middle, changed));
      save("a.nt", before);
      save("b.nt", after);
      const [reading, comparing] = await race(
        readBoth,
        () => {
          const { stdout } = diff("a.nt", "b.nt", "--ignore-order", "--style=grouped");
          assert.match(stdout, hasChange ? /different: 1 change\n$/ : /^same\n$/);
        },
        { warmUps: 1, runs: 3 },
      );
      const cost = comparing / reading;
      return { cells: [ms(reading), ms(comparing), times(cost)], met: !hasChange || cost <= 3 };
    });

  report.table("A diff with one change, all of it, at most 3× reading both files", [
    "Work",
    "Reading",
    "diff",
    "Cost",
  ]);
  try {
    await row("records", 1e6, true);
    await row("ontology", 1e6, true);
    await row("validation report", 1e6, true);
    await row("validation report", 600_000, false);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
