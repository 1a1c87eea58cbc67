import { rdf } from "./lists.ts";

export const xsd = "http://www.w3.org/2001/XMLSchema#";

/** The prefixes that mean the same to everyone. */
export const wellKnownPrefixes = new Map([
  ["rdf", rdf],
  ["xsd", xsd],
  ["rdfs", "http://www.w3.org/2000/01/rdf-schema#"],
  ["owl", "http://www.w3.org/2002/07/owl#"],
  ["skos", "http://www.w3.org/2004/02/skos/core#"],
  ["prov", "http://www.w3.org/ns/prov#"],
  ["dcat", "http://www.w3.org/ns/dcat#"],
  ["sh", "http://www.w3.org/ns/shacl#"],
  ["dc", "http://purl.org/dc/elements/1.1/"],
  ["dcterms", "http://purl.org/dc/terms/"],
  ["foaf", "http://xmlns.com/foaf/0.1/"],
  ["schema", "http://schema.org/"],
  ["dbo", "http://dbpedia.org/ontology/"],
  ["dbr", "http://dbpedia.org/resource/"],
  ["wd", "http://www.wikidata.org/entity/"],
  ["wdt", "http://www.wikidata.org/prop/direct/"],
  ["ex", "http://example.com/"],
  ["gt", "urn:graphtrip:"],
]);
