import type { Catalog } from "../catalog.ts";
import { button, h } from "../dom.ts";
import type { PaneEdits } from "../edits.ts";
import type { Format } from "../engine/protocol.ts";
import type { Demand, Errand, Scheduler } from "../engine/scheduler.ts";
import { remember } from "../keep/preferences.ts";
import type { View } from "../work.ts";
import type { ComparisonPanel } from "./comparison.ts";
import { Overview } from "./overview.ts";
import type { PaneActions } from "./pane.ts";
import { type Losses, Panes } from "./panes.ts";
import { Picture } from "./picture.ts";

type Actions = Omit<PaneActions, "choose" | "close">;

interface Parts {
  catalog: Catalog;
  scheduler: Scheduler;
  edits: PaneEdits;
  comparison: ComparisonPanel;
  options: HTMLElement;
}

const mostPanes = 8;

/** The right-hand side and the overview: everything that follows from the source. */
export class Results {
  readonly element: HTMLElement;
  readonly overview: Overview;
  view: View = { tab: "outputs" };
  readonly #catalog: Catalog;
  readonly #scheduler: Scheduler;
  readonly #panes: Panes;
  readonly #picture: Picture;
  readonly #comparison: ComparisonPanel;
  readonly #stage: HTMLElement;
  readonly #changed: () => void;
  readonly #tabs = {
    outputs: button({}, () => this.change({ tab: "outputs" }), "Outputs"),
    picture: button({}, () => this.change({ tab: "picture" }), "Picture"),
    compare: button({}, () => this.change({ tab: "compare" }), "Compare"),
  };
  #isPictureAlone = false;

  constructor({ catalog, scheduler, edits, comparison, options }: Parts, actions: Actions) {
    this.#catalog = catalog;
    this.#scheduler = scheduler;
    this.#comparison = comparison;
    this.#changed = actions.changed;
    this.#panes = new Panes(catalog, edits, {
      ...actions,
      choose: (format, inPlaceOf) => this.exchange(format, inPlaceOf),
      close: (format) => this.#close(format),
    });
    this.overview = new Overview(catalog, scheduler, (format) => this.#putFirst(format));
    this.#picture = new Picture({
      fileName: actions.fileName,
      refocused: actions.changed,
      widened: (isAlone) => {
        this.#isPictureAlone = isAlone;
        this.setView(this.view);
      },
    });
    const tabs = h("div", { class: "segments" }, ...Object.values(this.#tabs));
    this.#stage = h(
      "div",
      { class: "stage" },
      this.#picture.element,
      this.#panes.element,
      comparison.element,
    );
    this.element = h(
      "div",
      { class: "results" },
      h("h2", { class: "unseen" }, "Results"),
      h("div", { class: "toolbar" }, tabs, this.#panes.below, options),
      this.#stage,
    );
  }

  /** `links` gives the source's errand, and says whether the panes are to be linked. */
  demand(links: { errand?: Errand; isWanted: boolean }): Demand {
    const { reading, work } = this.#scheduler;
    const { tab } = this.view;
    const errand =
      (reading && tab === "picture" && this.#picture.errand(reading)) ||
      (reading && tab === "compare" && this.#comparison.errand(reading, work)) ||
      links.errand;
    // The scheduler does an errand before any pane.
    return errand ? { panes: [], errand } : this.#panes.demand(links.isWanted);
  }

  setView(view: View): void {
    this.view = view;
    const all = this.#catalog.panes(view.panes);
    const room = { outputs: all.length, picture: this.#isPictureAlone ? 0 : 1, compare: 0 }[
      view.tab
    ];
    this.#stage.dataset.tab = view.tab;
    this.#panes.element.hidden = view.tab !== "outputs" && Math.min(room, all.length) === 0;
    this.#picture.element.hidden = view.tab !== "picture";
    this.#comparison.element.hidden = view.tab !== "compare";
    this.#panes.arrange(all.slice(0, room));
    this.overview.markOpen(all.slice(0, room));
    for (const [name, tab] of Object.entries(this.#tabs))
      tab.ariaPressed = String(name === view.tab);
    this.#changed();
  }

  /** For another document. */
  forget(): void {
    this.#panes.forget();
    this.#picture.forget();
    this.overview.forget();
  }

  focus(): void {
    this.#tabs[this.view.tab].focus();
  }

  show(): void {
    this.overview.show();
    this.#panes.show(this.#scheduler);
    this.#comparison.show(this.#scheduler);
    if (this.view.tab === "picture") this.#picture.show(this.#scheduler);
  }

  losses(): Losses | undefined {
    return this.#panes.losses();
  }

  change(changes: Partial<View>): void {
    this.setView({ ...this.view, ...changes });
    remember("view", JSON.stringify(this.view));
  }

  /** Gives each of two formats the pane of the other. */
  exchange(a: Format, b: Format): void {
    const open = this.#catalog.panes(this.view.panes);
    const swaps = new Map([
      [a, b],
      [b, a],
    ]);
    this.change({ panes: open.map((format) => (swaps.get(format) ?? format).id) });
  }

  #putFirst(format: Format): void {
    const panes = [...new Set([format, ...this.#catalog.panes(this.view.panes)])];
    const tab = this.view.tab === "picture" && !this.#isPictureAlone ? "picture" : "outputs";
    this.change({ panes: panes.slice(0, mostPanes).map(({ id }) => id), tab });
    this.#panes.reveal(format);
  }

  #close(format: Format): void {
    const open = this.#catalog.panes(this.view.panes);
    this.change({ panes: open.filter((other) => other !== format).map(({ id }) => id) });
    this.#tabs[this.view.tab].focus({ preventScroll: true });
  }
}
