import assert from "node:assert/strict";
import { assertAccessible, pageTest, shows } from "./playground.mjs";

const markup = `<img src=x onerror=alert(1)></text><script>alert(2)</script>`;

async function assertNoMarkup({ page }) {
  assert.equal(await page.locator("body :is(script, [onerror], img[src]:not(h1 img))").count(), 0);
}

pageTest("markup stays text as a value, a name, a file name and in a link", async (app) => {
  const source = JSON.stringify({ id: markup, context: markup, [markup]: `\u0001${markup}` });
  await app.open({ [`${markup.slice(0, 28)}.json`]: source });
  await app.page.getByRole("switch", { name: "Plain" }).check();
  await app.visit(await app.share());
  await app.settled();
  await shows(await app.pane("pjson"), /<img src=x onerror/);
  const turtle = await app.pane("turtle");
  await turtle.getByRole("button", { name: "Round trip" }).click();
  await shows(turtle.locator(".findings"), /Changed.*<img src=x onerror/s);
  await app.button("Drafts").click();
  await shows(app.page.getByRole("dialog"), /<img src=x onerror=alert\(1\)>\.json/);
  await assertNoMarkup(app);
  await app.page.keyboard.press("Escape");

  await app.button("Picture").click();
  await app.picture.getByText("<img src=x").first().waitFor();
  const { bytes } = await app.download(app.button("Export SVG"));
  const exported = await app.page.evaluate((text) => {
    const root = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
    const names = new Set([...root.querySelectorAll("*")].map(({ localName }) => localName));
    return { names: [...names].sort(), text: root.textContent };
  }, bytes.toString());
  assert.deepEqual(exported.names, ["defs", "g", "marker", "path", "rect", "text"]);
  assert.match(exported.text, /<img src=x onerror/);

  await app.open({ "a.instance": "\u0001", "a.tasl": "class <img/src=x/onerror=alert(1)>:a {}" });
  await shows(app.report, /Error[\s\S]*</);
  await assertNoMarkup(app);
});

pageTest(
  "markup stays text in a comparison, a search, a pane's error and a context's address",
  async (app) => {
    const name = `${markup.slice(0, 28)}.json`;
    const [first, second] = [1, markup].map((value) =>
      JSON.stringify({ id: markup, [markup]: value }),
    );
    await app.drop(app.source, { "first.json": first, [name]: second });
    await shows(
      app.page.locator(".differences"),
      /the “.*” of <img src=x onerror.*becomes "<img src=x/,
    );
    await shows(app.page.locator(".second h3"), /^<img src=x/);
    await app.button("Merge into the source").click();
    await shows(app.page.locator(".remark"), /^<img src=x/);
    await assertNoMarkup(app);

    const jsonld = await app.pane("jsonld");
    await app.select(jsonld, "<img src=x");
    await app.paste(
      JSON.stringify({ "@context": `https://a.example/${markup}` }),
      jsonld.getByRole("textbox", { name: "Output" }),
    );
    await shows(jsonld.locator(".remarks"), /img/);
    await app.paste(JSON.stringify({ "@context": [`https://a.example/${markup}`] }));
    await shows(app.page.locator(".contexts a"), /img/);
    await assertNoMarkup(app);
  },
);

