// The manual on the site. `offline.test.mjs` reads it with no network.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/lib/shell.mjs";
import { assertAccessible, eventually, pageTest, shows } from "./playground.mjs";

const phone = { width: 390, height: 844 };
const pages = readdirSync(join(root, "www/dist/manual"), { recursive: true })
  .map((name) => name.replaceAll("\\", "/"))
  .filter((name) => name.endsWith(".html"));

/** A test that starts on a page of the manual. */
function manualTest(name, start, body, options) {
  pageTest(name, body, { ...options, start: `manual/${start}` });
}

const sidebarOf = (page) => page.getByRole("navigation", { name: "Contents" });
const searchOf = (page) => page.getByRole("combobox", { name: "Search the manual" });
const openLinks = (within) => within.getByRole("link", { name: "Open in the playground" });
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

async function assertResolves(address) {
  const response = await fetch(address);
  assert.ok(response.ok, address);
  const anchor = decodeURIComponent(new URL(address).hash.slice(1));
  const text = await response.text();
  if (anchor && !anchor.startsWith("v1=")) assert.ok(text.includes(` id="${anchor}"`), address);
}

/** The heading that the address names is in sight, and not behind the header. */
async function assertAtHeading(page) {
  await eventually(async () => {
    const heading = await page.locator(":target").boundingBox();
    const header = await page.locator(".masthead").boundingBox();
    assert.ok(heading.y >= header.y + header.height && heading.y < page.viewportSize().height);
  });
}

manualTest("every link in every page is relative, and resolves", "", async ({ url }) => {
  const addresses = new Set();
  for (const name of pages) {
    const address = `${url}manual/${name}`;
    const html = await (await fetch(address)).text();
    for (const [, link] of html.matchAll(/<[^<>]* (?:href|src)="(?!https?:)([^"]*)"/g))
      addresses.add(new URL(link, address).href);
  }
  assert.ok(addresses.size > 100);
  for (const address of addresses) {
    assert.ok(address.startsWith(url), address);
    await assertResolves(address);
  }
});

manualTest("every address that the manual has had still resolves", "", async ({ url }) => {
  const lines = readFileSync(join(root, "tests/browser/manual-addresses.txt"), "utf8");
  for (const line of lines.trim().split("\n")) {
    const [name, ...anchors] = line.trim().split(" ");
    for (const anchor of ["", ...anchors]) await assertResolves(`${url}manual/${name}${anchor}`);
  }
});

pageTest("the manual has the playground's policy and theme, and leads back to it", async (app) => {
  const { page } = app;
  const look = () =>
    page.evaluate(() => ({
      policy: document.querySelector("meta[http-equiv]").content,
      ground: getComputedStyle(document.body).backgroundColor,
      font: getComputedStyle(document.body).fontFamily,
      logo: document.querySelector(".brand img").getBoundingClientRect().toJSON(),
    }));
  const light = await look();
  await app.button("Switch between light and dark").click();
  const dark = await look();
  assert.notEqual(dark.ground, light.ground);
  await page.goto(await page.getByRole("link", { name: "Manual" }).evaluate(({ href }) => href));
  assert.deepEqual(await look(), dark);
  await app.button("Switch between light and dark").click();
  await page.getByRole("link", { name: "Playground", exact: true }).click();
  await app.settled();
  assert.deepEqual(await look(), light);
});

manualTest("the sidebar has every page, and this page's headings", "cli.html", async (app) => {
  const { page } = app;
  const sidebar = sidebarOf(page);
  const listed = await sidebar
    .locator(":scope > ul > li > a")
    .evaluateAll((all) => all.map(({ href }) => href.split("/manual/")[1]));
  assert.deepEqual(listed.slice(0, 2), ["index.html", "guide.html"]);
  assert.deepEqual([...listed, "notice.html"].sort(), pages.toSorted());

  const outline = sidebar.getByRole("list", { name: "On this page" }).getByRole("link");
  assert.deepEqual(await outline.allInnerTexts(), await page.locator("h2").allInnerTexts());
  await outline.nth(1).click();
  await assertAtHeading(page);
  await eventually(async () =>
    assert.equal(await outline.nth(1).getAttribute("aria-current"), "location"),
  );

  await page.locator('[rel="next"]').click();
  await page.waitForURL(/api\.html$/);
  await shows(sidebar.locator('[aria-current="page"]'), /JavaScript/);
  await page.locator('[rel="prev"]').click();
  await page.waitForURL(/cli\.html$/);
});

