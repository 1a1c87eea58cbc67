// Drives the built site, served under a sub-path, as a user would.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import axe from "axe-core";
import { launchChromium, serveFolder } from "../../scripts/lib/browser.mjs";
import { root } from "../../scripts/lib/shell.mjs";

let server;
let browser;

before(async () => {
  server = await serveFolder(join(root, "www"));
  browser = await launchChromium();
});

after(async () => {
  await browser?.close();
  server?.close();
});

export const ada = `@prefix ex: <http://example.com/> .
ex:ada ex:name "Ada" ; ex:born 1815 ; ex:knows ex:charles .
`;

/** Retries an assertion until it holds. */
export async function eventually(check) {
  const deadline = Date.now() + 30_000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}

export const shows = (locator, pattern) =>
  eventually(async () => assert.match(await locator.innerText(), pattern));

export async function assertAccessible({ page }, state) {
  await page.evaluate(axe.source);
  const { violations, passes } = await page.evaluate(() => window.axe.run());
  const grave = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${state}, ${id}: ${html}`));
  assert.deepEqual(grave, []);
  assert.ok(passes.length > 10);
}

export class Playground {
  constructor(page, url) {
    this.page = page;
    this.url = url;
    this.source = page.getByRole("textbox", { name: /^Source/ });
    this.schema = page.getByRole("textbox", { name: "Schema", exact: true });
    this.format = page.getByLabel("Input format");
    this.sourceCard = page.locator(".source");
    this.report = page.locator(".source > .report");
    this.overview = page.getByRole("region", { name: "All formats" });
    this.picture = page.getByRole("region", { name: "Picture" });
    this.alert = page.getByRole("alert");
  }

  button(name, within = this.page) {
    return within.getByRole("button", { name, exact: true });
  }

  settled(state = "done") {
    return this.page.locator(`.overview[data-state="${state}"]`).waitFor({ state: "attached" });
  }

  async visit(url = this.url) {
    await this.page.goto("about:blank");
    await this.page.goto(url);
  }

  async paste(text, editor = this.source) {
    await editor.press("ControlOrMeta+a");
    await editor.evaluate((element, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, text);
  }

  /** Opens files, given as contents by name. */
  async open(files) {
    await this.choose(this.button("Open"), files);
    await this.page.locator(".origin", { hasText: Object.keys(files)[0] }).waitFor();
  }

  async example(family) {
    await this.button("Examples").click();
    await this.page.getByRole("dialog").getByText(family, { exact: true }).click();
    await this.page.locator(".origin", { hasText: "An example" }).waitFor();
  }

  formatIds() {
    return this.overview.locator(".tile").evaluateAll((all) => all.map((t) => t.dataset.format));
  }

  /** Brings up a format's pane, and waits for it to be current. */
  async pane(id) {
    await this.overview.locator(`[data-format="${id}"]`).click();
    const pane = this.page.locator(`.pane[data-format="${id}"]`);
    await pane.and(this.page.locator('[data-state="current"]')).waitFor();
    return pane;
  }

  async download(button) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), button.click()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  async output(id) {
    const { bytes } = await this.download(this.button("Download", await this.pane(id)));
    return bytes.toString();
  }

  async share() {
    await this.button("Share").click();
    const link = await this.page.getByLabel("Link", { exact: true }).inputValue();
    await this.page.keyboard.press("Escape");
    return link;
  }

  async setBase(iri) {
    await this.button("More options").click();
    await this.page.getByLabel("Base").fill(iri);
    await this.page.keyboard.press("Escape");
  }

  /** The titles of the drafts, newest first. */
  async drafts() {
    await this.button("Drafts").click();
    const titles = await this.page.locator(".draft code").allInnerTexts();
    await this.page.keyboard.press("Escape");
    return titles;
  }

  /** Another tab of the same browser. */
  async newTab() {
    const tab = new Playground(await this.page.context().newPage(), this.url);
    await tab.page.goto(this.url);
    await tab.settled();
    return tab;
  }

  /** The whole source, of which the editor draws only a part. */
  async sourceText() {
    await this.button("Copy the source").click();
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Selects a text in a pane or in the source by its own search, as it may be out of sight. */
  async select(within, text) {
    await within.getByRole("button", { name: /^Find in/ }).click();
    await within.getByRole("textbox", { name: "Find" }).fill(text);
    await shows(within.locator(".finder .count:visible"), / of /);
    await this.page.keyboard.press("Escape");
  }

  /** Gives files, as contents by name, to the chooser that a button opens. */
  async choose(button, files) {
    const chooser = this.page.waitForEvent("filechooser");
    await button.click();
    const toFile = ([name, content]) => ({ name, mimeType: "", buffer: Buffer.from(content) });
    await (await chooser).setFiles(Object.entries(files).map(toFile));
  }

  async drop(target, files) {
    const dataTransfer = await this.page.evaluateHandle((entries) => {
      const transfer = new DataTransfer();
      for (const [name, text] of entries) transfer.items.add(new File([text], name));
      return transfer;
    }, Object.entries(files));
    await target.dispatchEvent("drop", { dataTransfer });
  }

  detected() {
    return this.format.locator("option:checked").innerText();
  }
}

/**
 * A test on a fresh profile. It also fails on any request outside the site, any uncaught error,
 * any breach of the Content-Security-Policy and any `alert()`. It opens the playground, or else
 * the address `start` in the site.
 */
export function pageTest(name, body, { skip, prepare, start, expectedError, ...options } = {}) {
  test(name, { skip }, async () => {
    const url = `${server.url}dist/`;
    const context = await browser.newContext({
      viewport: { width: 1280, height: 800 },
      permissions: ["clipboard-read", "clipboard-write"],
      serviceWorkers: "block",
      ...options,
    });
    context.setDefaultTimeout(45_000);
    const faults = [];
    context.on("request", (request) => {
      const own = [url, `blob:${server.url}`].some((start) => request.url().startsWith(start));
      if (!own) faults.push(`request for ${request.url()}`);
    });
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("dialog", (dialog) => {
      if (dialog.type() !== "beforeunload") faults.push(`dialog: ${dialog.message()}`);
      return dialog.accept();
    });
    try {
      const app = new Playground(await context.newPage(), url);
      await prepare?.(app);
      await app.page.goto(url + (start ?? ""));
      if (!start) await app.settled();
      await body(app);
      const unexpected = faults.filter((fault) => !expectedError?.test(fault));
      assert.deepEqual(unexpected, []);
    } finally {
      await context.close();
    }
  });
}
