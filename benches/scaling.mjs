// Each format to itself, on graphs of each shape, at one size and at ten times that.
import assert from "node:assert/strict";
import { convert, formats } from "../dist/index.js";
import { memorySize, restart } from "../dist/instance.js";
import measureGrowth from "./growth.mjs";
import { inFormat, SHAPES } from "./inputs.mjs";
import { mb, ms, race, times } from "./report.mjs";

const STATEMENTS = 10_000;

/**
 * How far a task grows the memory of a new instance.
 * @param {() => unknown} task
 */
function memoryOf(task) {
  restart();
  const before = memorySize();
  task();
  return memorySize() - before;
}

/**
 * @param {string} nquads
 * @param {import("../dist/index.js").FormatId} format
 */
function selfConversion(nquads, format) {
  const { input, options } = inFormat(nquads, format);
  const task = () => convert(input, { ...options, to: format }).output;
  const back = convert(task(), { ...options, to: "nquads" }).output;
  assert.equal(back.split("\n").length, nquads.split("\n").length, "statements went missing");
  return task;
}

/** @param {import("./report.mjs").Report} report */
export default async function measure(report) {
  report.table(`From ${STATEMENTS} statements to ten times that: at most 13×`, [
    "Format and shape",
    "Time",
    "Growth",
    "Memory",
    "Growth",
  ]);
  for (const [shape, make] of Object.entries(SHAPES)) {
    const [few, many] = [make(STATEMENTS), make(STATEMENTS * 10)];
    for (const { id } of formats()) {
      await report.row(`${id}, ${shape}`, async () => {
        const [small, large] = [selfConversion(few, id), selfConversion(many, id)];
        const [little, much] = [memoryOf(small), memoryOf(large)];
        const [short, long] = await race(small, large, { warmUps: 1, runs: 5 });
        const [time, memory] = [long / short, much / little];
        return {
          cells: [
            `${ms(short)}, ${ms(long)}`,
            times(time),
            `${mb(little)}, ${mb(much)}`,
            times(memory),
          ],
          met: time <= 13 && memory <= 13,
        };
      });
    }
  }
  await measureGrowth(report);
}
