// The playground's longest main-thread task while it works on @vocabulary/dbo.
import assert from "node:assert/strict";
import { join } from "node:path";
import { launchChromium, serveFolder } from "../scripts/lib/browser.mjs";
import { buildSite } from "../scripts/lib/package.mjs";
import { root } from "../scripts/lib/shell.mjs";
import { ms } from "./report.mjs";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {{ name: string, dur?: number, tdur?: number, pid: number, tid: number, args: { name?: string } }} TraceEvent */

const LIMIT_MS = 100;
const dbo = join(root, "node_modules", "@vocabulary", "dbo", "dbo.nq");

/** @param {Page} page */
const allConverted = (page) => page.locator('.overview[data-state="done"]').waitFor();

/** @type {Record<string, (page: Page) => Promise<void>>} */
const ACTIONS = {
  "opening it, until every format is done": async (page) => {
    await page.locator('input[type="file"]').setInputFiles(dbo);
    await page.locator(".origin", { hasText: "dbo.nq" }).waitFor();
    await allConverted(page);
  },
  "typing a statement, until every format is done": async (page) => {
    const before = await page.locator(".source > .report").innerText();
    await page.locator(".source .cm-content").first().focus();
    await page.keyboard.type('<urn:typed> <urn:by> "hand" .\n', { delay: 100 });
    await allConverted(page);
    assert.notEqual(
      await page.locator(".source > .report").innerText(),
      before,
      "the typing was not read",
    );
  },
  "drawing the picture": async (page) => {
    await page.locator(".segments button", { hasText: "Picture" }).click();
    await page.locator('.picture[data-state="current"] .node').first().waitFor();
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

/** @param {import("./report.mjs").Report} report */
export default async function measure(report) {
  buildSite();
  const columns = ["With @vocabulary/dbo", "By the clock", "Processor time", "Under"];
  report.table("The page's longest main-thread task", columns);
  const server = await serveFolder(join(root, "www", "dist"));
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    page.setDefaultTimeout(300_000);
    await page.goto(server.url);
    await allConverted(page);
    for (const [name, action] of Object.entries(ACTIONS)) {
      await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
      await action(page);
      const trace = await browser.stopTracing();
      await report.row(name, () => {
        const { clock, processor } = longestTask(trace);
        return { cells: [ms(clock), ms(processor), `${LIMIT_MS} ms`], met: clock < LIMIT_MS };
      });
    }
  } finally {
    await browser.close();
    server.close();
  }
}
