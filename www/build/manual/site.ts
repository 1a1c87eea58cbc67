// Every file of the site's `manual/`.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { formats, init } from "../../../js/index.js";
import type { Passage } from "../../manual/passages.ts";
import { bundled, hashedName } from "../assets.ts";
import { type Article, readArticle, textOf } from "./article.ts";
import { addressOf, contents, isPage, root } from "./contents.ts";
import { type Frame, page } from "./page.ts";

/** What the manual shares with the playground. Addresses are from the top of the site. */
export interface Shared {
  policy: string;
  logo: string;
  style: string;
  /** The development server has none. */
  serviceWorker?: string;
}

/** Contents by address, from the top of the site. */
export type Files = Map<string, string | Buffer>;

function passagesOf({ address, title, sections }: Article): Passage[] {
  return sections.map(({ id, level, headingHtml, bodyHtml }) => ({
    address: `manual/${address}#${id}`,
    topic: level === 1 ? posix.basename(address, ".html") : "",
    page: level === 1 ? "" : title,
    heading: textOf(headingHtml),
    text: textOf(bodyHtml),
  }));
}

export async function manualFiles({ policy, logo, style, serviceWorker }: Shared): Promise<Files> {
  await init(readFileSync(join(root, "js/generated/graphtrip_bg.wasm")));
  const files: Files = new Map();
  const entries = contents();
  const articles: Article[] = [];
  for (const entry of entries) {
    const { source } = entry;
    if (isPage(source)) articles.push(await readArticle(entry, entries, formats()));
    else files.set(`manual/${addressOf(source)}`, readFileSync(join(root, source)));
  }

  const addAsset = (name: string, content: string): string => {
    const address = hashedName(`manual/assets/${name}`, content);
    files.set(address, content);
    return address;
  };
  const passages = addAsset("passages.json", JSON.stringify(articles.flatMap(passagesOf)));
  const frame: Frame = {
    policy,
    logo,
    styles: [style, addAsset("manual.css", bundled("styles/manual/index.css"))],
    earlyScript: addAsset("early.js", bundled("src/early.ts")),
    script: addAsset("manual.js", bundled("manual/main.ts", { SITE: { passages, serviceWorker } })),
  };
  const listed = articles.filter(({ group }) => group);
  for (const article of articles)
    files.set(`manual/${article.address}`, page(article, listed, frame));
  return files;
}
