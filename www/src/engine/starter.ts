import { convert, type FormatId, formats } from "../../../js/index.js";
import type { Operations } from "./protocol.ts";

const withNames =
  '[{"id": "ada", "name": "Ada", "knows": "@charles"}, {"id": "charles", "name": "Charles"}]';
const withIris = `@prefix ex: <http://example.com/> .
ex:ada ex:name "Ada" ; ex:knows ex:charles . ex:charles ex:name "Charles" .`;
const records = '[{"name": "Ada", "born": 1815}, {"name": "Charles", "born": 1791}]';

/** A small document that the format holds in its own way. */
export const starter: Operations["starter"] = (id) => {
  const family = formats().find((format) => format.id === id)?.family ?? "";
  let source = ["RDF", "tasl", "GDM"].includes(family) ? withIris : withNames;
  if (id === "json" || id === "jsonl") source = records;
  const { output, schema = "" } = convert(source, { to: id as FormatId, plain: true });
  return { source: output, schema };
};
