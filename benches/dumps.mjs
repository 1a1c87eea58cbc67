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
  const sizeOf = (/** @type {string} */ file) => statSync(join(folder, file)).size;
  /**
   * serdi's spelling of a file's statements, as a set.
   * @param {string} file
   */
  const digest = (file) =>
    String(run(`gzip -dcf ${file} | "$SERDI" -i turtle -o ntriples - | sort -u | cksum`));
  /**
   * @param {object} work
   * @param {string} work.input
   * @param {string} work.ours the flags
   * @param {string} work.theirs the whole command
   * @param {boolean} [work.packs] whether both write a gzipped file; else their output is thrown away
   * @param {number} work.speed
   * @param {number} [work.peak]
   */
  const beside = async ({ input, ours, theirs, packs, speed, peak: most = Infinity }) => {
    const command = `"$GRAPHTRIP" convert ${input} ${ours}`;
    const output = packs ? "ours.gz" : "ours";
    const peak = peakOf(`${command} -o ${output}`);
    assert.equal(digest(output), digest(input));
    const [own, peer] = await race(
      () => run(packs ? `${command} -o ${output}` : `${command} > /dev/null`),
      () => run(`${theirs} > ${packs ? "theirs.gz" : "/dev/null"}`),
      RUNS,
    );
    const size = packs ? sizeOf(output) / sizeOf("theirs.gz") : 0;
    return {
      cells: [
        ...[mb(sizeOf(input)), ms(own), ms(peer), times(peer / own), `${speed}×`],
        ...[mb(peak), packs ? times(size) : ""],
      ],
      met: peer / own >= speed && peak < most && size <= 1.05,
    };
  };
  /** @param {number} bytes */
  const makeDump = (bytes) => {
    writeFileSync(join(folder, "dump.nt"), "");
    for (const part of dump(bytes)) appendFileSync(join(folder, "dump.nt"), part);
  };
  const streamed = { ours: "--stream --to turtle", peak: 64e6 };
  const toTurtle = '"$SERDI" -b -f -i ntriples -o turtle';

  const columns = ["Work", "Input", "Ours", "serdi", "Our speed", "At least"];
  report.table("Dumps, natively", [...columns, "Our peak", "Our size"]);
  try {
    await report.row("ntriples to turtle, streamed", () => {
      makeDump(200e6);
      return beside({ ...streamed, input: "dump.nt", theirs: `${toTurtle} dump.nt`, speed: 3 });
    });
    await report.row("ntriples to gzipped turtle, streamed", () => {
      makeDump(100e6);
      const theirs = `${toTurtle} dump.nt | gzip`;
      return beside({ ...streamed, input: "dump.nt", theirs, packs: true, speed: 2.5 });
    });
    await report.row("gzipped ntriples to turtle, streamed", () => {
      makeDump(200e6);
      run("gzip -f dump.nt");
      const theirs = `gzip -dc dump.nt.gz | ${toTurtle} -`;
      return beside({ ...streamed, input: "dump.nt.gz", theirs, speed: 2.5 });
    });
    await report.row("turtle by rapper to ntriples", () => {
      writeFileSync(join(folder, "dump.ttl"), byRapper([...dump(235e6)].join(""), "turtle"));
      const theirs = '"$SERDI" -b -i turtle -o ntriples dump.ttl';
      return beside({ input: "dump.ttl", ours: "--to ntriples", theirs, speed: 2.5 });
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
