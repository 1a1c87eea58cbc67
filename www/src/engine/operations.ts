import { detect, type FormatId, formats, GraphtripError, type Notice } from "../../../js/index.js";
import * as session from "../../../js/session.js";
import { messageOf } from "../words.ts";
import { worded } from "./controls.ts";
import { canLink, linksOf } from "./links.ts";
import type { Statement } from "./lists.ts";
import { Names } from "./names.ts";
import { Network } from "./network.ts";
import { withoutOwn } from "./own.ts";
import {
  type ByteSpan,
  type Detail,
  type Input,
  nothingRead,
  type Operations,
  type Output,
  type OutputRequest,
  type Preview,
  type Problem,
  previewBytes,
  previewCharacters,
  type Reading,
  type Span,
} from "./protocol.ts";
import { isUnfinished, remedyFor } from "./remedies.ts";
import { starter } from "./starter.ts";

interface Loaded {
  from: string;
  schema: string;
  prefixes: Record<string, string>;
  isLinked?: boolean;
  graph?: { statements: Statement[]; names: Names };
  drawn?: { network: Network; showsOwn: boolean };
}

let loaded: Loaded = { from: "", schema: "", prefixes: {} };

/** Whatever is not a refusal of bad input counts as a crash, after which the worker is replaced. */
export function problemOf(error: unknown): Problem {
  const { code, line, column, offset, source, looksLike, urls, unclosed } = Object(
    error,
  ) as Partial<Problem>;
  const message = error instanceof GraphtripError ? worded(error) : messageOf(error);
  const refusal = typeof code === "string" && code !== "internal" && code !== "init";
  return {
    code: refusal ? code : "crashed",
    message,
    line,
    column,
    offset,
    source,
    looksLike,
    urls,
    unclosed,
    remedy: error instanceof GraphtripError ? remedyFor(error) : undefined,
  };
}

function loadedGraph(): NonNullable<Loaded["graph"]> {
  if (!loaded.graph) {
    const statements = [...session.loadedStatements()].map(([index, quad]) => ({ ...quad, index }));
    loaded.graph = { statements, names: new Names(statements, loaded.prefixes) };
  }
  return loaded.graph;
}

function descriptions(): string[] {
  const { statements, names } = loadedGraph();
  const byIndex: string[] = [];
  for (const statement of statements) byIndex[statement.index] = names.describe(statement);
  return byIndex;
}

function forPage(notices: Notice[]): Notice[] {
  return notices.map((notice) => ({
    ...notice,
    message: worded(notice),
    remedy: remedyFor(notice),
  }));
}

const formatOf = (id: string | undefined) => formats().find((format) => format.id === id);

/** The result of something that only adds to an answer, unless the codec refuses it. */
function optional<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (problemOf(error).code === "crashed") throw error;
    return undefined;
  }
}

function explain(content: string | Uint8Array, format: string, schema = ""): ByteSpan[] {
  if (typeof content === "string" || !formatOf(format)?.binary) return [];
  const options = { format: format as FormatId, schema };
  const spans = optional(() => session.explainInstance(content, options)) ?? [];
  return spans.filter(({ start, end }) => start < previewBytes && start < end);
}

function readAs(input: Input, from: string | undefined): Reading {
  const schema = (formatOf(from)?.needsSchema && input.schema) || undefined;
  try {
    const options = {
      from: from as FormatId | undefined,
      schema,
      base: input.base || undefined,
      lenient: input.lenient,
      contexts: input.contexts,
      fileName: input.fileName || undefined,
    };
    const result = session.load(input.source, options);
    const { warnings, statementCount, skips, prefixes } = result;
    const isLinked = canLink(input.source, statementCount);
    loaded = { from: result.from, schema: input.schema, prefixes, isLinked };
    return {
      from: result.from,
      warnings: forPage(warnings),
      statementCount,
      spans: explain(input.source, result.from, schema),
      skips,
      links: isLinked ? linksOf(input.source, options) : [],
      descriptions: isLinked ? descriptions() : [],
    };
  } catch (error) {
    const problem = problemOf(error);
    if (problem.code === "crashed") throw error;
    return {
      ...nothingRead,
      from,
      problem: { ...problem, isUnfinished: isUnfinished(problem, input.source) },
    };
  }
}

