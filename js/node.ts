// The package's entry in Node, whose `TextDecoder` lacks some encodings and misreads others.
import { TextDecoder } from "./decoder.js";
import { useDecoder } from "./encodings.js";
import { init as initWasm, type WasmSource } from "./instance.js";

export * from "./index.js";

export function init(source?: WasmSource): Promise<void> {
  useDecoder(TextDecoder);
  return initWasm(source);
}
