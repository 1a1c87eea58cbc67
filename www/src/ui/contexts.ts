import { fill, h, iconButton } from "../dom.ts";
import type { Problem } from "../engine/protocol.ts";
import type { Workspace } from "../keep/workspace.ts";

/** A field for each remote JSON-LD context, since the page fetches none. */
export class ContextFields {
  readonly element = h("div", { class: "contexts", hidden: true });
  readonly #workspace: Workspace;
  #shown = "";

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  reset(): void {
    this.#shown = "";
    this.show();
  }

  /** A context that was given stays in view, needed or not, since a link holds it. */
  show(problem?: Problem): void {
    const given = Object.keys(this.#workspace.work.contexts);
    const urls = [...new Set(given.concat(problem?.urls ?? []))];
    this.element.hidden = urls.length === 0;
    // In any order, so that a field is not rebuilt while it is typed in.
    const key = urls.toSorted().join(" ");
    if (this.#shown === key) return;
    this.#shown = key;
    fill(this.element, ...urls.map((url) => this.#field(url)));
  }

  #field(url: string): HTMLElement {
    const workspace = this.#workspace;
    const placeholder = "Paste the document that is at this address.";
    const text = h("textarea", { rows: 3, spellcheck: "false", placeholder });
    text.value = workspace.work.contexts[url] ?? "";
    text.addEventListener("input", () => {
      workspace.edit({ contexts: { ...workspace.work.contexts, [url]: text.value } });
    });
    const remove = iconButton("close", `Remove the context ${url}`, () => {
      const { [url]: _removed, ...contexts } = workspace.work.contexts;
      text.value = "";
      workspace.edit({ contexts });
    });
    const label = h("label", {}, h("span", {}, "Context ", h("code", {}, url)), text);
    return h("div", { class: "context" }, label, remove);
  }
}
