// What `roundTrip` costs beside `convert`, on real data and on graphs of blank nodes.
import assert from "node:assert/strict";
import { convert, formats, roundTrip } from "../dist/index.js";
import { libraryRecords, SHAPES, vocabulary } from "./inputs.mjs";
import { ms, race, times } from "./report.mjs";

/** @param {import("./report.mjs").Report} report */
export default async function measure(report) {
  report.table("roundTrip at most 4× convert", ["Work", "convert", "roundTrip", "Cost"]);
  /** @type {[string, import("../dist/index.js").FormatId, string][]} */
  const inputs = [
    ["schema", "nquads", vocabulary("schema")],
    ["records", "gdm-8", JSON.stringify(libraryRecords(50), null, 2)],
    ["long list", "nquads", SHAPES["long list"](20_000)],
    ["long chain", "nquads", SHAPES["long chain"](20_000)],
    ["equal blanks", "nquads", SHAPES["equal blanks"](20_000)],
  ];
  for (const [name, from, input] of inputs) {
    for (const { id } of formats()) {
      await report.row(`${name} via ${id}`, async () => {
        const [oneWay, bothWays] = await race(
          () => convert(input, { from, to: id }),
          () => assert.equal(roundTrip(input, { from, via: id }).verdict, "same", "not the same"),
          { warmUps: 2, runs: 5 },
        );
        const cost = bothWays / oneWay;
        return { cells: [ms(oneWay), ms(bothWays), times(cost)], met: cost <= 4 };
      });
    }
  }
}
