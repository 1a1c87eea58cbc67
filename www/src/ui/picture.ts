import { downloadName } from "../catalog.ts";
import { download, fill, h, icon, iconButton, svg, toggleButton } from "../dom.ts";
import type { Outcome } from "../engine/codec.ts";
import type { PictureRequest, Reading, Scene, SceneNode } from "../engine/protocol.ts";
import type { Errand, Scheduler } from "../engine/scheduler.ts";
import { type Linked, links } from "../links.ts";
import { counted } from "../words.ts";
import { Camera } from "./camera.ts";
import { draw, toSvgFile } from "./drawing.ts";

interface Actions {
  fileName(): string;
  refocused(): void;
  widened(isWide: boolean): void;
}

const smallestReadableScale = 0.8;

function captionOf({ centre, nodes, nodeCount, found, context }: Scene): string {
  const all = counted(nodeCount, "node");
  const miss = found ? "" : "No node matches. ";
  const where = context ? ` All is in the context ${context.slice(0, 200)}.` : "";
  if (!centre) return `${miss}The whole graph: ${all}.${where}`;
  const part = `the neighbourhood of ${centre.title.slice(0, 200)}, ${nodes.length} of ${all}`;
  return `${miss}Showing ${part}. Choose a node to move there.${where}`;
}

function statementAt({ target }: Event): number | undefined {
  const listed =
    target instanceof Element &&
    target.closest("[data-statements]")?.getAttribute("data-statements");
  return listed ? Number.parseInt(listed, 10) : undefined;
}

