import assert from "node:assert/strict";
import { ada, eventually, pageTest, shows } from "./playground.mjs";

const inContext = '<urn:ada> <urn:name> "Ada" <urn:census> .\n';

pageTest("a pane picks its variant, closes, and comes back from the overview", async (app) => {
  await app.paste(ada);
  await app.page.getByLabel("Output format").first().selectOption("ntriples");
  const pane = app.page.getByRole("region", { name: "N-Triples" });
  await shows(pane, /<http:\/\/example.com\/ada> <http:\/\/example.com\/name> "Ada" \./);
  await app.button("Close", pane).click();
  assert.equal(await pane.count(), 0);
  await shows(await app.pane("rdfxml"), /<rdf:RDF/);
  await app.page.reload();
  await shows(app.page.getByRole("region", { name: "RDF/XML" }), /<rdf:RDF/);
});

pageTest("a pane keeps its place while the source is typed in", async (app) => {
  const scroller = (await app.pane("gdm-8")).locator(".cm-scroller");
  await app.source.getByText("1815").dblclick();
  await app.page.evaluate(() => new Promise(requestAnimationFrame));
  const scrollTop = () => scroller.evaluate((element) => element.scrollTop);
  await scroller.evaluate((element) => element.scrollTo(0, 2000));
  await shows(scroller, /charles/);
  await app.page.keyboard.type("1816");
  await app.settled();
  await app.page.evaluate(() => new Promise(requestAnimationFrame));
  await eventually(async () => assert.ok(Math.abs((await scrollTop()) - 2000) < 60));
});

pageTest("copy, download and the overview's size agree", async (app) => {
  const text = '<urn:ada> <urn:name> "Adá" .\n';
  await app.open({ "people.nt": text });
  const pane = await app.pane("nquads");
  const { name, bytes } = await app.download(app.button("Download", pane));
  assert.deepEqual([name, bytes.toString()], ["people.nq", text]);
  await app.button("Copy", pane).click();
  await app.page.getByText("Copied").waitFor();
  assert.equal(await app.page.evaluate(() => navigator.clipboard.readText()), text);
  await app.button("N-Quads 30 B same").waitFor();
});

