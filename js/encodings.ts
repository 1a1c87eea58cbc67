// Text in the encodings of the WHATWG's standard. The wasm has no tables, and asks here.

type DecoderClass = new (label: string, options: { fatal: boolean }) => Pick<TextDecoder, "decode">;

let Decoder: DecoderClass = TextDecoder;

/** For a platform whose own `TextDecoder` departs from the standard. */
export function useDecoder(decoder: DecoderClass): void {
  Decoder = decoder;
}

/** As much of the text as is valid, and whether that is all. Throws if no encoding has this label. */
export function decodeStart(bytes: Uint8Array, label: string): [text: string, isWhole: boolean] {
  const decode = (length: number, finish: boolean): string | undefined => {
    const decoder = new Decoder(label, { fatal: true });
    try {
      const text = decoder.decode(bytes.subarray(0, length), { stream: true });
      return finish ? text + decoder.decode() : text;
    } catch {
      return undefined;
    }
  };
  const whole = decode(bytes.length, true);
  if (whole !== undefined) return [whole, true];
  // The decoder does not say where it failed, so find the longest start that it takes.
  let [good, bad] = [0, bytes.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1;
    if (decode(middle, false) === undefined) bad = middle;
    else good = middle;
  }
  return [decode(good, false) ?? "", false];
}
