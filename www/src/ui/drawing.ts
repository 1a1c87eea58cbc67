import { svg } from "../dom.ts";
import { columns, headerHeight, metrics, textWidth } from "../engine/metrics.ts";
import type { Point, Scene, SceneEdge, SceneNode } from "../engine/protocol.ts";

/** The exported file's colours. On the page, the style sheet overrides them by class. */
const ink = {
  line: "#7d8884",
  paper: "#ffffff",
  text: "#1d2523",
  name: "#0b6660",
  soft: "#5a6663",
};

/** A smooth line that starts and ends at the outer points and bends towards the others. */
function curve(points: Point[]): string {
  const steps = points.map(({ x, y }, index) => {
    const next = points[index + 1];
    if (index === 0) return `M${x} ${y}`;
    return next ? `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}` : `L${x} ${y}`;
  });
  return steps.join("");
}

function arrow({ points }: SceneEdge): SVGElement {
  const style = { fill: "none", stroke: ink.line, "marker-end": "url(#arrowhead)" };
  return svg("path", { class: "line", d: curve(points), ...style });
}

function arrowLabel({ label, x, y, statements }: SceneEdge): SVGElement {
  const [width, height] = [textWidth(label) + 6, metrics.row];
  const box = { x: x - width / 2, y: y - height / 2, width, height, rx: 4, fill: ink.paper };
  return svg(
    "g",
    { "data-statements": statements.join(" ") },
    svg("rect", { class: "backing", ...box }),
    svg("text", { class: "soft", x, y: y + 4, "text-anchor": "middle", fill: ink.soft }, label),
  );
}

function card(node: SceneNode, isCentre: boolean): SVGElement {
  const { width, height, rows, more, title, subtitle, blank } = node;
  const [{ padding, row }, header, at] = [metrics, headerHeight(node), columns(rows)];
  const baseline = (index: number) => header + index * row + 17;
  const soft = { class: "soft", x: padding, fill: ink.soft };
  const outline = { "stroke-width": isCentre ? 2.5 : 1, "stroke-dasharray": blank && "4 3" };
  const frame = { width, height, rx: 8, fill: ink.paper, stroke: ink.line, ...outline };
  const rule = { d: `M0 ${header}H${width}`, stroke: ink.line, opacity: 0.4 };
  return svg(
    "g",
    { class: "node", transform: `translate(${node.x - width / 2} ${node.y - height / 2})` },
    svg("rect", { class: "frame", ...frame }),
    svg("text", { class: "name", x: padding, y: 19, fill: ink.name }, title),
    subtitle && svg("text", { ...soft, y: 35 }, subtitle),
    height > header && svg("path", { class: "line", ...rule }),
    ...rows.map(({ name, value, context, statement }, index) => {
      const y = baseline(index);
      return svg(
        "g",
        { "data-statements": statement },
        svg("rect", {
          class: "row",
          x: 3,
          y: y - 13,
          width: width - 6,
          height: row,
          rx: 4,
          fill: ink.paper,
        }),
        svg("text", { ...soft, y }, name),
        svg("text", { class: "value", x: padding + at.value, y, fill: ink.text }, value),
        context &&
          svg("text", { ...soft, x: padding + at.context, y, "font-style": "italic" }, context),
      );
    }),
    more && svg("text", { ...soft, y: baseline(rows.length), "font-style": "italic" }, more),
  );
}

/** The scene as SVG; `decorate` may make each node's card interactive. */
export function draw(scene: Scene, decorate?: (card: SVGElement, node: SceneNode) => void) {
  const tip = svg("path", { class: "tip", d: "M0 0L8 4L0 8z", fill: ink.line });
  const size = { markerWidth: 8, markerHeight: 8, refX: 8, refY: 4 };
  const cards = scene.nodes.map((node) => {
    const element = card(node, node.id === (scene.match ?? scene.centre?.id));
    decorate?.(element, node);
    return element;
  });
  return svg(
    "g",
    {
      "font-family": "'JetBrains Mono', Menlo, Consolas, monospace",
      "font-size": metrics.fontSize,
    },
    svg("defs", {}, svg("marker", { id: "arrowhead", orient: "auto", ...size }, tip)),
    ...scene.edges.map(arrow),
    ...scene.edges.map(arrowLabel),
    ...cards,
  );
}

export function toSvgFile(scene: Scene): string {
  const [width, height] = [Math.ceil(scene.width), Math.ceil(scene.height)];
  const paper = svg("rect", { width, height, fill: ink.paper });
  const root = svg("svg", { width, height, viewBox: `0 0 ${width} ${height}` }, paper, draw(scene));
  return `${new XMLSerializer().serializeToString(root)}\n`;
}
