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
  await app.setBase("http://example.org/");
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
  await app.visit();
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

pageTest("each tab keeps its own document", async (app) => {
  await app.paste(ada);
  await eventually(async () => assert.equal((await app.drafts()).length, 1));
  const other = await app.newTab();
  await shows(other.source, /ex:ada/);
  await other.source.press("ControlOrMeta+End");
  await other.page.keyboard.type("# second tab");
  await eventually(async () => assert.equal((await other.drafts()).length, 2));
  for (const tab of [app, other]) await tab.page.reload();
  await shows(other.source, /second tab/);
  await shows(app.source, /ex:ada/);
  assert.doesNotMatch(await app.source.innerText(), /second tab/);

  await app.source.press("ControlOrMeta+End");
  await app.page.keyboard.type("# first tab");
  await app.page.reload();
  await shows(app.source, /first tab/);
  assert.equal((await app.drafts()).length, 2);
});

pageTest(
  "pasting over everything, and New, each start a draft, which can be named",
  async (app) => {
    await app.paste(ada);
    await app.paste('{"id": "second", "n": 2}');
    await app.source.press("ControlOrMeta+z");
    await shows(app.source, /ex:ada/);
    await app.button("New").click();
    await app.settled("empty");
    await app.page.keyboard.type('{"id": "third"}');
    await eventually(async () =>
      assert.deepEqual(
        (await app.drafts()).map((title) => title.slice(0, 12)),
        ['{"id": "thir', "@prefix ex: ", '{"id": "seco'],
      ),
    );

    await app.button("Drafts").click();
    await app.page.getByRole("button", { name: /^Rename .*third/ }).click();
    await app.page.keyboard.type("My third\n");
    await app.page.keyboard.press("Escape");
    await app.source.press("End");
    await app.page.keyboard.type(" ");
    await app.page.reload();
    assert.equal((await app.drafts())[0], "My third");
  },
);

pageTest("an unedited copy is no draft, but outlasts a reload", async (app) => {
  await app.paste(ada);
  for (const id of ["ogdl-flow", "pjson", "ntriples"])
    await app.button("Swap", await app.pane(id)).click();
  await shows(app.source, /^<http/);
  await app.page.reload();
  await shows(app.source, /^<http/);
  assert.equal((await app.drafts()).length, 1);
});

const storeDrafts = (app, count, size) =>
  app.page.evaluate(
    ([count, size]) => {
      let stored = 0;
      try {
        for (; stored < count; stored++) {
          const source = `# old ${stored}\n# ${"x".repeat(size)}`;
          localStorage.setItem(
            `graphtrip:draft:${stored}`,
            JSON.stringify({ version: 1, savedAt: stored + 1, title: `old ${stored}`, source }),
          );
        }
      } catch {}
      return stored;
    },
    [count, size],
  );

const fillStorage = (app) =>
  app.page.evaluate(() => {
    for (let size = 1 << 22, key = 0; size >= 1; key++) {
      try {
        localStorage.setItem(String(key), "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });

pageTest("old drafts make room in full storage, and none is lost", async (app) => {
  const count = await storeDrafts(app, 200, 90_000);
  assert.ok(count > 30 && count < 200);
  await fillStorage(app);
  await app.paste(ada);
  await eventually(async () => assert.equal((await app.drafts()).length, count + 1));
  assert.equal(await app.alert.count(), 0);
  await app.button("Drafts").click();
  await app.page.getByRole("button", { name: /^old 0 / }).click();
  await shows(app.source, /^# old 0/);
});

pageTest("neither an output nor a schema outlives its document", async (app) => {
  await app.example("tasl");
  const pane = await app.pane("turtle");
  await app.open({ "broken.ttl": "<urn:a> <urn:b> ! ." });
  await app.settled("broken");
  assert.ok(await app.button("Download", pane).isDisabled());
  assert.doesNotMatch(await pane.innerText(), /Frankenstein/);
  await app.open({ "other.instance": Buffer.of(1, 0) });
  await shows(app.report, /only be read with its schema/);

  await app.example("tasl");
  await app.settled();
  await app.paste("<urn:a> <urn:b> ! .");
  await app.settled("broken");
  assert.ok(await app.button("Download", pane).isDisabled());
  await app.paste(ada);
  await app.settled();
  assert.doesNotMatch(
    inflateSync(Buffer.from((await app.share()).split("#v1=")[1], "base64url")).toString(),
    /schema/,
  );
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

pageTest("storage that others have filled gets a message, and converting goes on", async (app) => {
  await fillStorage(app);
  await app.paste(ada);
  await shows(app.alert, /could not be saved/);
  await shows(app.report, /3 statements/);
});
