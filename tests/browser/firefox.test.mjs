// The main flow in Firefox, which Playwright cannot drive unless it is its own build.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { By, Key, until } from "selenium-webdriver";
import firefox from "selenium-webdriver/firefox.js";
import { serveFolder } from "../../scripts/lib/browser.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import { ensureFirefox, ensureGeckodriver } from "../../scripts/lib/tools.mjs";

function launchFirefox() {
  const { args = [], prefs = {} } = JSON.parse(readFileSync(join(root, "webdriver.json"), "utf8"))[
    "moz:firefoxOptions"
  ];
  const options = new firefox.Options()
    .setBinary(ensureFirefox())
    .addArguments("-headless", ...args)
    .windowSize({ width: 1280, height: 900 });
  for (const [name, value] of Object.entries(prefs)) options.setPreference(name, value);
  return firefox.Driver.createSession(
    options,
    new firefox.ServiceBuilder(ensureGeckodriver()).build(),
  );
}

test("in Firefox, typing converts, an output edits the source, views are linked, the picture draws and the draft returns", async (t) => {
  const [server, driver] = [await serveFolder(join(root, "www", "dist")), launchFirefox()];
  t.after(() => driver.quit().finally(server.close));
  const textOf = (selector) =>
    driver.executeScript(
      "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent).join('')",
      selector,
    );
  const shows = (selector, pattern) =>
    driver.wait(
      async () => pattern.test(await textOf(selector)),
      60_000,
      `${selector} never showed ${pattern}`,
    );
  const click = (text) =>
    driver.findElement(By.xpath(`//*[self::button or self::span][.='${text}']`)).click();

  await driver.get(server.url);
  await shows(".overview-summary", /all 24 same/);
  await click("New");
  await driver.switchTo().activeElement().sendKeys('{"id": "ada", "born": 1815}', Key.HOME);
  await shows('.pane[data-format="turtle"] .cm-content', /:ada :born 1815 \./);
  await shows(".overview-summary", /all 24 same/);
  await click("1815");
  await shows('.pane[data-format="turtle"] .linked', /^:born 1815$/);
  await shows(".hover", /whole number 1815/);
  await driver.findElement(By.css('.pane[data-format="turtle"] .linked .tok-number')).click();
  const type = (...keys) =>
    driver
      .switchTo()
      .activeElement()
      .sendKeys(...keys);
  await type(Key.END, Key.LEFT, Key.LEFT, Key.BACK_SPACE, "6");
  await shows(".source .cm-content", /"born": 1816\}/);
  await shows('.pane[data-format="ogdl-block"] .cm-content', /born 1816/);
  await type(Key.chord(Key.CONTROL, "z"));
  await shows('.pane[data-format="turtle"] .cm-content', /:born 1815 \./);
  await shows(".source .cm-content", /"born": 1815\}/);
  await driver.wait(until.elementLocated(By.css('.overview[data-state="done"]')), 60_000);
  await click("1815");
  await click("Picture");
  await shows(".picture .linked", /born1815/);

  await driver.navigate().refresh();
  await shows(".source .cm-content", /"born": 1815/);
  assert.equal(await textOf('[role="alert"]'), "");
});

test("in Firefox, the manual has its sidebar, and search leads to a page", async (t) => {
  const [server, driver] = [await serveFolder(join(root, "www", "dist")), launchFirefox()];
  t.after(() => driver.quit().finally(server.close));
  await driver.get(`${server.url}manual/`);
  assert.ok(await driver.findElement(By.css(".sidebar")).isDisplayed());
  await driver.actions().sendKeys("/polygenea", Key.ENTER).perform();
  await driver.wait(until.urlContains("formats/polygenea.html#"), 60_000);
});
