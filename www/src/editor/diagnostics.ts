import type { Diagnostic } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { Notice, Place } from "../engine/protocol.ts";
import { tokenAt } from "../words.ts";

/** The codec counts code points after any byte-order mark; the editor counts UTF-16 units. */
export function positionOf(text: Text, { line = 1, column = 1 }: Place): number {
  if (line > text.lines) return text.length;
  const { from, text: content } = text.line(Math.max(line, 1));
  let index = from === 0 && content.startsWith("\ufeff") ? 1 : 0;
  for (let count = 1; count < column && index < content.length; count++) {
    index += (content.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
  }
  return from + index;
}

function diagnostic(text: Text, notice: Notice, severity: Diagnostic["severity"]): Diagnostic {
  const from = positionOf(text, notice);
  const rest = text.sliceString(from, from + 400);
  const { example = "", message } = notice;
  const isQuoted = severity === "info" && example && rest.startsWith(example);
  const token = isQuoted ? example : tokenAt(rest);
  return { from, to: from + token.length, severity, message };
}

/** `skips` are what reading drops. */
export function diagnostics(
  text: Text,
  error: Notice | undefined,
  warnings: Notice[],
  skips: Notice[],
): Diagnostic[] {
  const marks = (notices: Notice[], severity: Diagnostic["severity"]) =>
    notices.flatMap((notice) => (notice.line ? diagnostic(text, notice, severity) : []));
  const isNoSkip = ({ line, column }: Notice) =>
    !skips.some((skip) => skip.line === line && skip.column === column);
  return [
    ...marks(error ? [error] : [], "error"),
    ...marks(warnings.filter(isNoSkip), "warning"),
    ...marks(skips, "info"),
  ];
}
