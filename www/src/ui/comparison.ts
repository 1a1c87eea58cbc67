import type { Catalog } from "../catalog.ts";
import { button, chooseFiles, fill, h, icon, iconButton } from "../dom.ts";
import type { Editor } from "../editor/editor.ts";
import type { Highlight } from "../editor/highlights.ts";
import { undoHistory } from "../editor/history.ts";
import { languageOf } from "../editor/languages.ts";
import { Viewer } from "../editor/viewer.ts";
import type { Outcome } from "../engine/codec.ts";
import type {
  Comparison,
  Difference,
  Input,
  Place,
  Problem,
  Reading,
  Remedy,
} from "../engine/protocol.ts";
import { type Errand, errorPauseMs, type Scheduler, typingPauseMs } from "../engine/scheduler.ts";
import { counted, number } from "../words.ts";
import { emptyWork, inputOf, readableSource, type Work } from "../work.ts";
import { detectionLabel, formatChoices } from "./formats.ts";
import { applyRemedy, noticeLine, problemLines } from "./notices.ts";

export interface ComparisonActions {
  openSecond(files: File[]): void;
  merge(second: Input): void;
  changed(): void;
}

/** What a comparison was made of. */
interface Subject {
  source: Reading;
  second: Work;
  ignoreOrder: boolean;
}

const listedAtOnce = 200;
const verdicts = {
  same: "The two documents hold the same data.",
  undecided: "The comparison took too long to decide.",
};

function highlights(differences: Difference[], side: "inSource" | "inSecond"): Highlight[] {
  return differences.flatMap(({ [side]: run, kind, words }) =>
    run ? { ...run, style: kind, title: words } : [],
  );
}

