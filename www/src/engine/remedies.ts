import type { NamedOption } from "../../../js/index.js";
import { wellKnownPrefixes } from "./prefixes.ts";
import type { Problem, Remedy } from "./protocol.ts";

/** What a button could do about an error or a notice. */
export function remedyFor({
  code,
  message,
  option,
}: {
  code: string;
  message: string;
  option?: NamedOption;
}): Remedy | undefined {
  const prefix = /^the prefix `(\w+):` is not declared/.exec(message)?.[1] ?? "";
  const namespace = wellKnownPrefixes.get(prefix);
  if (namespace) return { kind: "prefix", prefix, namespace };
  if (option?.name === "lenient") return { kind: "lenient" };
  return option?.name === "from" && code.endsWith("-structure") ? { kind: "json" } : undefined;
}

/** Whether more typing at the end could mend the fault. */
export function isUnfinished(
  { code, message, line, column = 1, source }: Problem,
  text: string | Uint8Array,
): boolean {
  if (code !== "syntax" || source === "schema" || typeof text !== "string" || !line) return false;
  const lines = text.trimEnd().split(/\r\n?|\n/);
  const rest = [...(lines[line - 1] ?? "").slice(0, 2 * column + 400)].slice(column - 1).join("");
  const isInLastWord =
    line > lines.length || (line === lines.length && /^[\p{L}\p{N}_@<-]*$/u.test(rest));
  return (
    isInLastWord ||
    /is (?:not|never) closed(?! on its line)/.test(message) ||
    (line === lines.length && /is not closed/.test(message))
  );
}
