import { defaultKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { diagnosticCount, setDiagnostics } from "@codemirror/lint";
import {
  type ChangeSet,
  Compartment,
  EditorState,
  type Extension,
  type Text,
  type Transaction,
  type TransactionSpec,
} from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { h } from "../dom.ts";
import type { Notice, Place, Run } from "../engine/protocol.ts";
import { baseExtensions, isInSight, readOnly, replaceText, scrollTo, wrapping } from "./base.ts";
import { changesBetween } from "./changes.ts";
import { diagnostics, positionOf } from "./diagnostics.ts";
import { Finder } from "./finder.ts";
import { type Highlight, layers } from "./highlights.ts";
import { historyKeys, type Undoable, undoHistory } from "./history.ts";
import { Linking } from "./linking.ts";

export interface EditorOptions {
  label: string;
  /** An editor that has one holds a document of the user's own, and numbers its lines. */
  placeholder?: string;
  /** `wholesale` is for an edit that leaves next to nothing of the earlier text. Without this, the text is read-only. */
  edited?(text: Text, wholesale: boolean): void;
}

const flashMs = 1600;

function isWholesale(changes: ChangeSet): boolean {
  let kept = 0;
  changes.iterGaps((_before, _after, length) => {
    kept += length;
  });
  return kept <= changes.length / 10;
}

/** Left to itself, Chromium would keep the colours as inline styles, which the policy reports. */
function typeOverSelection({ inputType, data }: InputEvent, view: EditorView): boolean {
  if (inputType !== "insertText" || !data || view.state.readOnly || view.state.selection.main.empty)
    return false;
  view.dispatch(view.state.replaceSelection(data), {
    userEvent: "input.type",
    scrollIntoView: true,
  });
  return true;
}

/** A text that is linked to the others, can be searched, and has marks for the codec's notices. */
export class Editor implements Undoable {
  readonly element = h("div", { class: "code" });
  readonly #view = new EditorView({ dispatchTransactions: (all) => this.#update(all) });
  readonly linking: Linking;
  readonly finder = new Finder(this.#view);
  readonly #options: EditorOptions;
  readonly #settingsSlot = new Compartment();
  readonly #extensions: Extension;
  #language: Extension = [];
  #isLocked: boolean;
  /** Another object after each wholesale edit, so that undoing one is wholesale too. */
  #document = {};
  /** Another object whenever a text is put in from outside, which undo cannot go back past. */
  #loading = {};
  #flashTimer: number | undefined;

  constructor(options: EditorOptions) {
    this.#options = options;
    this.#isLocked = !options.edited;
    this.linking = new Linking(this.#view, !options.placeholder);
    this.element.classList.toggle("own", Boolean(options.placeholder));
    this.element.append(this.finder.element, this.#view.dom);
    this.#extensions = [
      historyKeys,
      keymap.of(defaultKeymap),
      baseExtensions(options.label),
      options.placeholder ? [lineNumbers(), placeholder(options.placeholder)] : [],
      this.linking.extension,
      this.finder.extension,
      Object.values(layers).map((layer) => layer.extension),
      wrapping,
      bracketMatching(),
      // A dropped file is opened by the page, not inserted as text.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
    ];
    this.load("");
  }

  get text(): Text {
    return this.#view.state.doc;
  }

  get hasCaret(): boolean {
    return this.element.contains(document.activeElement);
  }

  /** Every change that comes this way is the user's. */
  #update(transactions: readonly Transaction[]): void {
    const edit = transactions.findLast(({ docChanged }) => docChanged);
    if (!edit) {
      this.#view.update(transactions);
      return;
    }
    const isTyping = edit.isUserEvent("input.type") || edit.isUserEvent("delete");
    undoHistory.note(isTyping ? this : undefined);
    const wholesale = isWholesale(edit.changes);
    if (wholesale) this.#document = {};
    this.#view.update(transactions);
    this.#report(wholesale);
  }

  #report(wholesale: boolean): void {
    this.finder.refresh();
    this.#options.edited?.(this.text, wholesale);
  }

  /** A change that is no step of its own in the history. */
  #change(spec: TransactionSpec, wholesale = false): void {
    this.#view.update([this.#view.state.update(spec)]);
    this.#report(wholesale);
  }

  #allExtensions(): Extension {
    return [this.#extensions, this.#settingsSlot.of(this.#settings())];
  }

  #settings(): Extension {
    return [this.#language, this.#isLocked ? readOnly : []];
  }

  #reconfigure(): void {
    this.#view.dispatch({ effects: this.#settingsSlot.reconfigure(this.#settings()) });
  }

  /** Starts afresh with another text, which is not reported as an edit. */
  load(doc: string | Text): void {
    const focused = this.#view.hasFocus;
    this.#loading = {};
    this.#view.setState(EditorState.create({ doc, extensions: this.#allExtensions() }));
    this.#view.scrollDOM.scrollTo(0, 0);
    this.finder.refresh();
    if (focused) this.focus();
  }

  /** As `load`, for a new state of the same text, in which the view and the caret keep their places. */
  show(doc: Text): void {
    const { selection } = this.#view.state;
    this.#loading = {};
    const kept = this.hasCaret ? selection.map(changesBetween(this.text, doc), 1) : undefined;
    replaceText(this.#view, doc, this.#allExtensions(), kept);
    this.finder.refresh();
  }

  /** Does to the text what turned `before` into `after`, around whatever else has happened to it since. */
  revise(before: string, after: string): void {
    const changes = changesBetween(before, after).map(changesBetween(before, this.text));
    if (changes.empty) return;
    this.#change({ changes });
    this.#flashChanges(changes);
  }

  capture(): () => void {
    const [{ doc, selection }, document, loading] = [
      this.#view.state,
      this.#document,
      this.#loading,
    ];
    return () => {
      if (loading !== this.#loading || doc.eq(this.text)) return;
      if (document !== this.#document) {
        this.#document = document;
        this.#change({ changes: { from: 0, to: this.text.length, insert: doc }, selection }, true);
        return;
      }
      const changes = changesBetween(this.text, doc);
      this.#change({ changes, selection });
      this.#flashChanges(changes);
    };
  }

  #flashChanges(changes: ChangeSet): void {
    const runs: Run[] = [];
    // Where text was only taken out, what stood before it is marked.
    changes.iterChangedRanges((_from, _to, start, end) =>
      runs.push({ start: start < end ? start : Math.max(0, start - 1), end }),
    );
    this.flash(runs);
  }

  /** Marks some runs for a moment, and brings the first into sight. */
  flash(runs: Run[]): void {
    this.highlight(
      "flash",
      runs.map((run) => ({ ...run, style: "fresh" })),
    );
    clearTimeout(this.#flashTimer);
    this.#flashTimer = setTimeout(() => this.highlight("flash", []), flashMs);
    const start = Math.min(runs[0]?.start ?? 0, this.text.length);
    if (runs.length > 0 && !isInSight(this.#view, start)) scrollTo(this.#view, start);
  }

  highlight(layer: keyof typeof layers, highlights: Highlight[]): void {
    layers[layer].show(this.#view, highlights);
  }

  setLanguage(language: Extension): void {
    if (language === this.#language) return;
    this.#language = language;
    this.#reconfigure();
  }

  setLocked(isLocked: boolean): void {
    if (isLocked === this.#isLocked) return;
    this.#isLocked = isLocked;
    this.#reconfigure();
    this.finder.refresh();
  }

  /** An edit that can be undone. */
  insertAtStart(text: string): void {
    this.#view.dispatch({ changes: { from: 0, insert: text } });
    this.focus();
  }

  /** `skips` are what reading drops. */
  mark(error: Notice | undefined, warnings: Notice[] = [], skips: Notice[] = []): void {
    const { state } = this.#view;
    const all = diagnostics(state.doc, error, warnings, skips);
    if (all.length > 0 || diagnosticCount(state) > 0)
      this.#view.dispatch(setDiagnostics(state, all));
  }

  goTo(place: Place): void {
    const anchor = positionOf(this.text, place);
    const effects = EditorView.scrollIntoView(anchor, { y: "center" });
    this.#view.dispatch({ selection: { anchor }, effects });
    this.focus();
  }

  focus(): void {
    this.#view.focus();
  }
}
