// Share links and drafts that each release of the page made.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/lib/shell.mjs";
import { pageTest, shows } from "./playground.mjs";

const stored = (path, version = "v1") => readFileSync(join(root, "tests/released", version, path));

pageTest("version 1's link opens with its bytes, schema, options and panes", async (app) => {
  await app.visit(app.url + stored("page/link.txt").toString().trim());
  await shows(app.report, /45 statements/);
  await shows(app.schema, /class ex:Person/);
  await app.page.getByRole("region", { name: "N-Quads" }).waitFor();
  assert.equal(await app.page.getByLabel("Base").inputValue(), "http://example.org/");
  assert.ok(await app.page.getByRole("switch", { name: "Plain" }).isChecked());
  const { name, bytes } = await app.download(app.button("Download", await app.pane("tasl")));
  assert.deepEqual(
    [name, bytes],
    ["people.instance", stored("documents/tasl-schema/tasl.instance")],
  );
});

pageTest("version 1's draft opens with its text, options and panes", async (app) => {
  const entries = JSON.parse(stored("page/local-storage.json"));
  await app.page.evaluate((entries) => Object.assign(localStorage, entries), entries);
  await app.page.reload();
  await shows(app.report, /5 statements/);
  await app.page.getByRole("region", { name: "GDM 3" }).waitFor();
  assert.equal(await app.format.inputValue(), "trig");
  assert.equal(await app.page.getByLabel("Base").inputValue(), "http://example.org/");
  const statements = (gdm) => JSON.parse(gdm)[0]["http://example.com/r1"].slice(0, 2);
  assert.deepEqual(
    statements(await app.output("gdm-8")),
    statements(stored("documents/details/gdm-8.gson")),
  );
});

async function assertIsLenientAndAnnotated(app) {
  await shows(app.report, /1 statement\b/);
  await app.page.locator('.pane[data-format="jsonl"]').waitFor();
  assert.ok(await app.page.getByRole("switch", { name: "Lenient" }).isChecked());
  assert.match(await app.output("turtle"), /ex:name "Ada" \{\| gt:uuid "18d6" \|\}/);
}

pageTest("version 2's link opens with its new options", async (app) => {
  await app.visit(app.url + stored("page/link.txt", "v2").toString().trim());
  await assertIsLenientAndAnnotated(app);
});

pageTest("version 2's draft opens with its name and its new options", async (app) => {
  const entries = JSON.parse(stored("page/local-storage.json", "v2"));
  await app.page.evaluate((entries) => Object.assign(localStorage, entries), entries);
  await app.page.reload();
  await assertIsLenientAndAnnotated(app);
  assert.ok(await app.page.getByRole("switch", { name: "Wrap" }).isChecked());
  assert.deepEqual(await app.drafts(), ["Ada's notes"]);
});
