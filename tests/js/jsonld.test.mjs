// Our JSON-LD reader beside jsonld.js, on generated documents.
import assert from "node:assert/strict";
import { test } from "node:test";
import { convert, init, read } from "graphtrip";
import jsonld from "jsonld";
import { Parser } from "n3";
import { isomorphic } from "rdf-isomorphic";

await init();

/** Writes documents that lean on scoped contexts and containers. */
class Author {
  constructor(seed) {
    // In maps of ids and types, jsonld.js keeps a type's context where the standard ends it.
    this.hasTypeScopes = seed % 2 === 0;
    this.state = Math.imul(seed + 1, 0x9e3779b1) >>> 0;
  }

  below(bound) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return (this.state >>> 12) % bound;
  }

  oneOf(...choices) {
    return choices[this.below(choices.length)];
  }

  some(most, make) {
    return Array.from({ length: this.below(most + 1) }, make);
  }

  iri() {
    return `http://e.example/${this.oneOf("a", "b", "c#", "d/")}${this.below(3)}`;
  }

  definition(term, depth) {
    const definition = {
      "@id": this.oneOf(this.iri(), "ex:p"),
      ...this.oneOf(
        {},
        {},
        { "@type": "@id" },
        { "@type": "@vocab" },
        { "@type": "ex:T" },
        { "@language": "de" },
        { "@language": null },
      ),
      ...this.oneOf({}, {}, { "@container": "@list" }, { "@container": "@set" }),
    };
    if (depth < 2 && this.below(2)) {
      // jsonld.js applies a property's context twice, and before a type's has ended.
      const { [term]: _own, A: _a, B: _b, ...others } = this.context(depth + 1);
      definition["@context"] = others;
    }
    return definition;
  }

  context(depth) {
    const terms = this.some(3, () => this.oneOf("p", "q", "r")).map((term) => [
      term,
      this.definition(term, depth),
    ]);
    const types = this.some(this.hasTypeScopes && depth < 2 ? 1 : 0, () => [
      this.oneOf("A", "B"),
      { "@id": this.iri(), "@context": this.context(depth + 1) },
    ]);
    return {
      ...this.oneOf(
        {},
        {},
        { "@vocab": `${this.iri()}/` },
        { "@language": "en" },
        { "@base": this.iri() },
      ),
      ...Object.fromEntries([...terms, ...types]),
    };
  }

  value(depth) {
    if (depth < 4 && this.below(2)) return this.node(depth + 1);
    return this.oneOf(
      "text",
      "A",
      "ex:n",
      "_:b",
      7,
      -2.5,
      true,
      { "@value": "v", "@language": "fr" },
      { "@value": "1", "@type": "ex:T" },
      { "@id": "_:b" },
    );
  }

  member(depth) {
    const map = (key) => Object.fromEntries(this.some(2, () => [key(), this.node(depth + 1)]));
    switch (depth < 4 ? this.below(14) : 13) {
      case 0:
        return ["names", { en: "one", de: ["eins", "ein"], "@none": "1" }];
      case 1:
        return this.hasTypeScopes ? this.member(depth) : ["byId", map(() => this.iri())];
      case 2:
        return ["byIndex", map(() => "i")];
      case 3:
        return this.hasTypeScopes
          ? this.member(depth)
          : ["byType", map(() => this.oneOf("ex:T", "ex:U"))];
      case 4:
        return ["parent", this.node(depth + 1)];
      case 5:
        return ["ex:list", { "@list": this.some(2, () => this.value(depth)) }];
      case 6:
        return ["@graph", this.some(2, () => this.node(depth + 1))];
      case 8:
        return ["inGraph", this.node(depth + 1)];
      case 7:
        return ["data", this.oneOf({ b: 1, a: [null, 1.5] }, "text")];
      default:
        return [
          this.oneOf("p", "q", "r", "ex:s"),
          this.below(2) ? this.value(depth) : this.some(2, () => this.value(depth)),
        ];
    }
  }

  node(depth) {
    return {
      ...(this.below(5) ? {} : { "@context": this.context(1) }),
      ...this.oneOf({}, {}, { id: this.iri() }, { "@id": "relative" }),
      ...this.oneOf({}, { "@type": "A" }, { "@type": ["B", "A"] }),
      "ex:depth": depth,
      ...Object.fromEntries(this.some(3, () => this.member(depth))),
    };
  }

  document() {
    const containers = {
      "@version": 1.1,
      "@vocab": "http://vocab.example/",
      ex: "http://ex.example/",
      id: "@id",
      names: { "@container": "@language" },
      byId: { "@container": "@id" },
      byIndex: { "@container": "@index" },
      byType: { "@container": "@type" },
      parent: { "@reverse": "ex:child" },
      inGraph: { "@container": "@graph" },
      data: { "@type": "@json" },
    };
    return { ...this.node(0), "@context": [containers, this.context(0)] };
  }
}

const quads = (text) => [
  ...new Parser({ format: "n-quads" }).parse([...new Set(text.split("\n"))].join("\n")),
];

test("generated JSON-LD reads as jsonld.js reads it", async () => {
  const base = "http://base.example/x/y";
  for (let seed = 0; seed < 1500; seed++) {
    const document = new Author(seed).document();
    const text = JSON.stringify(document);
    const theirs = await jsonld.toRDF(document, { base, format: "application/n-quads" });
    const ours = convert(text, { from: "jsonld", to: "nquads", base }).output;
    assert.ok(isomorphic(quads(ours), quads(theirs)), `seed ${seed}: ${text}\n${ours}\n${theirs}`);
  }
});

test("a missing context's error has its URL", () => {
  const url = "https://e.example/context";
  assert.throws(() => read(JSON.stringify({ "@context": url })), { code: "remote-context", url });
});

test("a fault's error names `lenient`, which reads past it", () => {
  const text = '<urn:a> <urn:b> .\n<urn:a> <urn:b> "c" .';
  assert.throws(
    () => read(text),
    (error) => error.option.name === "lenient",
  );
  const { output, dropped } = convert(text, { to: "nt", lenient: true });
  assert.deepEqual([output, dropped[0].line], ['<urn:a> <urn:b> "c" .\n', 1]);
});
