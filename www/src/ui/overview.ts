import { aboutOf } from "../about.ts";
import type { Catalog } from "../catalog.ts";
import { button, fill, h, icon } from "../dom.ts";
import type { Outcome } from "../engine/codec.ts";
import type { Format, Output } from "../engine/protocol.ts";
import type { Scheduler } from "../engine/scheduler.ts";
import { byteSize } from "../words.ts";
import { type Standing, standingOf } from "./verdict.ts";

/** A name that is short enough for a tile. */
function shortName({ id, name, family }: Format): string {
  return name.length <= 10 ? name : id.replace(family.toLowerCase(), family).replace("-", " ");
}

/** Every format's size and verdict at a glance, and the progress towards them. */
export class Overview {
  readonly element = h("section", { class: "overview", "aria-label": "All formats" });
  readonly #tiles = new Map<Format, HTMLButtonElement>();
  readonly #summary = h("p", { class: "overview-summary" });
  readonly #progress = h("progress", { "aria-label": "Progress" });
  readonly #stop: HTMLButtonElement;
  readonly #retry: HTMLButtonElement;
  readonly #scheduler: Scheduler;
  /** The verdicts of this document, which stay until there are newer ones. */
  readonly #last = new Map<Format, Outcome<Output>>();
  #delay: number | undefined;

  constructor(catalog: Catalog, scheduler: Scheduler, choose: (format: Format) => void) {
    this.#scheduler = scheduler;
    const families = [...catalog.families].map(([family, formats]) => {
      const tiles = formats.map((format) => {
        const tile = button({ class: "tile", "data-format": format.id }, () => choose(format));
        this.#tiles.set(format, tile);
        return tile;
      });
      const group = h("div", { class: "family", role: "group", "aria-label": family });
      group.append(...tiles);
      group.style.setProperty("--tiles", String(tiles.length));
      return group;
    });
    this.#progress.max = catalog.formats.length;
    this.#stop = button({ class: "link" }, () => scheduler.stop(), "Stop");
    this.#retry = button({ class: "link" }, () => scheduler.retry(), "Try again");
    const head = [this.#summary, this.#progress, this.#stop, this.#retry];
    this.element.append(
      h("div", { class: "overview-head" }, ...head),
      h("p", { class: "choose" }, "Choose a format to open it in a pane"),
      h("div", { class: "families" }, ...families),
    );
  }

  focus(): void {
    [...this.#tiles.values()][0]?.focus();
  }

  markOpen(formats: Format[]): void {
    for (const [format, tile] of this.#tiles) tile.ariaPressed = String(formats.includes(format));
  }

  forget(): void {
    this.#last.clear();
  }

  /** Typing and brief work go unshown, so that nothing flickers at each keystroke. */
  show(): void {
    const { status } = this.#scheduler;
    const { dataset } = this.element;
    const wasWorking = dataset.state === "working";
    dataset.state = status;
    if (status === "working" && wasWorking && this.#delay !== undefined) return;
    clearTimeout(this.#delay);
    this.#delay = undefined;
    if (status === "working" && !wasWorking && this.#last.size > 0)
      this.#delay = setTimeout(() => this.#paint(), 300);
    else if (status !== "typing") this.#paint();
  }

  #paint(): void {
    const { outputs, status, reading } = this.#scheduler;
    this.#delay = undefined;
    if (status === "empty") this.#last.clear();
    const tally = new Map<Standing, number>();
    for (const [format, tile] of this.#tiles) {
      const outcome = outputs.get(format.id) ?? this.#last.get(format);
      if (outcome) this.#last.set(format, outcome);
      tile.classList.toggle("stale", !outputs.has(format.id));
      const standing = standingOf(outcome);
      tally.set(standing, (tally.get(standing) ?? 0) + 1);
      const size = outcome?.result && byteSize(outcome.result.size);
      const about = aboutOf(format);
      const label = `${format.name}: ${size ? `${size}, ` : ""}${standing}\n${about?.what}`;
      if (tile.title === label) continue;
      tile.title = label;
      const figure = h("span", { class: `figure ${standing}` }, icon(standing), size);
      const spoken = h("span", { class: "unseen" }, standing);
      fill(
        tile,
        h("span", {}, shortName(format)),
        h("small", { "aria-hidden": "true" }, about?.trait),
        figure,
        spoken,
      );
    }
    this.#progress.hidden = status !== "working";
    if (reading) this.#progress.value = outputs.size;
    else this.#progress.removeAttribute("value");
    this.#stop.hidden = status !== "working";
    const problems = [reading, ...outputs.values()].map((outcome) => outcome?.problem?.code);
    const gaveUp = problems.includes("crashed") || problems.includes("stuck");
    this.#retry.hidden = status !== "stopped" && !gaveUp;
    fill(this.#summary, ...this.#summarise(tally));
  }

  #summarise(tally: Map<Standing, number>): (HTMLElement | string)[] {
    const { outputs, status, reading } = this.#scheduler;
    const total = this.#tiles.size;
    if (status === "empty") return ["Every format will show here, with its size and verdict."];
    if (reading?.problem?.isUnfinished) return ["The outputs wait for the rest of the source."];
    if (status === "broken") return ["The source cannot be read, so the outputs are stale."];
    if (status === "stopped") return [`Stopped after ${outputs.size} of ${total} formats.`];
    if (status === "working" || status === "typing") {
      return [reading ? `Converting: ${outputs.size} of ${total} formats` : "Reading the source"];
    }
    const counts = [...tally].map(([standing, count]) => {
      const text = `${count === total ? "all " : ""}${count} ${standing}`;
      return h("span", { class: `verdict ${standing}` }, icon(standing), text);
    });
    return ["Written, read back and compared: ", ...counts];
  }
}
