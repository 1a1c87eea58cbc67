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
import type { Span } from "../engine/protocol.ts";
import { type Linked, links, type Target, targetAt } from "../links.ts";

const marks = {
  lit: Decoration.mark({ class: "linked" }),
  carried: Decoration.mark({ class: "carried" }),
};

/** How a view shows its document, if not as the text itself. */
export interface Projection {
  offsetAt(position: number): number;
  /** The runs of the view that show these offsets. */
  ranges(start: number, end: number): [from: number, to: number][];
}

const asItIs: Projection = {
  offsetAt: (position) => position,
  ranges: (start, end) => [[start, end]],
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
  #spans: Span[] = [];
  #numbered: Span[] = [];
  /** The text that the spans are of. */
  #doc: Text | undefined;

  constructor(view: EditorView, projection = asItIs) {
    this.#view = view;
    this.#projection = projection;
    this.extension = [
      EditorView.outerDecorations.of(() => this.#decorate()),
      EditorView.updateListener.of((update) => this.#followCaret(update)),
      keymap.of([{ key: "Alt-Enter", run: () => this.#goFromCaret() }]),
      gutter({
        class: "node-numbers",
        lineMarker: (_, { from, to }) => {
          const number = this.#isCurrent
            ? this.#numbered.find(({ start }) => from <= start && start <= to)?.number
            : undefined;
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
    view.contentDOM.addEventListener("click", (event) =>
      links.go(this.#under(event)?.statement, this),
    );
    links.join(this);
  }

  /** The spans of the text that the view has now. */
  setSpans(spans: Span[]): void {
    if (spans.length === 0 && this.#spans.length === 0) return;
    this.#spans = spans;
    this.#numbered = spans.filter(({ number }) => number !== undefined);
    this.#doc = this.#view.state.doc;
    this.#view.dispatch({});
  }

  light(): void {
    if (this.#isCurrent) this.#view.dispatch({});
  }

  reveal(statement: number): void {
    const span = this.#isCurrent && this.#spans.find((span) => span.statement === statement);
    const [range] = span ? this.#projection.ranges(span.start, span.end) : [];
    const view = this.#view;
    if (!range || range[0] > view.state.doc.length) return;
    const { scrollDOM } = view;
    scrollDOM.scrollTop = view.lineBlockAt(range[0]).top - scrollDOM.clientHeight / 3;
    // Only a line that is drawn can say where in it the value is.
    const doc = view.state.doc;
    requestAnimationFrame(() => {
      const at = view.state.doc === doc && view.coordsAtPos(range[0]);
      if (!at) return;
      const { left, right, top, height } = scrollDOM.getBoundingClientRect();
      scrollDOM.scrollBy(
        at.left < left || at.left > right - 80 ? at.left - left - 80 : 0,
        at.top - top - height / 3,
      );
    });
  }

  get #isCurrent(): boolean {
    return this.#spans.length > 0 && this.#doc === this.#view.state.doc;
  }

  #at(position: number): Target | undefined {
    return this.#isCurrent ? targetAt(this.#spans, this.#projection.offsetAt(position)) : undefined;
  }

  #under(event: MouseEvent): Target | undefined {
    const position = this.#isCurrent ? this.#view.posAtCoords(event) : null;
    if (position === null) return undefined;
    // The nearest position is after a character if the pointer is on its right half.
    const edge = this.#view.coordsAtPos(position)?.left ?? 0;
    return this.#at(event.x < edge ? position - 1 : position);
  }

  #atCaret(): Target | undefined {
    const { head } = this.#view.state.selection.main;
    return this.#at(head) ?? this.#at(head - 1);
  }

  #followCaret({ selectionSet, transactions, state }: ViewUpdate): void {
    if (
      !selectionSet ||
      !this.#isCurrent ||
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
      if (state.readOnly && at) links.point(target, { x: at.left, y: at.top });
    });
  }

  #goFromCaret(): boolean {
    links.go(this.#atCaret()?.statement, this);
    return true;
  }

  #decorate(): DecorationSet {
    if (!this.#isCurrent) return Decoration.none;
    const { viewport, state } = this.#view;
    const [first, last] = [
      this.#projection.offsetAt(viewport.from),
      this.#projection.offsetAt(viewport.to),
    ];
    const decorations: Range<Decoration>[] = [];
    // Several statements can have one span, which is dimmed only if the first is carried.
    let previous: Span | undefined;
    for (const span of this.#spans) {
      const isDimmed = span.carrier && previous?.start !== span.start;
      const mark =
        span.statement !== undefined && span.statement === links.lit
          ? marks.lit
          : isDimmed && marks.carried;
      previous = span;
      if (!mark || span.end < first || span.start > last) continue;
      for (const [from, to] of this.#projection.ranges(span.start, span.end)) {
        if (from < state.doc.length)
          decorations.push(mark.range(from, Math.min(to, state.doc.length)));
      }
    }
    return Decoration.set(decorations, true);
  }
}
