// Gets the wasm from wherever it is, once.
import { GraphtripError } from "./error.js";
import { start } from "./instance.js";
import { type NodeBuffer, useNodeBuffer } from "./text.js";

/** Where `init` finds `graphtrip.wasm`: its URL, its path in Node, or its bytes. */
export type WasmSource = string | URL | ArrayBuffer | Uint8Array;

interface NodeProcess {
  versions?: { node?: string };
  getBuiltinModule?(name: string): unknown;
}
interface NodeFiles {
  readFile(path: string): Promise<BufferSource>;
}

const REMEDY =
  'give `init` the URL, the path or the bytes of "graphtrip/graphtrip.wasm", or import "graphtrip/inline", which has it inside';

let loading: Promise<void> | undefined;

const nodeProcess = () => (globalThis as { process?: NodeProcess }).process;
/** A page that also has Node, as in Electron, fetches as any page does. */
const isNode = () =>
  nodeProcess()?.versions?.node !== undefined &&
  !("document" in globalThis && "fetch" in globalThis);

/** One of Node's own modules, got in a way that bundlers leave alone. */
async function fromNode<Exports>(name: string): Promise<Exports> {
  const id = `node:${name}`;
  const exports = nodeProcess()?.getBuiltinModule?.(id);
  return exports ?? (await import(/* webpackIgnore: true */ /* @vite-ignore */ id));
}

/** Bundlers and test runners have URL classes of their own. */
function addressOf(source: unknown): string | undefined {
  const address = typeof source === "string" ? source : (source as Partial<URL>).href;
  return typeof address === "string" ? address : undefined;
}

async function compileAt(address: string): Promise<WebAssembly.Module> {
  if (isNode() && !/^(https?|data|blob):/i.test(address)) {
    const { readFile } = await fromNode<NodeFiles>("fs/promises");
    const { fileURLToPath } = await fromNode<{ fileURLToPath(url: string): string }>("url");
    return WebAssembly.compile(
      await readFile(address.startsWith("file:") ? fileURLToPath(address) : address),
    );
  }
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.headers.get("content-type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

async function loadFrom(find: () => unknown): Promise<void> {
  let address: string | undefined;
  try {
    const source = await find();
    address = addressOf(source);
    if (Object.prototype.toString.call(source) === "[object WebAssembly.Module]") {
      await start(source as WebAssembly.Module);
    } else {
      await start(
        await (address === undefined
          ? WebAssembly.compile(source as BufferSource)
          : compileAt(address)),
      );
    }
  } catch (cause) {
    const place = address === undefined ? "" : ` from ${address.slice(0, 200)}`;
    const message = `could not load graphtrip's wasm${place} (${cause}); ${REMEDY}`;
    throw new GraphtripError({ code: "init", message }, { cause });
  }
  if (isNode()) await fromNode<NodeBuffer>("buffer").then(useNodeBuffer, () => {});
}

/** `usual` is asked only if there is no `source`, since it may fail in a bundle. A failure can be tried again. */
export function load(
  source: unknown,
  usual: () => WasmSource | Promise<WasmSource>,
): Promise<void> {
  loading ??= loadFrom(() => source ?? usual()).catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}
