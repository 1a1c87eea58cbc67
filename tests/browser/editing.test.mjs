// Typing in an output changes the source.
import assert from "node:assert/strict";
import { eventually, pageTest, shows } from "./playground.mjs";

const notes = `# Two pioneers
@prefix ex: <http://example.com/> .

ex:ada   ex:name "Ada" ;   # her first name
         ex:born 1815 .

ex:charles ex:name "Charles" .   # Babbage
`;

const hasSource = (app, text) => eventually(async () => assert.equal(await app.sourceText(), text));
const textOf = (pane) => pane.locator(".cm-content").first();

async function start(app, source = notes) {
  await app.open({ "notes.ttl": source });
  await app.settled();
}

async function retype(app, pane, old, text) {
  await app.select(pane, old);
  await app.page.keyboard.type(text);
}

/** While `held` is an array, edits go there and not to the worker; `letGo` sends them. */
const holdEdits = ({ page }) =>
  page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (job) {
      if (window.held && job.name === "revise") window.held.push(() => post.call(this, job));
      else post.call(this, job);
    };
    window.letGo = () => {
      for (const send of window.held.splice(0)) send();
      window.held = undefined;
    };
  });

async function whileHeld({ page }, first, second) {
  await page.evaluate(() => Object.assign(window, { held: [] }));
  await first();
  await page.waitForFunction(() => window.held.length > 0);
  await second();
  await page.evaluate(() => window.letGo());
}

pageTest("a value typed in any text format changes only that value in the source", async (app) => {
  await start(app, notes.replace('"Charles"', '"Chas"'));
  let [name, count] = ["Chas", 0];
  for (const id of await app.formatIds()) {
    const pane = await app.pane(id);
    if (await pane.locator(".hex").count()) continue;
    await retype(app, pane, name, `Chas${++count}`);
    name = `Chas${count}`;
    await hasSource(app, notes.replace('"Charles"', `"${name}"`));
  }
  assert.equal(count, (await app.formatIds()).length - 2);
});

