import type { ReadOptions } from "../../../js/index.js";
import { locateLoaded } from "../../../js/session.js";
import type { Span } from "./protocol.ts";

/** Spans go to the main thread, where no task may take long. */
const mostStatements = 5000;
const longestSource = 1_000_000;

export function canLink(source: string | Uint8Array, statementCount: number): boolean {
  return statementCount <= mostStatements && source.length <= longestSource;
}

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

/** Where a document has the loaded statements, up to the offset `end`. */
export function linksOf(
  content: string | Uint8Array,
  options: ReadOptions,
  end = Infinity,
): Span[] {
  const { text, spans } = locateLoaded(content, options);
  const shown = spans.filter(({ start }) => start < end);
  if (text === undefined) return shown;
  if (typeof content !== "string") return [];
  const inEditor =
    text === content && !text.includes("\r")
      ? (offset: number) => offset
      : offsetsInEditor(text, content);
  return shown
    .map((span) => withProperty(span, text))
    .map((span) => ({ ...span, start: inEditor(span.start), end: inEditor(span.end) }));
}