pageTest(
  "Swap makes an output the source, keeps the old format in view, and is undone",
  async (app) => {
    await app.paste(ada);
    const firstPane = app.page.locator(".pane").first();
    for (const undo of [
      () => app.button("Undo").click(),
      () => app.source.press("ControlOrMeta+z"),
    ]) {
      await app.button("Swap", await app.pane("ogdl-flow")).click();
      await shows(app.source, /^\{/);
      await app.settled();
      assert.match(await app.detected(), /OGDL/);
      assert.equal(await firstPane.getAttribute("data-format"), "turtle");
      await undo();
      await shows(app.source, /^@prefix ex:/);
      assert.equal(await firstPane.getAttribute("data-format"), "ogdl-flow");
    }
  },
);

pageTest("a pane says what was carried, and opens to the text that came back", async (app) => {
  await app.paste(inContext);
  const pane = await app.pane("turtle");
  await pane.getByRole("button", { name: /same \d+ carried/ }).click();
  await shows(pane.locator(".findings"), /Carried[\s\S]*context/);
  await shows(pane.locator(".trip"), /Back in N-Quads/);
  assert.equal((await pane.getByLabel("What came back").innerText()).trim(), inContext.trim());
});

pageTest("plain gives clean output, and shows what that costs", async (app) => {
  await app.paste(inContext);
  assert.match(await app.output("ntriples"), /urn:graphtrip:/);
  await app.page.getByRole("switch", { name: "Plain" }).check();
  assert.equal(await app.output("ntriples"), '<urn:ada> <urn:name> "Ada" .\n');
  const pane = await app.pane("ntriples");
  await pane.getByRole("button", { name: /different 1 dropped/ }).click();
  await shows(pane.locator(".findings"), /Dropped.*contexts.*moves from the context urn:census/s);
  await shows(app.overview, /\d+ different/);
});

pageTest("a message names the page's control, and not the package's option", async (app) => {
  await app.paste("<a> <b> 1 .");
  await shows(app.report, /kept as a name; the Base field, under More options, gives one/);
});

pageTest("base resolves relative names", async (app) => {
  await app.setBase("http://example.org/");
  assert.match(
    await app.output("ntriples"),
    /^<http:\/\/example.org\/ada> <http:\/\/example.org\//,
  );
});

pageTest("a namemap shapes the pJSON output, and a bad one fails only there", async (app) => {
  await app.button("More options").click();
  const field = app.page.getByLabel("Namemap for pJSON output");
  await field.fill("{");
  await shows(app.overview, /1 failed/);
  await field.fill('{"id": "key"}');
  await app.page.keyboard.press("Escape");
  assert.match(await app.output("pjson"), /"key": "@?ada"/);
});

pageTest("the picture loads on demand, shortens labels, pans, zooms and exports", async (app) => {
  const loaded = [];
  app.page.context().on("request", (request) => loaded.push(request.url()));
  await app.paste(ada);
  await app.settled();
  assert.doesNotMatch(loaded.join(), /layout/);
  await app.button("Picture").click();
  await shows(app.picture, /The whole graph: 2 nodes/);
  assert.match(loaded.join(), /layout/);
  const labels = await app.picture.locator("text").allTextContents();
  const expected = [
    "ex:knows",
    "Ada",
    "ex:ada",
    "ex:name",
    '"Ada"',
    "ex:born",
    "1815",
    "ex:charles",
  ];
  assert.deepEqual(labels, expected);

  const node = app.picture.locator(".frame").first();
  const start = await node.boundingBox();
  await app.page.mouse.move(start.x + 5, start.y + 5);
  await app.page.mouse.down();
  await app.page.mouse.move(start.x + 85, start.y + 5, { steps: 4 });
  await app.page.mouse.up();
  assert.equal(Math.round((await node.boundingBox()).x - start.x), 80);
  await app.page.mouse.wheel(0, -400);
  await eventually(async () => assert.ok((await node.boundingBox()).width > 1.5 * start.width));
  await app.button("Fit").click();
  assert.deepEqual(await node.boundingBox(), start);
  await app.picture.locator(".surface").press("ArrowLeft");
  assert.ok((await node.boundingBox()).x > start.x);

  const { name, bytes } = await app.download(app.button("Export SVG"));
  assert.equal(name, "graph.svg");
  assert.match(bytes.toString(), /^<svg xmlns="http:\/\/www.w3.org\/2000\/svg".*>ex:charles</);
});

pageTest("the picture numbers a list's items, but draws a circular list as it is", async (app) => {
  await app.paste(`@prefix : <urn:x:> . @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
    :tour :route (:a "b") ; :loop _:cell . _:cell rdf:first 1 ; rdf:rest _:cell .`);
  await app.button("Picture").click();
  await shows(app.picture, /3 nodes/);
  const labels = await app.picture.locator("text.soft").allTextContents();
  assert.deepEqual(labels.sort(), [":loop", ":route[1]", ":route[2]", "rdf:first", "rdf:rest"]);
});

pageTest("a large graph is drawn as a neighbourhood that can be moved", async (app) => {
  const links = Array.from({ length: 500 }, (_, n) => `ex:n${n} ex:next ex:n${n + 1} .`);
  await app.paste(`@prefix ex: <http://example.com/> .\n${links.join("\n")}`);
  await app.button("Picture").click();
  await shows(app.picture, /neighbourhood of ex:n0, 20 of 501 nodes/);
  await app.button("ex:n1", app.picture).click();
  await shows(app.picture, /neighbourhood of ex:n1,/);
  const search = app.page.getByLabel("Find a node");
  await search.fill("n300");
  await search.press("Enter");
  await shows(app.picture, /neighbourhood of ex:n300,/);
  await search.fill("nobody");
  await search.press("Enter");
  await shows(app.picture, /No node matches/);
});

pageTest("RDF 1.2 is highlighted and drawn, and details can be its annotations", async (app) => {
  await app.example("RDF 1.2");
  await app.settled();
  await shows(app.overview, /all 24 same/);
  assert.equal(await app.source.locator(".tok-keyword", { hasText: "{|" }).count(), 1);
  await app.button("Picture").click();
  await eventually(async () =>
    assert.match(await app.picture.textContent(), /«ex:everest ex:metres/),
  );
  assert.doesNotMatch(await app.picture.textContent(), /PropositionForm/);

  await app.example("GDM");
  await app.button("More options").click();
  await app.page.getByRole("switch", { name: "Annotations" }).click();
  await app.page.keyboard.press("Escape");
  assert.match(await app.output("trig"), /\{\|\s+gt:id/);
});

pageTest("the picture shows the user's data, by its names and at a readable size", async (app) => {
  const texts = () => app.picture.locator("text").allTextContents();
  const assertReadable = async (title) => {
    const [box, frame] = await Promise.all([
      app.picture.locator("text.name", { hasText: title }).first().boundingBox(),
      app.picture.locator(".surface").boundingBox(),
    ]);
    assert.ok(
      box.height > 11 && box.x >= frame.x && box.y >= frame.y && box.y < frame.y + frame.height,
      title,
    );
  };
  await app.example("Polygenea");
  await app.button("Picture").click();
  await shows(app.picture, /whole graph/);
  await assertReadable(/^John Harker$/);
  assert.ok(
    (await texts()).includes("Mary Harker") && (await texts()).includes("in Baptisms 1813-1840"),
  );
  assert.doesNotMatch((await texts()).join(), /polygenea|_:b/);
  await app.page.getByRole("switch", { name: "graphtrip's own terms" }).click();
  await eventually(async () => assert.match((await texts()).join(), /polygenea/));

  const fields = Array.from({ length: 40 }, (_, n) => `[ <urn:number> ${n} ]`);
  await app.paste(`<urn:g> { <urn:record> <urn:field> ${fields} }`);
  await shows(app.picture, /of 41 nodes.*All is in the context urn:g/);
  await assertReadable("urn:record");
});
