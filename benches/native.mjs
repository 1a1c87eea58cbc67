// The command line's peak memory on a large file.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  createWriteStream,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { convert, formats } from "../dist/index.js";
import { buildCommandLine } from "../scripts/lib/rust.mjs";
import { SHAPES } from "./inputs.mjs";
import { mb, times } from "./report.mjs";

const FILE_SIZE = 200e6;

/**
 * Converts a file, and reads the peak from /proc while the program waits on its full output pipe.
 * @param {string[]} command
 * @param {string} outputFile
 */
async function peakOf([program = "", ...args], outputFile) {
  assert.equal(process.platform, "linux", "measuring peak memory needs Linux's /proc");
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "pipe"] });
  let [peak, errors] = [0, ""];
  child.stderr.on("data", (text) => {
    errors += text;
  });
  child.stdout.once("data", () => {
    const status = readFileSync(`/proc/${child.pid}/status`, "utf8");
    peak = Number(/VmHWM:\s*(\d+) kB/.exec(status)?.[1]) * 1024;
  });
  const [[code]] = await Promise.all([
    once(child, "close"),
    pipeline(child.stdout, createWriteStream(outputFile)),
  ]);
  assert.equal(code, 0, errors);
  return peak;
}

/** @param {import("./report.mjs").Report} report */
export default async function measure(report) {
  const program = buildCommandLine("release");
  report.table("Native peak memory at most 4× the larger file", [
    "Work",
    "Input",
    "Output",
    "Time",
    "Peak",
    "Ratio",
  ]);
  const folder = mkdtempSync(join(tmpdir(), "graphtrip-"));
  const [source, input, output, schema] = ["source.nq", "input", "output", "schema.tasl"].map(
    (name) => join(folder, name),
  );
  const sample = SHAPES.typical(10_000);
  try {
    for (const { id, needsSchema } of formats()) {
      await report.row(`${id} to ${id}`, async () => {
        // Compact formats need more statements to fill the file, made from a sample's density.
        const density = Buffer.byteLength(convert(sample, { to: id }).output) / 10_000;
        const statements = Math.min(Math.ceil(FILE_SIZE / density / 5) * 5, 5e6);
        writeFileSync(source, SHAPES.typical(statements));
        const [schemaOut, schemaIn] = needsSchema
          ? [
              ["--schema-out", schema],
              ["--schema", schema],
            ]
          : [[], []];
        await peakOf([program, "convert", source, "--to", id, ...schemaOut], input);
        const start = performance.now();
        const peak = await peakOf(
          [program, "convert", input, "--from", id, "--to", id, ...schemaIn],
          output,
        );
        const seconds = `${((performance.now() - start) / 1000).toFixed(1)} s`;
        const sizes = [statSync(input).size, statSync(output).size];
        const ratio = peak / Math.max(...sizes);
        return { cells: [...sizes.map(mb), seconds, mb(peak), times(ratio)], met: ratio <= 4 };
      });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
