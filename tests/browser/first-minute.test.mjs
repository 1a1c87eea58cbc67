// What a newcomer meets first.
import assert from "node:assert/strict";
import { ada, eventually, pageTest, shows } from "./playground.mjs";

/** Keeps the files that match from arriving, and gives the way to let them. */
async function holdBack({ page }, pattern) {
  let letGo;
  const free = new Promise((resolve) => {
    letGo = resolve;
  });
  await page.route(pattern, (route) => free.then(() => route.continue()).catch(() => {}));
  return letGo;
}

async function arrive({ page }, address) {
  await page.goto("about:blank");
  await page.goto(address, { waitUntil: "commit" });
}

const script = /assets\/index-.*\.js$/;

pageTest(
  "the example and its outputs show before any script of size, and the wasm is on its way",
  async (app) => {
    const turtle = await app.output("turtle");
    const letGo = await holdBack(app, script);
    const wasm = app.page.waitForRequest(/\.wasm$/);
    await arrive(app, app.url);
    await wasm;
    const texts = app.page.locator(".first-screen pre");
    await texts.nth(1).waitFor();
    assert.equal(await texts.nth(1).textContent(), turtle);
    await shows(app.page.locator(".first-screen .origin"), /Point at a value.*Type in any pane/);
    letGo();
    await app.settled();
  },
);

pageTest("before the wasm arrives, pointing works and typing is kept", async (app) => {
  const letGo = await holdBack(app, /\.wasm$/);
  await arrive(app, app.url);
  await shows(app.overview, /all \d+ same/);
  const turtle = app.page.getByRole("region", { name: "Turtle" });
  await turtle.getByText("1815").dblclick();
  await shows(app.source.locator(".linked").first(), /born/);
  await app.page.keyboard.type("1816");
  letGo();
  await shows(app.source, /"born": 1816/);
});

pageTest("a link or a draft never shows the example first", async (app) => {
  const assertNoExample = async (address) => {
    const letGo = await holdBack(app, script);
    await arrive(app, address);
    await app.page.locator("main > .starting").waitFor();
    assert.doesNotMatch(await app.page.locator("main").innerText(), /Lovelace/);
    letGo();
    await shows(app.source, /ex:ada/);
  };
  await app.paste(ada);
  const link = await app.share();
  await assertNoExample(app.url);
  await app.page.evaluate(() => [localStorage, sessionStorage].map((store) => store.clear()));
  await assertNoExample(link);
});

pageTest(
  "a converter that cannot be loaded is reported",
  async (app) => {
    await app.page.route(/\.wasm$/, (route) => route.fulfill({ status: 404 }));
    await arrive(app, app.url);
    await shows(app.alert, /could not be loaded.*404.*Reload to try again/);
  },
  { expectedError: /404/ },
);

pageTest("the picture stands beside a pane of any format, or alone", async (app) => {
  await app.button("Picture").click();
  const pane = await app.pane("jsonld");
  const [picture, text] = await Promise.all([app.picture.boundingBox(), pane.boundingBox()]);
  assert.ok(picture.y === text.y && picture.x + picture.width <= text.x);
  await app.picture.getByText("1815").hover();
  await shows(pane.locator(".linked").first(), /born/);
  await app.button("Show the picture alone").click();
  assert.ok((await app.picture.boundingBox()).width > picture.width + text.width);
});

pageTest(
  "an error waits for a pause, and the verdicts stay",
  async (app) => {
    const { page } = app;
    await app.source.getByText("1815").click();
    await page.keyboard.press("End");
    await page.clock.pauseAt(Date.now() + 60_000);
    const assertCalm = async () => {
      assert.match(await app.report.innerText(), /^1\d statements$/);
      assert.equal(
        await page.locator(".tile .figure.same").count(),
        (await app.formatIds()).length,
      );
      assert.equal(await page.locator(".cm-lintRange-error, .pane[data-state=stale]").count(), 0);
    };
    for (const key of '"died": 1852,"') {
      await page.keyboard.type(key);
      await page.clock.runFor(100);
      await page.locator('.overview:not([data-state="working"])').waitFor();
      await page.clock.runFor(200);
      await assertCalm();
    }
    await page.clock.runFor(1000);
    await shows(app.report, /^Error/);
    assert.equal(await page.locator(".tile .figure.same").count(), (await app.formatIds()).length);
  },
  { prepare: ({ page }) => page.clock.install() },
);

