import { hexDigits } from "../words.ts";

const rowsPerSlice = 1024;

/** How many digits the offset of each row has. */
export function offsetDigits(bytes: Uint8Array): number {
  return Math.max(4, bytes.length.toString(16).length);
}

/** A hex dump, some rows at a time. */
export function* dump(bytes: Uint8Array, perRow: number): Generator<string> {
  const width = offsetDigits(bytes);
  let slice = "";
  for (let start = 0; start < bytes.length; start += perRow) {
    const row = bytes.subarray(start, start + perRow);
    const digits = hexDigits(row)
      .join(" ")
      .padEnd(3 * perRow);
    const letters = String.fromCharCode(...row).replace(/[^ -~]/g, "·");
    slice += `${start ? "\n" : ""}${start.toString(16).padStart(width, "0")}  ${digits} ${letters}`;
    if ((start / perRow) % rowsPerSlice < rowsPerSlice - 1) continue;
    yield slice;
    slice = "";
  }
  yield slice;
}
