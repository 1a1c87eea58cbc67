import type { Catalog } from "../catalog.ts";
import { h } from "../dom.ts";
import type { Format } from "../engine/protocol.ts";
import type { Scheduler } from "../engine/scheduler.ts";
import { Pane, type PaneActions } from "./pane.ts";

/** The grid of output panes, at most one for each family. */
export class Panes {
  readonly element = h("div", { class: "panes" });
  readonly #byFamily = new Map<string, Pane>();
  readonly #none = h("p", { class: "starting" }, "Choose a format from the overview to see it.");
  readonly #catalog: Catalog;
  readonly #actions: PaneActions;

  constructor(catalog: Catalog, actions: PaneActions) {
    this.#catalog = catalog;
    this.#actions = actions;
  }

  arrange(formats: Format[]): void {
    const elements: HTMLElement[] = formats.map((format) => {
      const pane =
        this.#byFamily.get(format.family) ?? new Pane(this.#catalog, format, this.#actions);
      this.#byFamily.set(format.family, pane);
      if (pane.format !== format) pane.setFormat(format);
      return pane.element;
    });
    if (elements.length === 0) elements.push(this.#none);
    // Moving an element would take the keyboard's focus from it, so only the changes are made.
    for (const child of [...this.element.children]) {
      if (!elements.includes(child as HTMLElement)) child.remove();
    }
    elements.forEach((element, index) => {
      const occupant = this.element.children[index] ?? null;
      if (occupant !== element) this.element.insertBefore(element, occupant);
    });
  }

  get #open(): Pane[] {
    return [...this.#byFamily.values()].filter(({ element }) => element.isConnected);
  }

  /** The open panes' formats, those most in view first. */
  byUrgency(): string[] {
    const frame = this.element.getBoundingClientRect();
    const [ceiling, floor] = [Math.max(0, frame.top), Math.min(innerHeight, frame.bottom)];
    const distance = ({ element }: Pane) => {
      const { top, bottom } = element.getBoundingClientRect();
      return Math.round(Math.max(0, bottom - floor, ceiling - top));
    };
    return this.#open.sort((a, b) => distance(a) - distance(b)).map(({ format }) => format.id);
  }

  show({ outputs, status }: Scheduler): void {
    for (const pane of this.#open) pane.show(outputs.get(pane.format.id), status);
  }

  reveal({ family }: Format): void {
    this.#byFamily.get(family)?.element.scrollIntoView({ block: "nearest" });
  }
}