pageTest("Turtle with no prefixes declared is offered all of them at once", async (app) => {
  for (const [text, label] of [
    [':a foaf:name "x" .', "Declare the empty prefix and foaf:"],
    ['ex:a a foaf:Person ;\n  rdfs:label "x" .', "Declare ex:, foaf: and rdfs:"],
  ]) {
    await app.paste(text);
    await app.button(label).click();
    await shows(app.report, /^\d statements?$/);
  }
});

pageTest("missing contexts are links, and open from files, one or all at once", async (app) => {
  const urls = [
    "https://one.example/crate/context",
    "https://two.example/terms.jsonld",
    "javascript:alert(1)",
  ];
  const context = (term) => JSON.stringify({ "@context": { [term]: `urn:${term}` } });
  await app.paste(JSON.stringify({ "@context": urls, "@id": "urn:x", a: "1", b: "2", c: "3" }));
  const links = app.page.locator(".contexts").getByRole("link");
  await eventually(async () =>
    assert.deepEqual(
      await links.evaluateAll((all) => all.map(({ href }) => href)),
      urls.slice(0, 2),
    ),
  );
  await app.choose(app.button(`Open a file for ${urls[2]}`), { "any.json": context("c") });
  await shows(app.report, /2 contexts/);
  await app.choose(app.button("Open them all"), {
    "terms.jsonld": context("b"),
    "context.json": context("a"),
  });
  await shows(app.report, /3 statements/);
  assert.equal(
    await app.page.getByLabel(`Context ${urls[1]}`, { exact: true }).inputValue(),
    context("b"),
  );
});

pageTest(
  "the formats are offered as a choice, and each of GDM's says how it differs",
  async (app) => {
    await shows(app.overview, /Choose a format/);
    const tiles = app.overview.getByRole("group", { name: "GDM" }).getByRole("button");
    const traits = await tiles.locator("small").allInnerTexts();
    const sentences = await tiles.evaluateAll((all) =>
      all.map(({ title }) => title.split("\n")[1]),
    );
    assert.deepEqual([new Set(traits).size, new Set(sentences).size], [8, 8]);
  },
);

pageTest(
  "a phone's first screen says what the page does, and shows the verdict",
  async ({ page }) => {
    for (const words of [/Convert between JSON, RDF/, /all \d+ same/]) {
      const { y, height } = await page.getByText(words).boundingBox();
      assert.ok(y + height < 664, String(words));
    }
  },
  { viewport: { width: 390, height: 664 } },
);

pageTest(
  "Sorted, Lists and one's own prefixes shape the outputs, and links and drafts keep them",
  async (app) => {
    await app.paste(
      '[{"id": "http://e.example/z", "n": [2, 1]}, {"id": "http://e.example/a", "n": 3}]',
    );
    await app.button("More options").click();
    for (const name of ["Sorted", "Lists"]) await app.page.getByRole("switch", { name }).check();
    const own = app.page.getByLabel("Your prefixes or context");
    await own.fill('{"@context": {"count": "urn:graphtrip:name:n"}}');
    await app.page.keyboard.press("Escape");
    assert.match(await app.output("jsonld"), /"count": 3/);
    await app.button("More options").click();
    await own.fill("@prefix my: <http://e.example/> .");
    await app.page.keyboard.press("Escape");
    const shaped = /my:a :n 3[\s\S]*my:z :n \( ?2 1 ?\)/;
    assert.match(await app.output("turtle"), shaped);
    for (const address of [await app.share(), app.url]) {
      await app.visit(address);
      assert.match(await app.output("turtle"), shaped);
    }
  },
);
