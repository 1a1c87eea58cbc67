// Between JavaScript's strings and bytes.
import { GraphtripError, type Source } from "./error.js";
import type { Position } from "./types.js";

/** The part of `node:buffer` that is several times as fast as `TextEncoder` and `TextDecoder`. */
export interface NodeBuffer {
  Buffer: { from(buffer: ArrayBufferLike, offset: number, length: number): NodeBytes };
  transcode?(bytes: Uint8Array, from: "utf8", to: "utf16le"): NodeBytes;
}
type KeptEncoding = "latin1" | "utf16le";
interface NodeBytes {
  toString(encoding: KeptEncoding): string;
  write(text: string, encoding: KeptEncoding): number;
}

let node: NodeBuffer | undefined;
const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

export function useNodeBuffer(buffer: NodeBuffer): void {
  node = buffer;
}

/** Under this length, the faster ways do not repay their setting up. */
const LONG = 1024;
/** The wasm holds such a copy beside its UTF-8, and that memory is never given back. */
const LONGEST_COPIED = 2 ** 25;

/**
 * Copies text in the encoding in which V8 keeps it, which is far quicker than encoding it, and names
 * that encoding. Where that is not possible or does not pay, it does nothing.
 */
export function copyAsKept(
  text: string,
  reserve: (length: number) => Uint8Array,
): KeptEncoding | undefined {
  if (!node || text.length < LONG || text.length > LONGEST_COPIED) return undefined;
  // V8 answers this without a search, if it keeps the string as Latin-1.
  const encoding = /[\u0100-\uffff]/.test(text) ? "utf16le" : "latin1";
  const bytes = reserve(encoding === "latin1" ? text.length : 2 * text.length);
  node.Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).write(text, encoding);
  return encoding;
}

/**
 * Decodes bytes that are known to be UTF-8. `narrow` rewrites them as Latin-1 and gives their new
 * length, where that is possible.
 */
export function decodeUtf8(bytes: Uint8Array, narrow: () => number | undefined): string {
  if (!node?.transcode || bytes.length < LONG) return utf8.decode(bytes);
  const length = narrow();
  return length === undefined
    ? node.transcode(bytes, "utf8", "utf16le").toString("utf16le")
    : node.Buffer.from(bytes.buffer, bytes.byteOffset, length).toString("latin1");
}

/** The position of the character that follows `before`. */
function positionAfter(before: string): Position {
  let [line, column, previous] = [1, 1, ""];
  for (const character of before.replace(/^\uFEFF/, "")) {
    if (character !== "\r" && character !== "\n") column++;
    else if (character === "\r" || previous !== "\r") [line, column] = [line + 1, 1];
    previous = character;
  }
  return { line, column };
}

/** Refuses a string that UTF-8 cannot hold. A `source` means that positions in it make sense. */
export function checkWellFormed(text: string, what: string, source?: Source): string {
  const at = text.isWellFormed?.() ? -1 : text.search(/\p{Surrogate}/u);
  if (at < 0) return text;
  const unit = text.charCodeAt(at).toString(16).toUpperCase();
  throw new GraphtripError({
    code: "encoding",
    message: `${what} has half of a surrogate pair (U+${unit}), which is no character`,
    ...(source && { source, ...positionAfter(text.slice(0, at)) }),
  });
}
