import type { Extension, Range } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { h } from "../dom.ts";
import { type ByteSpan, explainedBytes } from "../engine/protocol.ts";
import type { PackedSpans } from "../engine/spans.ts";
import { byteSize } from "../words.ts";
import { baseExtensions, type Projection, readOnly, replaceText } from "./base.ts";
import { dump, offsetDigits } from "./dump.ts";
import { Finder } from "./finder.ts";
import { Linking } from "./linking.ts";
import { buildText } from "./slices.ts";

/** One character for each byte, so that a search's offsets are those of bytes. */
const bytewise = new TextDecoder("latin1");
const invitation = "Point at a byte to see what it encodes.";
const mark = (name: string) => Decoration.mark({ class: name });
const marks = {
  margin: mark("hex-margin"),
  fields: [mark("hex-even"), mark("hex-odd")],
  pointed: mark("hex-pointed"),
  error: mark("cm-lintRange-error"),
};

/** A hex dump in which the pointer or the caret tells what each byte encodes. */
export class HexView {
  readonly element = h("div", { class: "hex" });
  readonly #caption = h("p", { class: "aside hex-caption", "aria-live": "polite" });
  readonly #view: EditorView;
  readonly linking: Linking;
  readonly finder: Finder;
  readonly #extensions: Extension;
  #links: PackedSpans | undefined;
  /** The last call of `show`, to make again at another width. */
  #request: Parameters<HexView["show"]> | undefined;
  #wantedPerRow = 8;
  #bytes: Uint8Array = new Uint8Array();
  #spans: ByteSpan[] = [];
  #perRow = 8;
  #pointed: ByteSpan | undefined;
  #error: number | undefined;

  constructor(label: string) {
    const code = h("div", { class: "code" });
    this.element.append(code, this.#caption);
    this.#view = new EditorView();
    const projection: Projection = {
      offsetAt: (position) => this.#offsetAt(position),
      ranges: (start, end) => this.#ranges(start, end),
    };
    this.linking = new Linking(this.#view, true, projection);
    this.finder = new Finder(this.#view, {
      ...projection,
      text: () => bytewise.decode(this.#bytes),
      spell: (words) => bytewise.decode(new TextEncoder().encode(words)),
    });
    code.append(this.finder.element, this.#view.dom);
    this.#extensions = [
      this.linking.extension,
      this.finder.extension,
      baseExtensions(label),
      readOnly,
      EditorView.decorations.of((view) => this.#decorate(view)),
      EditorView.updateListener.of(({ selectionSet, state }) => {
        if (selectionSet) queueMicrotask(() => this.#point(state.selection.main.head));
      }),
    ];
    code.addEventListener("pointermove", (event) => this.#point(this.#view.posAtCoords(event)));
    new ResizeObserver(() => {
      const perRow = code.clientWidth >= 560 ? 16 : 8;
      if (perRow === this.#wantedPerRow) return;
      this.#wantedPerRow = perRow;
      if (this.#request) this.show(...this.#request);
    }).observe(code);
  }

  /** A long dump takes a while, and `shown` is called after it. */
  show(bytes: Uint8Array, spans: ByteSpan[], shown?: () => void): void {
    const request: Parameters<HexView["show"]> = [bytes, spans, shown];
    const perRow = this.#wantedPerRow;
    this.#request = request;
    void buildText(
      dump(bytes, perRow),
      () => this.#request === request,
      (text) => {
        const links = bytes === this.#bytes ? this.#links : undefined;
        [this.#bytes, this.#spans, this.#perRow, this.#pointed] = [bytes, spans, perRow, undefined];
        this.#request = [bytes, spans];
        this.#caption.hidden = spans.length === 0;
        const reach =
          bytes.length > explainedBytes
            ? ` That works for the first ${byteSize(explainedBytes)}.`
            : "";
        this.#caption.textContent = invitation + reach;
        replaceText(this.#view, text, this.#extensions);
        this.link(links);
        this.finder.refresh();
        shown?.();
      },
    );
  }

  link(links: PackedSpans | undefined): void {
    this.#links = links;
    this.linking.setSpans(links);
  }

  markError(offset: number | undefined): void {
    this.#error = offset === undefined ? undefined : Math.min(offset, this.#bytes.length - 1);
    this.#view.dispatch({});
  }

  get #digitsColumn(): number {
    return offsetDigits(this.#bytes) + 2;
  }

  get #lettersColumn(): number {
    return this.#digitsColumn + 3 * this.#perRow + 1;
  }

  /** All rows but the last are equally long. */
  #rowStart(row: number): number {
    return row * (this.#lettersColumn + this.#perRow + 1);
  }

  #offsetAt(position: number): number {
    const line = this.#view.state.doc.lineAt(Math.max(0, position));
    const column = position - line.from;
    const inRow =
      column >= this.#lettersColumn
        ? column - this.#lettersColumn
        : Math.max(0, Math.floor((column - this.#digitsColumn) / 3));
    return (line.number - 1) * this.#perRow + Math.min(inRow, this.#perRow - 1);
  }

  /** The runs of digits for these bytes, one for each row. */
  #ranges(start: number, end: number): [from: number, to: number][] {
    const ranges: [number, number][] = [];
    for (let byte = start; byte < Math.min(end, this.#bytes.length); ) {
      const row = Math.floor(byte / this.#perRow);
      const stop = Math.min(end, this.#bytes.length, (row + 1) * this.#perRow);
      const from = this.#rowStart(row) + this.#digitsColumn + 3 * (byte % this.#perRow);
      ranges.push([from, from + 3 * (stop - byte) - 1]);
      byte = stop;
    }
    return ranges;
  }

  #point(position: number | null): void {
    if (position === null || position > this.#view.state.doc.length) return;
    const offset = this.#offsetAt(position);
    const span = this.#spans.findLast(({ start, end }) => start <= offset && offset < end);
    if (!span || span === this.#pointed) return;
    this.#pointed = span;
    const { start, end, label } = span;
    const place = end - start === 1 ? `Byte ${start}` : `Bytes ${start}–${end - 1}`;
    this.#caption.replaceChildren(h("b", {}, place), ` ${label}`);
    this.#view.dispatch({});
  }

  #decorate({ state: { doc }, viewport }: EditorView): DecorationSet {
    const [firstLine, lastLine] = [doc.lineAt(viewport.from), doc.lineAt(viewport.to)];
    const first = (firstLine.number - 1) * this.#perRow;
    const last = Math.min(lastLine.number * this.#perRow, this.#bytes.length);
    const ranges: Range<Decoration>[] = [];
    const cover = (start: number, end: number, decoration: Decoration | undefined) => {
      for (const [from, to] of this.#ranges(Math.max(start, first), Math.min(end, last))) {
        if (decoration) ranges.push(decoration.range(from, to));
      }
    };
    for (let number = firstLine.number; doc.length && number <= lastLine.number; number++) {
      const { from, to } = doc.line(number);
      ranges.push(marks.margin.range(from, from + this.#digitsColumn - 2));
      ranges.push(marks.margin.range(from + this.#lettersColumn, to));
    }
    this.#spans.forEach((span, index) => {
      cover(span.start, span.end, span === this.#pointed ? marks.pointed : marks.fields[index % 2]);
    });
    if (this.#error !== undefined) cover(this.#error, this.#error + 1, marks.error);
    return Decoration.set(ranges, true);
  }
}
