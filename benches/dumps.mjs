// The command line on large files, beside serdi.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  appendFileSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildCommandLine } from "../scripts/lib/rust.mjs";
import { ensureProgram } from "../scripts/lib/tools.mjs";
import { byRapper, dump } from "./inputs.mjs";
import { mb, ms, race, times } from "./report.mjs";

const RUNS = { warmUps: 1, runs: 7 };

/** @param {import("./report.mjs").Report} report */
export default async function measure(report) {
  const folder = mkdtempSync(join(tmpdir(), "graphtrip-"));
  const env = {
    ...process.env,
    GRAPHTRIP: buildCommandLine("release"),
    SERDI: ensureProgram("SERDI", ["serdi"], "serdi"),
    TIME: ensureProgram("GNU_TIME", ["time"], "time"),
    LC_ALL: "C",
  };
  /** @param {string} command */
  const run = (command) =>
    execFileSync("bash", ["-o", "pipefail", "-c", command], { cwd: folder, env, stdio: "pipe" });
  /** @param {string} command */
  const peakOf = (command) => {
    run(`"$TIME" -f %M -o peak ${command}`);
    return Number(readFileSync(join(folder, "peak"), "utf8")) * 1024;
  };
  /**
   * serdi's spelling of a file's statements, as a set.
   * @param {string} file
   */
  const digest = (file) => String(run(`"$SERDI" -i turtle -o ntriples ${file} | sort -u | cksum`));
  /**
   * @param {string} input
   * @param {string} ours
   * @param {string} theirs
   * @param {{ speed: number, peak: number }} wanted
   */
  const beside = async (input, ours, theirs, wanted) => {
    const command = `"$GRAPHTRIP" convert ${input} ${ours}`;
    const peak = peakOf(`${command} > output`);
    assert.equal(digest("output"), digest(input));
    const [own, peer] = await race(
      () => run(`${command} > /dev/null`),
      () => run(`"$SERDI" ${theirs} ${input} > /dev/null`),
      RUNS,
    );
    const size = statSync(join(folder, input)).size;
    return {
      cells: [mb(size), ms(own), ms(peer), times(peer / own), mb(peak)],
      met: peer / own >= wanted.speed && peak < wanted.peak,
    };
  };

  report.table("Dumps, natively", ["Work", "Input", "Ours", "serdi", "Our speed", "Our peak"]);
  try {
    await report.row("ntriples to turtle, streamed", () => {
      for (const part of dump(200e6)) appendFileSync(join(folder, "dump.nt"), part);
      return beside("dump.nt", "--stream --to turtle", "-i ntriples -o turtle", {
        speed: 3,
        peak: 64e6,
      });
    });
    await report.row("turtle by rapper to ntriples", () => {
      writeFileSync(join(folder, "dump.ttl"), byRapper([...dump(235e6)].join(""), "turtle"));
      return beside("dump.ttl", "--to ntriples", "-i turtle -o ntriples", {
        speed: 2,
        peak: Number.POSITIVE_INFINITY,
      });
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