pageTest("markup stays text in hovers", async (app) => {
  const tip = app.page.getByRole("tooltip");
  const base64 = Buffer.from(markup).toString("base64");
  await app.paste(`O({},{})\nS(0,"${markup}")\nP(0,"k",1,(,"en",\\${base64}))`);
  await app.settled();
  await app.source.getByText(base64).hover({ position: { x: 20, y: 5 } });
  await shows(tip, /Base64 for: <img src=x onerror[\s\S]*of <img src=x onerror/);
  await assertNoMarkup(app);
  await app.source.locator(".tok-link").last().hover();
  await shows(tip, /Node 1: S\(0,"<img src=x onerror/);
  await assertNoMarkup(app);
});

pageTest(
  "the policy allows nothing inline and nothing from elsewhere",
  async ({ page }) => {
    const meta = page.locator('meta[http-equiv="Content-Security-Policy"]');
    const policy = await meta.getAttribute("content");
    const sources = new Set(policy.split("; ").flatMap((rule) => rule.split(" ").slice(1)));
    assert.deepEqual([...sources].sort(), ["'none'", "'self'", "'wasm-unsafe-eval'"]);
    assert.match(policy, /^default-src 'none'/);
    await assert.rejects(page.addScriptTag({ content: "window.ran = true" }));
    assert.equal(await page.evaluate(() => window.ran), undefined);
  },
  { expectedError: /Content Security Policy/ },
);

for (const colorScheme of ["light", "dark"]) {
  pageTest(
    `axe-core finds nothing serious in the ${colorScheme} theme`,
    async (app) => {
      await assertAccessible(app, "first screen");
      await app.source.getByText("1815").click();
      await assertAccessible(app, "linked");
      for (const name of ["About this format", "Copy as command or code", "More options"]) {
        await app.button(name).first().click();
        await assertAccessible(app, name);
        await app.page.keyboard.press("Escape");
      }
      await app.button("Examples").click();
      await assertAccessible(app, "gallery");
      await app.page.keyboard.press("Escape");
      await app.example("GDM");
      await app.page.getByRole("switch", { name: "Plain" }).check();
      await (await app.pane("turtle")).getByRole("button", { name: "Round trip" }).click();
      await app.settled();
      await assertAccessible(app, "round trip");
      await app.page.getByRole("switch", { name: "Plain" }).uncheck();
      await app.page.locator(".carried").first().waitFor();
      await assertAccessible(app, "carried");
      await app.example("tasl");
      await app.button("Picture").click();
      await shows(app.picture, /whole graph/);
      await assertAccessible(app, "picture");
      await app.button("Outputs").click();
      await app.source.pressSequentially("?");
      await app.settled("broken");
      await assertAccessible(app, "error");
      await app.drop(app.source, {
        "a.ttl": "<urn:a> <urn:p> 1 ; <urn:q> 2 .",
        "b.ttl": "<urn:a> <urn:p> 3 ; <urn:r> 4 .",
      });
      await app.page.locator(".cm-line .added").first().waitFor();
      await assertAccessible(app, "comparison");
      const turtle = await app.pane("turtle");
      await app.button("Find in this output", turtle).click();
      await app.page.keyboard.type("urn");
      await turtle.getByRole("textbox", { name: "Output" }).pressSequentially("?");
      await shows(turtle, /Error/);
      await assertAccessible(app, "a search, and an error in a pane");
      await app.paste('{"@context": ["https://a.example/", "https://b.example/"]}');
      await app.button("Open them all").waitFor();
      await assertAccessible(app, "contexts");
    },
    { colorScheme },
  );
}

pageTest(
  "the theme follows the system until it is switched",
  async (app) => {
    const brightness = () =>
      app.page.evaluate(() => +getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]);
    assert.ok((await brightness()) < 50);
    await app.button("Switch between light and dark").click();
    await app.page.reload();
    await app.settled();
    assert.ok((await brightness()) > 200);
  },
  { colorScheme: "dark" },
);

pageTest("nothing overflows sideways, from a phone to a wide screen", async ({ page }) => {
  for (const width of [320, 390, 900, 1280, 1920]) {
    await page.setViewportSize({ width, height: 800 });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
  }
});

pageTest("Tab reaches every control, and passes through the editors", async (app) => {
  const { page } = app;
  const controls = page.locator("button, select, input, .cm-content").filter({ visible: true });
  await page.evaluate(() => {
    addEventListener("focusin", ({ target }) => target.setAttribute("data-reached", ""));
  });
  for (let left = (await controls.count()) + 10; left > 0; left--) await page.keyboard.press("Tab");
  const missed = controls.and(page.locator(":not([data-reached])"));
  assert.deepEqual(await missed.evaluateAll((all) => all.map((one) => one.outerHTML)), []);

  await app.button("Examples").press("Enter");
  for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await shows(app.source, /\^shop/);
});
