// Makes every panic a bare trap. wasm-opt then drops the code that builds its message at each
// bounds check, which is a fortieth of the download. Rust can do this itself only by rebuilding `core`.

import { readFileSync, writeFileSync } from "node:fs";

const ONLY_PANICS = /core(\[\w+\])?(::|9)panicking|slice_(index|error)_fail|(unwrap|expect)_failed/;
// Only serde prints a float, for an option of the wrong type, which the wrapper has refused before.
const NEVER_CALLED = /core(\[\w+\])?(::|3)fmt(::|5)float/;
const CODE_SECTION = 10;
const FUNCTION_NAMES = 1;

/** Reads the numbers and byte strings of a module, which start with their length. */
class Cursor {
  at = 0;

  /** @param {Uint8Array} bytes */
  constructor(bytes) {
    this.bytes = bytes;
  }

  number() {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.at++] ?? 0;
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  }

  string() {
    const length = this.number();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  /** @param {number} id */
  section(id) {
    while (this.at < this.bytes.length) {
      const [own, content] = [this.number(), this.string()];
      if (own === id) return new Cursor(content);
    }
    throw new Error(`the wasm has no section ${id}`);
  }
}

/** @param {string} file a module that still has its functions' names */
export function makePanicsTrap(file) {
  const bytes = readFileSync(file);
  const module = new WebAssembly.Module(bytes);
  const imported = WebAssembly.Module.imports(module).filter(({ kind }) => kind === "function");
  const code = new Cursor(bytes.subarray(8)).section(CODE_SECTION);
  const bodies = Array.from({ length: code.number() }, () => code.string());
  const [section = new ArrayBuffer(0)] = WebAssembly.Module.customSections(module, "name");
  const names = new Cursor(new Uint8Array(section)).section(FUNCTION_NAMES);
  for (let left = names.number(); left > 0; left--) {
    const [index, name] = [names.number(), new TextDecoder().decode(names.string())];
    const body = bodies[index - imported.length];
    // Zero is both "no locals" and `unreachable`, and the last byte ends the function.
    if (ONLY_PANICS.test(name) || NEVER_CALLED.test(name)) body?.fill(0, 0, body.length - 1);
  }
  writeFileSync(file, bytes);
}
