// Finds or makes a Rust toolchain that can build for WebAssembly.
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { delimiter, join } from "node:path";
import { attempt, cache, capture, cargoHome, root, run, runAsRoot, say, which } from "./shell.mjs";
import { ensureDebianRust, ensureRust } from "./tools.mjs";

export const WASM_TARGET = "wasm32-unknown-unknown";
const SYSTEM_BIN = "/usr/bin";

/** @param {string} rustc */
function wasmLibraryFolder(rustc) {
  return capture([rustc, "--print", "target-libdir", "--target", WASM_TARGET]) ?? "";
}

/** @param {string} rustc */
function hasWasmTarget(rustc) {
  const folder = wasmLibraryFolder(rustc);
  return existsSync(folder) && readdirSync(folder).some((name) => name.startsWith("libstd-"));
}

/**
 * Flags that keep this machine's paths out of the panic messages in a binary.
 * @param {NodeJS.ProcessEnv} env
 */
export function remapFlags(env) {
  const sources = join(cargoHome, "registry", "src");
  const registries = existsSync(sources) ? readdirSync(sources) : [];
  const sysroot = capture(["rustc", "--print", "sysroot"], { env }) ?? "";
  // The last flag that matches is the one that counts.
  return [
    `${cargoHome}=cargo`,
    ...registries.map((name) => `${join(sources, name)}=crates`),
    `${join(sysroot, "lib", "rustlib", "src", "rust")}=rust`,
  ].map((mapping) => `--remap-path-prefix=${mapping}`);
}

/**
 * The flag that leaves the file and line out of each panic's message, where the compiler has it. Those
 * places are a twentieth of the download. The flag is unstable, so this lets `env` use such flags.
 * @param {NodeJS.ProcessEnv} env
 */
export function withoutLocations(env) {
  env.RUSTC_BOOTSTRAP = "1";
  const flag = "-Zlocation-detail=none";
  return capture(["rustc", flag, "--version"], { env }) ? [flag] : [];
}

/**
 * Debian's compiler comes without a current standard library for wasm, but with its source.
 * @param {NodeJS.ProcessEnv} env
 */
function buildStandardLibrary(env) {
  const version = capture(["rustc", "--version"], { env })?.split(" ")[1];
  const built = join(cache, `wasm-std-${version}`);
  if (!existsSync(built)) {
    say(`building Rust's standard library for wasm into ${built} (once; about a minute)`);
    const crate = `${built}-build`;
    mkdirSync(join(crate, "src"), { recursive: true });
    writeFileSync(join(crate, "src", "lib.rs"), "");
    writeFileSync(
      join(crate, "Cargo.toml"),
      '[package]\nname = "empty"\nedition = "2024"\n[workspace]\n',
    );
    const flags = ["-Cembed-bitcode=yes", "-Zforce-unstable-if-unmarked", ...remapFlags(env)];
    run(
      [
        "cargo",
        "build",
        "--release",
        "-Zbuild-std=std,panic_abort,test",
        `--target=${WASM_TARGET}`,
      ],
      {
        cwd: crate,
        env: {
          ...env,
          RUSTC_BOOTSTRAP: "1",
          CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f"),
          CARGO_TARGET_DIR: join(crate, "target"),
        },
      },
    );
    const deps = join(crate, "target", WASM_TARGET, "release", "deps");
    for (const name of readdirSync(deps)) {
      if (/^lib(?!empty-).*\.(rlib|rmeta)$/.test(name)) cpSync(join(deps, name), join(built, name));
    }
    rmSync(crate, { recursive: true });
  }
  const folder = wasmLibraryFolder(join(SYSTEM_BIN, "rustc"));
  runAsRoot(`installing the standard library for wasm into ${folder}`, [
    ["mkdir", "-p", folder],
    ["cp", "-R", `${built}/.`, folder],
  ]);
}

/**
 * The environment in which cargo builds for wasm. It has a target folder of its own, because its
 * compiler may not be the native one.
 * @returns {NodeJS.ProcessEnv}
 */
export function ensureWasmToolchain() {
  ensureRust();
  // Flags in the environment would replace those of .cargo/config.toml.
  const { RUSTFLAGS, CARGO_ENCODED_RUSTFLAGS, ...inherited } = process.env;
  const ordinary = { ...inherited, CARGO_TARGET_DIR: join(root, "target", "wasm") };
  const system = { ...ordinary, PATH: SYSTEM_BIN + delimiter + process.env.PATH };
  if (hasWasmTarget("rustc")) return ordinary;
  if (hasWasmTarget(join(SYSTEM_BIN, "rustc")) && isRecent(system)) return system;
  if (which("rustup")) {
    say(`installing Rust's target ${WASM_TARGET} with rustup`);
    if (attempt(["rustup", "target", "add", WASM_TARGET])) return ordinary;
    say("rustup could not install it; using Debian's Rust instead");
  }
  ensureDebianRust();
  buildStandardLibrary(system);
  return system;
}

/**
 * Whether a toolchain is as new as Cargo.toml's `rust-version`.
 * @param {NodeJS.ProcessEnv} env
 */
function isRecent(env) {
  const manifest = readFileSync(join(root, "Cargo.toml"), "utf8");
  const needed = /^rust-version = "1\.(\d+)/m.exec(manifest)?.[1];
  const found = /^rustc 1\.(\d+)/.exec(capture(["rustc", "--version"], { env }) ?? "")?.[1];
  return Number(found) >= Number(needed);
}

/**
 * Builds the command line, and gives its path.
 * @param {"dev" | "release"} profile
 */
export function buildCommandLine(profile) {
  ensureRust();
  run(["cargo", "build", "--locked", "--bin=graphtrip", `--profile=${profile}`]);
  const metadata = capture(["cargo", "metadata", "--no-deps", "--format-version=1"]) ?? "{}";
  const folder = profile === "dev" ? "debug" : profile;
  return join(JSON.parse(metadata).target_directory, folder, "graphtrip");
}
