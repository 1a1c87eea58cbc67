// One file of Markdown, as the sections of a page.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { Marked, Renderer, type Token, type Tokens } from "marked";
import { getHeadingList, gfmHeadingId, resetHeadings } from "marked-gfm-heading-id";
import { type DefaultTreeAdapterTypes, parseFragment } from "parse5";
import { escaped } from "../../src/editor/markup.ts";
import type { Format } from "../../src/engine/protocol.ts";
import { Blocks } from "./blocks.ts";
import { addressOf, type Entry, root } from "./contents.ts";

/** A heading, and what follows it up to the next one. */
export interface Section {
  id: string;
  level: number;
  headingHtml: string;
  bodyHtml: string;
}

export interface Article {
  address: string;
  group?: string;
  title: string;
  sections: Section[];
}

/** Code that is one word, and fits a phone's line: `--like` must not break at a hyphen. */
const shortWord = /^\S{1,28}$/;

const markdown = new Marked(gfmHeadingId(), {
  renderer: {
    codespan: ({ text }) => shortWord.test(text) && `<code class="word">${escaped(text)}</code>`,
    table(token) {
      return `<div class="table" tabindex="0">${Renderer.prototype.table.call(this, token)}</div>`;
    },
  },
});

function textIn(node: DefaultTreeAdapterTypes.Node): string {
  if ("value" in node) return node.value;
  if (!("childNodes" in node) || node.nodeName === "figcaption") return "";
  const text = node.childNodes.map(textIn).join("");
  return node.nodeName === "td" || node.nodeName === "th" ? `${text} ·` : text;
}

/** The words of some HTML, on one line. */
export function textOf(html: string): string {
  return textIn(parseFragment(html)).replace(/\s+/g, " ").trim();
}

/** The way from a page up to `manual/`. */
export function upFrom(address: string): string {
  return "../".repeat(address.split("/").length - 1);
}

function relink(token: Tokens.Link | Tokens.Image, source: string, entries: Entry[]): void {
  if (/^(?:https?:|#)/.test(token.href)) return;
  const [path = "", anchor] = token.href.split("#");
  const target = posix.join(posix.dirname(source), path);
  if (entries.some((entry) => entry.source === target)) {
    token.href = upFrom(addressOf(source)) + addressOf(target) + (anchor ? `#${anchor}` : "");
  } else {
    // What is only in the repository is named, and not linked.
    Object.assign(token, { type: "text" });
  }
}

function sectionsOf(tokens: Token[]): Section[] {
  resetHeadings();
  const [, ...bodies] = markdown.parser(tokens).split(/<h\d id=.*?<\/h\d>/);
  return getHeadingList().map(({ id, level, text }, index) => ({
    id,
    level,
    headingHtml: text,
    bodyHtml: bodies[index] ?? "",
  }));
}

export async function readArticle(
  { source, group }: Entry,
  entries: Entry[],
  formats: Format[],
): Promise<Article> {
  const address = addressOf(source);
  const text = readFileSync(join(root, source), "utf8");
  if (!text.startsWith("# ")) throw new Error(`${source} must start with its title`);
  const tokens = markdown.lexer(text);
  const fenced: Tokens.Code[] = [];
  markdown.walkTokens(tokens, (token) => {
    if (token.type === "code") fenced.push(token as Tokens.Code);
    if (token.type === "link" || token.type === "image")
      relink(token as Tokens.Link | Tokens.Image, source, entries);
  });
  const blocks = new Blocks(formats, `${upFrom(address)}../`);
  for (const token of fenced)
    Object.assign(token, { type: "html", text: await blocks.draw(token) });
  const sections = sectionsOf(tokens);
  return { address, group, title: textOf(sections[0]?.headingHtml ?? ""), sections };
}
