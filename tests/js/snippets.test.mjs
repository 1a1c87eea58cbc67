// Runs the code blocks of the manual. In a block, a comment `// → TEXT` or `# → TEXT` is what
// it must print. A file that a block reads is made from a sample graph, by its extension.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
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
  symlinkSync(join(root, "node_modules", "n3"), join(folder, "node_modules", "n3"));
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

function commandFor(language, code) {
  if (language === "sh") {
    return ["bash", "-euo", "pipefail", "-c", code.replace(/^(npm|cargo|git|cd) .*/gm, "")];
  }
  const module = code.includes('from "graphtrip"') ? code : PRELUDE + code;
  return [process.execPath, "--input-type=module", "--eval", module];
}

for (const page of ["README.md", "docs/api.md", "docs/cli.md"]) {
  test(page, async (t) => {
    const text = readFileSync(join(root, page), "utf8");
    const blocks = [...text.matchAll(/^```(js|sh)\n(.*?)^```/gms)].filter(
      ([, language, code]) => language === "js" || /(^|\| )graphtrip /m.test(code),
    );
    assert.ok(blocks.length > 0, "the page has no snippet");
    const folder = makeFolder();
    for (const { 1: language, 2: code, index } of blocks) {
      await t.test(`line ${text.slice(0, index).split("\n").length}`, () => {
        provideFiles(code, folder);
        const [program, ...args] = commandFor(language, code);
        const env = { ...process.env, PATH };
        const { status, stdout, stderr } = spawnSync(program, args, {
          cwd: folder,
          env,
          encoding: "utf8",
        });
        assert.equal(status, 0, stderr);
        const printed = stdout + stderr;
        for (const [, line] of code.matchAll(/(?:\/\/|#) → (.*)/g)) {
          assert.ok(printed.includes(line.trim()), `${line}\nis not in:\n${stdout}${stderr}`);
        }
      });
    }
  });
}
