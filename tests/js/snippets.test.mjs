// Runs the manual's blocks of JavaScript and shell. A comment `// → TEXT` or `# → TEXT` is what
// one must print, and a `console` block has all that its commands print. A file that a block
// reads is made from a sample graph, by its extension.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { after, test } from "node:test";
import * as graphtrip from "graphtrip";
import { buildCommandLine } from "../../scripts/lib/rust.mjs";
import { root } from "../../scripts/lib/shell.mjs";

await graphtrip.init();
const SAMPLE = '@prefix ex: <http://example.com/> . ex:ada ex:name "Ada"@en ; ex:born 1815 .';
const PRELUDE = `import { ${Object.keys(graphtrip)} } from "graphtrip"; await init();\n`;
const PATH = dirname(buildCommandLine("dev")) + delimiter + process.env.PATH;

function makeFolder() {
  const folder = mkdtempSync(join(tmpdir(), "graphtrip-"));
  after(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(root, join(folder, "node_modules", "graphtrip"));
  for (const name of ["n3", "oxigraph"])
    symlinkSync(join(root, "node_modules", name), join(folder, "node_modules", name));
  symlinkSync(join(root, "examples"), join(folder, "examples"));
  return folder;
}

function provideFiles(code, folder) {
  const written = [...code.matchAll(/(?:-o|--schema-out|>) +(\S+)/g)].map((match) => match[1]);
  for (const [name, extension] of code.matchAll(/(?<=[\s"])[\w-]+(\.\w+)(?=[\s"]|$)/g)) {
    const format = graphtrip.formats().findLast(({ extensions }) => extensions.includes(extension));
    if (format && !written.includes(name) && !existsSync(join(folder, name))) {
      writeFileSync(join(folder, name), graphtrip.convert(SAMPLE, { to: format.id }).output);
    }
  }
}

function run(language, code, cwd) {
  const module = code.includes('from "graphtrip"') ? code : PRELUDE + code;
  const [program, ...args] =
    language === "js"
      ? [process.execPath, "--input-type=module", "--eval", module]
      : ["bash", "--norc", "-euo", "pipefail", "-c", `exec 2>&1\n${code}`];
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    env: { ...process.env, PATH },
    encoding: "utf8",
  });
  return { status, printed: (stdout + stderr).replace(/^progress: .*\n/gm, "") };
}

function checkSession(session, folder) {
  for (const [, command, expected] of session.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    const { status, printed } = run("sh", command, folder);
    assert.equal(printed, expected, command);
    const isDifferent = command.startsWith("graphtrip") && /^different/m.test(expected);
    assert.equal(status, isDifferent ? 3 : 0, command);
  }
}

function checkSnippet(language, code, folder) {
  if (language === "sh") provideFiles(code, folder);
  const { status, printed } = run(language, code, folder);
  assert.equal(status, 0, printed);
  for (const [, line] of code.matchAll(/(?:\/\/|#) → (.*)/g)) {
    assert.ok(printed.includes(line.trim()), `${line}\nis not in:\n${printed}`);
  }
}

const docs = readdirSync(join(root, "docs"), { recursive: true }).filter((name) =>
  name.endsWith(".md"),
);
const pages = ["README.md", ...docs.map((name) => join("docs", name))].map((page) => {
  const text = readFileSync(join(root, page), "utf8");
  return { page, text, blocks: [...text.matchAll(/^```(js|sh|console)\n(.*?)^```/gms)] };
});

test("the guide's blocks are found", () => {
  assert.ok(pages.find(({ page }) => page.endsWith("guide.md")).blocks.length >= 5);
});

for (const { page, text, blocks } of pages.filter(({ blocks }) => blocks.length > 0)) {
  test(page, async (t) => {
    const folder = makeFolder();
    for (const { 1: language, 2: code, index } of blocks) {
      await t.test(`line ${text.slice(0, index).split("\n").length}`, () =>
        language === "console" ? checkSession(code, folder) : checkSnippet(language, code, folder),
      );
    }
  });
}
