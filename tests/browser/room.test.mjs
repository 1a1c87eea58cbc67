import assert from "node:assert/strict";
import { eventually, pageTest, shows } from "./playground.mjs";

const linesOf = (scroller) =>
  scroller.evaluate(
    (element) =>
      element.clientHeight / element.querySelector(".cm-line").getBoundingClientRect().height,
  );

pageTest(
  "a small laptop has room to read, and says what lies below",
  async (app) => {
    assert.ok((await linesOf(app.page.locator(".pane .cm-scroller").first())) > 18);
    const tops = await app.overview
      .locator(".tile")
      .evaluateAll((all) => all.map((tile) => tile.offsetTop));
    assert.equal(new Set(tops).size, 1);
    await app.page.getByRole("button", { name: "5 more below" }).click();
    await app.page.getByRole("button", { name: "3 more below" }).waitFor();
    assert.ok((await linesOf((await app.pane("tasl")).locator(".hex .cm-scroller"))) > 7);
  },
  { viewport: { width: 1280, height: 720 } },
);

pageTest("any two formats stand side by side, and a link keeps them", async (app) => {
  await app.page.getByLabel("Output format").nth(1).selectOption("jsonld");
  await app.visit(await app.share());
  const [turtle, jsonld] = await Promise.all(
    ["Turtle", "JSON-LD"].map((name) => app.page.getByRole("region", { name }).boundingBox()),
  );
  assert.ok(turtle.y === jsonld.y && turtle.x < jsonld.x);
});

pageTest(
  "the splitter moves by pointer and by key, and lines wrap, both until changed",
  async (app) => {
    const splitter = app.page.getByRole("separator");
    const width = async () => (await app.page.locator(".source").boundingBox()).width;
    const before = await width();
    await splitter.hover();
    await app.page.mouse.down();
    await app.page.mouse.move(640, 400);
    await app.page.mouse.up();
    const dragged = await width();
    await splitter.press("ArrowLeft");
    assert.ok(dragged > before + 150 && (await width()) < dragged);

    const overflows = async () =>
      (await app.pane("ntriples"))
        .locator(".cm-scroller")
        .evaluate((element) => element.scrollWidth > element.clientWidth);
    assert.ok(await overflows());
    await app.page.getByRole("switch", { name: "Wrap" }).check();
    await eventually(async () => assert.ok(!(await overflows())));
    await app.page.reload();
    assert.ok(!(await overflows()) && (await width()) > before + 100);
  },
);

pageTest(
  "a phone's first screen shows an output",
  async (app) => {
    const line = app.page.locator(".pane .cm-line", { hasText: "Ada Lovelace" }).first();
    await shows(line, /:ada/);
    assert.ok((await line.boundingBox()).y < 640);
  },
  { viewport: { width: 390, height: 664 } },
);

pageTest("the overview is three keys away", async (app) => {
  for (const key of ["Tab", "Tab", "Enter"]) await app.page.keyboard.press(key);
  assert.equal(await app.overview.locator(".tile:focus").count(), 1);
});
