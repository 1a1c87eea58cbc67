// The site is copied, so that it can be taken off the network and replaced by a new release.
import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { launchChromium, serveFolder } from "../../scripts/lib/browser.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import { ada, eventually, Playground, shows } from "./playground.mjs";

function release(folder, id) {
  const edit = (name, from, to) =>
    writeFileSync(join(folder, name), readFileSync(join(folder, name), "utf8").replace(from, to));
  edit("index.html", /<title>[^<]*/, `<title>${id}`);
  edit("offline.js", /id:"\w+"/, `id:"${id}"`);
}

async function updateServiceWorker(page) {
  await page.evaluate(async () => {
    void (await navigator.serviceWorker.ready).update();
    await new Promise((resolve) =>
      navigator.serviceWorker.addEventListener("controllerchange", resolve),
    );
  });
}

async function copyOfSite(t) {
  const folder = mkdtempSync(join(tmpdir(), "graphtrip-site-"));
  cpSync(join(root, "www", "dist"), folder, { recursive: true });
  const [server, browser] = [await serveFolder(folder), await launchChromium()];
  t.after(async () => {
    await browser.close();
    server.close();
    rmSync(folder, { recursive: true });
  });
  return { folder, server, browser };
}

test("after one visit the page works with no network, and a new release keeps the draft", async (t) => {
  const { folder, server, browser } = await copyOfSite(t);
  const app = new Playground(await browser.newPage(), server.url);
  const caches = () => app.page.evaluate(() => window.caches.keys());
  await app.page.goto(server.url);
  await app.paste(ada);
  await app.page.waitForFunction(() => navigator.serviceWorker.controller);

  let edits = 0;
  const assertWorksOffline = async () => {
    server.setReachable(false);
    await app.page.reload();
    await shows(app.overview, /all 24 same/);
    await shows(app.source, /ex:ada/);
    await app.select(await app.pane("ntriples"), "1815");
    await app.page.keyboard.type("18151");
    await shows(app.source, new RegExp(`ex:born 1815${"1".repeat(++edits)} `));
    await app.button("Picture").click();
    await shows(app.picture, /The whole graph: 2 nodes/);
    server.setReachable(true);
  };
  await assertWorksOffline();

  for (const id of ["second", "third"]) {
    release(folder, id);
    await updateServiceWorker(app.page);
    await assertWorksOffline();
    assert.equal(await app.page.title(), id);
  }
  await eventually(async () =>
    assert.deepEqual(
      (await caches()).map((name) => name.split(" ").at(-1)),
      ["second", "third"],
    ),
  );
  release(folder, "fourth");
  await app.page.reload();
  assert.equal(await app.page.title(), "fourth");
  const ofManual = [...server.sent.keys()].filter((path) => path.startsWith("/manual/"));
  assert.deepEqual(ofManual, [], "the playground alone must not download the manual");
});

test("after one page of the manual, all of it works with no network, in later releases too", async (t) => {
  const { folder, server, browser } = await copyOfSite(t);
  const app = new Playground(await browser.newPage(), server.url);
  const { page } = app;
  await page.goto(`${server.url}manual/guide.html`);
  await eventually(async () =>
    assert.ok(await page.evaluate(async () => Boolean(await caches.match("formats/tasl.html")))),
  );

  const assertWorksOffline = async () => {
    server.setReachable(false);
    await page.goto(`${server.url}manual/`);
    await page.getByRole("combobox").fill("polygenea");
    await page.getByRole("option").first().click();
    await page.waitForURL(/formats\/polygenea\.html/);
    await page.getByRole("link", { name: "Manual", exact: true }).click();
    await page.getByRole("link", { name: "Open in the playground" }).first().click();
    await shows(app.overview, /all 24 same/);
    server.setReachable(true);
  };
  await assertWorksOffline();
  release(folder, "second");
  await updateServiceWorker(page);
  await assertWorksOffline();
});
