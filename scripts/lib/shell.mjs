// Running commands, and the places that every script needs.
import { spawnSync } from "node:child_process";
import { accessSync, constants } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** @typedef {{ cwd?: string, env?: NodeJS.ProcessEnv }} Place */

export const root = resolve(fileURLToPath(new URL("../..", import.meta.url)));
export const cache =
  process.env.GRAPHTRIP_CACHE ??
  join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "graphtrip");
export const cargoHome = process.env.CARGO_HOME ?? join(homedir(), ".cargo");
export const isRoot = process.getuid?.() === 0;

/** A failure whose message says it all, so that no stack is shown. */
export class Stop extends Error {}

/** @param {string} message */
export function say(message) {
  console.error(`graphtrip: ${message}`);
}

/**
 * Runs a script's body, and turns a `Stop` into its message and a failing exit code.
 * @param {() => unknown} body
 */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    say(error.message);
    process.exitCode = 1;
  }
}

/** @param {string[]} command */
function spell(command) {
  const quote = (/** @type {string} */ word) => `'${word.replaceAll("'", "'\\''")}'`;
  return command.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : quote(word))).join(" ");
}

/**
 * Runs a command with its output shown, and tells whether it succeeded.
 * @param {string[]} command
 * @param {Place} [place]
 */
export function attempt([program = "", ...args], place) {
  return spawnSync(program, args, { cwd: root, stdio: "inherit", ...place }).status === 0;
}

/**
 * @param {string[]} command
 * @param {Place} [place]
 */
export function run(command, place) {
  if (!attempt(command, place)) throw new Stop(`this command failed: ${spell(command)}`);
}

/**
 * What a command prints, or undefined if it is missing or fails.
 * @param {string[]} command
 * @param {Place} [place]
 */
export function capture([program = "", ...args], place) {
  const result = spawnSync(program, args, { cwd: root, encoding: "utf8", ...place });
  return result.status === 0 ? result.stdout.trim() : undefined;
}

/**
 * Runs commands that need root or, without root, stops and prints them.
 * @param {string} purpose
 * @param {string[][]} commands
 */
export function runAsRoot(purpose, commands) {
  if (!isRoot) {
    const lines = commands.map((command) => `    sudo ${spell(command)}`).join("\n");
    throw new Stop(`${purpose} needs root. Run this, then try again:\n\n${lines}\n`);
  }
  say(purpose);
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  for (const command of commands) run(command, { env });
}

/**
 * The first of these programs that is on PATH, or that exists if given as a path.
 * @param {...string} names
 */
export function which(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const suffix = process.platform === "win32" ? ".exe" : "";
  return names
    .flatMap((name) => folders.map((folder) => resolve(folder, name + suffix)))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return true;
      } catch {
        return false;
      }
    });
}

/**
 * The command that runs a program of one of our npm dependencies.
 * @param {"biome" | "tsc" | "vite" | "wasm-opt"} name
 */
export function npmTool(name) {
  const path = {
    biome: "@biomejs/biome/bin/biome",
    tsc: "typescript/bin/tsc",
    vite: "vite/bin/vite.js",
    "wasm-opt": "binaryen/bin/wasm-opt",
  }[name];
  return [process.execPath, join(root, "node_modules", path)];
}

/** The command that runs npm: the one that started this script, if one did. */
export const npm = process.env.npm_execpath?.endsWith("npm-cli.js")
  ? [process.execPath, process.env.npm_execpath]
  : ["npm"];
