// Which pages the manual has, and in what order.
import { readdirSync } from "node:fs";
import { join } from "node:path";

export const root = join(import.meta.dirname, "../../..");

/** The sidebar. A name that ends in a slash stands for every page in that folder. */
const groups: Record<string, string[]> = {
  "Start here": ["docs/index.md", "docs/guide.md", "docs/ideas.md"],
  "Ways to use it": ["docs/playground.md", "docs/cli.md", "docs/api.md", "docs/rust.md"],
  "In depth": [
    "docs/input.md",
    "docs/like.md",
    "docs/verdicts.md",
    "docs/streaming.md",
    "docs/codes.md",
  ],
  Formats: ["docs/formats/"],
  Reference: ["docs/vocabulary.md", "docs/performance.md"],
  "The project": ["docs/architecture.md", "docs/development.md", "CHANGELOG.md"],
};

/** Only the foot of each page links to it. */
export const credits = "NOTICE.md";

export interface Entry {
  /** Its path in the repository. */
  source: string;
  /** Its heading in the sidebar, if it is a page there. */
  group?: string;
}

export const isPage = (source: string): boolean => source.endsWith(".md");

/** Where a file of the repository is in the site's `manual/`. */
export function addressOf(source: string): string {
  const name = source.startsWith("docs/") ? source.slice("docs/".length) : source.toLowerCase();
  return name.replace(/\.md$/, ".html");
}

/** The pages in reading order, and then the other files. */
export function contents(): Entry[] {
  const docs = readdirSync(join(root, "docs"), { recursive: true, encoding: "utf8" })
    .map((name) => `docs/${name.replaceAll("\\", "/")}`)
    .filter((source) => source.includes("."))
    .sort();
  const pages = docs.filter(isPage);
  const expand = (name: string) =>
    name.endsWith("/") ? pages.filter((source) => source.startsWith(name)) : [name];
  const listed = Object.entries(groups).flatMap(([group, names]) =>
    names.flatMap(expand).map((source) => ({ source, group })),
  );
  const stray = pages.find((page) => !listed.some(({ source }) => source === page));
  if (stray) throw new Error(`${stray} is in no group of www/build/manual/contents.ts`);
  const others = [credits, ...docs.filter((source) => !isPage(source))];
  return [...listed, ...others.map((source) => ({ source }))];
}