manualTest("search works by keyboard, and goes to the heading", "formats/rdf.html", async (app) => {
  const { page } = app;
  const options = page.getByRole("option");
  await page.keyboard.type("/ignoreOrd");
  await shows(options.first().locator("mark").first(), /^ignoreOrder$/);
  assert.equal(await searchOf(page).inputValue(), "ignoreOrd");
  await page.keyboard.press("Escape");
  await page.getByRole("listbox").waitFor({ state: "hidden" });

  await page.keyboard.type("--lenient");
  await shows(options.first().locator("mark").first(), /^lenient$/i);
  for (const key of ["ArrowUp", "ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
  assert.equal(await options.nth(1).getAttribute("aria-selected"), "true");
  const address = await options.nth(1).evaluate(({ href }) => href);
  await page.keyboard.press("Enter");
  await page.waitForURL(address);
  await assertAtHeading(page);
});

manualTest("search forgives a slip, and shows markup as text", "", async ({ page }) => {
  await searchOf(page).fill("poligenea");
  await shows(page.getByRole("option").first().locator("b"), /^Polygenea$/);
  await searchOf(page).fill("@prefix urn graphtrip name Lovelace Babbage");
  await shows(page.getByRole("listbox"), /<urn:graphtrip:name:>/);
  await searchOf(page).fill("<b>zzzzzz</b>");
  await shows(page.getByRole("search"), /Nothing in the manual matches “<b>zzzzzz<\/b>”/);
});

manualTest(
  "search says when it cannot be loaded, and tries again",
  "",
  async ({ page }) => {
    await page.route("**/*.json", (route) => route.abort());
    await searchOf(page).fill("turt");
    await shows(page.getByRole("search"), /could not be loaded/);
    await page.unrouteAll();
    await searchOf(page).fill("turtle");
    await shows(page.getByRole("search"), /\d+ results/);
  },
  { expectedError: /ERR_FAILED/ },
);

for (const [start, language, name] of [
  ["index.html", "pjson", "pJSON"],
  ["formats/rdf.html", "turtle", "Turtle"],
]) {
  manualTest(
    `an example in ${start} opens in the playground with one click`,
    start,
    async (app) => {
      const source = readFileSync(join(root, "docs", start.replace(".html", ".md")), "utf8");
      const [, text] = new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "ms").exec(source);
      const caption = app.page.locator("figcaption").getByText(name, { exact: true });
      const block = caption.first().locator("xpath=ancestor::figure");
      assert.ok((await block.locator(".tok-propertyName").count()) > 0);
      await openLinks(block).click();
      await app.settled();
      assert.equal(await app.format.inputValue(), language);
      assert.equal(await app.sourceText(), text);
    },
  );
}

manualTest(
  "a block is copied whole, and a session without its output",
  "guide.html",
  async (app) => {
    const source = readFileSync(join(root, "docs/guide.md"), "utf8");
    const copyFirst = async (label) => {
      const block = app.page.locator(".block", { has: app.page.getByText(label, { exact: true }) });
      await app.button("Copy", block.first()).click();
    };
    const [, program] = /^```js\n(.*?)\n```/ms.exec(source);
    await copyFirst("JavaScript");
    await eventually(async () => assert.equal(await clipboard(app.page), program));
    assert.ok((await app.page.locator(".hljs-keyword").count()) > 0);

    const [, session] = /^```console\n(.*?)\n```/ms.exec(source);
    const commands = session.match(/(?<=^\$ ).*/gm).join("\n");
    await copyFirst("Terminal");
    await eventually(async () => assert.equal(await clipboard(app.page), commands));
  },
);

manualTest(
  "on a phone no page scrolls sideways, or breaches the policy",
  "",
  async ({ page, url }) => {
    for (const name of pages) {
      await page.goto(`${url}manual/${name}`);
      const width = await page.evaluate(() => document.documentElement.scrollWidth);
      assert.equal(width, phone.width, name);
    }
    await page.goto(`${url}manual/`);
    await page.getByRole("button", { name: "Contents" }).click();
    await sidebarOf(page).getByRole("link", { name: "Formats" }).click();
    await sidebarOf(page).waitFor({ state: "hidden" });
    await assertAtHeading(page);
  },
  { viewport: phone },
);

manualTest(
  "with no JavaScript the sidebar unfolds, and no dead control shows",
  "",
  async ({ page }) => {
    assert.deepEqual(await page.getByRole("button").allInnerTexts(), ["Contents"]);
    assert.ok(await searchOf(page).isHidden());
    assert.ok(await sidebarOf(page).isHidden());
    await page.getByRole("button", { name: "Contents" }).click();
    await sidebarOf(page).getByRole("link", { name: "RDF", exact: true }).click();
    await page.waitForURL(/formats\/rdf\.html$/);
    await shows(page.locator("h1"), /^RDF/);
  },
  { viewport: phone, javaScriptEnabled: false },
);

for (const [colorScheme, viewport] of [
  ["light", { width: 1280, height: 800 }],
  ["dark", phone],
]) {
  manualTest(
    `axe finds nothing grave: ${colorScheme}, ${viewport.width} wide`,
    "api.html",
    async (app) => {
      await assertAccessible(app, "reading");
      await app.page.goto(`${app.url}manual/`);
      await searchOf(app.page).fill("context");
      await app.page.getByRole("listbox").waitFor();
      await assertAccessible(app, "searching");
    },
    { colorScheme, viewport },
  );
}
