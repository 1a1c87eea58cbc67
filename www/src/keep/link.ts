import { inflate } from "../inflate.ts";
import type { View, Work } from "../work.ts";
import {
  fromBase64Url,
  optionFields,
  parseFields,
  sourceFields,
  toBase64Url,
  viewOf,
  workOf,
} from "./record.ts";

/** Browsers refuse addresses of about 2 MB, and some do so at 1 MB. */
const longestFragment = 1_000_000;
/** A short fragment can inflate a thousandfold. */
const largestContent = 64_000_000;

export function isLink(fragment: string): boolean {
  return /^#v\d/.test(fragment);
}

export async function writeLink(work: Work, view: View): Promise<string> {
  const json = new Blob([
    JSON.stringify({ ...sourceFields(work), ...optionFields(work), ...view }),
  ]);
  const stream = json.stream().pipeThrough(new CompressionStream("deflate"));
  const packed = new Uint8Array(await new Response(stream).arrayBuffer());
  if (json.size > largestContent || (packed.length * 4) / 3 > longestFragment) {
    throw new Error("This source is too large for a link. Send the file instead.");
  }
  return `#v1=${toBase64Url(packed)}`;
}

export async function readLink(fragment: string): Promise<{ work: Work; view: View }> {
  if (!/^#v1(?!\d)/.test(fragment)) {
    throw new Error("This link was made by a newer version of graphtrip, and cannot be opened.");
  }
  try {
    const json = await inflate(
      fromBase64Url(fragment.slice("#v1=".length)),
      "deflate",
      largestContent,
    );
    if (!json) throw new RangeError("too large");
    const fields = parseFields(await json.text());
    return { work: workOf(fields), view: viewOf(fields) };
  } catch (cause) {
    throw new Error("This link is damaged: perhaps only a part of it was copied.", { cause });
  }
}