function read(input: Input): Reading {
  if (input.from) return readAs(input, input.from);
  const detected = () => detect(input.source, input.fileName || undefined);
  if (!formatOf(input.hint)) {
    const from = detected();
    if (!from) {
      const reading = readAs(input, undefined);
      // YAML and its like are no typo in the format that was read last.
      const isFinal = !reading.problem || reading.problem.looksLike || !input.lastRead;
      return isFinal ? reading : readAs(input, input.lastRead);
    }
    // Without a schema, the codec finds another reading for JSON that only looks like tasl.
    const reading = readAs(input, formatOf(from)?.needsSchema && !input.schema ? undefined : from);
    // A format that is named is held to its specification, and one that is detected to what is published.
    const unnamed = reading.problem?.remedy?.kind === "lenient" && readAs(input, undefined);
    return unnamed && !unnamed.problem ? unnamed : reading;
  }

  const hinted = readAs(input, input.hint);
  if (!hinted.problem) return hinted;
  // Any JSON reads as something, so a tasl source that breaks its schema must stay an error.
  const { binary, needsSchema } = formatOf(input.hint) ?? {};
  if (needsSchema && !binary) return hinted;
  const others = binary ? formats().flatMap((f) => (f.binary ? f.id : [])) : [detected()];
  for (const other of others) {
    if (!other || other === input.hint) continue;
    if (!binary && formatOf(other)?.family !== formatOf(input.hint)?.family) continue;
    const reading = readAs(input, other);
    if (!reading.problem) return reading;
  }
  return hinted;
}

const blobOf = (content: string | Uint8Array) => new Blob([content as BlobPart]);

const previewLength = (content: string | Uint8Array) =>
  typeof content === "string" ? previewCharacters : previewBytes;

function previewOf(
  content: string | Uint8Array,
  size: number,
  spans: ByteSpan[],
  links: Span[] = [],
): Preview {
  const limit = previewLength(content);
  return { content: content.slice(0, limit), partial: content.length > limit, size, spans, links };
}

function schemaFiles(text: string, format: FormatId): Detail["schema"] {
  const bytes = optional(() => session.schemaToBytes(text, format));
  return { text, binary: bytes && blobOf(bytes) };
}

function output(request: OutputRequest): Output {
  const via = request.via as FormatId;
  const result = session.roundTripLoaded({
    via,
    plain: request.plain,
    annotations: request.annotations,
    schema: (formatOf(via)?.needsSchema && request.schema) || undefined,
    namemap: (request.via === "pjson" && request.namemap) || undefined,
  });
  const { verdict, carried, dropped, warnings, rearranged, diff, back, schema } = result;
  const whole = blobOf(result.output);
  if (!request.detailed) return { size: whole.size, verdict };
  const links = loaded.isLinked
    ? linksOf(result.output, { from: via, schema }, previewLength(result.output))
    : [];
  const detail: Detail = {
    whole,
    preview: previewOf(result.output, whole.size, explain(result.output, via, schema), links),
    schema: schema === undefined ? undefined : schemaFiles(schema, via),
    back: previewOf(back, blobOf(back).size, explain(back, loaded.from, loaded.schema)),
    from: loaded.from,
    carried: forPage(carried),
    dropped,
    warnings: forPage(warnings),
    rearranged,
    caveat: session.caveat(via),
    diff,
  };
  return { size: whole.size, verdict, detail };
}

export const operations: Operations = {
  formats,
  read,
  output,
  schemaToText: session.schemaToText,
  decodeFile: session.decodeFile,
  starter,
  async picture({ focus, showsOwn }) {
    if (loaded.drawn?.showsOwn !== showsOwn) {
      const { statements, names } = loadedGraph();
      const shown = showsOwn ? statements : withoutOwn(statements);
      loaded.drawn = {
        showsOwn,
        network: new Network(shown, names, statements.length - shown.length),
      };
    }
    const excerpt = loaded.drawn.network.excerpt(focus);
    const { layOut } = await import("./layout.ts");
    return layOut(excerpt);
  },
};