/** The drawing of the graph. The worker chooses what is in it and lays it out. */
export class Picture implements Linked {
  readonly element = h("section", { class: "card picture", "aria-label": "Picture" });
  #request: PictureRequest = { focus: "", showsOwn: false };
  readonly #layer = svg("g");
  readonly #surface = svg("svg", { class: "surface", tabindex: 0, role: "group" }, this.#layer);
  readonly #camera = new Camera(this.#surface, this.#layer);
  readonly #caption = h("p", { role: "status" });
  readonly #staleTag = h("span", { class: "tag" }, "stale");
  readonly #search = h("input", { type: "search", placeholder: "Find a node" });
  readonly #export: HTMLButtonElement;
  readonly #actions: Actions;
  readonly #showsOwn = h("input", { type: "checkbox", role: "switch" });
  readonly #ownSwitch = h(
    "label",
    { class: "switch", hidden: true },
    this.#showsOwn,
    "graphtrip's own terms",
  );
  /** The last answer, with what it is the answer to. */
  #drawn: ({ request: PictureRequest; reading: Reading } & Outcome<Scene>) | undefined;
  /** Whether the other views are to go to the node that the next scene is about. */
  #leadsOthers = false;
  #scene: Scene | undefined;
  /** Whether the scene's statements are those of the source as it is now. */
  #isCurrent = false;
  /** A statement to bring into sight once the picture shows. */
  #wanted: number | undefined;

  constructor(actions: Actions) {
    this.#actions = actions;
    this.#surface.ariaLabel = "The graph. Arrow keys pan; plus and minus zoom.";
    this.#search.ariaLabel = "Find a node";
    this.#search.addEventListener("change", () => this.#moveTo(this.#search.value.trim()));
    const save = () => {
      if (this.#scene) download(toSvgFile(this.#scene), downloadName(actions.fileName(), "svg"));
    };
    this.#export = iconButton("download", "Export SVG", save);
    const tools = [
      iconButton("minus", "Zoom out", () => this.#camera.zoom(0.8)),
      iconButton("plus", "Zoom in", () => this.#camera.zoom(1.25)),
      iconButton("fit", "Fit", () => this.#fit()),
    ];
    const widen = toggleButton(icon("widen"), "Show the picture alone", (isWide) => {
      actions.widened(isWide);
      this.#render(this.#scene);
    });
    this.element.append(
      h("div", { class: "card-head" }, this.#search, ...tools, this.#export, widen),
      this.#surface,
      h("div", { class: "card-foot" }, this.#caption, this.#staleTag, this.#ownSwitch),
    );
    this.#showsOwn.addEventListener("change", () =>
      this.#ask({ showsOwn: this.#showsOwn.checked }),
    );
    this.#surface.addEventListener("pointermove", (event) =>
      links.point(this.#isCurrent ? { statement: statementAt(event) } : undefined, event),
    );
    this.#surface.addEventListener("pointerleave", () => links.point(undefined));
    this.#surface.addEventListener(
      "click",
      (event) => this.#isCurrent && links.go(statementAt(event), this),
    );
    links.join(this);
  }

  #marksOf(statement: number | undefined): NodeListOf<Element> {
    return this.#layer.querySelectorAll(`[data-statements~="${statement}"]`);
  }

  light(statement: number | undefined): void {
    for (const lit of this.#layer.querySelectorAll(".linked")) lit.classList.remove("linked");
    if (this.#isCurrent) for (const mark of this.#marksOf(statement)) mark.classList.add("linked");
  }

  reveal(statement: number): void {
    const isReady = this.#isCurrent && !this.element.hidden;
    this.#wanted = isReady ? undefined : statement;
    if (!isReady) return;
    const [mark] = this.#marksOf(statement);
    if (mark) this.#camera.bringIntoSight(mark);
    else if (this.#scene?.centre) this.#moveTo(statement);
  }

  forget(): void {
    this.#request = { ...this.#request, focus: "" };
    this.#wanted = undefined;
    this.#leadsOthers = false;
    this.#search.value = "";
    this.#render(undefined);
  }

  #current(reading: Reading | undefined): Outcome<Scene> | undefined {
    const drawn = this.#drawn;
    return drawn?.request === this.#request && drawn.reading === reading ? drawn : undefined;
  }

  errand(reading: Reading): Errand<"picture"> | undefined {
    if (this.#current(reading)) return undefined;
    const request = this.#request;
    const done = (outcome: Outcome<Scene>) => {
      this.#drawn = { request, reading, ...outcome };
    };
    return { name: "picture", argument: request, done };
  }

  show({ reading, status }: Scheduler): void {
    if (status === "typing") {
      this.#isCurrent &&= Boolean(this.#current(reading));
      return;
    }
    const current = this.#current(reading);
    const waiting = !current && (status === "working" || status === "done");
    if (status === "empty" || current?.problem) this.#render(undefined);
    else if (current && current.result !== this.#scene) this.#render(current.result);
    this.element.dataset.state = current ? "current" : waiting ? "working" : "stale";
    this.#staleTag.hidden = Boolean(current) || !this.#scene;
    const absence = current?.problem?.message ?? (waiting ? "Drawing…" : "Nothing to draw yet.");
    const caption = this.#scene ? captionOf(this.#scene) : absence;
    if (this.#caption.textContent !== caption) this.#caption.textContent = caption;
    this.#isCurrent = Boolean(current?.result);
    this.light(links.lit);
    if (this.#isCurrent && this.#wanted !== undefined) this.reveal(this.#wanted);
    if (this.#isCurrent && this.#leadsOthers) {
      this.#leadsOthers = false;
      links.go(this.#scene?.statement, this);
    }
  }

  #moveTo(focus: PictureRequest["focus"]): void {
    this.#leadsOthers = typeof focus === "string";
    this.#ask({ focus });
  }

  #ask(changes: Partial<PictureRequest>): void {
    this.#request = { ...this.#request, ...changes };
    this.#actions.refocused();
  }

  #render(scene: Scene | undefined): void {
    this.#scene = scene;
    this.#export.disabled = !scene;
    this.#ownSwitch.hidden = !scene?.hiddenCount && !this.#request.showsOwn;
    const hadFocus = this.#layer.contains(document.activeElement);
    const decorate = (card: SVGElement, node: SceneNode) => this.#makeChoosable(card, node);
    fill(this.#layer, scene && draw(scene, scene.centre && decorate));
    if (hadFocus) this.#surface.focus();
    if (!scene) return;
    const target = scene.nodes.find(({ id }) => id === scene.start);
    const fitting = this.#camera.scaleToFit(scene);
    if (!target || fitting >= smallestReadableScale) this.#fit();
    else this.#camera.lookInto(scene, target, smallestReadableScale);
  }

  #makeChoosable(card: SVGElement, node: SceneNode): void {
    card.role = "button";
    card.tabIndex = 0;
    card.addEventListener(
      "click",
      (event) => statementAt(event) === undefined && this.#moveTo(node.id),
    );
    card.addEventListener("keydown", ({ key }) => {
      if (key === "Enter" || key === " ") this.#moveTo(node.id);
    });
    card.addEventListener("focus", () => {
      if (card.matches(":focus-visible")) this.#camera.lookAt(node);
    });
  }

  #fit(): void {
    if (!this.#scene) return;
    const { width, height } = this.#scene;
    this.#camera.lookAt({ x: width / 2, y: height / 2 }, this.#camera.scaleToFit(this.#scene));
  }
}
