import assert from "node:assert/strict";
import { pageTest, shows } from "./playground.mjs";

async function openTrip(app, id) {
  const pane = await app.pane(id);
  await pane.locator(".trip-button").click();
  return pane.locator(".findings");
}

pageTest(
  "a key that reading drops makes every verdict different, and is reported once",
  async (app) => {
    await app.paste('{"@id": "urn:a", "urn:p": 1, "email": "x"}');
    await shows(app.overview, /all 24 different/);
    await shows(app.report, /Line 1, column 30.*“email”/);
    await shows(await openTrip(app, "turtle"), /What reading dropped is listed under the source/);
    const said = await app.page.locator(".report, .findings").allInnerTexts();
    assert.equal(said.join().match(/email/g).length, 1);
    assert.doesNotMatch(said.join(), /`/);
  },
);

pageTest("a round trip lists what is rearranged, and what only lost its context", async (app) => {
  await app.paste('[{"id": "a", "context": "g", "name": "Ada"}]');
  await shows(app.overview, /all 24 same/);
  const findings = await openTrip(app, "turtle");
  await shows(findings, /Rearranged.*brackets/s);
  await app.page.getByRole("switch", { name: "Plain" }).check();
  await shows(
    findings,
    /^(?!.*Removed).*contexts are dropped.*"Ada" moves from the context g to no context/s,
  );
});

pageTest("YAML is named, whatever was read before it", async (app) => {
  await app.paste("name Ada\nborn 1815\n");
  await shows(app.overview, /all 24 same/);
  await app.paste("name: Ada\nborn: 1815\n");
  await shows(app.report, /looks like YAML/);
});
