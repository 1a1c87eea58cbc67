import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, type Extension, type Text } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder, type ViewUpdate } from "@codemirror/view";
import { h } from "../dom.ts";
import type { Notice, Place, Span } from "../engine/protocol.ts";
import { baseExtensions, wrapping } from "./base.ts";
import { Linking } from "./linking.ts";

interface Options {
  label: string;
  placeholder: string;
  /** `wholesale` is for an edit that leaves next to nothing of the earlier text. */
  edited(text: Text, wholesale: boolean): void;
  /** Called for undo when the editor's own history is used up. */
  undoFurther?(): boolean;
}

/** The codec counts code points after any byte-order mark; the editor counts UTF-16 units. */
function positionOf(text: Text, { line = 1, column = 1 }: Place): number {
  if (line > text.lines) return text.length;
  const { from, text: content } = text.line(Math.max(line, 1));
  let index = from === 0 && content.startsWith("\ufeff") ? 1 : 0;
  for (let count = 1; count < column && index < content.length; count++) {
    index += (content.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
  }
  return from + index;
}

function diagnostic(text: Text, notice: Notice, severity: Diagnostic["severity"]): Diagnostic {
  const from = positionOf(text, notice);
  const rest = text.sliceString(from, from + 400);
  const { example = "", message } = notice;
  const isQuoted = severity === "info" && example && rest.startsWith(example);
  const token = isQuoted ? example : /^(?:"[^"\n]*"|[\p{L}\p{N}_]+|\S)/u.exec(rest)?.[0];
  return { from, to: from + (token?.length ?? 0), severity, message };
}

function isWholesale({ changes, startState }: ViewUpdate): boolean {
  let kept = 0;
  changes.iterGaps((_before, _after, length) => {
    kept += length;
  });
  return kept <= startState.doc.length / 10;
}

/** Left to itself, Chromium would keep the colours as inline styles, which the policy reports. */
function typeOverSelection({ inputType, data }: InputEvent, view: EditorView): boolean {
  if (inputType !== "insertText" || !data || view.state.selection.main.empty) return false;
  view.dispatch(view.state.replaceSelection(data), {
    userEvent: "input.type",
    scrollIntoView: true,
  });
  return true;
}

/** An editable text with marks for the codec's errors and warnings. */
export class Editor {
  readonly element = h("div", { class: "code editable" });
  readonly #view = new EditorView({ parent: this.element });
  readonly #linking = new Linking(this.#view);
  readonly #languageSlot = new Compartment();
  readonly #extensions: Extension;
  #language: Extension = [];

  constructor(options: Options) {
    this.#extensions = [
      keymap.of([...historyKeymap, { key: "Mod-z", run: options.undoFurther }, ...defaultKeymap]),
      baseExtensions(options.label),
      lineNumbers(),
      this.#linking.extension,
      wrapping,
      history(),
      bracketMatching(),
      placeholder(options.placeholder),
      // A dropped file is opened by the page, not inserted as text.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) options.edited(update.state.doc, isWholesale(update));
      }),
    ];
    this.load("");
  }

  /** Starts afresh with another text, which is not reported as an edit. */
  load(doc: string | Text): void {
    const extensions = [this.#extensions, this.#languageSlot.of(this.#language)];
    const focused = this.#view.hasFocus;
    this.#view.setState(EditorState.create({ doc, extensions }));
    this.#view.scrollDOM.scrollTo(0, 0);
    if (focused) this.focus();
  }

  setLanguage(language: Extension): void {
    if (language === this.#language) return;
    this.#language = language;
    this.#view.dispatch({ effects: this.#languageSlot.reconfigure(language) });
  }

  link(spans: Span[]): void {
    this.#linking.setSpans(spans);
  }

  /** An edit that can be undone. */
  insertAtStart(text: string): void {
    this.#view.dispatch({ changes: { from: 0, insert: text } });
    this.focus();
  }

  /** `skips` are what reading drops. */
  mark(error: Notice | undefined, warnings: Notice[] = [], skips: Notice[] = []): void {
    const { state } = this.#view;
    const marks = (notices: Notice[], severity: Diagnostic["severity"]) =>
      notices.flatMap((notice) => (notice.line ? diagnostic(state.doc, notice, severity) : []));
    const isNoSkip = ({ line, column }: Notice) =>
      !skips.some((skip) => skip.line === line && skip.column === column);
    const all = [
      ...marks(error ? [error] : [], "error"),
      ...marks(warnings.filter(isNoSkip), "warning"),
      ...marks(skips, "info"),
    ];
    this.#view.dispatch(setDiagnostics(state, all));
  }

  goTo(place: Place): void {
    const anchor = positionOf(this.#view.state.doc, place);
    const effects = EditorView.scrollIntoView(anchor, { y: "center" });
    this.#view.dispatch({ selection: { anchor }, effects });
    this.focus();
  }

  focus(): void {
    this.#view.focus();
  }
}
