// How soon the playground shows, and its longest main-thread task while it works on a large graph.
import assert from "node:assert/strict";
import { basename, join } from "node:path";
import { launchChromium, serveFolder } from "../scripts/lib/browser.mjs";
import { buildSite } from "../scripts/lib/package.mjs";
import { root } from "../scripts/lib/shell.mjs";
import { ms } from "./report.mjs";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {import("playwright-core").Browser} Browser */
/** @typedef {import("./report.mjs").Report} Report */
/** @typedef {{ name: string, dur?: number, tdur?: number, pid: number, tid: number, args: { name?: string } }} TraceEvent */

const LIMIT_MS = 100;
/** A common mobile line, in bytes a second. */
const SLOW_LINE = {
  offline: false,
  latency: 150,
  downloadThroughput: 200_000,
  uploadThroughput: 90_000,
};
const FIRST_SCREEN_MS = 1500;

/** @param {Page} page */
const allConverted = (page) => page.locator('.overview[data-state="done"]').waitFor();

/**
 * Waits for the source to be read anew after some typing.
 * @param {Page} page
 * @param {string} editor
 */
async function typeStatement(page, editor) {
  const report = page.locator(".source > .report .summary");
  const before = /^[\d,]+ statements/.exec(await report.innerText())?.[0] ?? "";
  await page.locator(`${editor} .cm-content`).first().press("ControlOrMeta+End");
  await page.keyboard.type(`<urn:typed> <urn:in> "${editor.length}" .\n`, { delay: 100 });
  await report.filter({ hasNotText: before }).waitFor();
  await allConverted(page);
}

/** @type {Record<string, (page: Page, file: string) => Promise<void>>} */
const ACTIONS = {
  "opening it, until every format is done": async (page, file) => {
    const chooser = page.waitForEvent("filechooser");
    await page.locator(".tools button", { hasText: "Open" }).click();
    await (await chooser).setFiles(file);
    await page.locator(".origin", { hasText: basename(file) }).waitFor();
    await allConverted(page);
  },
  "typing a statement in the source": (page) => typeStatement(page, ".source"),
  "typing one in the Turtle": (page) => typeStatement(page, '.pane[data-format="turtle"]'),
  "searching the Turtle": async (page) => {
    await page.keyboard.press("ControlOrMeta+f");
    await page.keyboard.type("ecipe", { delay: 100 });
    await page.locator(".finder .count", { hasText: /of|No/ }).waitFor();
  },
  "drawing the picture": async (page) => {
    await page.locator(".segments button", { hasText: "Picture" }).click();
    await page.locator('.picture[data-state="current"] .node').first().waitFor();
  },
  "comparing it with the file": async (page, file) => {
    await page.locator(".segments button", { hasText: "Compare" }).click();
    const chooser = page.waitForEvent("filechooser");
    await page.locator(".second button", { hasText: "Choose a file" }).click();
    await (await chooser).setFiles(file);
    await page.locator(".changes h3", { hasText: "2 changes" }).waitFor();
  },
};

/**
 * The longest task of the page's main thread in a Chromium trace, by the clock and in processor
 * time. The clock also counts the time that the system gave to other programs.
 * @param {Buffer} trace
 */
function longestTask(trace) {
  /** @type {TraceEvent[]} */
  const events = JSON.parse(trace.toString()).traceEvents;
  const thread = (/** @type {TraceEvent} */ { pid, tid }) => `${pid} ${tid}`;
  const main = new Set(events.filter(({ args }) => args?.name === "CrRendererMain").map(thread));
  const tasks = events.filter((event) => event.name === "RunTask" && main.has(thread(event)));
  assert.ok(tasks.length > 0, "the trace has no tasks");
  const longest = (/** @type {"dur" | "tdur"} */ field) =>
    tasks.reduce((most, task) => Math.max(most, task[field] ?? 0), 0) / 1000;
  return { clock: longest("dur"), processor: longest("tdur") };
}

/**
 * @param {Report} report
 * @param {Browser} browser
 * @param {string} url
 */
async function measureFirstVisit(report, browser, url) {
  report.table("A first visit, at 1.6 Mbit/s with 150 ms of latency", ["What", "After", "Under"]);
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Network.enable");
  await devtools.send("Network.emulateNetworkConditions", SLOW_LINE);
  await page.goto(url, { waitUntil: "commit" });
  /** @param {string} selector */
  const timeOf = async (selector) => {
    const drawn = (/** @type {string} */ wanted) =>
      document.querySelector(wanted)?.checkVisibility() &&
      performance.getEntriesByType("paint").length > 1 &&
      performance.now();
    return Number(await (await page.waitForFunction(drawn, selector)).jsonValue());
  };
  const [shown, live] = [await timeOf(".first-screen .panes pre"), await timeOf(".pane .cm-line")];
  await report.row("the example and its outputs show", () => ({
    cells: [ms(shown), `${FIRST_SCREEN_MS} ms`],
    met: shown < FIRST_SCREEN_MS,
  }));
  await report.row("they can be pointed at and typed in", () => ({
    cells: [ms(live), ""],
    met: true,
  }));
  await page.close();
}

/**
 * @param {Report} report
 * @param {Browser} browser
 * @param {string} url
 * @param {string} vocabulary
 */
async function measureTasks(report, browser, url, vocabulary) {
  const file = join(root, "node_modules", "@vocabulary", vocabulary, `${vocabulary}.nq`);
  const columns = [`With @vocabulary/${vocabulary}`, "By the clock", "Processor time", "Under"];
  report.table("The page's longest main-thread task", columns);
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  page.setDefaultTimeout(300_000);
  await page.goto(url);
  // The example is done before the converter has loaded, and the service worker starts only after that.
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  for (const [name, action] of Object.entries(ACTIONS)) {
    await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
    await action(page, file);
    const trace = await browser.stopTracing();
    await report.row(name, () => {
      const { clock, processor } = longestTask(trace);
      return { cells: [ms(clock), ms(processor), `${LIMIT_MS} ms`], met: clock < LIMIT_MS };
    });
  }
  await page.close();
}

/** @param {Report} report */
export default async function measure(report) {
  buildSite();
  const server = await serveFolder(join(root, "www", "dist"), { gzip: true });
  const browser = await launchChromium();
  try {
    await measureFirstVisit(report, browser, server.url);
    for (const vocabulary of ["schema", "dbo"])
      await measureTasks(report, browser, server.url, vocabulary);
  } finally {
    await browser.close();
    server.close();
  }
}
