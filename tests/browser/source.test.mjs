import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ada, eventually, pageTest, shows } from "./playground.mjs";

const corpus = process.env.GRAPHTRIP_CORPUS;

pageTest("the first screen has an example, converted in a pane for each family", async (app) => {
  await shows(app.source, /Ada Lovelace/);
  assert.match(await app.detected(), /pJSON/);
  assert.equal(await app.page.locator(".pane").count(), 7);
  const turtle = app.page.getByRole("region", { name: "Turtle" });
  await shows(turtle, /:name "Ada Lovelace"[\s\S]*same/);
  await shows(app.overview, /all 24 same/);
});

pageTest("each family's example is read, and comes back through every format", async (app) => {
  for (const family of [
    "OGDL",
    "tasl",
    "Polygenea",
    "GDM",
    "RDF",
    "JSON",
    "schema.org",
    "GraphML",
    "pJSON",
  ]) {
    await app.example(family);
    await app.settled();
    await shows(app.page.locator(".origin"), new RegExp(`${family}`));
    assert.match(
      await app.detected(),
      new RegExp({ RDF: "Turtle", "schema.org": "JSON-LD" }[family] ?? family),
    );
    assert.match(await app.overview.innerText(), /all 24 same/, family);
    assert.doesNotMatch(await app.report.innerText(), /warning/, family);
  }
});

pageTest(
  "a real GDM record, pasted, shows in every format with the verdict same",
  async (app) => {
    await app.paste(readFileSync(join(corpus, "gdm", "test-mabxml.gson"), "utf8"));
    await app.settled();
    assert.match(await app.detected(), /GDM.*8/);
    for (const id of await app.formatIds()) {
      const pane = await app.pane(id);
      assert.equal(await pane.locator(".verdict").innerText(), "same", id);
      assert.match(await app.output(id), /06978834/, id);
    }
  },
  { skip: !corpus && !process.env.CI && "GRAPHTRIP_CORPUS is not set" },
);

pageTest("a pasted text's format is detected, and can be overruled", async (app) => {
  await app.paste(ada);
  await app.settled();
  assert.equal(await app.detected(), "Detected: Turtle");
  await app.format.selectOption("ntriples");
  await shows(app.report, /Error\s+Line 1, column 1/);
  await app.format.selectOption("");
  await shows(app.report, /3 statements/);
});

pageTest("every text format is highlighted, as output and as source", async (app) => {
  const colours = (within) =>
    within
      .locator('.cm-line [class^="tok-"]')
      .evaluateAll((all) => new Set(all.map((token) => getComputedStyle(token).color)).size);
  for (const id of await app.formatIds()) {
    const pane = await app.pane(id);
    if (await pane.locator(".hex").count()) continue;
    await eventually(async () => assert.ok((await colours(pane)) > 1, id));
    await app.button("Swap", pane).click();
    await app.button("Undo").waitFor();
    await app.settled();
    await eventually(async () => assert.ok((await colours(app.source)) > 1, id));
    await app.button("Undo").click();
  }
});

pageTest("an error is marked at its place after emoji, and the outputs go stale", async (app) => {
  await app.paste('{"id": "a", "mood": "😀😀👍🏽", "ok": true}');
  const turtle = await app.pane("turtle");
  await app.page.locator(".source .cm-line").getByText("true").dblclick();
  await app.page.keyboard.insertText("?");
  await shows(app.report, /Line 1, column 35/);
  assert.equal(await app.source.locator(".cm-lintRange-error").innerText(), "?");
  await shows(turtle, /😀😀[\s\S]*stale/);

  await app.button("Line 1, column 35").click();
  await app.page.keyboard.press("Delete");
  await app.page.keyboard.type("7");
  await shows(turtle, /:ok 7/);
  assert.doesNotMatch(await turtle.innerText(), /stale/);
  assert.equal(await app.source.locator(".cm-lintRange-error").count(), 0);
});

pageTest("a warning is marked at its place", async (app) => {
  await app.paste('{"id": "a",\n "name": "A",}');
  await shows(app.report, /1 warning\s+Line 2/);
  assert.equal(await app.source.locator(".cm-lintRange-warning").count(), 1);
});

pageTest("an empty source clears the outputs without an error", async (app) => {
  await app.source.press("ControlOrMeta+a");
  await app.source.press("Delete");
  await app.settled("empty");
  await shows(app.page.getByRole("region", { name: "Turtle" }), /Nothing to show/);
  assert.doesNotMatch(await app.report.innerText(), /Error/);
});

pageTest("a file opens by button and by drop", async (app) => {
  await app.open({ "ada.ttl": ada });
  await shows(app.report, /3 statements/);
  await app.drop(app.source, { "dropped.json": '{"id": "dropped", "n": 1}' });
  await shows(app.source, /^\{"id": "dropped", "n": 1\}$/);
  assert.match(await app.output("turtle"), /:dropped :n 1/);
});

pageTest("UTF-16 opens by itself, and other encodings by a choice", async (app) => {
  const text = '{"id": "a", "name": "Müller"}';
  await app.open({ "wide.json": Buffer.from(`\ufeff${text}`, "utf16le") });
  assert.match(await app.output("turtle"), /"Müller"/);

  await app.open({ "old.json": Buffer.from(text, "latin1") });
  await shows(app.report, /UTF-8/);
  await app.page.getByLabel("Encoding").selectOption("windows-1251");
  await shows(app.source, /Mьller/);
  await app.page.getByLabel("Encoding").selectOption("windows-1252");
  assert.match(await app.output("turtle"), /"Müller"/);
});

pageTest("a remote JSON-LD context is asked for, not fetched", async (app) => {
  const url = `${app.url}context.jsonld`;
  const requests = [];
  app.page.context().on("request", (request) => requests.push(request.url()));
  await app.paste(JSON.stringify({ "@context": url, "@id": "urn:ada", name: "Ada" }));
  await shows(app.report, /context\.jsonld/);
  const field = app.page.getByRole("textbox", { name: `Context ${url}` });
  await field.fill('{"@context": {"name": "urn:name"}}');
  assert.equal(await app.output("ntriples"), '<urn:ada> <urn:name> "Ada" .\n');
  assert.ok(!requests.includes(url));
});

pageTest("a gzipped file opens, and so does XML in the encoding that it declares", async (app) => {
  const chooser = app.page.waitForEvent("filechooser");
  await app.button("Open").click();
  await (await chooser).setFiles({ name: "ada.ttl.gz", mimeType: "", buffer: gzipSync(ada) });
  await shows(app.source, /ex:born 1815/);

  const xml = '<?xml version="1.0" encoding="windows-1251"?><e:A xmlns:e="urn:e:" e:p="\xfc"/>';
  await app.open({ "old.rdf": Buffer.from(xml, "latin1") });
  assert.match(await app.output("ntriples"), /"ь"/);
});

pageTest("Lenient reads past a bad line, and lists it", async (app) => {
  await app.paste('<urn:a> <urn:b> .\n<urn:a> <urn:b> "c" .\n');
  await shows(app.report, /Error[\s\S]*Lenient/);
  await app.button("Read leniently").click();
  assert.ok(await app.page.getByRole("switch", { name: "Lenient" }).isChecked());
  await shows(app.report, /1 statement/);
  await shows(app.overview, /different/);
});
