import type { ReadOptions } from "../../../js/index.js";
import { locateLoaded } from "../../../js/session.js";
import { tokenAt, withLineFeeds } from "../words.ts";
import type { Content, Place, Run } from "./protocol.ts";
import type { Span } from "./spans.ts";

function lineStarts(text: string, breakLength: (lineBreak: string) => number): number[] {
  const starts = [0];
  let shift = 0;
  for (const { 0: lineBreak, index } of text.matchAll(/\r\n?|\n/g)) {
    shift += breakLength(lineBreak) - lineBreak.length;
    starts.push(index + lineBreak.length + shift);
  }
  return starts;
}

/** Decoding keeps lines and columns, but not a fence or a byte-order mark; and the editor counts CRLF once. */
function offsetsInEditor(decoded: string, source: string): (offset: number) => number {
  const from = lineStarts(decoded, (lineBreak) => lineBreak.length);
  const to = lineStarts(source, () => 1);
  to[0] = source.startsWith("\ufeff") ? 1 : 0;
  return (offset) => {
    let [low, high] = [0, from.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((from[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return (to[low] ?? 0) + offset - (from[low] ?? 0);
  };
}

/** A carried value's span takes in its property, where that stands just before it. */
function withProperty(span: Span, text: string): Span {
  const word = span.carrier?.split(":").at(-1);
  if (!word || text.slice(span.start, span.end).includes(word)) return span;
  const lead =
    text
      .slice(Math.max(0, span.start - 80), span.start)
      .split("\n")
      .at(-1) ?? "";
  const at = lead.lastIndexOf(word);
  return at < 0
    ? span
    : { ...span, start: span.start - lead.length + lead.slice(0, at).search(/[^\s{[(,]*$/) };
}

/** Where a document has the loaded statements. */
export function spansOf(content: Content, options: ReadOptions): Span[] {
  const { text, spans } = locateLoaded(content, options);
  if (text === undefined) return spans;
  if (typeof content !== "string") return [];
  const inEditor =
    text === content && !text.includes("\r")
      ? (offset: number) => offset
      : offsetsInEditor(text, content);
  return spans
    .map((span) => withProperty(span, text))
    .map((span) => ({ ...span, start: inEditor(span.start), end: inEditor(span.end) }));
}

export type RunFinder = (place: Place) => Run | undefined;

/** Gives the run of the statement, or else the word, that starts at a place of a document. */
export function runFinder(content: Content, options: ReadOptions): RunFinder {
  const text = typeof content === "string" ? withLineFeeds(content) : "";
  const starts = lineStarts(text, () => 1);
  const spans = spansOf(content, options).filter(
    ({ number, meaning }) => number === undefined && !meaning,
  );
  const ends = new Map(spans.reverse().map(({ start, end }) => [start, end]));
  // Places mostly come in order, so a long line is walked only once.
  let last = { line: 0, column: 0, offset: 0 };
  const offsetOf = (line: number, column: number) => {
    if (line !== last.line || column < last.column) {
      const offset = line === 1 && text.startsWith("\ufeff") ? 1 : (starts[line - 1] ?? 0);
      last = { line, column: 1, offset };
    }
    for (; last.column < column; last.column++)
      last.offset += (text.codePointAt(last.offset) ?? 0) > 0xffff ? 2 : 1;
    return last.offset;
  };
  return ({ line, column = 1, offset }) => {
    const start = line === undefined ? offset : offsetOf(line, column);
    if (start === undefined) return undefined;
    return {
      start,
      end: ends.get(start) ?? start + (tokenAt(text.slice(start, start + 400)).length || 1),
    };
  };
}
