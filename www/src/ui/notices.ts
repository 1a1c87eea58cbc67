import { button, h, icon } from "../dom.ts";
import type { Editor } from "../editor/editor.ts";
import type { Notice, Place, Problem, Remedy } from "../engine/protocol.ts";
import { declarations, listed, number, placeName, withoutLeniency } from "../words.ts";
import type { Work } from "../work.ts";

export function remedyButton(remedy: Remedy, apply: (remedy: Remedy) => void): HTMLElement {
  const labels = { lenient: "Read leniently", json: "Read as plain JSON" };
  const label =
    remedy.kind === "prefixes"
      ? `Declare ${listed(remedy.missing.map(([prefix]) => (prefix ? `${prefix}:` : "the empty prefix")))}`
      : labels[remedy.kind];
  return button({ class: "remedy" }, () => apply(remedy), label);
}

/** A notice as a line of text; with `goTo`, its place is a button that leads there. */
export function noticeLine(notice: Notice, goTo?: (place: Place) => void): HTMLElement {
  const place = placeName(notice);
  const { message, count = 1, example } = notice;
  return h(
    "p",
    { class: "notice" },
    place && goTo && notice.line !== undefined
      ? button({ class: "link" }, () => goTo(notice), place)
      : place && h("b", {}, place),
    `${place && ": "}${message.slice(0, 2000)} `,
    count > 1 && h("span", { class: "count" }, `× ${number(count)}`),
    example && h("code", { title: example.slice(0, 500) }, example.slice(0, 500)),
  );
}

/** An error with its remedy, or a calm word for text that only stops too soon. */
export function problemLines(
  problem: Problem,
  goTo: ((place: Place) => void) | undefined,
  apply: (remedy: Remedy) => void,
): HTMLElement[] {
  if (problem.isUnfinished) {
    const heading = h("p", {}, h("b", {}, "Unfinished. "), "Keep typing.");
    return [heading, noticeLine({ ...problem, message: withoutLeniency(problem) }, goTo)];
  }
  const title = problem.source === "schema" ? "Error in the schema" : "Error";
  const heading = h("p", { class: "verdict failed" }, icon("failed"), title);
  const remedies = problem.remedy ? [remedyButton(problem.remedy, apply)] : [];
  return [heading, noticeLine(problem, goTo), ...remedies];
}

/** Carries out a remedy, on a document's text or on its options. */
export function applyRemedy(
  remedy: Remedy,
  editor: Editor,
  edit: (changes: Partial<Work>) => void,
): void {
  if (remedy.kind === "prefixes") editor.insertAtStart(declarations(remedy.missing));
  else edit(remedy.kind === "lenient" ? { lenient: true } : { from: "json" });
}
