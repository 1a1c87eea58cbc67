import type { Catalog } from "../catalog.ts";
import { fill, h } from "../dom.ts";
import { languageOf } from "../editor/languages.ts";
import { Viewer } from "../editor/viewer.ts";
import type { Detail, Notice, Verdict } from "../engine/protocol.ts";
import { number } from "../words.ts";
import { noticeLine } from "./notices.ts";

const explanations: Record<Verdict, string> = {
  same: "Read back, this is the data that went in.",
  different: "Read back, this is not the data that went in.",
  undecided: "This output was read back, but comparing it took too long.",
};

function notices(title: string, meaning: string, list: Notice[]): HTMLElement | undefined {
  if (list.length === 0) return undefined;
  const heading = h("h4", {}, title, h("small", {}, ` ${meaning}`));
  return h("div", {}, heading, ...list.map((notice) => noticeLine(notice)));
}

function differenceList({ differences, differenceCount }: Detail): HTMLElement | undefined {
  if (differences.length === 0) return undefined;
  const rest = differenceCount - differences.length;
  return h(
    "div",
    {},
    h("ul", { class: "diff" }, ...differences.map((words) => h("li", {}, words))),
    rest > 0 && h("p", { class: "notice" }, `and ${number(rest)} more`),
  );
}

/** The opened round trip: what it cost, where the graphs differ, and the text that came back. */
export class Trip {
  readonly element = h("div", { class: "trip" });
  readonly #findings = h("div", { class: "findings", tabindex: 0 });
  readonly #backTitle = h("h4", { class: "strip" });
  readonly #back = new Viewer({ label: "What came back" });
  readonly #catalog: Catalog;

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
    this.element.append(this.#findings, this.#backTitle, this.#back.element);
  }

  show(verdict: Verdict, detail: Detail): void {
    const { carried, dropped, warnings, rearranged, differences, isPartlyRead, back, from } =
      detail;
    // The differences are the cases of what was dropped, so that needs no examples beside them.
    const kinds = differences.length
      ? dropped.map((notice) => ({ ...notice, example: undefined }))
      : dropped;
    fill(
      this.#findings,
      h(
        "p",
        {},
        explanations[verdict],
        isPartlyRead && " What reading dropped is listed under the source.",
      ),
      notices("Dropped", "in writing this format", kinds),
      differenceList(detail),
      notices(
        "Carried",
        "as extra data, dimmed in the output, since this format has no place for it",
        carried,
      ),
      notices("Warnings", "", warnings),
      notices("Rearranged", "in ways that do not change the data", rearranged),
    );
    const format = this.#catalog.find(from);
    this.#backTitle.textContent = `Back in ${format?.name ?? from}`;
    this.#back.show(back, languageOf(format));
  }
}
