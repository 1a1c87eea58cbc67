// The playground's icons and buttons, as HTML.
import { type IconName, iconPaths } from "../../src/dom.ts";

export function icon(name: IconName): string {
  return `<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d="${iconPaths[name]}"/></svg>`;
}

/** The manual's script finds it by the icon's name, and gives it its action. */
export function iconButton(name: IconName, label: string): string {
  const names = `aria-label="${label}" title="${label}"`;
  return `<button type="button" class="quiet square" data-action="${name}" ${names}>${icon(name)}</button>`;
}
