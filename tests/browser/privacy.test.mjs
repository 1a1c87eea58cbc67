// What belongs to one document stays with it, and the user's work is never lost in silence.
import assert from "node:assert/strict";
import { gzipSync, inflateSync } from "node:zlib";
import { ada, eventually, pageTest, shows } from "./playground.mjs";

const fieldsOf = (link) => JSON.parse(inflateSync(Buffer.from(link.split("#v1=")[1], "base64url")));

async function giveSecrets(app) {
  await app.paste('{"@context": ["urn:one", "urn:two"], "@id": "a", "p": 1}');
  await app.page
    .getByLabel("Context urn:one", { exact: true })
    .fill('{"@context": {"p": "urn:secret"}}');
  await app.page.getByLabel("Context urn:two", { exact: true }).fill('{"@context": {}}');
  await app.setBase("http://secret.example/");
  await shows(app.report, /1 statement/);
  await shows(app.page.locator(".settings"), /Base http:\/\/secret.example\//);
  assert.match(JSON.stringify(fieldsOf(await app.share())), /secret.example.*urn:secret/);
}

const relative = "<b> <urn:p> 1, 2 .";
for (const [way, turn] of Object.entries({
  opened: (app) => app.open({ "next.ttl": relative }),
  pasted: (app) => app.paste(relative),
})) {
  pageTest(`a document that is ${way} has none of the last one's options`, async (app) => {
    await giveSecrets(app);
    await turn(app);
    await shows(app.report, /2 statements/);
    assert.doesNotMatch(JSON.stringify(fieldsOf(await app.share())), /secret/);
    assert.doesNotMatch(await app.output("turtle"), /secret/);
  });
}

pageTest("a deleted draft can be brought back, however large", async (app) => {
  const large = `${ada}# ${"x".repeat(150_000)}\n`;
  await app.open({ "large.ttl": large });
  await app.open({ "other.ttl": ada });
  await eventually(async () => assert.deepEqual(await app.drafts(), ["other.ttl", "large.ttl"]));
  await app.button("Drafts").click();
  await app.button("Delete large.ttl").click();
  await app.button("Undo", app.page.getByRole("dialog")).click();
  await app.page.locator(".draft", { hasText: "large.ttl" }).click();
  await app.page.locator(".origin", { hasText: "large.ttl" }).waitFor();
  const { name, bytes } = await app.download(app.button("Download the source"));
  assert.deepEqual([name, bytes.toString()], ["large.ttl", large]);
});

pageTest("work that cannot be saved can be downloaded, and leaving asks first", async (app) => {
  await app.page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await app.paste("<urn:a> <urn:p> ! .");
  await shows(app.alert, /download the source/);
  const { bytes } = await app.download(app.button("Download the source"));
  assert.equal(bytes.toString(), "<urn:a> <urn:p> ! .");
  const prompt = app.page.waitForEvent("dialog");
  await app.page.reload();
  assert.equal((await prompt).type(), "beforeunload");
});

pageTest("a gzip file may end in zeros, and lines may be RDF-star", async (app) => {
  const star = "<< <urn:a> <urn:b> <urn:c> >> <urn:p> <urn:o> <urn:g> .\n";
  const chooser = app.page.waitForEvent("filechooser");
  await app.button("Open").click();
  const buffer = Buffer.concat([gzipSync(star), Buffer.alloc(512)]);
  await (await chooser).setFiles({ name: "star.nq.gz", mimeType: "", buffer });
  await shows(app.report, /RDF-star of 2021/);
});
