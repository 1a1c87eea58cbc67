/** The picture is set in a monospace font, so the worker can measure text without a canvas. */
export const metrics = { fontSize: 12, character: 7.3, row: 18, header: 30, padding: 10 };

const wide = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu;

export function textWidth(text: string): number {
  return ([...text].length + (text.match(wide)?.length ?? 0)) * metrics.character;
}

/** Where a card's values begin, after the longest of their names. */
export function valueColumn(rows: [string, string][]): number {
  return Math.max(0, ...rows.map(([name]) => textWidth(name))) + metrics.padding;
}
