// Installs the packed tarball in an empty folder, and uses it in each way that people do.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { promisify } from "node:util";
import * as vite from "vite";
import webpack from "webpack";
import { launchChromium, serveFolder } from "../../scripts/lib/browser.mjs";
import { isQuick } from "../../scripts/lib/package.mjs";
import { npm, npmTool, root } from "../../scripts/lib/shell.mjs";

const folder = realpathSync(mkdtempSync(join(tmpdir(), "graphtrip-")));
const put = (name, text) => writeFileSync(join(folder, name), text);
const run = ([program, ...args], cwd = folder) =>
  execFileSync(program, args, { cwd, encoding: "utf8" });

const packed = run(
  [...npm, "pack", "--ignore-scripts", "--json", "--pack-destination", folder],
  root,
);
const [tarball] = JSON.parse(packed);
put("package.json", '{ "type": "module" }');
run([...npm, "install", "--offline", "--no-audit", "--no-fund", `./${tarball.filename}`]);

const EXPECTED = '<urn:a> <urn:b> "é" .\n';
const USE = `await init();
const { output } = convert('@prefix u: <urn:> . u:a u:b "é" .', { to: "ntriples" });`;
const page = (script) =>
  `<!doctype html><meta charset="utf-8"><script type="module" src="${script}"></script>`;
const script = (source) =>
  `import { convert, init } from "${source}";\n${USE}\nglobalThis.output = output;`;
put("main.js", script("graphtrip"));
put("index.html", page("/main.js"));

const browser = await launchChromium();
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

async function assertConverts(url) {
  const tab = await browser.newPage();
  const failed = new Promise((_, reject) => tab.on("pageerror", reject));
  const converted = tab
    .goto(url)
    .then(() => tab.waitForFunction("globalThis.output", null, { timeout: 120_000 }));
  assert.equal(await (await Promise.race([converted, failed])).jsonValue(), EXPECTED);
  await tab.close();
}

async function assertSiteConverts(t, site, path = "") {
  const server = await serveFolder(join(folder, site));
  t.after(server.close);
  await assertConverts(server.url + path);
}

test("the tarball holds only what users need", () => {
  const paths = tarball.files.map(({ path }) => path);
  const unneeded = paths.filter(
    (path) => !/^(dist\/(?!session)|LICENSE-|README\.md$|package\.json$)/.test(path),
  );
  assert.deepEqual(unneeded, []);
  assert.equal(paths.filter((path) => path.endsWith(".wasm")).length, 1);
});

test("the wasm names no folder of the machine that built it", { skip: isQuick }, () => {
  const wasm = readFileSync(
    join(folder, "node_modules/graphtrip/dist/generated/graphtrip_bg.wasm"),
    "latin1",
  );
  for (const path of [`${root}/`, `${homedir()}/`, "/registry/src/", "/usr/"])
    assert.ok(!wasm.includes(path), path);
});

test("Node, as a module and from CommonJS", () => {
  put(
    "node.js",
    `import { convert, init } from "graphtrip";\n${USE}\nprocess.stdout.write(output);`,
  );
  put(
    "node.cjs",
    `import("graphtrip").then(async ({ convert, init }) => {\n${USE}\nprocess.stdout.write(output);});`,
  );
  for (const name of ["node.js", "node.cjs"]) assert.equal(run([process.execPath, name]), EXPECTED);
});

test("a plain module script", (t) => {
  put("plain.js", script("./node_modules/graphtrip/dist/index.js"));
  put("plain.html", page("plain.js"));
  return assertSiteConverts(t, ".", "plain.html");
});

function viteConfig() {
  const warnings = [];
  const note = (message) => warnings.push(message);
  const customLogger = { ...vite.createLogger("error"), warn: note, warnOnce: note };
  return { warnings, config: { root: folder, configFile: false, logLevel: "warn", customLogger } };
}

test("Vite's dev server", async (t) => {
  const { config, warnings } = viteConfig();
  const server = await vite.createServer({ ...config, server: { host: "127.0.0.1", port: 0 } });
  t.after(() => server.close());
  await server.listen();
  await assertConverts(server.resolvedUrls.local[0]);
  assert.deepEqual(warnings, []);
});

test("Vite's build", async (t) => {
  const { config, warnings } = viteConfig();
  await vite.build({ ...config, build: { outDir: "vite" } });
  assert.deepEqual(warnings, []);
  await assertSiteConverts(t, "vite");
});

test("webpack", async (t) => {
  const stats = await promisify(webpack)({
    mode: "production",
    context: folder,
    entry: "./main.js",
    output: { path: join(folder, "webpack") },
    performance: false,
  });
  assert.ok(!stats.hasErrors() && !stats.hasWarnings(), stats.toString());
  put("webpack/index.html", '<!doctype html><meta charset="utf-8"><script src="main.js"></script>');
  await assertSiteConverts(t, "webpack");
});

for (const name of ["@rdfjs", "@types"])
  symlinkSync(join(root, "node_modules", name), join(folder, "node_modules", name));

function compile(file) {
  const compilerOptions = { strict: true, module: "nodenext", lib: ["es2022"], types: ["node"] };
  put("tsconfig.json", JSON.stringify({ compilerOptions, files: [file] }));
  assert.equal(run(npmTool("tsc")), "");
}

test("a program written against version 1 compiles and runs", () => {
  put("program.ts", readFileSync(join(root, "tests/released/v1/program.ts")));
  compile("program.ts");
  assert.equal(run([process.execPath, "program.js"]), "");
});

test("the types are precise, and fit RDF/JS", () => {
  put(
    "types.ts",
    `import type * as RDF from "@rdfjs/types";
    import { convert, GraphtripError, read, roundTrip, write } from "graphtrip";
    const text: string = convert("", { to: "g-triples" }).output;
    const bytes: Uint8Array = convert(text, { to: "tasl" }).output;
    const quads: RDF.Quad[] = read(bytes).statements;
    write(quads, { to: "turtle" }).output.toUpperCase();
    // @ts-expect-error: no such format
    convert("", { to: "tortoise" });
    // @ts-expect-error: no such verdict
    roundTrip("", { via: "turtle" }).verdict === "equal";
    export const lineOf = (error: unknown) => error instanceof GraphtripError && error.line?.toFixed();`,
  );
  compile("types.ts");
  for (const { path } of tarball.files.filter(({ path }) => path.endsWith(".d.ts"))) {
    const code = readFileSync(join(folder, "node_modules/graphtrip", path), "utf8").replace(
      /\/\*.*?\*\//gs,
      "",
    );
    assert.doesNotMatch(code, /\bany\b/, path);
  }
});
