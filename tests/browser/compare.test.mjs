// The source beside a second document.
import assert from "node:assert/strict";
import { eventually, pageTest, shows } from "./playground.mjs";

const filler = Array.from({ length: 80 }, (_, n) => n);
const old = `@prefix ex: <http://example.com/> . # The shop
${filler.map((n) => `ex:n${n} ex:size ${n} .`).join("\n")}
ex:lamp ex:name "Lamp" ; ex:colour "red" ;
  ex:offer [ ex:price 120 ] .
`;
const recent = JSON.stringify(
  {
    "@context": { "@vocab": "http://example.com/", "@base": "http://example.com/" },
    "@graph": [
      ...filler.map((n) => ({ "@id": `n${n}`, size: n })),
      { "@id": "lamp", name: "Lamp", watts: 40, offer: { price: 99 } },
    ],
  },
  null,
  1,
);

const partsOf = ({ page }) => ({
  changes: page.getByRole("region", { name: "Changes" }),
  second: page.getByRole("textbox", { name: "Second document" }),
});
const lit = (editor, kind, pattern) =>
  eventually(async () =>
    assert.match((await editor.locator(kind).allInnerTexts()).join(""), pattern),
  );

pageTest(
  "two dropped files are compared in words, and a click goes to both places",
  async (app) => {
    const { changes, second } = partsOf(app);
    await app.drop(app.source, { "old.ttl": old, "recent.jsonld": recent });
    await shows(changes, /3 changes/);
    assert.deepEqual((await changes.getByRole("listitem").allInnerTexts()).sort(), [
      "Added the “watts” of ex:lamp: 40.",
      "Changed the “price” of the “offer” of ex:lamp: 120 becomes 99.",
      'Removed the “colour” of ex:lamp: "red".',
    ]);
    await changes.getByRole("button", { name: /price/ }).click();
    await lit(app.source, ".changed", /^ex:price 120$/);
    await lit(app.source, ".removed", /^ex:colour "red"$/);
    await lit(second, ".changed", /99$/);
    await lit(second, ".added", /40$/);

    await app.select(app.sourceCard, "120");
    await app.page.keyboard.type("99");
    await shows(changes, /2 changes/);
    await app.button("Outputs").click();
    assert.equal(await app.source.locator(".removed").count(), 0);
  },
);

pageTest("a second document is pasted, opened or dropped, and shows its own error", async (app) => {
  const { changes, second } = partsOf(app);
  await app.paste("<urn:a> <urn:p> 1, 2 .");
  await app.button("Compare").click();
  await app.paste('{"@id": "urn:a", "urn:p": [2, 1]}', second);
  await shows(changes, /moves from place/);
  await app.page.getByRole("switch", { name: "Ignore order" }).check();
  await shows(changes, /hold the same data/);

  await app.choose(app.button("Choose a file"), { "bad.ttl": "<urn:a> <urn:p> ? ." });
  await shows(app.page.locator(".second"), /bad\.ttl[\s\S]*Error\s+Line 1, column 17/);
  await app.drop(second, { "good.nt": '<urn:a> <urn:p> "x" .\n' });
  await shows(changes, /"x"/);
  assert.equal(await app.sourceText(), "<urn:a> <urn:p> 1, 2 .");
  await app.source.press("ControlOrMeta+z");
  await shows(second, /"x"/);
});

pageTest(
  "a merge adds to the source what it lacks, keeps its comments, and is undone",
  async (app) => {
    const { changes } = partsOf(app);
    await app.choose(app.button("Open"), { "old.ttl": old, "recent.jsonld": recent });
    await app.button("Merge into the source").click();
    await shows(app.page.locator(".remark"), /recent\.jsonld is merged/);
    const merged = await app.sourceText();
    for (const part of [/# The shop/, /ex:colour "red"/, /ex:watts 40/, /120/, /99/])
      assert.match(merged, part);
    assert.equal(merged.match(/ex:size/g).length, filler.length);
    await eventually(async () => assert.doesNotMatch(await changes.innerText(), /Added/));
    await app.button("Undo").click();
    assert.equal(await app.sourceText(), old);
  },
);

pageTest("many changes are listed a part at a time", async (app) => {
  const { changes } = partsOf(app);
  const lines = (value) =>
    Array.from({ length: 250 }, (_, n) => `<urn:n${n}> <urn:p> "${value}" .\n`).join("");
  await app.drop(app.source, { "a.nt": lines("a"), "b.nt": lines("b") });
  await app.button("Show more of the other 50").click();
  assert.equal(await changes.getByRole("listitem").count(), 250);
});
