import type { Extension, Range, Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap } from "@codemirror/view";
import { button, h, icon, iconButton, toggleButton } from "../dom.ts";
import { number } from "../words.ts";
import { asItIs, type Projection, scrollTo } from "./base.ts";
import { breathe, stopwatch } from "./slices.ts";

/** What is searched, if not the view's own text. */
export interface Haystack extends Projection {
  text(): string;
  /** The words as that text would have them. */
  spell(words: string): string;
}

const marks = {
  match: Decoration.mark({ class: "match" }),
  current: Decoration.mark({ class: "match current" }),
};
/** More matches than this on one screen are in a line so long that most of it is not drawn. */
const mostMarks = 2000;

/** Whole lines, a good many at a time, so that no match is cut. */
function* linesOf(doc: Text): Generator<string> {
  for (let from = 0; from < doc.length; ) {
    const to = doc.lineAt(Math.min(doc.length, from + 200_000)).to + 1;
    yield doc.sliceString(from, to);
    from = to;
  }
}

/** Searches all of a view and counts the matches. CodeMirror's own search would hold up the page on a long text. */
export class Finder {
  readonly element = h("div", { class: "finder", hidden: true });
  readonly extension: Extension;
  readonly #view: EditorView;
  readonly #haystack: Haystack | undefined;
  readonly #projection: Projection;
  readonly #query = h("input", { "aria-label": "Find", placeholder: "Find", spellcheck: "false" });
  readonly #replacement = h("input", {
    "aria-label": "Replace with",
    placeholder: "Replace with",
    spellcheck: "false",
  });
  readonly #count = h("span", { class: "count", role: "status" });
  readonly #matchesCase = toggleButton("Aa", "Match case", () => this.#search(true));
  readonly #isPattern = toggleButton(".*", "Regular expression", () => this.#search(true));
  readonly #replacing = h("div", { hidden: true });
  readonly #offersReplacing = toggleButton(icon("swap"), "Replace", () => this.#layOut());
  /** The matches in `doc`. Another object takes this one's place when a new search begins. */
  #found: { doc?: Text; starts: number[]; ends: number[] } = { starts: [], ends: [] };
  #current = 0;

  constructor(view: EditorView, haystack?: Haystack) {
    this.#view = view;
    this.#haystack = haystack;
    this.#projection = haystack ?? asItIs;
    const always = (action: () => void) => () => {
      action();
      return true;
    };
    this.extension = [
      EditorView.decorations.of(() => this.#decorate()),
      keymap.of([
        { key: "Mod-f", run: always(() => this.open()) },
        ...["F3", "Mod-g"].map((key) => ({
          key,
          run: always(() => this.#step(1)),
          shift: always(() => this.#step(-1)),
        })),
      ]),
    ];
    this.#query.addEventListener("input", () => this.#search(true));
    this.#query.addEventListener(
      "keydown",
      ({ key, shiftKey }) => key === "Enter" && this.#step(shiftKey ? -1 : 1),
    );
    this.element.addEventListener("keydown", ({ key }) => key === "Escape" && this.#close());
    this.#replacing.append(
      this.#replacement,
      button({ class: "quiet" }, () => this.#replace([this.#current]), "This one"),
      button({ class: "quiet" }, () => this.#replace([...this.#found.starts.keys()]), "All"),
    );
    const steps = [
      iconButton("up", "Previous match", () => this.#step(-1)),
      iconButton("down", "Next match", () => this.#step(1)),
    ];
    const switches = [this.#matchesCase, this.#isPattern, this.#offersReplacing];
    const close = iconButton("close", "Close the search", () => this.#close());
    this.element.append(
      h("div", {}, this.#query, this.#count, ...steps, ...switches, close),
      this.#replacing,
    );
  }

  open(): void {
    const { state } = this.#view;
    const { from, to } = state.selection.main;
    if (!this.#haystack && to > from && to - from < 200)
      this.#query.value = state.sliceDoc(from, to);
    this.element.hidden = false;
    this.#query.focus();
    this.#query.select();
    this.refresh();
  }

  /** Call it when the view has another text. */
  refresh(): void {
    if (this.element.hidden) return;
    this.#layOut();
    // No view may be changed while one is updating.
    queueMicrotask(() => this.#search(false));
  }

  #layOut(): void {
    const { readOnly } = this.#view.state;
    this.#offersReplacing.hidden = readOnly;
    this.#replacing.hidden = readOnly || this.#offersReplacing.ariaPressed !== "true";
  }

  #close(): void {
    const { starts, ends, doc } = this.#found;
    const [range] = this.#projection.ranges(starts[this.#current] ?? 0, ends[this.#current] ?? 0);
    const isThere = range && starts.length > 0 && doc === this.#view.state.doc;
    this.element.hidden = true;
    this.#found = { starts: [], ends: [] };
    this.#view.dispatch(isThere ? { selection: { anchor: range[0], head: range[1] } } : {});
    this.#view.focus();
  }

  #pattern(): RegExp | undefined {
    const words = this.#haystack?.spell(this.#query.value) ?? this.#query.value;
    const source =
      this.#isPattern.ariaPressed === "true" ? words : words.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    try {
      return new RegExp(source, this.#matchesCase.ariaPressed === "true" ? "gm" : "gmi");
    } catch {
      return undefined;
    }
  }

  async #search(goesThere: boolean): Promise<void> {
    const { doc, selection } = this.#view.state;
    const near =
      this.#found.starts[this.#current] ?? this.#projection.offsetAt(selection.main.from);
    const [search, starts, ends]: [object, number[], number[]] = [this.#forget(), [], []];
    const pattern = this.#pattern();
    if (!pattern || !this.#query.value) return this.#say(pattern ? "" : "Not a pattern");
    const isTime = stopwatch();
    let offset = 0;
    for (const part of this.#haystack ? [this.#haystack.text()] : linesOf(doc)) {
      for (const { 0: match, index } of part.matchAll(pattern)) {
        if (!match) continue;
        starts.push(offset + index);
        ends.push(offset + index + match.length);
        if (starts.length % 5000 === 0 && isTime()) await breathe();
      }
      offset += part.length;
      if (isTime()) await breathe();
      if (this.#found !== search) return;
    }
    this.#found = { doc, starts, ends };
    this.#current = Math.max(
      0,
      starts.findIndex((start) => start >= near),
    );
    this.#show(goesThere);
  }

  #forget(): object {
    this.#found = { starts: [], ends: [] };
    return this.#found;
  }

  #say(words: string): void {
    this.#count.textContent = words;
    this.#view.dispatch({});
  }

  #show(goesThere: boolean): void {
    const { starts, ends } = this.#found;
    this.#say(
      starts.length ? `${number(this.#current + 1)} of ${number(starts.length)}` : "No matches",
    );
    const [range] = this.#projection.ranges(starts[this.#current] ?? 0, ends[this.#current] ?? 0);
    if (goesThere && range && starts.length) scrollTo(this.#view, range[0]);
  }

  #step(by: number): void {
    const { length } = this.#found.starts;
    if (this.element.hidden) this.open();
    if (length === 0) return;
    this.#current = (this.#current + by + length) % length;
    this.#show(true);
  }

  #replace(indices: number[]): void {
    const [{ doc, starts, ends }, { state }] = [this.#found, this.#view];
    const pattern = this.#isPattern.ariaPressed === "true" && this.#pattern();
    if (doc !== state.doc || state.readOnly || starts.length === 0) return;
    const changes = indices.map((index) => {
      const [from, to, words] = [starts[index] ?? 0, ends[index] ?? 0, this.#replacement.value];
      return {
        from,
        to,
        insert: pattern ? doc.sliceString(from, to).replace(pattern, words) : words,
      };
    });
    this.#view.dispatch({ changes, userEvent: "input.replace" });
  }

  #decorate(): DecorationSet {
    const [{ doc, starts, ends }, { state, viewport }] = [this.#found, this.#view];
    if (doc !== state.doc) return Decoration.none;
    const [first, last] = [viewport.from, viewport.to].map((at) => this.#projection.offsetAt(at));
    const inView = ends.findIndex((end) => end > (first ?? 0));
    const shown = new Set([this.#current]);
    for (
      let index = inView;
      (starts[index] ?? Infinity) <= (last ?? 0) && shown.size < mostMarks;
      index++
    )
      shown.add(index);
    const ranges: Range<Decoration>[] = [];
    for (const index of starts.length ? shown : []) {
      const mark = index === this.#current ? marks.current : marks.match;
      for (const [from, to] of this.#projection.ranges(starts[index] ?? 0, ends[index] ?? 0))
        ranges.push(mark.range(from, to));
    }
    return Decoration.set(ranges, true);
  }
}
