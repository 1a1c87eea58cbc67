import { downloadName } from "../catalog.ts";
import { button, download, fill, h, icon, iconButton, svg } from "../dom.ts";
import type { Scene, SceneNode } from "../engine/protocol.ts";
import type { Scheduler } from "../engine/scheduler.ts";
import { counted } from "../words.ts";
import { Camera } from "./camera.ts";
import { draw, toSvgFile } from "./drawing.ts";

interface Actions {
  fileName(): string;
  refocused(): void;
}

const smallestReadableScale = 0.7;

function captionOf({ centre, nodes, nodeCount, found }: Scene): string {
  const all = counted(nodeCount, "node");
  const miss = found ? "" : "No node matches. ";
  if (!centre) return `${miss}The whole graph: ${all}.`;
  const part = `the neighbourhood of ${centre.title}, ${nodes.length} of ${all}`;
  return `${miss}Showing ${part}. Choose a node to move there.`;
}

/** The drawing of the graph. The worker chooses what is in it and lays it out. */
export class Picture {
  readonly element = h("section", { class: "card picture", "aria-label": "Picture" });
  /** The node to draw around: an id, or words to look for. */
  focus = "";
  readonly #layer = svg("g");
  readonly #surface = svg("svg", { class: "surface", tabindex: 0, role: "group" }, this.#layer);
  readonly #camera = new Camera(this.#surface, this.#layer);
  readonly #caption = h("p", { role: "status" });
  readonly #staleTag = h("span", { class: "tag" }, "stale");
  readonly #search = h("input", { type: "search", placeholder: "Find a node" });
  readonly #export: HTMLButtonElement;
  readonly #actions: Actions;
  #scene: Scene | undefined;

  constructor(actions: Actions) {
    this.#actions = actions;
    this.#surface.ariaLabel = "The graph. Arrow keys pan; plus and minus zoom.";
    this.#search.ariaLabel = "Find a node";
    this.#search.addEventListener("change", () => this.#moveTo(this.#search.value.trim()));
    const save = () => {
      if (this.#scene) download(toSvgFile(this.#scene), downloadName(actions.fileName(), "svg"));
    };
    this.#export = button({ class: "quiet" }, save, icon("download"), "Export SVG");
    const tools = [
      iconButton("minus", "Zoom out", () => this.#camera.zoom(0.8)),
      iconButton("plus", "Zoom in", () => this.#camera.zoom(1.25)),
      iconButton("fit", "Fit", () => this.#fit()),
    ];
    this.element.append(
      h("div", { class: "card-head" }, this.#search, ...tools, this.#export),
      this.#surface,
      h("div", { class: "card-foot" }, this.#caption, this.#staleTag),
    );
  }

  forget(): void {
    this.focus = "";
    this.#search.value = "";
    this.#render(undefined);
  }

  show({ picture, status }: Scheduler): void {
    const current = picture?.focus === this.focus ? picture : undefined;
    const waiting = !current && (status === "working" || status === "done");
    if (status === "empty" || current?.problem) this.#render(undefined);
    else if (current && current.result !== this.#scene) this.#render(current.result);
    this.element.dataset.state = current ? "current" : waiting ? "working" : "stale";
    this.#staleTag.hidden = Boolean(current) || !this.#scene;
    const absence = current?.problem?.message ?? (waiting ? "Drawing…" : "Nothing to draw yet.");
    const caption = this.#scene ? captionOf(this.#scene) : absence;
    if (this.#caption.textContent !== caption) this.#caption.textContent = caption;
  }

  #moveTo(focus: string): void {
    this.focus = focus;
    this.#actions.refocused();
  }

  #render(scene: Scene | undefined): void {
    this.#scene = scene;
    this.#export.disabled = !scene;
    const hadFocus = this.#layer.contains(document.activeElement);
    const decorate = (card: SVGElement, node: SceneNode) => this.#makeChoosable(card, node);
    fill(this.#layer, scene && draw(scene, scene.centre && decorate));
    if (hadFocus) this.#surface.focus();
    if (!scene) return;
    const target = scene.nodes.find(({ id }) => id === (scene.match ?? scene.centre?.id));
    const fitting = this.#camera.scaleToFit(scene);
    if (!target || fitting >= smallestReadableScale) this.#fit();
    else this.#camera.lookAt(target, smallestReadableScale);
  }

  #makeChoosable(card: SVGElement, node: SceneNode): void {
    card.role = "button";
    card.tabIndex = 0;
    card.addEventListener("click", () => this.#moveTo(node.id));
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
