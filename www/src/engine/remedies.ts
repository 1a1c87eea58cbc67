import { GraphtripError, type NamedOption, type ReadOptions, read } from "../../../js/index.js";
import { declarations } from "../words.ts";
import { wellKnownPrefixes } from "./prefixes.ts";
import type { Content, Problem, Remedy } from "./protocol.ts";

/** The namespace that the outputs have for the empty prefix. */
const plainNames = "urn:graphtrip:name:";

/** What a button could do about an error or a notice. */
export function remedyFor({
  code,
  option,
  prefix,
}: {
  code: string;
  option?: NamedOption;
  prefix?: string;
}): Remedy | undefined {
  const namespace = prefix === "" ? plainNames : wellKnownPrefixes.get(prefix ?? "");
  if (namespace) return { kind: "prefixes", missing: [[prefix ?? "", namespace]] };
  if (option?.name === "lenient") return { kind: "lenient" };
  return option?.name === "from" && code.endsWith("-structure") ? { kind: "json" } : undefined;
}

/** Widens the remedy for an undeclared prefix to all that the reader would stop at next. */
export function withAllPrefixes(problem: Problem, text: Content, options: ReadOptions): Problem {
  if (problem.remedy?.kind !== "prefixes" || typeof text !== "string") return problem;
  const missing = new Map(problem.remedy.missing);
  for (let count = 0; count < missing.size; ) {
    count = missing.size;
    try {
      read(declarations([...missing]) + text, options);
    } catch (error) {
      const next = error instanceof GraphtripError ? remedyFor(error) : undefined;
      if (next?.kind === "prefixes") for (const pair of next.missing) missing.set(...pair);
    }
  }
  return { ...problem, remedy: { kind: "prefixes", missing: [...missing] } };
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
