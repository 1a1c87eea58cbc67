import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { buildCommandLine } from "../../scripts/lib/rust.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import { ada, eventually, pageTest, shows } from "./playground.mjs";

pageTest(
  "every format says what it is, and links to its specification and its page",
  async (app) => {
    const dialog = app.page.getByRole("dialog");
    for (const id of await app.formatIds()) {
      await app.button("About this format", await app.pane(id)).click();
      await shows(dialog, /Who uses it[\s\S]+How to read it/);
      const [specification, page] = await dialog
        .getByRole("link")
        .evaluateAll((all) => all.map(({ href }) => href));
      assert.match(specification, /^https?:/);
      assert.match(await (await fetch(page)).text(), /<h1/, id);
      await app.page.keyboard.press("Escape");
    }
    await shows(await app.pane("turtle"), /nothing carried/);
  },
);

pageTest("each thing that reading drops is underlined", async (app) => {
  await app.paste('{"@id": "urn:a", "urn:p": 1, "email": "x", "phone": "y"}');
  const marks = app.source.locator(".cm-lintRange-info");
  await eventually(async () =>
    assert.deepEqual(await marks.allInnerTexts(), ['"email"', '"phone"']),
  );
});

pageTest("a message offers its remedy", async (app) => {
  await app.paste('<urn:a> foaf:name "Ada" .');
  await app.button("Declare foaf:").click();
  assert.match(await app.output("ntriples"), /<http:\/\/xmlns.com\/foaf\/0.1\/name>/);

  await app.paste('[{"name": "Ada"}, {"born": 1815}]');
  await app.button("Read as plain JSON").click();
  assert.equal(await app.format.inputValue(), "json");
  await shows(await app.pane("turtle"), /nothing carried/);
});

pageTest(
  "half-typed input is unfinished, but a file that is cut short is an error",
  async (app) => {
    for (const text of [
      '{"id": "ada", "name": "A',
      '{"id": "ada", "ok": tr',
      "<urn:a> <urn:b> 1 ;",
      '{^ada {name "Ada"',
    ]) {
      await app.paste(text);
      await app.settled("broken");
      await shows(app.report, /^Unfinished/);
      assert.equal(await app.source.locator(".cm-lintRange-error").count(), 0);
    }
    await app.open({ "cut.json": '{"id": "ada", "name": "A' });
    await shows(app.report, /^Error/);
  },
);

pageTest("an empty editor offers a starter in each format", async (app) => {
  for (const id of await app.formatIds()) {
    await app.button("New").click();
    await app.format.selectOption(id);
    const name = await app.detected();
    await app.button(`Start with a little ${name}`).click();
    await shows(app.report, /^\d+ statements(?!, )/);
  }
});

pageTest("an example has an address", async (app) => {
  await app.example("schema.org");
  assert.match(app.page.url(), /#example=bakery$/);
  await app.visit(`${app.url}#example=posts`);
  await shows(app.source, /"posts"/);
});

pageTest("the copied command and code give what the pane shows", async (app) => {
  const name = "-it's a file.ttl";
  await app.open({ [name]: `${ada}<relative> ex:p 1 .` });
  await app.setBase("http://example.org/?a&b");
  const prefixes = "@prefix my: <http://example.com/> .";
  await app.button("More options").click();
  for (const name of ["Sorted", "Lists"]) await app.page.getByRole("switch", { name }).check();
  await app.page.getByLabel("Your prefixes or context").fill(prefixes);
  await app.page.keyboard.press("Escape");
  const expected = await app.output("turtle");
  assert.match(expected, /my:ada my:born/);
  await app.button("Copy as command or code", await app.pane("turtle")).click();
  await shows(app.page.getByRole("dialog"), /--lists[\s\S]*lists: true/);
  // Inside the project, so that the code finds the package by its name.
  mkdirSync(join(root, "target"), { recursive: true });
  const cwd = mkdtempSync(join(root, "target", "snippets-"));
  writeFileSync(join(cwd, name), `${ada}<relative> ex:p 1 .`);
  writeFileSync(join(cwd, "prefixes.ttl"), prefixes);
  const env = {
    ...process.env,
    PATH: dirname(buildCommandLine("dev")) + delimiter + process.env.PATH,
  };
  for (const [label, program, ...flags] of [
    ["Copy as command", "sh", "-c"],
    ["Copy as code", process.execPath, "--input-type=module", "-e"],
  ]) {
    await app.button(label).click();
    await app.page.getByText(`Copied the ${label.split(" ").at(-1)}`).waitFor();
    execFileSync(
      program,
      [...flags, await app.page.evaluate(() => navigator.clipboard.readText())],
      { cwd, env },
    );
    assert.equal(readFileSync(join(cwd, "output.ttl"), "utf8"), expected);
    rmSync(join(cwd, "output.ttl"));
  }
  rmSync(cwd, { recursive: true });
});
