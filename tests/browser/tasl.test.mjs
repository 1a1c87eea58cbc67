import assert from "node:assert/strict";
import { ada, pageTest, shows } from "./playground.mjs";

const schema = `namespace ex http://example.com/
class ex:Person {
  ex:age -> u8
  ex:name -> string
}
`;
// Version 1, one person, aged 36, with a name of three bytes.
const instance = Buffer.from([1, 1, 36, 3, ...Buffer.from("Ada")]);

pageTest("an instance opens with its schema, and each byte is explained", async (app) => {
  await app.open({ "ada.instance": instance, "ada.tasl": schema });
  await shows(app.schema, /class ex:Person/);
  assert.match(await app.output("turtle"), /name "Ada"/);

  const pane = await app.pane("tasl");
  await shows(pane, /01 01 24 03 41 64 61/);
  await pane.locator(".hex").getByText("24", { exact: true }).hover({ force: true });
  await shows(pane.locator(".hex-caption"), /^Byte 2 .*age/);
  await pane.getByLabel("in hexadecimal").press("ControlOrMeta+End");
  await app.page.keyboard.press("ArrowLeft");
  await shows(pane.locator(".hex-caption"), /^Bytes \d–6 .*name/);
  assert.deepEqual((await app.download(app.button("Download", pane))).bytes, instance);
});

pageTest("an inferred schema downloads as text and as bytes, and both open again", async (app) => {
  await app.paste(ada);
  const pane = await app.pane("tasl");
  const data = await app.download(app.button("Download", pane));
  assert.equal(data.name, "graph.instance");
  const schemas = [];
  for (const extension of ["tasl", "schema"]) {
    schemas.push(await app.download(app.button(`Download the schema as .${extension}`)));
  }
  for (const { name, bytes } of schemas) {
    await app.open({ [name]: bytes, [data.name]: data.bytes });
    assert.match(await app.output("ntriples"), /ada> <http:\/\/example.com\/name> "Ada"/);
  }
});

pageTest("an instance waits for its schema, and can be edited as JSON", async (app) => {
  await app.open({ "ada.instance": instance });
  await shows(app.report, /schema/);
  await app.open({ "ada.tasl": schema });
  await app.page.getByRole("button", { name: /^Edit as/ }).click();
  await shows(app.source, /"http:\/\/example.com\/age": 36/);
  await shows(app.report, /3 statements/);
});

pageTest("JSON keyed by URIs is tasl beside a schema, and plain JSON without one", async (app) => {
  const json = (name) => `{"http://example.com/Author": [{"http://example.com/name": "${name}"}],
    "http://example.com/Book": []}`;
  await app.paste(json("Ada"));
  await app.settled();
  assert.equal(await app.detected(), "Detected: pJSON");
  await app.example("tasl");
  await app.paste(json("Mary"));
  await app.settled();
  assert.equal(await app.detected(), "Detected: tasl as JSON");
});

pageTest("errors are marked in the schema and in the bytes", async (app) => {
  await app.open({ "long.instance": Buffer.concat([instance, Buffer.of(255)]), "a.tasl": schema });
  await shows(app.report, /Byte 7/);
  assert.equal(await app.source.locator(".cm-lintRange-error").innerText(), "ff");
  await app.paste(schema.replace("u8", "natural"), app.schema);
  await shows(app.report, /Error in the schema\s+Line 3, column 13/);
  assert.equal(await app.schema.locator(".cm-lintRange-error").innerText(), "natural");
});

pageTest("another format's source is fitted to an adjusted schema", async (app) => {
  await app.paste(ada);
  assert.equal(await app.schema.count(), 0);
  const pane = await app.pane("tasl");
  await app.button("Adjust the schema").click();
  await shows(app.schema, /class /);
  await app.paste(schema, app.schema);
  await shows(pane, /failed/);
  await app.button("Infer it instead").click();
  await shows(pane, /same/);
});

pageTest("the specification's layout says what the npm package needs", async (app) => {
  await shows(await app.pane("tasl"), /decodes only “tasl-0.3”/);
  assert.doesNotMatch(await (await app.pane("tasl-0.3")).innerText(), /decodes only/);
});
