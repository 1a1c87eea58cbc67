// Builds the wasm into js/generated, and the npm package into dist.
import { createHash } from "node:crypto";
import {
  appendFileSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ensureWasmToolchain, remapFlags, WASM_TARGET, withoutLocations } from "./rust.mjs";
import { npmTool, root, run, say } from "./shell.mjs";
import { ensureNodeModules, ensureWasmPack } from "./tools.mjs";
import { makePanicsTrap } from "./traps.mjs";

const generated = join(root, "js", "generated");
const wasmFile = join(generated, "graphtrip_bg.wasm");
const stampFile = join(generated, "stamp");
const WASM_INPUTS = [
  "src",
  "js/wasm",
  "Cargo.toml",
  "Cargo.lock",
  ".cargo/config.toml",
  "scripts/lib/package.mjs",
  "scripts/lib/traps.mjs",
];

const isSet = (/** @type {string} */ name) => !["", "0"].includes(process.env[name] ?? "");
/** Whether to skip LTO and wasm-opt, for day-to-day work. */
export const isQuick = isSet("GRAPHTRIP_QUICK");
/** Whether the optimised build keeps its functions' names, for a profiler. */
const keepsNames = isSet("GRAPHTRIP_NAMES");

/** @param {string[]} paths files and folders */
function digest(paths) {
  const hash = createHash("sha256");
  const add = (/** @type {string} */ path) => {
    const full = join(root, path);
    if (!statSync(full).isDirectory()) hash.update(`${path}\0`).update(readFileSync(full));
    else if (path !== join("src", "bin")) {
      for (const name of readdirSync(full).sort()) add(join(path, name));
    }
  };
  paths.forEach(add);
  return hash.digest("hex");
}

/** Writes the format ids as types, so that the Rust table stays the only list of formats. */
async function writeFormatTypes() {
  const bindings = await import(pathToFileURL(join(generated, "graphtrip.js")).href);
  bindings.initSync({ module: readFileSync(wasmFile) });
  /** @type {{ id: string, aliases: string[], extensions: string[], binary: boolean }[]} */
  const formats = bindings.formats();
  const union = (/** @type {string[]} */ names) =>
    names.map((name) => `"${name}"`).join(" | ") || "never";
  // An extension is a name too, unless several formats have it.
  const extensions = formats.flatMap((format) => format.extensions);
  const isUnique = (/** @type {string} */ one) =>
    extensions.indexOf(one) === extensions.lastIndexOf(one);
  const otherNames = (/** @type {(typeof formats)[number]} */ format) => [
    ...format.aliases,
    ...format.extensions.filter(isUnique).map((extension) => extension.slice(1)),
  ];
  const binary = formats.filter((format) => format.binary);
  writeFileSync(
    join(generated, "formats.d.ts"),
    `/** The id of a format. */
export type FormatId = ${union(formats.map(({ id }) => id))};
/** The id of a format, one of its aliases, or its extension. */
export type FormatName = FormatId | ${union(formats.flatMap(otherNames))};
type Binary = ${union(binary.flatMap((format) => [format.id, ...otherNames(format)]))};
/** What a document of a format is: bytes or text. */
export type OutputOf<Name extends FormatName> = Name extends Binary ? Uint8Array<ArrayBuffer> : string;
`,
  );
}

/**
 * Builds the wasm and its glue, unless they are already built from the same sources.
 * @param {boolean} [quick]
 */
