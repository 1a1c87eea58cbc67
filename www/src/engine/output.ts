// The loaded source in another format.
import { compare, type FormatId, type Notice } from "../../../js/index.js";
import * as session from "../../../js/session.js";
import { describeChange } from "./changes.ts";
import { forPage, optional, worded } from "./messages.ts";
import {
  type Content,
  type Detail,
  explainedBytes,
  type Output,
  type OutputRequest,
  type Rendition,
  type Run,
} from "./protocol.ts";
import { explain, formatOf, link, loaded, loadedGraph, runIn } from "./reading.ts";

const backCharacters = 200_000;
const mostLosses = 5000;

const sizeOf = (content: Content) => new Blob([content as BlobPart]).size;

function startOfBack(back: Content): Detail["back"] {
  const { input, reading } = loaded();
  const content = back.slice(0, typeof back === "string" ? backCharacters : explainedBytes);
  return {
    content,
    isPartial: content.length < back.length,
    size: sizeOf(back),
    spans: explain(back, reading.from ?? "", input.schema),
  };
}

/** Where the source has what this output lacks, in whole or in part. */
function lossesIn({ content, format, schema }: Rendition): Run[] {
  const { input, options } = loaded();
  const b = { from: format as FormatId, schema, contexts: input.contexts, lists: input.lists };
  const { diff } = compare(input.source, content, { a: options, b, ignoreOrder: true, all: true });
  const lost = (diff.changes ?? []).filter(({ kind, before }) => before && kind !== "dropped");
  return lost.slice(0, mostLosses).flatMap(({ before }) => runIn(loaded(), before) ?? []);
}

export function output(request: OutputRequest): Output {
  const via = request.via as FormatId;
  const { input, reading } = loaded();
  const format = formatOf(via);
  const result = session.roundTripLoaded({
    via,
    plain: request.plain,
    annotations: request.annotations,
    sorted: request.sorted,
    schema:
      (format?.needsSchema && !formatOf(reading.from)?.needsSchema && request.schema) || undefined,
    namemap: (via === "pjson" && request.namemap) || undefined,
    like: (format?.family === "RDF" && request.like) || undefined,
    contexts: input.contexts,
  });
  const { output: content, verdict, diff, schema } = result;
  const size = sizeOf(content);
  if (!request.detailed) return { size, verdict };

  // What reading had to say is shown once, under the source.
  const ofWriting = (notices: Notice[]) =>
    forPage(notices.filter(({ code }) => !reading.warnings.some((said) => said.code === code)));
  const dropped = ofWriting(result.dropped);
  const [changes, rendition] = [diff.changes ?? [], { content, format: via, schema }];
  const differences = changes.filter(({ kind }) => kind !== "dropped");
  const caveat = session.caveat(via);
  const detail: Detail = {
    content,
    spans: explain(content, via, schema),
    links: reading.links && link(rendition),
    schema:
      schema === undefined
        ? undefined
        : { text: schema, binary: optional(() => session.schemaToBytes(schema, via)) },
    back: startOfBack(result.back),
    from: result.from,
    carried: forPage(result.carried),
    dropped,
    warnings: ofWriting(result.warnings),
    rearranged: forPage(result.rearranged),
    caveat: caveat && worded({ message: caveat }),
    isPartlyRead: dropped.length < result.dropped.length,
    differences: differences.map((change) => describeChange(change, loadedGraph().names)),
    differenceCount: (diff.changeCount ?? 0) - changes.length + differences.length,
    losses:
      (dropped.length > 0 && !reading.isUnlinkable && optional(() => lossesIn(rendition))) || [],
  };
  return { size, verdict, detail };
}
