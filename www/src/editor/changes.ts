import { presentableDiff } from "@codemirror/merge";
import { ChangeSet, type Text } from "@codemirror/state";
import { withLineFeeds } from "../words.ts";

/** Past these the comparison settles for larger changes than the least. */
const effort = { scanLimit: 2000, timeout: 20 };

const asInEditor = (text: string | Text) =>
  typeof text === "string" ? withLineFeeds(text) : text.toString();

/** The changes, of whole words, that make one text of the other. */
export function changesBetween(before: string | Text, after: string | Text): ChangeSet {
  const [a, b] = [asInEditor(before), asInEditor(after)];
  if (a === b) return ChangeSet.empty(a.length);
  const changes = presentableDiff(a, b, effort).map(({ fromA, toA, fromB, toB }) => ({
    from: fromA,
    to: toA,
    insert: b.slice(fromB, toB),
  }));
  return ChangeSet.of(changes, a.length);
}
