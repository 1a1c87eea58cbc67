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
    this.element.hidden = true;
  }

  show(from: string | undefined, problem: Problem | undefined): void {
    const missing = problem?.url;
    const given = Object.keys(this.#workspace.work.contexts);
    const urls =
      from === "jsonld" || from === "jsonl" || missing
        ? [...new Set(given.concat(missing ?? []))]
        : [];
    this.element.hidden = urls.length === 0;
    if (this.#shown === urls.join(" ")) return;
    this.#shown = urls.join(" ");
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
