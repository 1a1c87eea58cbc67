// The documents that version 1 wrote, in the wasm. tests/released/README.md says how they are laid out.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, parse } from "node:path";
import { test } from "node:test";
import { formats, init, read } from "graphtrip";
import { DataFactory } from "n3";
import { isomorphic } from "rdf-isomorphic";
import { root } from "../../scripts/lib/shell.mjs";

await init();

const { blankNode, defaultGraph, literal, namedNode, quad } = DataFactory;
const release = join(root, "tests/released/v1");

function termOf(stored) {
  if (!stored) return defaultGraph();
  if (typeof stored !== "string") {
    return literal(stored.text, stored.datatype ? namedNode(stored.datatype) : stored.language);
  }
  return stored.startsWith("_:") ? blankNode(stored.slice(2)) : namedNode(stored.slice(1, -1));
}

function meaningOf(folder) {
  const lines = readFileSync(join(folder, "statements.jsonl"), "utf8").trim().split("\n");
  return lines.map(JSON.parse).map((row) => {
    const [subject, predicate, object, graph] = [0, 1, 2, 3].map((at) => termOf(row[at]));
    return { subject, predicate, object, graph, details: row[4] };
  });
}

/** RDF has neither details nor an order of values, so both go into the predicate. */
function asRdf(statements) {
  const counts = new Map();
  return statements.map(({ subject, predicate, object, graph, details = {} }) => {
    const slot = JSON.stringify(
      [subject, predicate, graph].map((term) => [term.termType, term.value]),
    );
    counts.set(slot, (counts.get(slot) ?? 0) + 1);
    const name = JSON.stringify([
      predicate.value,
      counts.get(slot),
      Object.entries(details).sort(),
    ]);
    const value = object.language ? literal(object.value, object.language) : object;
    return quad(subject, namedNode(encodeURIComponent(name)), value, graph);
  });
}

for (const name of readdirSync(join(release, "documents"))) {
  test(`every file of ${name} means its statements`, () => {
    const folder = join(release, "documents", name);
    const expected = asRdf(meaningOf(folder));
    const files = readdirSync(folder).filter((file) => !/^s|\.schema$/.test(file));
    assert.ok(files.length > 0);
    for (const file of files) {
      const { id, needsSchema } = formats().find((format) => format.id === parse(file).name);
      const schema = needsSchema ? readFileSync(join(folder, "schema.tasl")) : undefined;
      const { statements } = read(readFileSync(join(folder, file)), { from: id, schema });
      assert.equal(statements.length, expected.length, file);
      assert.ok(isomorphic(asRdf(statements), expected), file);
    }
  });
}

test("the stored files are as version 1 left them", () => {
  const hash = createHash("sha256");
  const paths = readdirSync(release, { recursive: true }).map((path) => path.replaceAll("\\", "/"));
  for (const path of paths.filter((path) => /^(documents|page)\//.test(path)).sort()) {
    const file = join(release, path);
    if (statSync(file).isFile()) hash.update(`${path}\0`).update(readFileSync(file));
  }
  assert.equal(
    hash.digest("hex"),
    "29df879d0e51feccaddaf402bbfebd24063262d617b759bdc0e0aaab57cd4e30",
  );
});
