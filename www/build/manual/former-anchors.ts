/**
 * For each page, the anchors that it once had, each with the heading that now takes its place.
 * `tests/browser/manual-addresses.txt` lists what must keep working.
 */
const successors: Record<string, Record<string, string>> = {
  "architecture.html": { carrying: "capabilities", layout: "where-things-are", streams: "batches" },
  "changelog.html": { "since-010": "011" },
  "cli.html": { "exit-codes": "in-scripts" },
  "development.html": { tools: "builds-and-tools" },
  "formats/graphml.html": { "other-tools": "what-other-tools-change" },
  "formats/json.html": { "graphs-that-are-no-tree": "graphs-that-are-not-trees" },
  "formats/ogdl.html": {
    "the-mapping": "in-the-graph",
    "the-dialect": "spellings-for-what-only-graphs-have",
    "written-for-the-go-readers": "working-with-the-go-libraries",
  },
  "formats/pjson.html": { reading: "in-the-graph" },
  "formats/polygenea.html": { "the-model": "the-nodes", "the-belief-snapshot": "just-the-beliefs" },
  "formats/tasl.html": { "in-rust": "tasl" },
  "guide.html": {
    "a-dirty-dump": "clean-a-dirty-dump",
    "comparing-two-files": "compare-two-files",
    "as-a-git-difftool": "keep-an-ontology-in-git",
  },
  "index.html": { graphtrip: "what-graphtrip-does", documentation: "where-to-go-next" },
  "like.html": {
    "edit-in-another-format": "your-own-document-back",
    "how-new-data-is-fitted": "new-values-take-the-originals-form",
  },
  "playground.html": { drafts: "drafts-and-sharing" },
  "rust.html": {
    "converting-and-judging": "detecting-comparing-and-checking",
    "streaming-from-read-to-write": "streaming",
  },
  "vocabulary.html": {
    "version-1": "earlier-versions",
    "data-that-uses-the-vocabulary": "after-an-edit",
    "families-own-terms": "each-familys-own-terms",
    "codes-in-carried-and-dropped": "after-an-edit",
  },
};

/** The anchors that must still lead to a heading. */
export function formerAnchors(address: string, id: string): string[] {
  const ofPage = successors[address] ?? {};
  return Object.keys(ofPage).filter((former) => ofPage[former] === id);
}
