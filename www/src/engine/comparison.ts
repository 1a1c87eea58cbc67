// The loaded source beside a second document.
import { type Change, compare as compareDocuments } from "../../../js/index.js";
import { describeChange } from "./changes.ts";
import { runFinder } from "./links.ts";
import type { Comparison, ComparisonRequest, Difference } from "./protocol.ts";
import { loaded, loadedGraph, readAside } from "./reading.ts";

const mostDifferences = 5000;

function kindOf({ before, after }: Change): Difference["kind"] {
  if (before && after) return "changed";
  return before ? "removed" : "added";
}

export function compare({ second, ignoreOrder }: ComparisonRequest): Comparison {
  const [source, sourceNames] = [loaded(), loadedGraph().names];
  return readAside(second, (reading) => {
    if (reading.problem) return { reading, differences: [], count: 0 };
    const [{ options }, secondNames] = [loaded(), loadedGraph().names];
    const { verdict, diff } = compareDocuments(source.input.source, second.source, {
      a: source.options,
      b: options,
      ignoreOrder,
      all: true,
    });
    // Another order matters least, so it comes last.
    const isMove = ({ kind }: Change) => Number(kind === "value-order");
    const changes = (diff.changes ?? []).toSorted((a, b) => isMove(a) - isMove(b));
    const [inSource, inSecond] = [
      runFinder(source.input.source, source.options),
      runFinder(second.source, options),
    ];
    const differences = changes.slice(0, mostDifferences).map((change) => ({
      kind: kindOf(change),
      words: describeChange(change, change.after ? secondNames : sourceNames),
      inSource: inSource(change.before),
      inSecond: inSecond(change.after),
    }));
    return {
      reading: { ...reading, links: undefined },
      verdict,
      differences,
      count: changes.length,
    };
  });
}
