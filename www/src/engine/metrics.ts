import type { Row } from "./protocol.ts";

/** The picture is set in a monospace font, so the worker can measure text without a canvas. */
export const metrics = { fontSize: 12, character: 7.3, row: 18, header: 30, padding: 10 };

const wide = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu;

export function textWidth(text: string): number {
  return ([...text].length + (text.match(wide)?.length ?? 0)) * metrics.character;
}

const widest = (texts: string[]) => Math.max(0, ...texts.map(textWidth));

/** Where a card's values and their contexts begin, and where its rows end. */
export function columns(rows: Row[]): { value: number; context: number; end: number } {
  const value = widest(rows.map((row) => row.name)) + metrics.padding;
  const valuesEnd = value + widest(rows.map((row) => row.value));
  const [context, contextWidth] = [
    valuesEnd + metrics.padding,
    widest(rows.map((row) => row.context)),
  ];
  return { value, context, end: contextWidth ? context + contextWidth : valuesEnd };
}

export function headerHeight({ subtitle }: { subtitle: string }): number {
  return metrics.header + (subtitle ? metrics.row - 2 : 0);
}
