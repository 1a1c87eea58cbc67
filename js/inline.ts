// The package's entry for bundlers that ship no file beside the code: the wasm is in it.
import base64 from "./generated/base64.js";
import { load, type WasmSource } from "./load.js";

export * from "./api.js";

function inlined(): Uint8Array {
  const { Buffer } = globalThis as { Buffer?: { from(text: string, as: "base64"): Uint8Array } };
  if (Buffer) return Buffer.from(base64, "base64");
  return Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
}

export function init(source?: WasmSource | object): Promise<void> {
  return load(source, inlined);
}
