import type { Text } from "@codemirror/state";
import type { Catalog } from "../catalog.ts";
import { button, fill, h } from "../dom.ts";
import { undoHistory } from "../editor/history.ts";
import { languageOf } from "../editor/languages.ts";
import { isTooLongToShow, Viewer } from "../editor/viewer.ts";
import type { Basis, PaneEdits, Typed } from "../edits.ts";
import type { Content, Detail, Format, Output, Place } from "../engine/protocol.ts";
import type { Errand } from "../engine/scheduler.ts";
import { pack } from "../engine/spans.ts";
import { declarations } from "../words.ts";
import { noticeLine, problemLines } from "./notices.ts";

interface Actions {
  choose(format: Format): void;
  /** Its state has changed by itself. */
  changed(): void;
}

/** An output, with what it was written from. */
export interface Shown {
  output: Output;
  detail: Detail;
  format: Format;
  basis: Basis;
}

/** A pane's text: its output, or what the user has made of that, and what there is to say about editing it. */
export class PaneText {
  readonly viewer = new Viewer({ label: "Output", edited: (text) => this.#edited(text) });
  readonly remarks = h("div", {
    class: "report remarks",
    role: "status",
    tabindex: 0,
    hidden: true,
  });
  readonly #catalog: Catalog;
  readonly #edits: PaneEdits;
  readonly #actions: Actions;
  /** The output that is in the viewer, and the one that is to be. */
  #shown: Shown | undefined;
  #awaited: Shown | undefined;
  #typed: Typed | undefined;
  #format = "";
  #isCurrent = false;
  #remarked: unknown[] = [];

  constructor(catalog: Catalog, edits: PaneEdits, actions: Actions) {
    this.#catalog = catalog;
    this.#edits = edits;
    this.#actions = actions;
    this.viewer.element.addEventListener("focusout", () => setTimeout(actions.changed));
  }

  get typed(): Typed | undefined {
    return this.#typed;
  }

  get isEditable(): boolean {
    return Boolean(this.#typed ?? (this.#shown && !this.#obstacle(this.#shown)));
  }

  /** What Copy and Download give. */
  get content(): Content | undefined {
    return this.#typed?.text.toString() ?? this.#awaited?.detail.content;
  }

  /** `latest` is the last output there was, which may not be current. */
  show(format: Format, latest: Shown | undefined, isCurrent: boolean): void {
    const { editor } = this.viewer;
    if (isCurrent && this.#edits.get(format.id)?.state === "applied" && !editor.hasCaret)
      this.#edits.release(format.id);
    this.#typed = this.#edits.get(format.id);
    this.#format = format.id;
    this.#isCurrent = isCurrent;
    if (!isCurrent) this.viewer.link(undefined);
    if (this.#typed) {
      [this.#shown, this.#awaited] = [undefined, undefined];
      this.viewer.keepText();
      editor.setLanguage(languageOf(format));
      if (editor.text !== this.#typed.text) editor.show(this.#typed.text);
    } else if (latest !== this.#awaited) this.#load(latest);
    this.#showState();
  }

  #load(latest: Shown | undefined): void {
    this.#awaited = latest;
    if (!latest || latest.format !== this.#shown?.format) this.#shown = undefined;
    if (!latest) {
      this.viewer.forget();
      return;
    }
    const { detail, output, format } = latest;
    this.viewer.show({ ...detail, size: output.size }, languageOf(format), () => {
      this.#shown = latest;
      if (this.#isCurrent) this.viewer.link(detail.links?.spans);
      this.#showState();
      queueMicrotask(this.#actions.changed);
    });
  }

  #edited(text: Text): void {
    const basis = (this.#typed ?? this.#shown)?.basis;
    if (basis) this.#edits.type(this.#format, text, basis);
  }

  /** The spans that it lacks. */
  errand(): Errand<"link"> | undefined {
    const isSettled = this.#typed
      ? this.#typed.state === "applied"
      : this.#shown && this.#shown === this.#awaited;
    const content = this.#isCurrent && isSettled && !this.viewer.isLinked && this.content;
    if (content === false || content === undefined) return undefined;
    const [typed, shown] = [this.#typed, this.#shown];
    return {
      name: "link",
      argument: { content, format: this.#format, schema: (typed ?? shown)?.basis.schema },
      done: ({ result }) => {
        if (typed === this.#typed && shown === this.#shown)
          this.viewer.link(result?.spans ?? pack([]));
      },
    };
  }

  #showState(): void {
    const { editor } = this.viewer;
    const { problem, notices } = this.#typed ?? {};
    editor.setLocked(!this.isEditable);
    const subjects = [problem, notices, this.#shown];
    if (subjects.every((subject, index) => subject === this.#remarked[index])) return;
    this.#remarked = subjects;
    const isError = Boolean(problem && !problem.isUnfinished);
    editor.mark(isError && problem?.source === "input" ? problem : undefined);
    this.remarks.dataset.state = isError ? "error" : "";
    fill(this.remarks, ...this.#lines());
    this.remarks.hidden = !this.remarks.hasChildNodes();
  }

  #lines(): HTMLElement[] {
    const { editor } = this.viewer;
    const goTo = (place: Place) => editor.goTo(place);
    const { problem, notices = [] } = this.#typed ?? {};
    if (!problem) {
      const obstacle = this.#shown && this.#obstacle(this.#shown);
      // The source says so itself when it is written afresh.
      const own = notices.filter(({ code }) => code !== "rewritten").slice(0, 20);
      return obstacle ? [obstacle] : own.map((notice) => noticeLine(notice, goTo));
    }
    const discard = () => {
      undoHistory.note();
      this.#edits.release(this.#format);
      this.#actions.changed();
      editor.focus();
    };
    const lines = problemLines(problem, problem.source === "input" ? goTo : undefined, (remedy) => {
      if (remedy.kind === "prefixes") editor.insertAtStart(declarations(remedy.missing));
    });
    const wait = h(
      "p",
      { class: "notice" },
      "The source keeps its last good state. ",
      button({ class: "link" }, discard, "Discard this text"),
    );
    return [...lines, wait];
  }

  /** Why an output cannot be edited. */
  #obstacle({ detail, format }: Shown): HTMLElement | undefined {
    const say = (words: string, way?: HTMLElement) =>
      h("p", {}, h("b", {}, "Read-only. "), words, way);
    const [lack] = detail.dropped;
    if (lack) return say(`An edit here would take data from the source, since ${lack.message}.`);
    if (isTooLongToShow(detail.content))
      return say("This is only the start. Download has all of it.");
    if (!format.binary) return undefined;
    const twin = this.#catalog.textTwin(format);
    return say(
      "These are bytes. ",
      twin && button({ class: "link" }, () => this.#actions.choose(twin), "Edit them as JSON"),
    );
  }
}
