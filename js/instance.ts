// The wasm instance: starting it, calling it, and moving bytes in and out.
import { decodeStart } from "./encodings.js";
import { type Failure, GraphtripError } from "./error.js";
import instantiate, * as bindings from "./generated/graphtrip.js";
import { checkWellFormed, copyAsKept, decodeUtf8 } from "./text.js";
import type { Input } from "./types.js";

/** Bytes that the wasm holds for us until the call ends. */
export interface Span {
  at: number;
  length: number;
  binary: boolean;
}

let compiled: WebAssembly.Module | undefined;
let memory: WebAssembly.Memory | undefined;
const encoder = new TextEncoder();

function adopt(instance: bindings.InitOutput): void {
  memory = instance.memory;
  bindings.setDecoder(decodeStart);
}

/** Makes the instance that all calls go to. */
export async function start(module: WebAssembly.Module): Promise<void> {
  try {
    adopt(await instantiate({ module_or_path: module }));
    compiled = module;
  } catch (error) {
    memory = undefined;
    bindings.forgetInstance();
    throw error;
  }
}

/** Starts over with a new instance, and so with empty memory. */
export function restart(): void {
  bindings.forgetInstance();
  adopt(bindings.initSync({ module: compiled as WebAssembly.Module }));
}

/** Runs calls into the wasm, and leaves it ready for the next ones whatever happens. */
export function call<T>(body: () => T): T {
  if (!memory) throw new GraphtripError({ code: "init", message: "call `await init()` first" });
  try {
    const result = body();
    bindings.release();
    return result;
  } catch (thrown) {
    if (thrown instanceof GraphtripError || !(thrown instanceof Object && "stack" in thrown)) {
      bindings.release();
      throw thrown instanceof GraphtripError ? thrown : new GraphtripError(thrown as Failure);
    }
    // A trap leaves the stack and the heap in any state.
    restart();
    const message = `graphtrip failed inside (${thrown}); this is a bug or a lack of memory`;
    throw new GraphtripError({ code: "internal", message }, { cause: thrown });
  }
}

/** A window on the wasm's memory, valid until the next call into it. */
function view(at: number, length: number): Uint8Array {
  return new Uint8Array((memory as WebAssembly.Memory).buffer, at >>> 0, length);
}

/** Makes the input buffer as large as the limit on input allows, up to `length`. */
function reserve(length: number): Uint8Array {
  const capacity = Math.min(length, bindings.inputCapacity());
  return view(bindings.resizeInput(capacity), capacity);
}

/**
 * Copies the next call's input straight into the wasm's memory. Input over the limit is cut off
 * just past it, which is enough for the core to refuse it.
 */
export function putInput(input: Input): void {
  if (typeof input !== "string") {
    const buffer = reserve(input.length);
    buffer.set(input.subarray(0, buffer.length));
    return;
  }
  const copied = copyAsKept(input, reserve);
  const written = copied ? bindings.recodeInput(copied === "utf16le") : putEncoded(input);
  // Encoding turns a lone surrogate into U+FFFD, which is far quicker to look for. Latin-1 has none.
  if (copied !== "latin1" && written !== input.length && bindings.inputHasReplacement()) {
    checkWellFormed(input, "the input", "input");
  }
}

/** Gives the length in bytes. */
function putEncoded(text: string): number {
  // Most text is nearly all ASCII; the rest takes a second round.
  let { read, written } = encoder.encodeInto(text, reserve(text.length + (text.length >>> 3)));
  if (read < text.length) {
    const rest = reserve(written + (text.length - read) * 3).subarray(written);
    written += encoder.encodeInto(text.slice(read), rest).written;
  }
  bindings.resizeInput(written);
  return written;
}

/** Copies bytes out of the wasm's memory: as they are if binary, and otherwise as a string. */
export function take({ at, length, binary }: Span): string | Uint8Array {
  const bytes = view(at, length);
  return binary ? bytes.slice() : decodeUtf8(bytes, () => bindings.narrowToLatin1(at));
}

/** The size of the wasm's memory in bytes. It never shrinks. */
export function memorySize(): number {
  return memory?.buffer.byteLength ?? 0;
}
