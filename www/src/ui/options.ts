import { h, icon } from "../dom.ts";
import { setWrapping } from "../editor/base.ts";
import { recall, remember } from "../keep/preferences.ts";
import type { Workspace } from "../keep/workspace.ts";

function wrapSwitch(): HTMLElement {
  const input = h("input", {
    type: "checkbox",
    role: "switch",
    checked: recall("wrap") === "true",
  });
  setWrapping(input.checked);
  input.addEventListener("change", () => {
    setWrapping(input.checked);
    remember("wrap", String(input.checked));
  });
  return h("label", { title: "Wrap long lines" }, input, "Wrap");
}

type SwitchName = "plain" | "lenient" | "annotations" | "lists" | "sorted";
type FieldName = "base" | "namemap" | "like";

const textArea = (placeholder: string) =>
  h("textarea", { rows: 3, spellcheck: "false", placeholder });

/** The options that apply to the outputs. */
export class Options {
  readonly element: HTMLElement;
  readonly #workspace: Workspace;
  readonly #switches = new Map<SwitchName, HTMLInputElement>();
  readonly #fields = new Map<FieldName, HTMLInputElement | HTMLTextAreaElement>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    const plainHelp = "Carry nothing: clean output for other tools, and a list of what it drops";
    const lenientHelp =
      "Read past faults in RDF, GraphML, JSON Lines, OGDL and GDM's lines, and list each";
    const more = { class: "quiet square", "aria-label": "More options", title: "More options" };
    const toggle = (name: SwitchName, label: string, help: string) => [
      h("label", { class: "switch" }, this.#switch(name), h("b", {}, label)),
      h("p", { class: "lead" }, help),
    ];
    const base = h("input", { spellcheck: "false", placeholder: "an IRI for relative names" });
    const like = textArea("@prefix my: <http://example.org/> .");
    const namemap = textArea('{"id": "key", "refpattern": "<(URIREF)>"}');
    this.element = h(
      "div",
      { class: "options" },
      h("label", { title: plainHelp }, this.#switch("plain"), "Plain"),
      h("label", { title: lenientHelp }, this.#switch("lenient"), "Lenient"),
      wrapSwitch(),
      h("button", { type: "button", popovertarget: "more-options", ...more }, icon("options")),
      h(
        "div",
        { id: "more-options", popover: true },
        ...toggle(
          "sorted",
          "Sorted",
          "Writes the same text for the same data, whatever its order.",
        ),
        ...toggle(
          "lists",
          "Lists",
          "Takes every array of JSON, pJSON or OGDL for an ordered list.",
        ),
        ...toggle(
          "annotations",
          "Annotations",
          "Writes GDM's statement details as RDF 1.2 annotations.",
        ),
        ...this.#field("base", base, "Base", "Relative names are resolved against this IRI."),
        ...this.#field(
          "like",
          like,
          "Your prefixes or context",
          "The RDF outputs use these lines of Turtle, or this JSON-LD context.",
        ),
        ...this.#field(
          "namemap",
          namemap,
          "Namemap for pJSON output",
          "Renames reserved properties, and sets patterns for values.",
        ),
      ),
    );
  }

  #switch(name: SwitchName): HTMLElement {
    const input = h("input", { type: "checkbox", role: "switch" });
    input.addEventListener("change", () => this.#workspace.edit({ [name]: input.checked }));
    this.#switches.set(name, input);
    return input;
  }

  #field(
    name: FieldName,
    input: HTMLInputElement | HTMLTextAreaElement,
    label: string,
    help: string,
  ): HTMLElement[] {
    input.addEventListener("input", () => this.#workspace.edit({ [name]: input.value }));
    this.#fields.set(name, input);
    return [
      h("label", { class: "field" }, h("b", {}, label), input),
      h("p", { class: "lead" }, help),
    ];
  }

  load(): void {
    const { work } = this.#workspace;
    for (const [name, input] of this.#switches) input.checked = work[name];
    // Setting a field's value would move its caret.
    for (const [name, input] of this.#fields)
      if (input.value !== work[name]) input.value = work[name];
  }
}
