// The set-up scripts, on a machine whose only programs are stand-ins.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/lib/shell.mjs";

/** Runs `code` with these programs on PATH, and gives what it said and which of them it ran. */
function setUp(t, { programs, uid = 1000 }, code) {
  const folder = mkdtempSync(join(tmpdir(), "graphtrip-"));
  t.after(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "bin"));
  for (const [name, body] of Object.entries(programs)) {
    const script = `#!/bin/sh\necho "${name} $*" >> "$HOME/log"\n${body}\n`;
    writeFileSync(join(folder, "bin", name), script, { mode: 0o755 });
  }
  const program = `process.getuid = () => ${uid};
    const { main } = await import("./scripts/lib/shell.mjs");
    const tools = await import("./scripts/lib/tools.mjs");
    await main(() => { ${code} });`;
  const env = { HOME: folder, PATH: join(folder, "bin") };
  const result = spawnSync(process.execPath, ["--input-type=module", "--eval", program], {
    cwd: root,
    env,
    encoding: "utf8",
  });
  const log = join(folder, "log");
  return { ...result, folder, ran: existsSync(log) ? readFileSync(log, "utf8") : "" };
}

const DEBIAN = { "dpkg-query": "exit 1", "apt-get": '/bin/cp "$0" "$HOME/bin/chromedriver"' };

test("without root, it prints the command and runs nothing", (t) => {
  const { status, stderr, ran } = setUp(t, { programs: DEBIAN }, "tools.ensureChromedriver()");
  assert.equal(status, 1);
  assert.match(stderr, /sudo apt-get update\n +sudo apt-get install .* chromium-driver\n/);
  assert.doesNotMatch(ran, /apt-get/);
});

test("with root, it says what it installs, and does so once", (t) => {
  const twice = "tools.ensureChromedriver(); tools.ensureChromedriver()";
  const { status, stderr, ran } = setUp(t, { programs: DEBIAN, uid: 0 }, twice);
  assert.deepEqual(
    [status, stderr],
    [0, "graphtrip: installing the system packages chromium-driver\n"],
  );
  assert.equal(ran.match(/apt-get install .* chromium-driver/g).length, 1);
});

test("without apt, it says what to install", (t) => {
  const { status, stderr } = setUp(t, { programs: {} }, "tools.ensureChromedriver()");
  assert.equal(status, 1);
  assert.match(stderr, /install chromedriver .* CHROMEDRIVER_PATH/);
});

test("a tool on PATH is used at the right version only", (t) => {
  const programs = {
    cargo: "",
    cc: "",
    "wasm-pack": "echo wasm-pack 0.15.1",
    "wasm-bindgen": "echo wasm-bindgen 0.2.1",
  };
  const { status, ran, folder } = setUp(t, { programs }, "tools.ensureWasmPack()");
  assert.equal(status, 0);
  assert.doesNotMatch(ran, /cargo install wasm-pack/);
  assert.match(
    ran,
    new RegExp(`cargo install wasm-bindgen-cli@.* --root ${folder}/.cache/graphtrip/`),
  );
});
