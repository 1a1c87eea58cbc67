import type { Catalog } from "../catalog.ts";
import { h } from "../dom.ts";

/** Every format, by family, for a menu. */
export function formatChoices(catalog: Catalog): HTMLElement[] {
  return [...catalog.families].map(([label, formats]) =>
    h("optgroup", { label }, ...formats.map(({ id, name }) => h("option", { value: id }, name))),
  );
}
