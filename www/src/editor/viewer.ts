import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { h } from "../dom.ts";
import type { Preview, Span } from "../engine/protocol.ts";
import { byteSize } from "../words.ts";
import { readOnlyExtensions, replaceText, wrapping } from "./base.ts";
import { HexView } from "./hex.ts";
import { Linking } from "./linking.ts";

/** Read-only text that keeps its scroll position as it is updated. */
export class TextView {
  readonly element = h("div", { class: "code" });
  readonly #view = new EditorView({ parent: this.element });
  readonly linking = new Linking(this.#view);
  readonly #extensions: Extension;

  constructor(label: string) {
    this.#extensions = [this.linking.extension, readOnlyExtensions(label), wrapping];
  }

  show(text: string, language: Extension): void {
    replaceText(this.#view, text, [this.#extensions, language]);
  }
}

/** Shows text or bytes, and says so when they are only the start. */
export class Viewer {
  readonly element = h("div", { class: "viewer" });
  readonly #note = h("p", { class: "aside" });
  readonly #label: string;
  #text: TextView | undefined;
  #hex: HexView | undefined;

  constructor(label: string) {
    this.#label = label;
  }

  show({ content, partial, size, spans, links }: Preview, language: Extension, advice = ""): void {
    let shown: HTMLElement;
    if (typeof content === "string") {
      this.#text ??= new TextView(this.#label);
      this.#text.show(content, language);
      shown = this.#text.element;
    } else {
      this.#hex ??= new HexView(`${this.#label}, in hexadecimal`);
      this.#hex.show(content, spans);
      shown = this.#hex.element;
    }
    if (this.element.firstChild !== shown) this.element.replaceChildren(shown, this.#note);
    this.link(links);
    this.#note.hidden = !partial;
    this.#note.textContent = partial
      ? `Only the start of ${byteSize(size)} is shown. ${advice}`
      : "";
  }

  link(spans: Span[]): void {
    const isText = this.element.firstChild === this.#text?.element;
    this.#text?.linking.setSpans(isText ? spans : []);
    this.#hex?.link(isText ? [] : spans);
  }

  markByte(offset: number | undefined): void {
    this.#hex?.markError(offset);
  }
}
