// Installs the packed tarball in an empty folder, and uses it in each way that people do.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { promisify } from "node:util";
import { buildSync } from "esbuild";
import * as vite from "vite";
import * as vite7 from "vite7";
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
    (path) => !/^(dist\/(?!session)|LICENSE-|NOTICE\.md$|README\.md$|package\.json$)/.test(path),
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

test("Node has one instance, whether it is imported or required", () => {
  put(
    "both.cjs",
    `const { convert } = require("graphtrip");
import("graphtrip").then(async ({ init }) => {\n${USE}\nprocess.stdout.write(output);});`,
  );
  assert.equal(run([process.execPath, "both.cjs"]), EXPECTED);
});

const WASM = "node_modules/graphtrip/dist/generated/graphtrip_bg.wasm";

test("init takes a path, a URL, bytes and a module, and says what to do about anything else", () => {
  for (const source of ["path", "pathToFileURL(path)", "bytes", "new WebAssembly.Module(bytes)"]) {
    put(
      "sources.js",
      `import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { convert, init } from "graphtrip";
const [path, bytes] = ["${WASM}", readFileSync("${WASM}")];
const foreign = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]);
for (const wrong of ["missing.wasm", "package.json", 7, {}, bytes.subarray(0, 999), foreign]) {
  await assert.rejects(init(wrong), { code: "init", message: /give \`init\` the URL/ });
  assert.throws(() => convert("1", { to: "json" }), { code: "init" });
}
await init(${source});
${USE}
process.stdout.write(output);`,
    );
    assert.equal(run([process.execPath, "sources.js"]), EXPECTED);
  }
});

const inFunction = (source, body) =>
  `import { convert, init } from "${source}";\n(async () => {\n${body}\n})();`;

function bundle(entry, options) {
  put("entry.js", entry);
  const { warnings } = buildSync({
    absWorkingDir: folder,
    entryPoints: ["entry.js"],
    bundle: true,
    logLevel: "silent",
    ...options,
  });
  return warnings;
}

test("a server bundled by esbuild, away from its packages", (t) => {
  const away = mkdtempSync(join(tmpdir(), "graphtrip-"));
  t.after(() => rmSync(away, { recursive: true }));
  put("in.ttl", '@prefix u: <urn:> . u:a u:b "é" .');
  const body = `await init();
const { readFile } = await import("node:fs/promises");
process.stdout.write(convert(await readFile(process.argv[2]), { to: "ntriples" }).output);`;
  for (const [format, name] of [
    ["cjs", "server.cjs"],
    ["esm", "server.mjs"],
    ["iife", "server.js"],
  ]) {
    assert.deepEqual(
      bundle(inFunction("graphtrip", body), {
        platform: "node",
        format,
        outfile: join(away, name),
      }),
      [],
    );
    assert.equal(run([process.execPath, name, join(folder, "in.ttl")], away), EXPECTED);
  }
});

test("a page's script bundled by esbuild, with the wasm given or inlined", async (t) => {
  const fetched = `await init(await (await fetch("/${WASM}")).arrayBuffer());`;
  const refused = 'if ((await init().catch((error) => error)).code !== "init") throw new Error();';
  put("iife.html", '<!doctype html><meta charset="utf-8"><script src="iife.js"></script>');
  for (const [source, start] of [
    ["graphtrip", refused + fetched],
    ["graphtrip/inline", ""],
  ]) {
    bundle(inFunction(source, `${start}\n${USE}\nglobalThis.output = output;`), {
      format: "iife",
      outfile: "iife.js",
    });
    assert.equal(statSync(join(folder, "iife.js")).size > 1e6, source.endsWith("inline"));
    await assertSiteConverts(t, ".", "iife.html");
  }
});

test("Jest with its defaults", () => {
  put("in.ttl", '@prefix u: <urn:> . u:a u:b "é" .');
  put(
    "jest.test.cjs",
    `const { convert, GraphtripError, init } = require("graphtrip");
test("converts", async () => {
  await init();
  const input = require("node:fs").readFileSync("in.ttl");
  expect(convert(input, { to: "ntriples" }).output).toBe(${JSON.stringify(EXPECTED)});
  expect(() => convert("<urn:a> .", { from: "turtle", to: "json" })).toThrow(GraphtripError);
});`,
  );
  const results = run([
    process.execPath,
    join(root, "node_modules/jest/bin/jest.js"),
    "--json",
    "--silent",
  ]);
  assert.equal(JSON.parse(results).numPassedTests, 1);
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

// Before version 8, it leaves the wasm behind when it moves a package to its cache.
for (const [version, { createServer }] of [
  [7, vite7],
  [8, vite],
]) {
  for (const own of [{}, { cacheDir: ".cache/vite", base: "/app/" }]) {
    test(`the dev server of Vite ${version}, with ${JSON.stringify(own)}`, async (t) => {
      const { config, warnings } = viteConfig();
      const server = await createServer({
        ...config,
        ...own,
        optimizeDeps: { entries: "index.html" },
        server: { host: "127.0.0.1", port: 0 },
      });
      t.after(() => server.close());
      await server.listen();
      await assertConverts(server.resolvedUrls.local[0]);
      assert.deepEqual(warnings, []);
    });
  }
}

test("Vite's build", async (t) => {
  const { config, warnings } = viteConfig();
  await vite.build({ ...config, build: { outDir: "vite" } });
  assert.deepEqual(warnings, []);
  assert.ok(readdirSync(join(folder, "vite/assets")).some((name) => name.endsWith(".wasm")));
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

for (const version of ["v1", "v2"]) {
  test(`a program written against ${version} compiles and runs`, () => {
    put("program.ts", readFileSync(join(root, "tests/released", version, "program.ts")));
    compile("program.ts");
    assert.equal(run([process.execPath, "program.js"]), "");
  });
}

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
