// The package's entry in Node, whose `TextDecoder` lacks some encodings and misreads others. The
// build bundles it, so that the package has no dependencies.
import { TextDecoder } from "@exodus/bytes/encoding.js";
import { useDecoder } from "./encodings.js";
import { init as initInlined } from "./inline.js";
import type { WasmSource } from "./load.js";

export * from "./api.js";

export function init(source?: WasmSource | object): Promise<void> {
  useDecoder(TextDecoder);
  return initInlined(source);
}
