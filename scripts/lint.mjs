// `npm run lint [-- CHECK...]`: formatting, lints and types.
import { buildPackage } from "./lib/package.mjs";
import { ensureWasmToolchain, WASM_TARGET } from "./lib/rust.mjs";
import { capture, main, npmTool, run, which } from "./lib/shell.mjs";
import { runSteps } from "./lib/steps.mjs";
import { ensureDebianPackages, ensureNodeModules, ensureRust } from "./lib/tools.mjs";

const FUZZ = "--manifest-path=.fuzz/Cargo.toml";

/**
 * @param {string} command
 * @param {string} component rustup's name for it
 * @param {string} debianPackage
 */
function ensureCargoCommand(command, component, debianPackage) {
  ensureRust();
  if (capture(["cargo", command, "--version"])) return;
  if (which("rustup")) run(["rustup", "component", "add", component]);
  else ensureDebianPackages([debianPackage], `install ${component}`);
}

await main(() =>
  runSteps({
    rustfmt() {
      ensureCargoCommand("fmt", "rustfmt", "rustfmt-web");
      run(["cargo", "fmt", "--all", "--check"]);
      run(["cargo", "fmt", FUZZ, "--check"]);
    },
    clippy() {
      ensureCargoCommand("clippy", "clippy", "rust-web-clippy");
      run(["cargo", "clippy", "--locked", "--all-targets", "--", "-Dwarnings"]);
      run(["cargo", "clippy", FUZZ, "--all-targets", "--", "-Dwarnings"]);
    },
    "clippy-wasm"() {
      const env = ensureWasmToolchain();
      const targets = [`--target=${WASM_TARGET}`, "--no-default-features", "--lib", "--test=wasm"];
      // `cargo clippy` would prefer rustup's clippy to the one of this toolchain.
      run(["cargo-clippy", "clippy", "--locked", ...targets, "--", "-Dwarnings"], { env });
    },
    rustdoc() {
      ensureRust();
      const env = { ...process.env, RUSTDOCFLAGS: "-Dwarnings" };
      run(["cargo", "doc", "--locked", "--no-deps", "--lib"], { env });
    },
    biome() {
      ensureNodeModules();
      run([...npmTool("biome"), "check", "--error-on-warnings"]);
    },
    async tsc() {
      await buildPackage();
      for (const project of ["js", "www", "www/build", "www/offline", "scripts", "benches"])
        run([...npmTool("tsc"), "--project", project]);
    },
  }),
);
