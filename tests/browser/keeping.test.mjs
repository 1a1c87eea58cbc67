import assert from "node:assert/strict";
import { deflateSync, inflateSync } from "node:zlib";
import { ada, eventually, pageTest, shows } from "./playground.mjs";

const linkTo = (app, fields) =>
  `${app.url}#v1=${deflateSync(JSON.stringify(fields)).toString("base64url")}`;

pageTest("the draft and its options survive a reload straight after typing", async (app) => {
  await app.page.getByRole("switch", { name: "Plain" }).check();
  await app.paste(ada);
  await app.page.keyboard.type("# last words");
  await app.page.reload();
  await shows(app.source, /ex:ada[\s\S]*# last words/);
  assert.ok(await app.page.getByRole("switch", { name: "Plain" }).isChecked());
});

pageTest("a draft too large for local storage survives too", async (app) => {
  await app.open({ "big.ttl": ada + "# padding, padding, padding\n".repeat(250_000) });
  await app.page.waitForFunction(() => JSON.stringify(localStorage).includes("big.ttl"));
  await app.page.reload();
  await shows(app.report, /3 statements/);
  assert.equal(await app.alert.count(), 0);
});

pageTest("a draft in the published format is restored", async (app) => {
  const draft = { version: 1, savedAt: 1, title: "Ada", source: ada, from: "trig" };
  await app.page.evaluate((json) => {
    localStorage.setItem("graphtrip:draft:a", json);
    localStorage.setItem("graphtrip:draft:b", "{damaged");
  }, JSON.stringify(draft));
  await app.page.reload();
  await shows(app.source, /ex:ada/);
  assert.equal(await app.format.inputValue(), "trig");
});

pageTest("a share link holds the source, the schema and every option", async (app) => {
  await app.example("tasl");
  await app.format.selectOption("tasl-json");
  await app.page.getByRole("switch", { name: "Plain" }).check();
  await app.page.getByLabel("Base").fill("http://example.org/");
  const expected = await app.output("trig");
  const link = await app.share();
  assert.equal(await app.page.evaluate(() => navigator.clipboard.readText()), link);
  const fields = JSON.parse(inflateSync(Buffer.from(link.split("#v1=")[1], "base64url")));
  assert.match(fields.source, /Frankenstein/);

  await app.visit();
  await app.page.evaluate(() => localStorage.clear());
  await app.visit(link);
  await shows(app.schema, /class ex:Book/);
  await app.page.getByRole("region", { name: "TriG" }).waitFor();
  assert.equal(await app.format.inputValue(), "tasl-json");
  assert.equal(await app.page.getByLabel("Base").inputValue(), "http://example.org/");
  assert.ok(await app.page.getByRole("switch", { name: "Plain" }).isChecked());
  assert.equal(await app.output("trig"), expected);
});

pageTest("a link in the published format opens, and is shared again unchanged", async (app) => {
  const fields = {
    bytes: Buffer.from('{"@context": "urn:c", "name": "Zoë"}', "latin1").toString("base64url"),
    encoding: "windows-1252",
    from: "jsonld",
    fileName: "zoe.jsonld",
    contexts: { "urn:c": '{"@context": {"name": "urn:name"}}' },
    namemap: '{"id": "key"}',
    panes: ["ntriples"],
    tab: "outputs",
  };
  await app.visit(linkTo(app, fields));
  await shows(app.page.locator(".pane"), /<urn:name> "Zoë"/);
  const packed = Buffer.from((await app.share()).split("#v1=")[1], "base64url");
  assert.deepEqual(JSON.parse(inflateSync(packed)), fields);
});

pageTest("neither an example nor a link destroys the draft, even when edited", async (app) => {
  await app.paste(ada);
  await app.example("OGDL");
  await app.page.reload();
  await shows(app.source, /ex:ada/);

  await app.page.goto(linkTo(app, { source: '{"id": "guest", "n": 1}' }));
  await shows(app.source, /guest/);
  await app.button("Go back").click();
  await shows(app.source, /ex:ada/);

  await app.visit(linkTo(app, { source: '{"id": "guest", "n": 1}' }));
  await app.paste('{"id": "edited", "n": 2}');
  await app.page.reload();
  await shows(app.source, /edited/);
  await app.button("Drafts").click();
  await app.page.getByRole("button", { name: /^@prefix ex:/ }).click();
  await shows(app.source, /ex:ada/);
});

pageTest("two tabs do not overwrite each other's draft", async (app) => {
  const stored = () => app.page.evaluate(() => Object.values(localStorage).join());
  await app.paste(ada);
  await eventually(async () => assert.match(await stored(), /ex:ada/));
  const other = await app.page.context().newPage();
  await other.goto(app.url);
  const otherSource = other.getByRole("textbox", { name: "Source" });
  await eventually(async () => assert.match(await otherSource.innerText(), /ex:ada/));
  // `fill` types before the editor has seen its selection, which no person can do.
  await app.paste("# second tab", otherSource);
  await eventually(async () => assert.match(await stored(), /second tab/));
  await app.paste("# first tab");
  await eventually(async () => assert.match(await stored(), /first tab/));
  assert.match(await stored(), /second tab/);
});

pageTest("a damaged or newer link gets a message, and the draft stays", async (app) => {
  await app.paste(ada);
  const link = await app.share();
  for (const [url, message] of [
    [link.slice(0, -9), /damaged/],
    [`${app.url}#v1=%%%`, /damaged/],
    [linkTo(app, { source: 42 }), /damaged/],
    [link.replace("#v1=", "#v2="), /newer version/],
  ]) {
    await app.visit(url);
    await shows(app.alert, message);
    await shows(app.source, /ex:ada/);
  }
});

pageTest("full storage gets a message, and converting goes on", async (app) => {
  await app.page.evaluate(() => {
    for (let size = 1 << 22, key = 0; size >= 1; key++) {
      try {
        localStorage.setItem(String(key), "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await app.paste(ada);
  await shows(app.alert, /could not be saved/);
  await shows(app.report, /3 statements/);
});