export async function buildWasm(quick = isQuick) {
  ensureNodeModules();
  const sources = digest(WASM_INPUTS) + (keepsNames ? " named" : "");
  const stamp = existsSync(stampFile) ? readFileSync(stampFile, "utf8") : "";
  if (stamp === `release ${sources}` || (quick && stamp === `quick ${sources}`)) return;

  ensureWasmPack();
  const env = ensureWasmToolchain();
  say(
    quick ? "building the wasm, unoptimised" : "building the wasm (GRAPHTRIP_QUICK=1 is quicker)",
  );
  rmSync(stampFile, { force: true });
  run(["cargo", "fetch", "--locked", "--target", WASM_TARGET], { env });
  const rustFlags = [...remapFlags(env), ...(quick || keepsNames ? [] : withoutLocations(env))];
  // LLVM inlines what is marked `#[inline]` up to a cost of 325, which is mostly bulk in cold code.
  rustFlags.push("-Cllvm-args=-inlinehint-threshold=175");
  // The loops that gain from vectors use them by hand.
  rustFlags.push("-Cno-vectorize-loops", "-Cno-vectorize-slp");
  const flags = `target.${WASM_TARGET}.rustflags=${JSON.stringify(rustFlags)}`;
  run(
    [
      ...["wasm-pack", "--log-level=error", "build", "js/wasm", quick ? "--dev" : "--profile=wasm"],
      ...["--mode=no-install", "--target=web", "--no-opt", "--no-pack"],
      ...["--out-dir", generated, "--out-name=graphtrip"],
      ...["--", "--locked", ...(quick ? [] : ["--config", flags])],
    ],
    { env },
  );
  if (!quick) {
    if (!keepsNames) makePanicsTrap(wasmFile);
    const names = keepsNames ? "--debuginfo" : "--strip-debug";
    // Inlining undoes `#[inline(never)]`, which keeps the frames of recursive readers small.
    const flags = ["-O3", "--one-caller-inline-max-function-size=100"];
    // gzip looks only 32 kB back, and functions with like names have like code.
    flags.push("--reorder-functions-by-name");
    // The lowest addresses are the far end of the stack.
    flags.push("--low-memory-unused", "--zero-filled-memory");
    run([...npmTool("wasm-opt"), ...flags, names, "--strip-producers", wasmFile, "-o", wasmFile]);
  }
  // The glue instantiates only once, but after a trap the wrapper needs a new instance.
  appendFileSync(
    join(generated, "graphtrip.js"),
    "\nexport function forgetInstance() { wasm = undefined; }\n",
  );
  appendFileSync(join(generated, "graphtrip.d.ts"), "\nexport function forgetInstance(): void;\n");
  writeFileSync(
    join(generated, "base64.js"),
    `export default "${readFileSync(wasmFile, "base64")}";\n`,
  );
  writeFileSync(
    join(generated, "base64.d.ts"),
    "declare const base64: string;\nexport default base64;\n",
  );
  await writeFormatTypes();
  writeFileSync(stampFile, `${quick ? "quick" : "release"} ${sources}`);
}

/**
 * Builds the npm package.
 * @param {boolean} [quick]
 */
export async function buildPackage(quick = isQuick) {
  await buildWasm(quick);
  rmSync(join(root, "dist"), { recursive: true, force: true });
  run([...npmTool("tsc"), "--project", "js/tsconfig.build.json"]);
  for (const name of ["graphtrip.js", "graphtrip_bg.wasm", "formats.d.ts", "base64.js"]) {
    cpSync(join(generated, name), join(root, "dist", "generated", name));
  }
  await buildNodeEntry();
}

/** One CommonJS file with all in it, and a module around that, so that both share one instance. */
async function buildNodeEntry() {
  const { buildSync } = await import("esbuild");
  const outfile = join(root, "dist", "node.cjs");
  buildSync({
    entryPoints: [join(root, "js", "node.ts")],
    outfile,
    bundle: true,
    format: "cjs",
    // Code for Node would `require` its modules, which fails once it is bundled into an ES module.
    platform: "neutral",
    target: "es2022",
    // Jest's jsdom environment hides these.
    banner: {
      js: 'const { TextDecoder, TextEncoder } = globalThis.TextEncoder ? globalThis : process.getBuiltinModule("util");',
    },
  });
  const names = Object.keys(createRequire(import.meta.url)(outfile)).join(", ");
  writeFileSync(
    join(root, "dist", "node.js"),
    `import graphtrip from "./node.cjs";\n\nexport const { ${names} } = graphtrip;\n`,
  );
}

/** Builds the playground into www/dist. */
export function buildSite() {
  run([...npmTool("vite"), "build", "--config", "www/vite.config.ts", "--logLevel=warn"]);
}
