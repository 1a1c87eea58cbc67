import type { Extension } from "@codemirror/state";
import { h } from "../dom.ts";
import type { ByteSpan, Content } from "../engine/protocol.ts";
import type { PackedSpans } from "../engine/spans.ts";
import { byteSize } from "../words.ts";
import { Editor, type EditorOptions } from "./editor.ts";
import { HexView } from "./hex.ts";
import { buildText, slicesOf } from "./slices.ts";

/** A document, or the start of one that has `size` bytes in all. */
export interface Sight {
  content: Content;
  spans?: ByteSpan[];
  size?: number;
  isPartial?: boolean;
}

const mostShown = { characters: 50_000_000, bytes: 12_000_000 };
const limitFor = (content: Content) =>
  typeof content === "string" ? mostShown.characters : mostShown.bytes;

export const isTooLongToShow = (content: Content): boolean => content.length > limitFor(content);

/** Shows text or bytes, and says so when they are only the start. */
export class Viewer {
  readonly element = h("div", { class: "viewer" });
  readonly editor: Editor;
  readonly #note = h("p", { class: "aside", hidden: true });
  readonly #label: string;
  #hex: HexView | undefined;
  #isBinary = false;
  /** Whether the next text is another document, and so is shown from its top. */
  #isForgotten = false;
  #awaited: Sight | undefined;

  constructor(options: EditorOptions) {
    this.#label = options.label;
    this.editor = new Editor(options);
    this.element.append(this.editor.element, this.#note);
  }

  get #shown(): Editor | HexView {
    return (this.#isBinary && this.#hex) || this.editor;
  }

  get isLinked(): boolean {
    return this.#shown.linking.isCurrent;
  }

  /** A long document takes a while to appear, and `shown` is called after that. */
  show(sight: Sight, language: Extension, shown?: () => void): void {
    const isCut = isTooLongToShow(sight.content);
    const content = isCut ? sight.content.slice(0, limitFor(sight.content)) : sight.content;
    const finish = () => {
      if (this.#awaited !== sight) return;
      this.#note.hidden = !isCut && !sight.isPartial;
      this.#note.textContent = `Only the start of ${byteSize(sight.size ?? sight.content.length)} is shown.`;
      shown?.();
    };
    this.#awaited = sight;
    this.#turnTo(typeof content !== "string");
    if (typeof content !== "string") this.#hex?.show(content, sight.spans ?? [], finish);
    else
      void buildText(
        slicesOf(content),
        () => this.#awaited === sight,
        (text) => {
          this.editor.setLanguage(language);
          if (this.#isForgotten) this.editor.load(text);
          else this.editor.show(text);
          this.#isForgotten = false;
          finish();
        },
      );
  }

  forget(): void {
    this.#awaited = undefined;
    this.#isForgotten = true;
  }

  /** Leaves the editor's text as it is, though another may be on its way. */
  keepText(): void {
    this.#awaited = undefined;
    this.#note.hidden = true;
    this.#turnTo(false);
  }

  #turnTo(isBinary: boolean): void {
    if (isBinary) this.#hex ??= new HexView(`${this.#label}, in hexadecimal`);
    if (isBinary === this.#isBinary) return;
    this.link(undefined);
    this.#isBinary = isBinary;
    this.element.replaceChildren(this.#shown.element, this.#note);
  }

  link(spans: PackedSpans | undefined): void {
    if (this.#isBinary) this.#hex?.link(spans);
    else this.editor.linking.setSpans(spans);
  }

  find(): void {
    this.#shown.finder.open();
  }

  markByte(offset: number | undefined): void {
    this.#hex?.markError(offset);
  }
}
