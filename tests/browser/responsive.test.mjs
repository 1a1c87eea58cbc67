import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { ada, eventually, pageTest, shows } from "./playground.mjs";

const dbo = readFileSync(new URL("../../node_modules/@vocabulary/dbo/dbo.nq", import.meta.url));

/** Records each job sent to a worker; while `hang` is set, the worker never gets it. */
const watchJobs = ({ page }) =>
  page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    window.jobs = [];
    Worker.prototype.postMessage = function (job) {
      window.jobs.push(job.argument?.via ?? job.name);
      if (!window.hang) post.call(this, job);
    };
  });

async function hangOn(app, text) {
  await app.page.evaluate(() => Object.assign(window, { hang: true, jobs: [] }));
  await app.paste(text);
  await app.page.waitForFunction(() => window.jobs.length > 0);
  await app.page.evaluate(() => Object.assign(window, { hang: false }));
}

pageTest(
  "the source is parsed once, and the panes on screen come first",
  async (app) => {
    await app.page.locator(".panes").evaluate((panes) => panes.scrollTo(0, panes.scrollHeight));
    await app.page.evaluate(() => window.jobs.splice(0));
    await app.paste(ada);
    await app.settled();
    const jobs = await app.page.evaluate(() => window.jobs);
    const panes = ["graphml", "gdm-8", "pjson", "tasl", "polygenea", "turtle", "ogdl-block"];
    assert.deepEqual(jobs.slice(0, 8), ["read", ...panes]);
    assert.equal(jobs.length, 1 + (await app.formatIds()).length);
  },
  { prepare: watchJobs },
);

pageTest(
  "stale work is cancelled",
  async (app) => {
    const [worker] = app.page.workers();
    await hangOn(app, ada);
    await app.paste('{"id": "newer", "n": 1}');
    await shows(app.report, /1 statement/);
    assert.ok(!app.page.workers().includes(worker));
    assert.equal(await app.page.getByText("restarted").count(), 0);
  },
  { prepare: watchJobs },
);

pageTest(
  "long work shows progress, and can be stopped and taken up again",
  async (app) => {
    await hangOn(app, ada);
    await app.page.getByRole("progressbar").waitFor();
    await app.button("Stop").click();
    await app.settled("stopped");
    await app.button("Try again").click();
    assert.match(await app.output("turtle"), /ex:ada/);
  },
  { prepare: watchJobs },
);

pageTest(
  "a stuck worker is replaced, with the text intact",
  async (app) => {
    await hangOn(app, ada);
    await app.page.clock.fastForward(21_000);
    await app.page.getByText("stopped answering").waitFor();
    assert.match(await app.output("turtle"), /ex:ada/);
    await shows(app.source, /ex:ada/);
  },
  { prepare: (app) => app.page.clock.install().then(() => watchJobs(app)) },
);

pageTest(
  "a crashed worker is replaced, with the text intact",
  async (app) => {
    await app.paste(ada);
    await app.settled();
    await app.page.workers()[0].evaluate(() => {
      self.postMessage = () => reportError(new Error("deliberate crash"));
    });
    const pane = await app.pane("ntriples");
    await app.page.getByText("deliberate crash").waitFor();
    await shows(pane, /example.com\/ada/);
    await shows(app.source, /ex:ada/);
  },
  { expectedError: /deliberate crash/ },
);

pageTest("5 MB can be typed in, and downloads whole", async (app) => {
  await app.page.getByLabel("Output format").first().selectOption("nquads");
  await app.open({ "dbo.nq": dbo });
  await app.source.press("ControlOrMeta+End");
  const line = '<urn:typed> <urn:by> "hand" .';
  await app.page.keyboard.type(line);
  assert.ok((await app.source.innerText()).endsWith(line));
  await eventually(async () => {
    const lines = (await app.output("nquads")).trim().split("\n");
    assert.equal(lines.length, dbo.toString().trim().split("\n").length + 1);
    assert.equal(lines.at(-1), line);
  });
});