/** A second document, and how it differs from the source. It is in no draft and no link. */
export class ComparisonPanel {
  readonly element = h("div", { class: "comparison" });
  readonly #catalog: Catalog;
  readonly #source: Editor;
  readonly #actions: ComparisonActions;
  readonly #viewer = new Viewer({
    label: "Second document",
    placeholder:
      "Paste a document in any format, or drop a file here, to see how it differs from the source.",
    edited: (source, wholesale) =>
      this.#change(
        { source, encoding: "", ...(wholesale && { fileName: "", hint: "" }) },
        typingPauseMs(source.length),
      ),
  });
  readonly #title = h("h3");
  readonly #automatic = h("option", { value: "" });
  readonly #format = h(
    "select",
    { "aria-label": "Format of the second document" },
    this.#automatic,
  );
  readonly #report = h("div", {
    class: "report remarks",
    role: "status",
    tabindex: 0,
    hidden: true,
  });
  readonly #ignoresOrder = h("input", { type: "checkbox", role: "switch" });
  readonly #merge: HTMLButtonElement;
  readonly #summary = h("h3", { role: "status" });
  readonly #list = h("ol", { class: "differences" });
  #second = emptyWork;
  #pause: number | undefined;
  #changedAt = 0;
  #answer: (Subject & { input: Input; outcome: Outcome<Comparison> }) | undefined;
  #rendered: Outcome<Comparison> | undefined;

  constructor(catalog: Catalog, source: Editor, actions: ComparisonActions) {
    this.#catalog = catalog;
    this.#source = source;
    this.#actions = actions;
    undoHistory.join(this.#viewer.editor);
    this.#format.append(...formatChoices(catalog));
    this.#format.addEventListener("change", () => this.#change({ from: this.#format.value }));
    this.#ignoresOrder.addEventListener("change", actions.changed);
    const merge = () =>
      this.#answer &&
      actions.merge({ ...this.#answer.input, from: this.#rendered?.result?.reading.from ?? "" });
    const mergeHelp = "Add to the source every statement that only the second document has";
    this.#merge = button({ class: "remedy", title: mergeHelp }, merge, "Merge into the source");
    const open = button(
      { class: "quiet" },
      () => chooseFiles(actions.openSecond),
      icon("open"),
      "Choose a file",
    );
    const find = iconButton("find", "Find in the second document", () => this.#viewer.find());
    const second = h(
      "section",
      { class: "card second", "aria-label": "Second document" },
      h("div", { class: "card-head" }, this.#title, this.#format, find, open),
      this.#viewer.element,
      this.#report,
    );
    const order = h(
      "label",
      { class: "switch", title: "Take a property's values in any order" },
      this.#ignoresOrder,
      "Ignore order",
    );
    this.element.append(
      second,
      h(
        "section",
        { class: "card changes", "aria-label": "Changes" },
        h("div", { class: "card-head" }, this.#summary, order, this.#merge),
        this.#list,
      ),
    );
    this.#render(undefined);
  }

  get second(): Work {
    return this.#second;
  }

  /** What keeps the second document from being read. */
  get problem(): Problem | undefined {
    return this.#rendered?.problem ?? this.#rendered?.result?.reading.problem;
  }

  load(second: Work): void {
    this.#viewer.show({ content: readableSource(second) }, [], () => {
      this.#change(second);
      this.#render(undefined);
    });
  }

  #change(changes: Partial<Work>, pauseMs = 0): void {
    this.#second = { ...this.#second, ...changes };
    this.#changedAt = pauseMs ? performance.now() : -Infinity;
    this.#wait(pauseMs);
  }

  #wait(milliseconds: number): void {
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => {
      this.#pause = undefined;
      this.#actions.changed();
    }, milliseconds);
  }

  #isAnswered(source: Reading | undefined): boolean {
    const answer = this.#answer;
    return (
      answer?.source === source &&
      answer?.second === this.#second &&
      answer.ignoreOrder === this.#ignoresOrder.checked
    );
  }

  /** The second document is read with the source's options. */
  errand(source: Reading, { base, lenient, lists, contexts }: Work): Errand<"compare"> | undefined {
    const [second, ignoreOrder] = [this.#second, this.#ignoresOrder.checked];
    if (this.#isAnswered(source) || this.#pause !== undefined || second.source.length === 0)
      return undefined;
    const input = inputOf(
      { ...second, base, lenient: lenient || second.lenient, lists, contexts },
      this.#rendered?.result?.reading.from,
    );
    const done = (outcome: Outcome<Comparison>) => {
      this.#answer = { source, second, ignoreOrder, input, outcome };
      if (outcome.result?.reading.problem)
        this.#wait(this.#changedAt + errorPauseMs - performance.now());
    };
    return { name: "compare", argument: { second: input, ignoreOrder }, done };
  }

  show({ reading, status }: Scheduler): void {
    const isCurrent = this.#isAnswered(reading) && this.#pause === undefined;
    const hasNone = this.#second.source.length === 0 || status === "empty";
    if (this.element.hidden || hasNone) {
      if (this.#rendered) this.#render(undefined);
    } else if (isCurrent && this.#answer?.outcome !== this.#rendered)
      this.#render(this.#answer?.outcome);
    this.#merge.disabled = !isCurrent || !this.#rendered?.result?.count;
    if (this.#rendered && status !== "broken") return;
    const wait = status === "broken" ? "The source cannot be read." : "Comparing…";
    this.#summary.textContent = hasNone ? "The changes will be listed here." : wait;
  }

  #render(outcome: Outcome<Comparison> | undefined): void {
    this.#rendered = outcome;
    const { reading, verdict, differences = [], count = 0 } = outcome?.result ?? {};
    const format = this.#catalog.find(reading?.from);
    this.#title.textContent = this.#second.fileName || "Second document";
    this.#format.value = this.#second.from;
    this.#automatic.textContent = detectionLabel(this.#second.from ? undefined : format);
    if (format) this.#viewer.editor.setLanguage(languageOf(format));
    this.#showReading(reading);
    this.#source.highlight("differences", highlights(differences, "inSource"));
    this.#viewer.editor.highlight("differences", highlights(differences, "inSecond"));
    if (verdict === "different")
      this.#summary.textContent = `${counted(count, "change")} from the source`;
    else if (outcome)
      this.#summary.textContent = verdict
        ? verdicts[verdict]
        : "The second document cannot be read.";
    fill(this.#list);
    this.#listMore(differences, count);
  }

  #showReading(reading: Reading | undefined): void {
    const [{ editor }, { problem }] = [this.#viewer, this];
    const { warnings = [], skips = [] } = reading ?? {};
    const goTo = (place: Place) => editor.goTo(place);
    const apply = (remedy: Remedy) =>
      applyRemedy(remedy, editor, (changes) => this.#change(changes));
    editor.mark(problem?.source === "input" ? problem : undefined, warnings, skips);
    const lines = problem
      ? problemLines({ ...problem, isUnfinished: false }, goTo, apply)
      : warnings.slice(0, 50).map((notice) => noticeLine(notice, goTo));
    fill(this.#report, ...lines);
    this.#report.hidden = lines.length === 0;
    this.#report.dataset.state = problem ? "error" : "";
  }

  #listMore(differences: Difference[], count: number): void {
    const start = this.#list.children.length;
    const rows = differences
      .slice(start, start + listedAtOnce)
      .map((difference) => this.#row(difference));
    const listed = start + rows.length;
    const more = () => {
      last.remove();
      this.#listMore(differences, count);
      this.#list.children[listed]?.querySelector("button")?.focus();
    };
    const last = h(
      "li",
      { class: "rest" },
      listed < differences.length
        ? button({ class: "link" }, more, `Show more of the other ${number(count - listed)}`)
        : `The command line lists the other ${number(count - listed)}.`,
    );
    this.#list.append(...rows, ...(listed < count ? [last] : []));
  }

  #row({ kind, words, inSource, inSecond }: Difference): HTMLElement {
    const go = () => {
      this.#source.flash(inSource ? [inSource] : []);
      this.#viewer.editor.flash(inSecond ? [inSecond] : []);
    };
    return h("li", {}, button({ class: `quiet ${kind}` }, go, words));
  }
}
