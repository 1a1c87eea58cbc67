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
  undecided: "This output was read back, but the comparison ran out of its budget.",
};

function notices(title: string, meaning: string, list: Notice[]): HTMLElement | undefined {
  if (list.length === 0) return undefined;
  const heading = h("h4", {}, title, h("small", {}, ` ${meaning}`));
  return h("div", {}, heading, ...list.map((notice) => noticeLine(notice)));
}

function statements(title: string, sign: string, list: string[], count: number) {
  if (count === 0) return undefined;
  const shown = list.slice(0, count);
  return h(
    "div",
    {},
    h("h4", {}, title, h("small", {}, ` ${number(count)}`)),
    h(
      "ul",
      { class: `diff ${title.toLowerCase()}` },
      ...shown.map((line) => h("li", {}, `${sign} ${line.slice(0, 1000)}`)),
    ),
    count > shown.length && h("p", { class: "notice" }, `and ${number(count - shown.length)} more`),
  );
}

/** The opened round trip: what it cost, where the graphs differ, and the text that came back. */
export class Trip {
  readonly element = h("div", { class: "trip" });
  readonly #findings = h("div", { class: "findings", tabindex: 0 });
  readonly #backTitle = h("h4", { class: "strip" });
  readonly #back = new Viewer("What came back");
  readonly #catalog: Catalog;

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
    this.element.append(this.#findings, this.#backTitle, this.#back.element);
  }

  show(verdict: Verdict, detail: Detail): void {
    const { carried, dropped, warnings, rearranged, diff, back, from } = detail;
    const { changed = [], changedCount = 0 } = diff;
    fill(
      this.#findings,
      h("p", {}, explanations[verdict]),
      notices("Carried", "as extra data, dimmed in the output, for want of a native form", carried),
      notices("Dropped", "in reading, or by the Plain switch", dropped),
      notices("Warnings", "", warnings),
      notices("Rearranged", "in ways that are no data in the source's format", rearranged),
      statements("Lost", "−", diff.lost, diff.lostCount - changedCount),
      statements("Gained", "+", diff.gained, diff.gainedCount - changedCount),
      notices("Changed", "but still there", changed),
    );
    const format = this.#catalog.find(from);
    this.#backTitle.textContent = `Back in ${format?.name ?? from}`;
    this.#back.show(back, languageOf(format));
  }
}
