// Text as HTML, for the pages that are written when the site is built.
import type { Language } from "@codemirror/language";
import { classHighlighter, highlightCode } from "@lezer/highlight";

export function escaped(text: string): string {
  return text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** The text in the editor's colours. */
export function highlighted(text: string, { parser }: Language): string {
  const parts: string[] = [];
  const put = (token: string, style: string) =>
    parts.push(style ? `<span class="${style}">${escaped(token)}</span>` : escaped(token));
  highlightCode(text, parser.parse(text), classHighlighter, put, () => parts.push("\n"));
  return parts.join("");
}
