/** For each page, the anchors that a release had, each with the heading that now takes its place. */
const successors: Record<string, Record<string, string>> = {
  "index.html": { graphtrip: "what-graphtrip-does", documentation: "where-to-go-next" },
};

/** The anchors that must still lead to a heading. */
export function formerAnchors(address: string, id: string): string[] {
  const ofPage = successors[address] ?? {};
  return Object.keys(ofPage).filter((former) => ofPage[former] === id);
}
