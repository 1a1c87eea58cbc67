import type { Extension, Range, Text } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  GutterMarker,
  gutter,
  keymap,
  type ViewUpdate,
} from "@codemirror/view";
import { h } from "../dom.ts";
import { type PackedSpans, type Span, SpanTable } from "../engine/spans.ts";
import { type Linked, links, type Target, targetAt } from "../links.ts";
import { asItIs, type Projection, scrollTo } from "./base.ts";

const marks = {
  lit: Decoration.mark({ class: "linked" }),
  carried: Decoration.mark({ class: "carried" }),
};

class NodeNumber extends GutterMarker {
  readonly #number: number;

  constructor(number: number) {
    super();
    this.#number = number;
  }

  override eq(other: NodeNumber): boolean {
    return other.#number === this.#number;
  }

  override toDOM(): Node {
    return h("span", {}, `#${this.#number}`);
  }
}

/** Ties one editor or viewer to the others. */
export class Linking implements Linked {
  readonly extension: Extension;
  readonly #view: EditorView;
  readonly #projection: Projection;
  readonly #explainsCaret: boolean;
  #spans: SpanTable | undefined;
  #visible: { key: string; spans: Span[] } | undefined;
  /** Where the user clicked before there were spans. */
  #clicked: number | undefined;
  /** A statement to go to once there are. */
  #wanted: number | undefined;
  /** The text that the spans are of. */
  #doc: Text | undefined;

  /** With `explainsCaret`, what the caret is on is said as it is for the pointer. */
  constructor(view: EditorView, explainsCaret: boolean, projection = asItIs) {
    this.#explainsCaret = explainsCaret;
    this.#view = view;
    this.#projection = projection;
    this.extension = [
      EditorView.outerDecorations.of(() => this.#decorate()),
      EditorView.updateListener.of((update) => this.#followCaret(update)),
      keymap.of([{ key: "Alt-Enter", run: () => this.#goFromCaret() }]),
      gutter({
        class: "node-numbers",
        lineMarker: (_, { from, to }) => {
          const number = this.#inViewport().find(
            (span) => span.number !== undefined && from <= span.start && span.start <= to,
          )?.number;
          return number === undefined ? null : new NodeNumber(number);
        },
        lineMarkerChange: () => true,
      }),
    ];
    view.contentDOM.addEventListener("pointermove", (event) =>
      links.point(this.#under(event), event),
    );
    view.contentDOM.addEventListener("pointerleave", () => links.point(undefined));
    view.contentDOM.addEventListener("blur", () => links.point(undefined));
    view.contentDOM.addEventListener("click", (event) => {
      this.#clicked = this.isCurrent ? undefined : view.state.selection.main.head;
      links.go(this.#under(event)?.statement, this);
    });
    links.join(this);
  }

  /** The spans of the text that the view has now, if there are any. */
  setSpans(spans: PackedSpans | undefined): void {
    const [clicked, wanted] = [this.#clicked, this.#wanted];
    if (!spans && !this.#spans) return;
    [this.#clicked, this.#wanted] = [undefined, undefined];
    this.#spans = spans && new SpanTable(spans);
    this.#doc = this.#view.state.doc;
    this.#visible = undefined;
    if (!spans) {
      // All views lose their spans at once, and each redrawing would lay the page out anew.
      requestAnimationFrame(() => this.#view.dispatch({}));
      return;
    }
    this.#view.dispatch({});
    if (wanted !== undefined && wanted === links.pinned) this.reveal(wanted);
    if (clicked === this.#view.state.selection.main.head) this.#goFromCaret();
  }

  light(): void {
    if (this.isCurrent) this.#view.dispatch({});
  }

  reveal(statement: number): void {
    this.#wanted = this.isCurrent ? undefined : statement;
    const span = this.isCurrent && this.#spans?.find(statement);
    const [range] = span ? this.#projection.ranges(span.start, span.end) : [];
    if (range) scrollTo(this.#view, range[0]);
  }

  get isCurrent(): boolean {
    return this.#spans !== undefined && this.#doc === this.#view.state.doc;
  }

  #within(from: number, to: number): Span[] {
    const [first, last] = [this.#projection.offsetAt(from), this.#projection.offsetAt(to)];
    return (this.isCurrent && this.#spans?.within(first, last)) || [];
  }

  #inViewport(): Span[] {
    const { from, to } = this.#view.viewport;
    const key = `${from} ${to} ${this.isCurrent}`;
    if (this.#visible?.key !== key) this.#visible = { key, spans: this.#within(from, to) };
    return this.#visible.spans;
  }

  #at(position: number): Target | undefined {
    return targetAt(this.#within(position, position), this.#projection.offsetAt(position));
  }

  #under(event: MouseEvent): Target | undefined {
    const position = this.isCurrent ? this.#view.posAtCoords(event) : null;
    if (position === null) return undefined;
    // The nearest position is after a character if the pointer is on its right half.
    const edge = this.#view.coordsAtPos(position)?.left ?? 0;
    return this.#at(event.x < edge ? position - 1 : position);
  }

  #atCaret(): Target | undefined {
    const { head } = this.#view.state.selection.main;
    return this.#at(head) ?? this.#at(head - 1);
  }

  #followCaret({ selectionSet, transactions }: ViewUpdate): void {
    if (selectionSet) queueMicrotask(() => links.want());
    if (
      !selectionSet ||
      !this.isCurrent ||
      transactions.some((one) => one.isUserEvent("select.pointer"))
    )
      return;
    // No view may be changed while one is updating.
    queueMicrotask(() => {
      const [target, at] = [
        this.#atCaret(),
        this.#view.coordsAtPos(this.#view.state.selection.main.head),
      ];
      links.pin(target?.statement);
      if (this.#explainsCaret && at) links.point(target, { x: at.left, y: at.top });
    });
  }

  #goFromCaret(): boolean {
    links.go(this.#atCaret()?.statement, this);
    return true;
  }

  #decorate(): DecorationSet {
    if (!this.isCurrent) return Decoration.none;
    const { state } = this.#view;
    const decorations: Range<Decoration>[] = [];
    // Several statements can have one span, which is dimmed only if the first is carried.
    let previous: Span | undefined;
    for (const span of this.#inViewport()) {
      const isDimmed = span.carrier && previous?.start !== span.start;
      const mark =
        span.statement !== undefined && span.statement === links.lit
          ? marks.lit
          : isDimmed && marks.carried;
      previous = span;
      if (!mark) continue;
      for (const [from, to] of this.#projection.ranges(span.start, span.end)) {
        if (from < state.doc.length)
          decorations.push(mark.range(from, Math.min(to, state.doc.length)));
      }
    }
    return Decoration.set(decorations, true);
  }
}
