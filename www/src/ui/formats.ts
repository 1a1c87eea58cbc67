import type { Catalog } from "../catalog.ts";
import { h } from "../dom.ts";
import type { Format } from "../engine/protocol.ts";

/** Every format, by family, for a menu. */
export function formatChoices(catalog: Catalog): HTMLElement[] {
  return [...catalog.families].map(([label, formats]) =>
    h("optgroup", { label }, ...formats.map(({ id, name }) => h("option", { value: id }, name))),
  );
}

/** What stands first in such a menu, for leaving the format to detection. */
export function detectionLabel(detected: Format | undefined): string {
  return detected ? `Detected: ${detected.name}` : "Detect the format";
}
