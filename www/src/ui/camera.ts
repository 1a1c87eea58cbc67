import type { Point } from "../engine/protocol.ts";

const panKeys: Record<string, [number, number]> = {
  ArrowLeft: [60, 0],
  ArrowRight: [-60, 0],
  ArrowUp: [0, 60],
  ArrowDown: [0, -60],
};

/** Pans and zooms `layer` inside `surface`, by dragging, pinching, the wheel and the keyboard. */
export class Camera {
  readonly #surface: SVGSVGElement;
  readonly #layer: SVGElement;
  readonly #pointers = new Map<number, Point>();
  #origin: Point = { x: 0, y: 0 };
  #scale = 1;

  constructor(surface: SVGSVGElement, layer: SVGElement) {
    this.#surface = surface;
    this.#layer = layer;
    surface.addEventListener("pointerdown", (event) => {
      if (event.button === 0) this.#pointers.set(event.pointerId, this.#locate(event));
    });
    surface.addEventListener("pointermove", (event) => this.#drag(event));
    for (const name of ["pointerup", "pointercancel", "pointerleave"] as const) {
      surface.addEventListener(name, ({ pointerId }) => this.#pointers.delete(pointerId));
    }
    surface.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(2 ** (-event.deltaY / (event.deltaMode ? 15 : 400)), this.#locate(event));
    });
    surface.addEventListener("keydown", (event) => {
      const step = panKeys[event.key];
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (step) this.#pan(...step);
      else if (event.key === "+" || event.key === "=") this.zoom(1.25);
      else if (event.key === "-") this.zoom(0.8);
      else return;
      event.preventDefault();
    });
  }

  /** Puts a point of the layer in the middle. */
  lookAt({ x, y }: Point, scale = this.#scale): void {
    const { width, height } = this.#surface.getBoundingClientRect();
    this.#scale = scale;
    this.#origin = { x: width / 2 - x * scale, y: height / 2 - y * scale };
    this.#pan(0, 0);
  }

  /** As `lookAt`, but with no empty room at an edge while the scene goes on past the opposite one. */
  lookInto(
    scene: { width: number; height: number },
    target: Point & { width: number },
    scale: number,
  ): void {
    const { width, height } = this.#surface.getBoundingClientRect();
    const within = (at: number, length: number, room: number) => {
      const half = room / scale / 2;
      return length < 2 * half ? length / 2 : Math.min(length - half, Math.max(half, at));
    };
    // Of a card that is wider than the view, the start matters most.
    const x = Math.min(target.x, target.x - target.width / 2 + width / scale / 2 - 10);
    this.lookAt(
      { x: within(x, scene.width, width), y: within(target.y, scene.height, height) },
      scale,
    );
  }

  /** Pans, if need be, so that an element of the layer is in sight. */
  bringIntoSight(element: Element): void {
    const [own, frame] = [element.getBoundingClientRect(), this.#surface.getBoundingClientRect()];
    if (
      own.left >= frame.left &&
      own.right <= frame.right &&
      own.top >= frame.top &&
      own.bottom <= frame.bottom
    )
      return;
    this.#pan(
      frame.left + Math.max(10, (frame.width - own.width) / 2) - own.left,
      frame.top + frame.height / 2 - own.top,
    );
  }

  /** The scale at which something of this size is wholly in view. */
  scaleToFit(size: { width: number; height: number }): number {
    const { width, height } = this.#surface.getBoundingClientRect();
    return Math.min(1.15, width / size.width, height / size.height) || 1;
  }

  zoom(factor: number, around?: Point): void {
    const { width, height } = this.#surface.getBoundingClientRect();
    const { x, y } = around ?? { x: width / 2, y: height / 2 };
    const ratio = Math.min(5, Math.max(0.05, this.#scale * factor)) / this.#scale;
    this.#scale *= ratio;
    this.#pan((x - this.#origin.x) * (1 - ratio), (y - this.#origin.y) * (1 - ratio));
  }

  #pan(right: number, down: number): void {
    const { x, y } = { x: this.#origin.x + right, y: this.#origin.y + down };
    this.#origin = { x, y };
    this.#layer.setAttribute("transform", `translate(${x} ${y}) scale(${this.#scale})`);
  }

  #locate({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.#surface.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  #drag(event: PointerEvent): void {
    const before = this.#pointers.get(event.pointerId);
    if (!before) return;
    const now = this.#locate(event);
    const distance = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);
    // Capture only a real drag, so that a click still reaches the node under it.
    if (!this.#surface.hasPointerCapture(event.pointerId) && distance(before, now) < 4) return;
    this.#surface.setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, now);
    const other = [...this.#pointers.values()].find((point) => point !== now);
    if (other) this.zoom(distance(now, other) / (distance(before, other) || 1), other);
    else this.#pan(now.x - before.x, now.y - before.y);
  }
}
