// The JavaScript libraries that do the same work, each in the fastest way that it offers.
import { readFileSync } from "node:fs";
import jsonld from "jsonld";
import { Parser, Writer } from "n3";
import { Store } from "oxigraph";
import { RdfXmlParser } from "rdfxml-streaming-parser";

export const N_QUADS = "application/n-quads";

/**
 * @param {import("@rdfjs/types").Quad[]} quads
 * @param {string} format
 * @returns {Promise<string>}
 */
function writeWithN3(quads, format) {
  const writer = new Writer({ format });
  writer.addQuads(quads);
  return new Promise((resolve, reject) =>
    writer.end((error, text) => (error ? reject(error) : resolve(text))),
  );
}

/**
 * @param {string} text
 * @param {string} from a media type, as `to` is
 */
export const withN3 = (text, from, to = N_QUADS) =>
  writeWithN3(new Parser({ format: from }).parse(text), to);

/**
 * @param {string} text
 * @param {string} from a media type, as `to` is
 */
export function withOxigraph(text, from, to = N_QUADS) {
  const store = new Store();
  store.load(text, { format: from, lenient: true, no_transaction: true });
  const output = store.dump({ format: to });
  // Left to the garbage collector, its memory would grow with each run.
  /** @type {Store & { free(): void }} */ (store).free();
  return output;
}

/** @param {string} xml */
export async function withRdfXmlParser(xml) {
  /** @type {import("@rdfjs/types").Quad[]} */
  const quads = [];
  await new Promise((resolve, reject) => {
    const parser = new RdfXmlParser();
    parser
      .on("data", (quad) => quads.push(quad))
      .on("error", reject)
      .on("end", resolve);
    parser.end(xml);
  });
  return writeWithN3(quads, N_QUADS);
}

const activityStreams = JSON.parse(
  readFileSync(new URL("../src/formats/rdf/jsonld/activitystreams.json", import.meta.url), "utf8"),
);
/** The tag lets jsonld.js keep the context from call to call. */
const documentLoader = async (/** @type {string} */ url) => ({
  documentUrl: url,
  document: activityStreams,
  tag: "static",
});

/** @param {string} text JSON-LD, which may name the context of ActivityStreams */
export async function withJsonLd(text) {
  return String(await jsonld.toRDF(JSON.parse(text), { format: N_QUADS, documentLoader }));
}

/** @param {string} text a document on each line */
export async function linesWithJsonLd(text) {
  const outputs = [];
  for (const line of text.trimEnd().split("\n")) outputs.push(await withJsonLd(line));
  return outputs.join("");
}
