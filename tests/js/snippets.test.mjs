// Checks every block of code in the manual. `docs/development.md` says how each kind is checked.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { after, test } from "node:test";
import * as graphtrip from "graphtrip";
import { buildCommandLine } from "../../scripts/lib/rust.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import { pages, textOf, tokensOf } from "./manual.mjs";

await graphtrip.init();
const PRELUDE = `import { ${Object.keys(graphtrip)} } from "graphtrip"; await init();\n`;
const GUIDE = join("docs", "guide.md");

// Under a git hook, git's own variables would point the guide's commands at this repository.
const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("GIT_"));
const env = {
  ...Object.fromEntries(inherited),
  PATH: dirname(buildCommandLine("dev")) + delimiter + process.env.PATH,
  GIT_CONFIG_GLOBAL: devNull,
  NO_COLOR: "1",
};

const scratch = mkdtempSync(join(tmpdir(), "graphtrip-"));
after(() => rmSync(scratch, { recursive: true }));
mkdirSync(join(scratch, "node_modules"));
symlinkSync(root, join(scratch, "node_modules", "graphtrip"));
for (const name of ["n3", "oxigraph"])
  symlinkSync(join(root, "node_modules", name), join(scratch, "node_modules", name));

const emptyFolder = () => mkdtempSync(join(scratch, "reader-"));

function run(program, args, cwd) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: "utf8" });
  return { status, printed: (stdout + stderr).replace(/^progress: .*\n/gm, "") };
}

function runShell(code, folder) {
  return run("bash", ["--norc", "-euo", "pipefail", "-c", `exec 2>&1\n${code}`], folder);
}

function runModule(code, folder) {
  const module = code.includes('from "graphtrip"') ? code : PRELUDE + code;
  return run(process.execPath, ["--input-type=module", "--eval", module], folder);
}

function expectedStatus(command, printed) {
  if (/^error: /m.test(printed)) return 1;
  return command.startsWith("graphtrip") && /^different/m.test(printed) ? 3 : 0;
}

function checkSession(session, folder) {
  assert.match(session, /^\$ /, "a session starts with a command");
  for (const [, command, expected] of session.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    const { status, printed } = runShell(command, folder);
    assert.equal(printed, expected, `${command}\nprints:\n${printed}`);
    assert.equal(status, expectedStatus(command, expected), command);
  }
}

function checkPrinted(code, { status, printed }) {
  assert.equal(status, 0, printed);
  for (const [, line] of code.matchAll(/(?:\/\/|#) → (.*)/g)) {
    assert.ok(printed.includes(line.trim()), `${line}\nis not in:\n${printed}`);
  }
}

function checkDocument(code, from) {
  // A JSON-LD context or a list of prefixes is a fair example, though it says nothing.
  const warnings = graphtrip.read(code, { from }).warnings;
  assert.deepEqual(
    warnings.filter((warning) => warning.code !== "no-statements"),
    [],
  );
}

/** Rules are in lower case, and tokens in capitals. */
function checkGrammar(grammar) {
  const bare = grammar.replace(/"[^"]*"|\(\*.*?\*\)/g, "");
  const defined = Array.from(bare.matchAll(/^(\w+) +::=/gm), (match) => match[1]);
  assert.deepEqual(new Set(bare.match(/\b[a-z]+\b/g)), new Set(defined));
}

const checks = new Map([
  ...graphtrip.formats().map(({ id }) => [id, (code) => checkDocument(code, id)]),
  ["console", checkSession],
  ["sh", (code, folder) => checkPrinted(code, runShell(code, folder))],
  ["js", (code, folder) => checkPrinted(code, runModule(code, folder))],
  // That format is binary, so a block with its id holds a schema.
  [
    "tasl",
    (schema) => assert.match(graphtrip.write([], { to: "tasl", schema }).schema, /^class /m),
  ],
  ["ebnf", checkGrammar],
  [
    "rust",
    (_code, _folder, page) =>
      assert.ok(textOf("src/lib.rs").includes(`include_str!("../${page}")`), "it is no doctest"),
  ],
]);

/** A page's blocks, each with its heading and with the file that the reader is told to save it as. */
function blocksOf(page) {
  const blocks = [];
  let [heading, file] = ["", undefined];
  for (const token of tokensOf(page)) {
    if (token.type === "heading") heading = token.text;
    if (token.type === "paragraph") file = /\bSave\s[^`]*\bas\s`([^`]+)`:$/.exec(token.text)?.[1];
    if (token.type !== "code") continue;
    blocks.push({ heading, file, language: token.lang, code: `${token.text}\n` });
    file = undefined;
  }
  return blocks;
}

test("the guide's blocks are found", () => {
  assert.ok(blocksOf(GUIDE).length >= 20);
});

test("each format's page starts with a document that the playground can open", () => {
  const ids = graphtrip.formats().map(({ id }) => id);
  const ofFormats = pages.filter((page) => dirname(page) === join("docs", "formats"));
  assert.ok(ofFormats.length >= 8);
  for (const page of ofFormats) assert.ok(ids.includes(blocksOf(page)[0].language), page);
});

for (const page of pages) {
  const blocks = blocksOf(page);
  if (blocks.length === 0) continue;
  test(page, async (t) => {
    let folder = emptyFolder();
    for (const [index, { heading, file, language, code }] of blocks.entries()) {
      if (page === GUIDE && heading !== blocks[index - 1]?.heading) folder = emptyFolder();
      await t.test(`${heading}: block ${index + 1}, ${language}`, () => {
        assert.ok(checks.has(language), `no check is known for this block:\n${code}`);
        if (file) writeFileSync(join(folder, file), code);
        checks.get(language)(code, folder, page);
      });
    }
  });
}
