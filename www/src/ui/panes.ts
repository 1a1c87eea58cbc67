import type { Catalog } from "../catalog.ts";
import { button, h } from "../dom.ts";
import type { PaneEdits } from "../edits.ts";
import type { Format, Run } from "../engine/protocol.ts";
import type { Demand, Scheduler } from "../engine/scheduler.ts";
import { Pane, type PaneActions } from "./pane.ts";

/** A pane of which less shows counts as lying below. */
const leastInSight = 120;

export interface Losses {
  format: Format;
  runs: Run[];
}

/** The grid of output panes. */
export class Panes {
  readonly element = h("div", { class: "panes" });
  /** Says how many panes lie below, and leads there. */
  readonly below = button({ class: "link below", hidden: true }, () =>
    this.#lower()[0]?.element.scrollIntoView({ block: "start" }),
  );
  readonly #none = h("p", { class: "starting" }, "Choose a format from the overview to see it.");
  readonly #catalog: Catalog;
  readonly #edits: PaneEdits;
  readonly #actions: PaneActions;
  #open: Pane[] = [];
  #attended: Pane | undefined;
  readonly #closed: Pane[] = [];

  constructor(catalog: Catalog, edits: PaneEdits, actions: PaneActions) {
    this.#edits = edits;
    this.#catalog = catalog;
    this.#actions = actions;
    for (const name of ["pointerover", "focusin"])
      this.element.addEventListener(name, ({ target }) => this.#attendTo(target));
    this.element.addEventListener("scroll", () => this.#countLower());
    new ResizeObserver(() => this.#countLower()).observe(this.element);
  }

  #attendTo(target: EventTarget | null): void {
    const pane = this.#open.find(
      ({ element }) => target instanceof Node && element.contains(target),
    );
    if (!pane || pane === this.#attended) return;
    this.#attended = pane;
    queueMicrotask(this.#actions.changed);
  }

  arrange(formats: Format[]): void {
    // A pane whose format was changed in its own menu is the first to be used again.
    this.#closed.push(...this.#open.filter(({ format }) => !formats.includes(format)));
    this.#open = formats.map((format) => {
      const pane = this.#open.find((open) => open.format === format);
      if (pane) return pane;
      const spare = this.#closed.pop();
      spare?.setFormat(format);
      return spare ?? new Pane(this.#catalog, format, this.#edits, this.#actions);
    });
    const elements: HTMLElement[] = this.#open.map(({ element }) => element);
    if (elements.length === 0) elements.push(this.#none);
    // Moving an element takes the keyboard's focus from it, so only the changes are made.
    const focused = document.activeElement;
    for (const child of [...this.element.children]) {
      if (!elements.includes(child as HTMLElement)) child.remove();
    }
    elements.forEach((element, index) => {
      const occupant = this.element.children[index] ?? null;
      if (occupant !== element) this.element.insertBefore(element, occupant);
    });
    if (focused instanceof HTMLElement && focused !== document.activeElement) focused.focus();
    this.#countLower();
  }

  #lower(): Pane[] {
    const floor = this.element.getBoundingClientRect().bottom - leastInSight;
    return this.#open.filter(({ element }) => element.getBoundingClientRect().top > floor);
  }

  #countLower(): void {
    const count = this.element.hidden ? 0 : this.#lower().length;
    this.below.hidden = count === 0;
    this.below.textContent = `${count} more below`;
  }

  /** The open panes, those most in view first. */
  #byUrgency(): Pane[] {
    const frame = this.element.getBoundingClientRect();
    const [ceiling, floor] = [Math.max(0, frame.top), Math.min(innerHeight, frame.bottom)];
    const distance = ({ element }: Pane) => {
      const { top, bottom } = element.getBoundingClientRect();
      return Math.round(Math.max(0, bottom - floor, ceiling - top));
    };
    return this.#open.toSorted((a, b) => distance(a) - distance(b));
  }

  demand(isLinked: boolean): Demand {
    const open = this.#byUrgency();
    const panes = open.map(({ format }) => format.id);
    for (const pane of isLinked ? open : []) {
      const errand = pane.errand();
      if (errand) return { panes, errand };
    }
    return { panes };
  }

  /** Where the source has what one output drops: the one that the user was at last, or else the first. */
  losses(): Losses | undefined {
    const pane = this.#open.find((open) => open === this.#attended) ?? this.#open[0];
    return pane && { format: pane.format, runs: pane.losses };
  }

  show(scheduler: Scheduler): void {
    for (const pane of this.#open) pane.show(scheduler);
  }

  forget(): void {
    for (const pane of this.#open) pane.forget();
  }

  reveal(format: Format): void {
    this.#attended = this.#open.find((pane) => pane.format === format);
    this.#actions.changed();
    this.#attended?.element.scrollIntoView({ block: "nearest" });
  }
}
