import assert from "node:assert/strict";
import { test } from "node:test";
import * as bindings from "../../dist/generated/graphtrip.js";
import { convert, init } from "../../dist/index.js";
import { call, memorySize } from "../../dist/instance.js";

await init();
const TRIPLE = '<urn:a> <urn:b> "c" .\n';

test("the module works again after a trap", (t) => {
  t.mock.method(console, "error", () => {});
  for (let round = 1; round <= 3; round++) {
    // No input should trap, so pass the bindings a statement whose terms do not exist.
    const trap = () => bindings.write(new Uint32Array([4, 9, 9, 9, 0]), "turtle", {});
    assert.throws(
      () => call(trap),
      (error) => error.code === "internal" && error.cause instanceof WebAssembly.RuntimeError,
    );
    assert.equal(convert(TRIPLE, { to: "nquads" }).output, TRIPLE);
  }
});

test("neither results nor errors leave anything behind in the wasm", () => {
  const input = `# ${"x".repeat(100_000)}\n${TRIPLE}`;
  const sizeAfter = (rounds) => {
    for (let round = 0; round < rounds; round++) {
      convert(input.replace("c", "c".repeat(100_000)), { to: "turtle" });
      assert.throws(() => convert(`${input}<`, { from: "nquads", to: "turtle" }), { line: 3 });
      assert.throws(() => convert(`${input}\uD800`, { to: "turtle" }), { code: "encoding" });
    }
    return memorySize();
  };
  assert.equal(sizeAfter(5), sizeAfter(50));
});
