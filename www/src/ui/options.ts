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

/** The options that apply to the outputs. */
export class Options {
  readonly element: HTMLElement;
  readonly #workspace: Workspace;
  readonly #plain = h("input", { type: "checkbox", role: "switch" });
  readonly #lenient = h("input", { type: "checkbox", role: "switch" });
  readonly #annotations = h("input", { type: "checkbox", role: "switch" });
  readonly #base = h("input", { spellcheck: "false", placeholder: "an IRI for relative names" });
  readonly #namemap = h("textarea", {
    rows: 5,
    spellcheck: "false",
    placeholder: '{"id": "key", "refpattern": "<(URIREF)>"}',
  });

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#plain.addEventListener("change", () => workspace.edit({ plain: this.#plain.checked }));
    this.#lenient.addEventListener("change", () =>
      workspace.edit({ lenient: this.#lenient.checked }),
    );
    this.#annotations.addEventListener("change", () =>
      workspace.edit({ annotations: this.#annotations.checked }),
    );
    this.#base.addEventListener("input", () => workspace.edit({ base: this.#base.value }));
    this.#namemap.addEventListener("input", () => workspace.edit({ namemap: this.#namemap.value }));
    const plainHelp = "Carry nothing: clean output for other tools, and a list of what it drops";
    const lenientHelp = "Read past faults in RDF, JSON Lines and GDM's lines, and list each";
    const more = { class: "quiet square", "aria-label": "More options", title: "More options" };
    this.element = h(
      "div",
      { class: "options" },
      h("label", { title: plainHelp }, this.#plain, "Plain"),
      h("label", { title: lenientHelp }, this.#lenient, "Lenient"),
      wrapSwitch(),
      h("button", { type: "button", popovertarget: "more-options", ...more }, icon("options")),
      h(
        "div",
        { id: "more-options", popover: true },
        h("label", { class: "base" }, h("b", {}, "Base"), this.#base),
        h("p", { class: "lead" }, "Relative names are resolved against this IRI."),
        h("label", { class: "switch" }, this.#annotations, h("b", {}, "Annotations")),
        h("p", { class: "lead" }, "Writes GDM's statement details as RDF 1.2 annotations."),
        h("label", {}, h("b", {}, "Namemap for pJSON output"), this.#namemap),
        h("p", { class: "lead" }, "Renames reserved properties, and sets patterns for values."),
      ),
    );
  }

  load(): void {
    const { plain, annotations, lenient, base, namemap } = this.#workspace.work;
    this.#lenient.checked = lenient;
    this.#plain.checked = plain;
    this.#annotations.checked = annotations;
    // Setting a field's value would move its caret.
    if (this.#base.value !== base) this.#base.value = base;
    if (this.#namemap.value !== namemap) this.#namemap.value = namemap;
  }
}
