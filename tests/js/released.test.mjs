// The documents that each release wrote, in the wasm. tests/released/README.md says how they are laid out.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, parse } from "node:path";
import { test } from "node:test";
import { compare, formats, init, read } from "graphtrip";
import { DataFactory } from "n3";
import { isomorphic } from "rdf-isomorphic";
import { root } from "../../scripts/lib/shell.mjs";

await init();

const { blankNode, defaultGraph, literal, namedNode, quad } = DataFactory;
const digests = {
  v1: "29df879d0e51feccaddaf402bbfebd24063262d617b759bdc0e0aaab57cd4e30",
  v2: "db1f9de35e7b181204cf782db09552d5a523252cda4587458024ec8a1a7549e8",
};
const rdf = (local) => namedNode(`http://www.w3.org/1999/02/22-rdf-syntax-ns#${local}`);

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

const tagOf = ({ language, direction }) => (direction ? `${language}--${direction}` : language);

/** The statements as a graph holds them, where a triple term is a blank node that describes it. */
function withoutTripleTerms(statements) {
  const [all, nodes] = [[], new Map()];
  const nodeOf = (term, graph) => {
    if (term.termType !== "Quad") return term;
    const key = JSON.stringify([term, graph]);
    if (nodes.has(key)) return nodes.get(key);
    const subject = blankNode();
    nodes.set(key, subject);
    const parts = {
      type: rdf("PropositionForm"),
      propositionFormSubject: term.subject,
      propositionFormPredicate: term.predicate,
      propositionFormObject: nodeOf(term.object, graph),
    };
    for (const [name, object] of Object.entries(parts)) {
      all.push({ subject, predicate: rdf(name), object, graph });
    }
    return subject;
  };
  for (const statement of statements) {
    all.push({ ...statement, object: nodeOf(statement.object, statement.graph) });
  }
  return all;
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
    const value = object.language ? literal(object.value, tagOf(object)) : object;
    return quad(subject, namedNode(encodeURIComponent(name)), value, graph);
  });
}

/** The documents whose own syntax is now read as other statements, which mean the same. */
const RESPELLED = {
  "ogdl-flow": ["ogdl-dialect"],
  "ogdl-block": ["ogdl-dialect"],
  polygenea: ["polygenea-model", "polygenea-rules"],
};

function assertEachMeansItsStatements(folder) {
  const expected = asRdf(meaningOf(folder));
  const files = readdirSync(folder).filter((file) => !/^s|\.schema$/.test(file));
  assert.ok(files.length > 0);
  for (const file of files) {
    const { id, needsSchema } = formats().find((format) => format.id === parse(file).name);
    const schema = needsSchema ? readFileSync(join(folder, "schema.tasl")) : undefined;
    const document = read(readFileSync(join(folder, file)), { from: id, schema });
    if (RESPELLED[id]?.includes(parse(folder).name)) {
      const stored = readFileSync(join(folder, "nquads.nq"));
      const { verdict } = compare(readFileSync(join(folder, file)), stored, { a: { from: id } });
      assert.equal(verdict, "same", file);
      continue;
    }
    const statements = withoutTripleTerms(document.statements);
    assert.equal(statements.length, expected.length, file);
    assert.ok(isomorphic(asRdf(statements), expected), file);
  }
}

function digestOf(release) {
  const hash = createHash("sha256");
  const paths = readdirSync(release, { recursive: true }).map((path) => path.replaceAll("\\", "/"));
  for (const path of paths.filter((path) => /^(documents|page)\//.test(path)).sort()) {
    const file = join(release, path);
    if (statSync(file).isFile()) hash.update(`${path}\0`).update(readFileSync(file));
  }
  return hash.digest("hex");
}

for (const [version, digest] of Object.entries(digests)) {
  const release = join(root, "tests/released", version);
  for (const name of readdirSync(join(release, "documents"))) {
    test(`every file of ${version}'s ${name} means its statements`, () => {
      assertEachMeansItsStatements(join(release, "documents", name));
    });
  }
  test(`the stored files are as ${version} left them`, () => {
    assert.equal(digestOf(release), digest);
  });
}
