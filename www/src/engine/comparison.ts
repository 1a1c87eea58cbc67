// The loaded source beside a second document.
import { type Change, compare as compareDocuments } from "../../../js/index.js";
import { describeChange } from "./changes.ts";
import type { Comparison, ComparisonRequest, Difference } from "./protocol.ts";
import { loaded, loadedGraph, readAside, runIn } from "./reading.ts";

const mostDifferences = 5000;

function kindOf({ before, after }: Change): Difference["kind"] {
  if (before && after) return "changed";
  return before ? "removed" : "added";
}

export function compare({ second, ignoreOrder }: ComparisonRequest): Comparison {
  const [source, sourceNames] = [loaded(), loadedGraph().names];
  return readAside(second, (reading) => {
    if (reading.problem) return { reading, differences: [], count: 0 };
    const [other, secondNames] = [loaded(), loadedGraph().names];
    const { verdict, diff } = compareDocuments(source.input.source, second.source, {
      a: source.options,
      b: other.options,
      ignoreOrder,
      all: true,
    });
    // Another order matters least, so it comes last.
    const isMove = ({ kind }: Change) => Number(kind === "value-order");
    const changes = (diff.changes ?? []).toSorted((a, b) => isMove(a) - isMove(b));
    const differences = changes.slice(0, mostDifferences).map((change) => ({
      kind: kindOf(change),
      words: describeChange(change, change.after ? secondNames : sourceNames),
      inSource: runIn(source, change.before),
      inSecond: runIn(other, change.after),
    }));
    return {
      reading,
      verdict,
      differences,
      count: changes.length,
    };
  });
}
