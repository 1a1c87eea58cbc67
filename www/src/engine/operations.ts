import * as session from "../../../js/session.js";
import { compare } from "./comparison.ts";
import { Network } from "./network.ts";
import { output } from "./output.ts";
import { withoutOwn } from "./own.ts";
import type { Operations, PictureRequest, Scene } from "./protocol.ts";
import { link, loaded, loadedGraph, read } from "./reading.ts";
import { merge, revise } from "./revision.ts";
import { starter } from "./starter.ts";

async function picture({ focus, showsOwn }: PictureRequest): Promise<Scene> {
  const source = loaded();
  if (source.drawn?.showsOwn !== showsOwn) {
    const { statements, names } = loadedGraph();
    const shown = showsOwn ? statements : withoutOwn(statements);
    source.drawn = {
      showsOwn,
      network: new Network(shown, names, statements.length - shown.length),
    };
  }
  const excerpt = source.drawn.network.excerpt(focus);
  const { layOut } = await import("./layout.ts");
  return layOut(excerpt);
}

export const operations: Operations = {
  ready() {},
  read,
  output,
  link,
  revise,
  compare,
  merge,
  picture,
  starter,
  schemaToText: session.schemaToText,
  decodeFile: session.decodeFile,
};