pageTest(
  "the change is marked for a moment, the others follow, and the typed text stays",
  async (app) => {
    await start(app);
    const [ogdl, turtle] = [await app.pane("ogdl-block"), await app.pane("turtle")];
    await retype(app, turtle, "1815", "1816 ;    ex:died    1852");
    await shows(app.source.locator(".fresh").last(), /1852/);
    await shows(ogdl, /born 1816\s+\S*died 1852/);
    await app.settled();
    await app.page.keyboard.type("3");
    await shows(textOf(turtle), /1816 ; {4}ex:died {4}18523 \./);
    await shows(app.source, /# her first name[\s\S]*ex:died 18523[\s\S]*# Babbage/);
    await app.source.locator(".fresh").first().waitFor({ state: "detached" });

    await app.settled();
    await app.page.keyboard.press("ArrowLeft");
    await shows(app.source.locator(".linked").first(), /died/);
    await app.visit(await app.share());
    await shows(app.source, /# her first name[\s\S]*ex:died 18523/);
    await app.visit();
    await shows(app.source, /# her first name[\s\S]*ex:died 18523/);
  },
);

pageTest("a pane shows its own error, with its remedy, and the source waits", async (app) => {
  await start(app);
  await app.page.getByRole("switch", { name: "Lenient" }).check();
  const turtle = await app.pane("turtle");
  await retype(app, turtle, "ex:born", "foaf:age");
  await shows(
    turtle.locator(".remarks"),
    /Error\s+Line 4, column 5: the prefix “foaf:” is not declared\s/,
  );
  assert.equal(await turtle.locator(".cm-lintRange-error").innerText(), "foaf");
  assert.equal(await app.sourceText(), notes);
  await app.button("Declare foaf:", turtle).click();
  await shows(app.source, /age>? 1815/);

  await app.page.keyboard.type("?");
  await app.button("Discard this text").click();
  await shows(textOf(turtle), /age>? 1815/);
  await app.page.keyboard.press("ControlOrMeta+z");
  await shows(textOf(turtle), /foaf:age\? 1815/);
});

pageTest("one history undoes and redoes edits in the source and in any pane", async (app) => {
  await start(app);
  const [json, turtle] = [await app.pane("jsonld"), await app.pane("turtle")];
  const states = [notes];
  for (const [within, old, text] of [
    [turtle, "1815", "1816"],
    [app.sourceCard, "Babbage", "Engines"],
    [json, '"Charles"', '"Carl"'],
  ]) {
    await app.settled();
    await app.select(within, old);
    await app.page.keyboard.insertText(text);
    states.push(states.at(-1).replace(old, text));
    await hasSource(app, states.at(-1));
  }
  for (const state of states.toReversed().slice(1)) {
    await textOf(turtle).press("ControlOrMeta+z");
    await hasSource(app, state);
  }
  await shows(turtle, /1815/);
  for (const state of states.slice(1)) {
    await app.source.press("ControlOrMeta+Shift+Z");
    await hasSource(app, state);
  }
  await shows(turtle, /1816[\s\S]*Carl/);
});

pageTest(
  "no keystroke is lost to a late result",
  async (app) => {
    await start(app);
    const [json, turtle] = [await app.pane("jsonld"), await app.pane("turtle")];
    await whileHeld(
      app,
      () => retype(app, turtle, "1815", "1816"),
      () => app.page.keyboard.type("7"),
    );
    let expected = notes.replace("1815", "18167");
    await hasSource(app, expected);

    await whileHeld(
      app,
      () => retype(app, turtle, '"Ada"', '"Augusta"'),
      () => retype(app, app.sourceCard, "Two", "Both"),
    );
    expected = expected.replace('"Ada"', '"Augusta"').replace("Two", "Both");
    await hasSource(app, expected);

    await app.settled();
    await whileHeld(
      app,
      () => retype(app, turtle, "18167", "1"),
      () => retype(app, json, '"Charles"', '"Carl"'),
    );
    expected = expected.replace("18167", "1").replace('"Charles"', '"Carl"');
    await hasSource(app, expected);

    await app.settled();
    await whileHeld(
      app,
      () => app.select(turtle, "Carl").then(() => app.page.keyboard.insertText("Karl")),
      () => app.page.keyboard.press("ControlOrMeta+z"),
    );
    await shows(textOf(turtle), /Carl/);
    await retype(app, turtle, "Augusta", "A");
    await hasSource(app, expected.replace("Augusta", "A"));
  },
  { prepare: holdEdits },
);

pageTest("an edit that costs the comments says so, and undo brings them back", async (app) => {
  const page = `<!-- The shop's page -->\n<script type="application/ld+json">{"@id": "urn:a", "urn:p": 1}</script>\n`;
  await app.open({ "shop.html": page });
  const quads = await app.pane("nquads");
  await retype(app, quads, " .", " <urn:graph> .");
  const remark = app.page.locator(".remark");
  await shows(remark, /without its comments and layout/);
  assert.doesNotMatch(await app.sourceText(), /shop's page/);
  await app.button("Undo", remark).click();
  await hasSource(app, page);
  await eventually(async () => assert.doesNotMatch(await textOf(quads).innerText(), /graph/));
});

pageTest("a file's line ends, and a key that is not read, outlast an edit", async (app) => {
  const file = '{\r\n  "@id": "urn:a",\r\n  "email": "x",\r\n  "urn:p": 17\r\n}\r\n';
  await app.open({ "windows.jsonld": file });
  await retype(app, await app.pane("turtle"), "17", "18");
  await hasSource(app, file.replace("17", "18"));
});

pageTest(
  "a pane that dropped data is read-only, and the source marks what it dropped",
  async (app) => {
    const source = '<urn:a> <urn:p> "kept" .\n<urn:a> <urn:q> "lost" <urn:g> .\n';
    await app.paste(source);
    await app.page.getByRole("switch", { name: "Plain" }).check();
    const turtle = await app.pane("turtle");
    await shows(turtle, /Read-only.*contexts are dropped/);
    await retype(app, turtle, "kept", "typed");
    assert.match(await textOf(turtle).innerText(), /kept/);
    await eventually(async () => {
      const marked = (await app.source.locator(".lost").allInnerTexts()).join("");
      assert.match(marked, /"lost"/);
      assert.doesNotMatch(marked, /kept/);
    });
    await shows(app.sourceCard, /What is marked is dropped from Turtle/);

    await app.page.getByRole("switch", { name: "Plain" }).uncheck();
    await app.settled();
    assert.equal(await app.source.locator(".lost").count(), 0);
    await retype(app, turtle, "kept", "typed");
    await hasSource(app, source.replace("kept", "typed"));
  },
);

pageTest("tasl's bytes point to their JSON form, which edits a binary source too", async (app) => {
  const instance = Buffer.from([1, 1, 36]);
  const schema = "# People\nnamespace ex http://example.com/\nclass ex:Person { ex:age -> u8 }\n";
  await app.open({ "a.instance": instance, "a.tasl": schema });
  const bytes = await app.pane("tasl");
  await shows(bytes, /Read-only\. These are bytes/);
  await app.button("Edit them as JSON", bytes).click();
  const json = app.page.locator('.pane[data-format="tasl-json"][data-state="current"]');
  await app.select(json, "36");
  await app.page.keyboard.insertText("37");
  await shows(app.sourceCard.locator(".hex"), /01 01 25/);
  await shows(app.schema, /# People/);
  await app.page.keyboard.press("ControlOrMeta+z");
  await shows(app.sourceCard.locator(".hex"), /01 01 24/);
});

pageTest("a search replaces one match or all, by words or by a pattern", async (app) => {
  await start(app);
  await app.source.press("ControlOrMeta+f");
  await app.page.keyboard.type("ex:name");
  await shows(app.sourceCard.locator(".count:visible"), /^1 of 2$/);
  await app.button("Replace").click();
  await app.page.getByRole("textbox", { name: "Replace with" }).fill("ex:called");
  await app.button("This one").click();
  await hasSource(app, notes.replace("ex:name", "ex:called"));
  await app.button("Regular expression").click();
  await app.page.getByRole("textbox", { name: "Find" }).fill('"(\\w+)"');
  await shows(app.sourceCard.locator(".count:visible"), / of 2$/);
  await app.page.getByRole("textbox", { name: "Replace with" }).fill('"$1"@en');
  await app.button("All").click();
  await shows(app.source, /"Ada"@en[\s\S]*"Charles"@en/);
});

pageTest(
  "a context that is typed into a pane is asked for, and the edit then arrives",
  async (app) => {
    await start(app, "<urn:a> <urn:p> 1 . # kept\n");
    const pane = await app.pane("jsonld");
    await app.paste('{"@context": "urn:terms", "@id": "urn:a", "p": 2}', textOf(pane));
    await app.page
      .getByLabel("Context urn:terms", { exact: true })
      .fill('{"@context": {"p": "urn:p"}}');
    await hasSource(app, "<urn:a> <urn:p> 2 . # kept\n");
  },
);
