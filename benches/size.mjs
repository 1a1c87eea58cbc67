// The download: the wasm alone, and all that the page fetches when it first opens.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { launchChromium, serveFolder } from "../scripts/lib/browser.mjs";
import { buildSite } from "../scripts/lib/package.mjs";
import { root } from "../scripts/lib/shell.mjs";

async function firstLoad() {
  buildSite();
  const server = await serveFolder(join(root, "www", "dist"));
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(server.url, { waitUntil: "networkidle" });
    const hasWasm = () => [...server.sent.keys()].some((path) => path.endsWith(".wasm"));
    for (let tries = 0; tries < 100 && !hasWasm(); tries++) await page.waitForTimeout(100);
    assert.ok(hasWasm(), "the page did not load the wasm");
    return [...server.sent.values()];
  } finally {
    await browser.close();
    server.close();
  }
}

/** @param {import("./report.mjs").Report} report */
export default async function measure(report) {
  report.table("Download", ["What", "Gzipped", "At most"]);
  /**
   * @param {string} name
   * @param {number} limit in kB
   * @param {() => Buffer[] | Promise<Buffer[]>} files
   */
  const row = (name, limit, files) =>
    report.row(
      name,
      async () => {
        const size = (await files()).reduce((sum, file) => sum + gzipSync(file).length, 0) / 1000;
        return { cells: [`${size.toFixed(0)} kB`, `${limit} kB`], met: size <= limit };
      },
      { binding: true },
    );
  await row("the wasm", 730, () => [
    readFileSync(join(root, "dist", "generated", "graphtrip_bg.wasm")),
  ]);
  await row("the page's first load", 980, firstLoad);
}
