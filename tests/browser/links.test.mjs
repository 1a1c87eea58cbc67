import assert from "node:assert/strict";
import { ada, eventually, pageTest, shows } from "./playground.mjs";

const lit = async (within) => (await within.locator(".linked").allTextContents()).join("");
const lights = (within, pattern) =>
  eventually(async () => assert.match(await lit(within), pattern));
const zebra = /Zebra|5a ?65 ?62 ?72 ?61/;

/** The value comes last, after enough others to need scrolling to. */
const long = `@prefix ex: <http://example.com/> .
${Array.from({ length: 60 }, (_, n) => `ex:n${n} ex:name "Number ${n}" .`).join("\n")}
ex:z ex:name "Zebra" .`;

pageTest(
  "a click in the source lights the value in every format, and scrolls there",
  async (app) => {
    await app.paste(long);
    await app.settled();
    for (const id of await app.formatIds()) {
      const pane = await app.pane(id);
      await app.source.getByText('"Zebra"').click();
      await lights(pane, zebra);
      const mark = pane.locator(".linked").first();
      const frame = await pane.locator(".cm-scroller").first().boundingBox();
      await eventually(async () => {
        const { x, y } = await mark.boundingBox();
        assert.ok(y >= frame.y && y < frame.y + frame.height && x < frame.x + frame.width, id);
      });
    }
  },
);

pageTest("the pointer in any output lights the source, and says what the value is", async (app) => {
  await app.paste('@prefix ex: <http://example.com/> .\nex:z ex:name "Zebra" .');
  await app.page.getByRole("switch", { name: "Wrap" }).check();
  await app.settled();
  for (const id of await app.formatIds()) {
    const pane = await app.pane(id);
    await app.source.getByText('"Zebra"').click();
    await lights(pane, zebra);
    await app.page.evaluate(() => new Promise(requestAnimationFrame));
    const { x, y } = await pane
      .locator(".linked")
      .first()
      .evaluate((mark) => mark.getClientRects()[0].toJSON());
    await app.source.getByText("@prefix").click();
    await lights(app.source, /^$/);
    await app.page.mouse.move(x + 3, y + 6);
    await lights(app.source, /^ex:name "Zebra"$/);
    await shows(app.page.getByRole("tooltip"), /The “name” of Zebra is the text “Zebra”\./);
  }
});

pageTest("the caret lights a statement, after a fence and emoji too", async (app) => {
  await app.paste('```json\n{"id": "a", "mood": "😀😀",\n "n": 7}\n```');
  const turtle = await app.pane("turtle");
  await app.source.press("ArrowUp");
  await app.page.keyboard.press("End");
  await app.page.keyboard.press("ArrowLeft");
  await lights(app.source, /^"n": 7$/);
  await lights(turtle, /^:n 7$/);
});

pageTest(
  "the picture is linked too, and moves to a statement that it does not show",
  async (app) => {
    await app.paste(ada);
    await app.button("Picture").click();
    await app.picture.getByText("1815").hover();
    await lights(app.source, /ex:born 1815/);
    await app.source.getByText("ex:charles").hover();
    await lights(app.picture, /^ex:knows$/);

    await app.paste(long);
    await shows(app.picture, /neighbourhood of Number 0/);
    await app.source.getByText('"Zebra"').click();
    await lights(app.picture, /Zebra/);
  },
);

pageTest("what is carried is dimmed, and says why it is there", async (app) => {
  await app.paste("<urn:a> <urn:b> <urn:c> <urn:g> .");
  for (const id of ["turtle", "pjson", "ogdl-block"]) {
    const carried = (await app.pane(id)).locator(".carried");
    if (id === "pjson") assert.equal(await carried.count(), 0);
    else {
      await carried.filter({ hasText: "context" }).first().hover();
      await shows(app.page.getByRole("tooltip"), /^Carried: .*which context/);
    }
  }
});

pageTest(
  "Polygenea's nodes are numbered in a gutter, in the source and in its pane",
  async (app) => {
    await app.example("Polygenea");
    const pane = await app.pane("polygenea");
    for (const within of [app.page.locator(".source"), pane]) {
      await shows(within.locator(".node-numbers").first(), /^#0\s+#1\s+#2/);
    }
  },
);
