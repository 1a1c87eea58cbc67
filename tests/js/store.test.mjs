// Our output through a real triple store, which reorders, merges and relabels.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { compare, convert, init } from "graphtrip";
import { Store } from "oxigraph";

await init();

const corpus = process.env.GRAPHTRIP_CORPUS;
const skip = !corpus && "needs the corpus";

function throughStore(text, format) {
  const store = new Store();
  store.load(text, { format });
  return store.dump({ format: "application/n-quads" });
}

test("every field of d:swarm's files is on its own value after Oxigraph", { skip }, () => {
  const folder = join(corpus, "gdm");
  const names = readdirSync(folder, { recursive: true }).filter((name) => /\.[jg]son$/.test(name));
  assert.ok(names.length > 10);
  for (const name of names) {
    const source = readFileSync(join(folder, name));
    for (const [to, format] of [
      ["nquads", "application/n-quads"],
      ["turtle", "text/turtle"],
      ["jsonld", "application/ld+json"],
    ]) {
      const dump = throughStore(convert(source, { to }).output, format);
      const back = convert(dump, { from: "nquads", to: "gdm-8" });
      const { verdict, diff } = compare(source, back.output, { ignoreOrder: true });
      assert.deepEqual([verdict, back.warnings], ["same", []], `${name} as ${to}: ${diff.lost}`);
    }
  }
});

test("a record's Turtle stays nested, and small", { skip }, () => {
  const source = readFileSync(join(corpus, "gdm", "test-mabxml.gson"));
  const [whole, plain] = [false, true].map(
    (plain) => convert(source, { to: "turtle", plain }).output,
  );
  assert.doesNotMatch(whole, /_:/);
  assert.ok(whole.length < 1.3 * plain.length, `${whole.length} against ${plain.length}`);
});
