// The package's entry for browsers, where the wasm is a file of its own.
import { load, type WasmSource } from "./load.js";

export * from "./api.js";

/** Bundlers know this form, and ship the file that it names. */
async function besideThisModule(): Promise<WasmSource> {
  const url = new URL("./generated/graphtrip_bg.wasm", import.meta.url);
  if (!String(url).includes("/deps/generated/")) return url;
  // Vite's dev server has moved this module to its cache, but still knows where the package is.
  const base = (import.meta as { env?: { BASE_URL?: string } }).env?.BASE_URL;
  if (base === undefined) return url;
  const lookup = `${base}@id/graphtrip/graphtrip.wasm?url`;
  return (await import(/* webpackIgnore: true */ /* @vite-ignore */ lookup)).default;
}

/**
 * Loads the wasm. Await it once before using any other function; further calls cost nothing.
 * It finds the wasm by itself, unless `source` is its URL, its path, its bytes or a `WebAssembly.Module`.
 */
export function init(source?: WasmSource | object): Promise<void> {
  return load(source, besideThisModule);
}
