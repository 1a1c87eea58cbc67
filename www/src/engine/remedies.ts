import type { NamedOption } from "../../../js/index.js";
import { wellKnownPrefixes } from "./prefixes.ts";
import type { Problem, Remedy } from "./protocol.ts";

/** What a button could do about an error or a notice. */
export function remedyFor({
  code,
  option,
  prefix = "",
}: {
  code: string;
  option?: NamedOption;
  prefix?: string;
}): Remedy | undefined {
  const namespace = wellKnownPrefixes.get(prefix);
  if (namespace) return { kind: "prefix", prefix, namespace };
  if (option?.name === "lenient") return { kind: "lenient" };
  return option?.name === "from" && code.endsWith("-structure") ? { kind: "json" } : undefined;
}

/** Whether more typing at the end could mend the fault. */
export function isUnfinished(
  { code, line, column = 1, source, unclosed }: Problem,
  text: string | Uint8Array,
): boolean {
  if (code !== "syntax" || source === "schema" || typeof text !== "string" || !line) return false;
  const lines = text.trimEnd().split(/\r\n?|\n/);
  const rest = [...(lines[line - 1] ?? "").slice(0, 2 * column + 400)].slice(column - 1).join("");
  const isInLastWord =
    line > lines.length || (line === lines.length && /^[\p{L}\p{N}_@<-]*$/u.test(rest));
  return isInLastWord || unclosed === "input" || (unclosed === "line" && line === lines.length);
}
