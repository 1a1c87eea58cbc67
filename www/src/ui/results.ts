import type { Catalog } from "../catalog.ts";
import { button, h } from "../dom.ts";
import type { Format } from "../engine/protocol.ts";
import type { Demand, Scheduler } from "../engine/scheduler.ts";
import { remember } from "../keep/preferences.ts";
import type { View } from "../work.ts";
import { Overview } from "./overview.ts";
import type { PaneActions } from "./pane.ts";
import { Panes } from "./panes.ts";
import { Picture } from "./picture.ts";

type Actions = Omit<PaneActions, "choose" | "close">;

const mostPanes = 8;

/** The right-hand side and the overview: everything that follows from the source. */
export class Results {
  readonly element: HTMLElement;
  readonly overview: Overview;
  readonly picture: Picture;
  view: View = { tab: "outputs" };
  readonly #catalog: Catalog;
  readonly #scheduler: Scheduler;
  readonly #panes: Panes;
  readonly #tabs = {
    outputs: button({}, () => this.#change({ tab: "outputs" }), "Outputs"),
    picture: button({}, () => this.#change({ tab: "picture" }), "Picture"),
  };

  constructor(catalog: Catalog, scheduler: Scheduler, options: HTMLElement, actions: Actions) {
    this.#catalog = catalog;
    this.#scheduler = scheduler;
    this.#panes = new Panes(catalog, {
      ...actions,
      choose: (format, inPlaceOf) => this.#exchange(format, inPlaceOf),
      close: (format) => this.#close(format),
    });
    this.overview = new Overview(catalog, scheduler, (format) => this.#putFirst(format));
    this.picture = new Picture({ fileName: actions.fileName, refocused: () => this.#update() });
    const tabs = h("div", { class: "segments" }, ...Object.values(this.#tabs));
    this.element = h(
      "div",
      { class: "results" },
      h("h2", { class: "unseen" }, "Results"),
      h("div", { class: "toolbar" }, tabs, this.#panes.below, options),
      this.#panes.element,
      this.picture.element,
    );
  }

  demand(): Demand {
    if (this.view.tab === "picture") return { panes: [], picture: this.picture.request };
    return { panes: this.#panes.byUrgency() };
  }

  setView(view: View): void {
    this.view = view;
    const formats = this.#catalog.panes(view.panes);
    this.#panes.arrange(formats);
    this.overview.markOpen(formats);
    this.#panes.element.hidden = view.tab !== "outputs";
    this.picture.element.hidden = view.tab !== "picture";
    for (const [name, tab] of Object.entries(this.#tabs))
      tab.ariaPressed = String(name === view.tab);
    this.#update();
  }

  /** For another document. */
  forget(): void {
    this.#panes.forget();
    this.picture.forget();
  }

  focus(): void {
    this.#tabs[this.view.tab].focus();
  }

  show(): void {
    this.overview.show();
    if (this.view.tab === "picture") this.picture.show(this.#scheduler);
    else this.#panes.show(this.#scheduler);
  }

  #update(): void {
    this.show();
    void this.#scheduler.wake();
  }

  #change(changes: Partial<View>): void {
    this.setView({ ...this.view, ...changes });
    remember("view", JSON.stringify(this.view));
  }

  #exchange(a: Format, b: Format): void {
    const open = this.#catalog.panes(this.view.panes);
    const swaps = new Map([
      [a, b],
      [b, a],
    ]);
    this.#change({ panes: open.map((format) => (swaps.get(format) ?? format).id) });
  }

  #putFirst(format: Format): void {
    const panes = [...new Set([format, ...this.#catalog.panes(this.view.panes)])];
    this.#change({ panes: panes.slice(0, mostPanes).map(({ id }) => id), tab: "outputs" });
    this.#panes.reveal(format);
  }

  #close(format: Format): void {
    const open = this.#catalog.panes(this.view.panes);
    this.#change({ panes: open.filter((other) => other !== format).map(({ id }) => id) });
    this.#tabs.outputs.focus({ preventScroll: true });
  }
}
