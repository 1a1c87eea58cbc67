import type { Place, Problem } from "./engine/protocol.ts";

export function number(count: number): string {
  return count.toLocaleString("en");
}

export function counted(count: number, noun: string): string {
  return `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function byteSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  const [value, unit] = bytes < 999_500 ? [bytes / 1e3, "kB"] : [bytes / 1e6, "MB"];
  return `${value.toFixed(value < 9.95 ? 1 : 0)} ${unit}`;
}

export function placeName({ line, column, offset }: Place): string {
  if (line !== undefined) return `Line ${line}, column ${column ?? 1}`;
  return offset === undefined ? "" : `Byte ${offset}`;
}

export function hexDigits(bytes: Uint8Array): string[] {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0"));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The string, word or sign that a text starts with. */
export function tokenAt(text: string): string {
  return /^(?:"[^"\n]*"|[\p{L}\p{N}_]+|\S)/u.exec(text)?.[0] ?? "";
}

/** Turtle's lines for some prefixes. */
export function declarations(prefixes: [prefix: string, namespace: string][]): string {
  return prefixes.map(([prefix, namespace]) => `@prefix ${prefix}: <${namespace}> .\n`).join("");
}

export function listed(items: string[]): string {
  return new Intl.ListFormat("en-GB").format(items);
}

/** An error's message without its closing hint to read leniently, for where that would be no help. */
export function withoutLeniency({ message }: Problem): string {
  return message.replace(/; [^;]*the Lenient switch[^;]*$/, "");
}

/** A text as an editor holds it. */
export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}
