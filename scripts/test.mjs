// `npm test [-- SUITE...]`: sets up and runs the test suites.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildPackage, buildSite } from "./lib/package.mjs";
import { ensureWasmToolchain } from "./lib/rust.mjs";
import { main, root, run } from "./lib/shell.mjs";
import { runSteps } from "./lib/steps.mjs";
import {
  ensureChromedriver,
  ensureChromium,
  ensureFirefox,
  ensureGeckodriver,
  ensureRust,
  ensureWasmPack,
} from "./lib/tools.mjs";

/** @type {Promise<void> | undefined} */
let built;

/** @param {string} folder */
async function runNodeTests(folder) {
  built ??= buildPackage();
  await built;
  const files = readdirSync(join(root, folder))
    .filter((name) => name.endsWith(".test.mjs"))
    .map((name) => join(folder, name));
  run([process.execPath, "--test", "--test-reporter=spec", ...files]);
}

/**
 * Runs tests/wasm.rs in a browser.
 * @param {string[]} flags wasm-pack's flags for the browser and its driver
 * @param {string} key the browser's entry in webdriver.json
 * @param {string} binary
 */
function runWasmTests(flags, key, binary) {
  ensureWasmPack();
  const env = ensureWasmToolchain();
  const options = JSON.parse(readFileSync(join(root, "webdriver.json"), "utf8"))[key];
  const capabilities = join(root, "target", "webdriver.json");
  mkdirSync(join(root, "target"), { recursive: true });
  writeFileSync(capabilities, JSON.stringify({ [key]: { ...options, binary } }));
  Object.assign(env, {
    WASM_BINDGEN_TEST_WEBDRIVER_JSON: capabilities,
    WASM_BINDGEN_TEST_TIMEOUT: "300",
    WASM_BINDGEN_TEST_DRIVER_TIMEOUT: "60",
  });
  const cargo = ["--locked", "--no-default-features", "--test", "wasm"];
  run(["wasm-pack", "test", "--mode=no-install", "--headless", ...flags, ".", ...cargo], { env });
}

await main(() =>
  runSteps({
    rust() {
      ensureRust();
      // The tests on other people's files are marked as ignored, so that without those they show as skipped.
      const withCorpus = process.env.GRAPHTRIP_CORPUS ? ["--", "--include-ignored"] : [];
      run(["cargo", "test", "--locked", "--no-fail-fast", ...withCorpus]);
    },
    js() {
      ensureRust();
      return runNodeTests("tests/js");
    },
    chromium() {
      const flags = ["--chrome", "--chromedriver", ensureChromedriver()];
      runWasmTests(flags, "goog:chromeOptions", ensureChromium());
    },
    firefox() {
      const flags = ["--firefox", "--geckodriver", ensureGeckodriver()];
      runWasmTests(flags, "moz:firefoxOptions", ensureFirefox());
    },
    package() {
      ensureChromium();
      return runNodeTests("tests/package");
    },
    async page() {
      ensureChromium();
      ensureFirefox();
      ensureGeckodriver();
      built ??= buildPackage();
      await built;
      buildSite();
      return runNodeTests("tests/browser");
    },
  }),
);
