// The manual's pages, as Markdown's tokens, for the tests of its snippets, links and codes.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Marked } from "marked";
import { root } from "../../scripts/lib/shell.mjs";

/** A file of the repository. */
export const textOf = (path) => readFileSync(join(root, path), "utf8");

/** The files under a folder of the repository, at any depth. */
export const filesIn = (folder, extension) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((name) => name.endsWith(extension))
    .map((name) => join(folder, name));

export const pages = ["README.md", "CHANGELOG.md", "NOTICE.md", ...filesIn("docs", ".md")];

/** All of a page's tokens in their order, also those inside lists, quotes and tables. */
export function tokensOf(page) {
  const [marked, tokens] = [new Marked(), []];
  marked.walkTokens(marked.lexer(textOf(page)), (token) => void tokens.push(token));
  return tokens;
}
