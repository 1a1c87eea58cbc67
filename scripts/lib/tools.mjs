// Finds each tool that the project needs, and installs it if it is missing.
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import {
  cache,
  capture,
  cargoHome,
  npm,
  root,
  run,
  runAsRoot,
  Stop,
  say,
  which,
} from "./shell.mjs";

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(join(root, path), "utf8"));

/** Installs the npm dependencies, unless those of the lock file are there. */
export function ensureNodeModules() {
  /** @type {[string, { version?: string, optional?: boolean }][]} */
  const locked = Object.entries(readJson("package-lock.json").packages);
  const isCurrent = locked.every(([folder, { version, optional }]) => {
    const manifest = join(folder, "package.json");
    if (!existsSync(join(root, manifest))) return optional;
    return folder === "" || readJson(manifest).version === version;
  });
  if (isCurrent) return;
  say("installing the npm dependencies into node_modules");
  run([...npm, "ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
}

/**
 * Installs those of these Debian packages that are missing.
 * @param {string[]} names
 * @param {string} advice what to do on a system without apt
 */
export function ensureDebianPackages(names, advice) {
  if (!which("apt-get")) throw new Stop(advice);
  const missing = names.filter(
    (name) => !capture(["dpkg-query", "--status", name])?.includes("install ok installed"),
  );
  if (missing.length === 0) return;
  runAsRoot(`installing the system packages ${missing.join(", ")}`, [
    ["apt-get", "update"],
    ["apt-get", "install", "--yes", "--no-install-recommends", ...missing],
  ]);
}

/** Installs Debian's current Rust, for machines that rustup cannot serve. */
export function ensureDebianRust() {
  ensureDebianPackages(
    ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "rust-web-llvm", "lld-22"],
    "install Rust with rustup, then run: rustup target add wasm32-unknown-unknown",
  );
}

/** Makes sure that `cargo` is on PATH, with a linker. */
export function ensureRust() {
  if (!which("cargo")) process.env.PATH += delimiter + join(cargoHome, "bin");
  if (!which("cargo")) ensureDebianRust();
  if (process.platform === "linux" && !which("cc")) {
    ensureDebianPackages(["gcc", "libc6-dev"], "install a C compiler: Rust links with it");
  }
}

/**
 * Puts a program of a crate on PATH at the given version, building it in the cache if need be.
 * @param {{ crate: string, program?: string, version: string, locked?: boolean }} tool
 */
function ensureCargoTool({ crate, program = crate, version, locked = true }) {
  if (capture([program, "--version"])?.split(/\s+/).includes(version)) return;
  const home = join(cache, `${crate}-${version}`);
  process.env.PATH = join(home, "bin") + delimiter + process.env.PATH;
  if (which(join(home, "bin", program))) return;
  ensureRust();
  say(`installing ${crate} ${version} into ${home} (once; it takes a few minutes)`);
  // These tools run for seconds, so an unoptimised build is the quickest over all.
  const flags = ["--debug", "--root", home, ...(locked ? ["--locked"] : [])];
  const env = { ...process.env, CARGO_PROFILE_DEV_DEBUG: "false" };
  run(["cargo", "install", `${crate}@${version}`, ...flags], { env });
}

/** Puts wasm-pack on PATH, and the wasm-bindgen that matches Cargo.lock. */
export function ensureWasmPack() {
  const lock = readFileSync(join(root, "Cargo.lock"), "utf8");
  const version = /name = "wasm-bindgen"\s+version = "(.+)"/.exec(lock)?.[1];
  if (!version) throw new Stop("Cargo.lock does not list wasm-bindgen");
  ensureCargoTool({ crate: "wasm-pack", version: "0.15.1" });
  // Its own lock file names versions that not every mirror serves.
  ensureCargoTool({ crate: "wasm-bindgen-cli", program: "wasm-bindgen", version, locked: false });
}

/**
 * @param {string} variable an environment variable that may name the program
 * @param {string[]} names
 * @param {string} debianPackage
 */
export function ensureProgram(variable, names, debianPackage) {
  const advice = `install ${names[0]} and put it on PATH, or set ${variable} to its path`;
  const find = () => process.env[variable] ?? which(...names);
  if (!find()) ensureDebianPackages([debianPackage], advice);
  const path = find();
  if (!path) throw new Stop(advice);
  process.env[variable] = path;
  return path;
}

export function ensureChromium() {
  const mac = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
  const names = ["chromium", "chromium-browser", "google-chrome", mac];
  return ensureProgram("CHROMIUM", names, "chromium");
}

export function ensureChromedriver() {
  return ensureProgram("CHROMEDRIVER_PATH", ["chromedriver"], "chromium-driver");
}

export function ensureFirefox() {
  const mac = "/Applications/Firefox.app/Contents/MacOS/firefox";
  return ensureProgram("FIREFOX", ["firefox", "firefox-esr", mac], "firefox-esr");
}

export function ensureGeckodriver() {
  if (!which("geckodriver")) ensureCargoTool({ crate: "geckodriver", version: "0.37.1" });
  return which("geckodriver") ?? "geckodriver";
}
