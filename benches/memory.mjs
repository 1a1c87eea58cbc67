// The wasm's memory over a thousand calls in a row.
import assert from "node:assert/strict";
import { convert, formats, read, roundTrip, write } from "../dist/index.js";
import { memorySize, restart } from "../dist/instance.js";
import { inFormat, SHAPES } from "./inputs.mjs";

/** @param {import("./report.mjs").Report} report */
export default async function measure(report) {
  report.table("No growth of wasm memory", ["Call", "After 10 calls", "After 1,000 more"]);
  const nquads = SHAPES.typical(500);
  /**
   * @param {string} name
   * @param {() => () => unknown} prepare
   */
  const row = (name, prepare) =>
    report.row(name, () => {
      const task = prepare();
      const sizeAfter = (/** @type {number} */ calls) => {
        for (let call = 0; call < calls; call++) task();
        return memorySize();
      };
      restart();
      const [before, after] = [sizeAfter(10), sizeAfter(1000)];
      return { cells: [before, after].map((size) => `${size / 1024} KiB`), met: after === before };
    });

  for (const { id } of formats()) {
    await row(`convert ${id}`, () => {
      const { input, options } = inFormat(nquads, id);
      return () => convert(input, { ...options, to: id });
    });
  }
  await row("roundTrip", () => () => roundTrip(nquads, { via: "turtle" }));
  await row("read and write", () => () => write(read(nquads).statements, { to: "trig" }));
  await row("bad input", () => () => {
    assert.throws(() => convert(`${nquads}<`, { from: "nquads", to: "trig" }), { line: 501 });
  });
}
