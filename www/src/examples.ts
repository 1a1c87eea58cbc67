import airports from "../../examples/airports.graphml?raw";
import bakery from "../../examples/bakery.jsonld?raw";
import bookshop from "../../examples/bookshop.json?raw";
import bookshopSchema from "../../examples/bookshop.tasl?raw";
import catalogue from "../../examples/catalogue.gson?raw";
import everest from "../../examples/everest.ttl?raw";
import family from "../../examples/family.polygenea?raw";
import pioneers from "../../examples/pioneers.pjson?raw";
import posts from "../../examples/posts.json?raw";
import services from "../../examples/services.ogdl?raw";
import voyager from "../../examples/voyager.ttl?raw";
import { emptyWork, type Work } from "./work.ts";

export interface Example {
  /** Its address is `#example=` and this. */
  slug: string;
  family: string;
  title: string;
  purpose: string;
  work: Work;
}

export const firstExample: Example = {
  slug: "pioneers",
  family: "pJSON",
  title: "Two pioneers and an engine",
  purpose: "pJSON is ordinary JSON in which an id names an object and @id links to it.",
  work: { ...emptyWork, source: pioneers, hint: "pjson" },
};

export const examples: Example[] = [
  firstExample,
  {
    slug: "services",
    family: "OGDL",
    title: "Services and what they need",
    purpose: "OGDL is a spare notation for configuration, with types and shared references.",
    work: { ...emptyWork, source: services, hint: "ogdl-flow" },
  },
  {
    slug: "bookshop",
    family: "tasl",
    title: "A bookshop's stock",
    purpose: "tasl packs strongly typed data into few bytes, with its schema kept beside it.",
    work: { ...emptyWork, source: bookshop, hint: "tasl-json", schema: bookshopSchema },
  },
  {
    slug: "family",
    family: "Polygenea",
    title: "A family, from the sources",
    purpose: "Polygenea records genealogy as claims, each tied to its source or its reasoning.",
    work: { ...emptyWork, source: family, hint: "polygenea" },
  },
  {
    slug: "catalogue",
    family: "GDM",
    title: "A library catalogue record",
    purpose: "GDM is d:swarm's model for library records, with an id and order on each statement.",
    work: { ...emptyWork, source: catalogue, hint: "gdm-8" },
  },
  {
    slug: "voyager",
    family: "RDF",
    title: "Voyager 2's grand tour",
    purpose: "RDF is the web's standard for linked data; Turtle is its most readable syntax.",
    work: { ...emptyWork, source: voyager, hint: "turtle" },
  },
  {
    slug: "everest",
    family: "RDF 1.2",
    title: "Who measured Everest",
    purpose: "RDF 1.2 can say things about statements, such as where one comes from.",
    work: { ...emptyWork, source: everest, hint: "turtle" },
  },
  {
    slug: "bakery",
    family: "schema.org",
    title: "A bakery's web page",
    purpose:
      "Web pages tell search engines what they are about in JSON-LD, with schema.org's words.",
    work: { ...emptyWork, source: bakery, hint: "jsonld" },
  },
  {
    slug: "posts",
    family: "JSON",
    title: "An API response",
    purpose: "In plain JSON an id is just data, so post 1 and author 1 stay apart.",
    work: { ...emptyWork, source: posts, hint: "json" },
  },
  {
    slug: "airports",
    family: "GraphML",
    title: "Airports and their routes",
    purpose: "GraphML holds networks for Gephi and NetworkX, in which an edge has attributes too.",
    work: { ...emptyWork, source: airports, hint: "graphml" },
  },
];

export const addressOf = ({ slug }: Example): string => `#example=${slug}`;

/** What stands above an example. The first is the one that a newcomer sees. */
export function noteOf(example: Example): string {
  const invitation =
    "Point at a value to find it in every pane. Type in any pane, and the others follow.";
  return example === firstExample
    ? `An example in pJSON. ${invitation}`
    : `An example. ${example.purpose}`;
}
