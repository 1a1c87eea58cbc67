import { Graph, layout } from "@dagrejs/dagre";
import { columns, headerHeight, metrics, textWidth } from "./metrics.ts";
import type { Excerpt } from "./network.ts";
import type { Scene, SceneEdge, SceneNode } from "./protocol.ts";

/** One short line, without the characters that XML forbids in an exported picture. */
function clip(text: string, length: number): string {
  const start = [...text.slice(0, 2 * length + 2)];
  const clipped = start.length > length ? `${start.slice(0, length - 1).join("")}…` : text;
  return clipped.replace(/[\n\r\t]/g, " ").replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

function card(node: Excerpt["nodes"][number]): SceneNode {
  const title = clip(node.title, 44);
  const subtitle = clip(node.subtitle, 52);
  const rows = node.rows.map((row) => ({
    ...row,
    name: clip(row.name, 24),
    value: clip(row.value, 40),
    context: clip(row.context, 24),
  }));
  const width = Math.max(
    textWidth(title),
    textWidth(subtitle),
    textWidth(node.more),
    columns(rows).end,
  );
  const lines = rows.length + (node.more ? 1 : 0);
  const height = headerHeight(node) + (lines ? lines * metrics.row + metrics.padding : 0);
  return { ...node, title, subtitle, rows, width: width + 2 * metrics.padding, height, x: 0, y: 0 };
}

export function layOut({ nodes, edges, ...summary }: Excerpt): Scene {
  const cards = nodes.map(card);
  // Keys are indices, because the library keeps them in plain objects.
  const keys = new Map(cards.map(({ id }, index) => [id, `n${index}`]));
  const key = (id: string) => keys.get(id) ?? "";
  // Arrows between the same two nodes are drawn once, with all of their names.
  const bundles = new Map<
    string,
    { from: string; to: string; labels: Set<string>; statements: number[] }
  >();
  for (const { from, to, label, statement } of edges) {
    const pair = `${key(from)} ${key(to)}`;
    const bundle = bundles.get(pair) ?? {
      from: key(from),
      to: key(to),
      labels: new Set(),
      statements: [],
    };
    bundles.set(pair, bundle);
    bundle.labels.add(label);
    bundle.statements.push(statement);
  }

  const arrange = (rankdir: "TB" | "LR") => {
    const graph = new Graph();
    const frame = { rankdir, nodesep: 24, ranksep: 44, marginx: 20, marginy: 20 };
    graph.setGraph(frame);
    const placed = cards.map((node) => ({ ...node }));
    for (const node of placed) graph.setNode(key(node.id), node);
    // The library lays out the last link first.
    const arrows = [...bundles.values()]
      .reverse()
      .map(({ from, to, labels, statements }): SceneEdge => {
        const label = clip([...labels].join(", "), 40);
        const size = { width: textWidth(label), height: metrics.row, labelpos: "c" };
        const arrow = { label, statements, points: [], x: 0, y: 0, ...size };
        graph.setEdge(from, to, arrow);
        return arrow;
      });
    if (placed.length) layout(graph);
    const { width = 1, height = 1 } = graph.graph();
    return { ...summary, nodes: placed, edges: arrows, width, height };
  };

  // Of the two directions, take the one that needs less shrinking on a landscape screen.
  const extent = ({ width, height }: Scene) => Math.max(width / 4, height / 3);
  const [down, across] = [arrange("TB"), arrange("LR")];
  return extent(down) <= extent(across) ? down : across;
}
