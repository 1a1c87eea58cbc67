// The source, which the worker keeps loaded.
import { detect, type FormatId, formats, type ReadOptions } from "../../../js/index.js";
import * as session from "../../../js/session.js";
import { type RunFinder, runFinder, spansOf } from "./links.ts";
import type { Statement } from "./lists.ts";
import { diagnose, forPage, optional } from "./messages.ts";
import { Names } from "./names.ts";
import type { Network } from "./network.ts";
import {
  type ByteSpan,
  type Content,
  explainedBytes,
  type Input,
  type Links,
  mostLinkedStatements,
  nothingRead,
  type Place,
  type Reading,
  type Rendition,
  type Run,
} from "./protocol.ts";
import { joinWords, pack } from "./spans.ts";

export interface Loaded {
  input: Input;
  options: ReadOptions;
  reading: Reading;
  prefixes: Record<string, string>;
  graph?: { statements: Statement[]; names: Names };
  findRun?: RunFinder;
  drawn?: { network: Network; showsOwn: boolean };
}

/** A larger source is linked only when the user points at it. */
const linkedAtOnce = { statements: 5000, length: 1_000_000 };

let current: Loaded | undefined;

export function loaded(): Loaded {
  if (!current) throw new Error("no source is loaded");
  return current;
}

export function loadedGraph(): NonNullable<Loaded["graph"]> {
  const source = loaded();
  if (!source.graph) {
    const statements = [...session.loadedStatements()].map(([index, quad]) => ({ ...quad, index }));
    source.graph = { statements, names: new Names(statements, source.prefixes) };
  }
  return source.graph;
}

/** Where a document has the statement at a place. Every pane that drops something asks, so the spans are found once. */
export function runIn(document: Loaded, place: Place | undefined): Run | undefined {
  if (!place) return undefined;
  document.findRun ??= runFinder(document.input.source, document.options);
  return document.findRun(place);
}

export const formatOf = (id: string | undefined) => formats().find((format) => format.id === id);

export function readOptions(input: Input): ReadOptions {
  return {
    from: (input.from || undefined) as FormatId | undefined,
    schema: (formatOf(input.from)?.needsSchema && input.schema) || undefined,
    base: input.base || undefined,
    lenient: input.lenient,
    lists: input.lists,
    contexts: input.contexts,
    fileName: input.fileName || undefined,
  };
}

export function explain(content: Content, format: string, schema = ""): ByteSpan[] {
  if (typeof content === "string" || !formatOf(format)?.binary) return [];
  const options = { format: format as FormatId, schema };
  const spans = optional(() => session.explainInstance(content, options)) ?? [];
  return spans.filter(({ start, end }) => start < explainedBytes && start < end);
}

export function link(document: Rendition | undefined): Links {
  if (document) {
    const { content, format, schema } = document;
    return { spans: pack(spansOf(content, { from: format as FormatId, schema })) };
  }
  const [{ input, options }, { statements, names }] = [loaded(), loadedGraph()];
  const byIndex: string[] = [];
  for (const statement of statements) byIndex[statement.index] = names.describe(statement);
  return { spans: pack(spansOf(input.source, options)), descriptions: joinWords(byIndex) };
}

function readAs(input: Input, from = ""): Reading {
  const options = readOptions({ ...input, from });
  try {
    const result = session.load(input.source, options);
    const { warnings, statementCount, skips, prefixes } = result;
    const reading: Reading = {
      from: result.from,
      warnings: forPage(warnings),
      statementCount,
      spans: explain(input.source, result.from, input.schema),
      skips: forPage(skips),
      isUnlinkable: statementCount > mostLinkedStatements,
    };
    current = { input, options, reading, prefixes };
    return reading;
  } catch (error) {
    return {
      ...nothingRead,
      from: from || undefined,
      problem: diagnose(error, input.source, options),
    };
  }
}

/** Reads the input as the format that it most likely has, and keeps it loaded if that succeeds. */
function readAsLikeliest(input: Input): Reading {
  if (input.from) return readAs(input, input.from);
  const detected = () => detect(input.source, input.fileName || undefined);
  if (!formatOf(input.hint)) {
    const from = detected();
    if (!from) {
      const reading = readAs(input);
      // Turtle whose prefixes are not declared yet has nothing to know it by.
      const asTurtle = reading.problem && readAs(input, "turtle");
      if (asTurtle?.problem?.remedy?.kind === "prefixes") return asTurtle;
      // YAML and its like are no typo in the format that was read last.
      const isFinal = !reading.problem || reading.problem.looksLike || !input.lastRead;
      return isFinal ? reading : readAs(input, input.lastRead);
    }
    // Without a schema, the codec finds another reading for JSON that only looks like tasl.
    const reading = readAs(input, formatOf(from)?.needsSchema && !input.schema ? undefined : from);
    // A format that is named is held to its specification, and one that is detected to what is published.
    const unnamed = reading.problem?.remedy?.kind === "lenient" && readAs(input);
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

/** Loads the source, and links it unless it is large. */
export function read(input: Input): Reading {
  const reading = readAsLikeliest(input);
  const isSmall =
    reading.statementCount <= linkedAtOnce.statements && input.source.length <= linkedAtOnce.length;
  if (isSmall && !reading.problem) reading.links = link(undefined);
  return reading;
}

/** Has another document loaded for the length of `use`, and then the source again. */
export function readAside<Result>(input: Input, use: (reading: Reading) => Result): Result {
  const source = current;
  try {
    return use(readAsLikeliest(input));
  } finally {
    if (source && source !== current) session.load(source.input.source, source.options);
    current = source;
  }
}
