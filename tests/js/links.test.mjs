// The manual's relative links lead to files and headings that exist, and so do the paths that it names.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { Marked } from "marked";
import { getHeadingList, gfmHeadingId } from "marked-gfm-heading-id";
import { root } from "../../scripts/lib/shell.mjs";
import { filesIn, pages, textOf, tokensOf } from "./manual.mjs";

const exists = (path) => existsSync(join(root, path));

/** The ids that GitHub and the site give a page's headings. */
function anchorsOf(page) {
  new Marked(gfmHeadingId()).parse(textOf(page));
  return getHeadingList().map(({ id }) => id);
}

function leadsSomewhere({ page, href }) {
  const [path, anchor] = href.split("#");
  const target = path ? join(dirname(page), path) : page;
  return exists(target) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

test("every relative link leads to a file, and to a heading in it", () => {
  const links = pages.flatMap((page) =>
    tokensOf(page)
      .filter(({ type, href }) => ["link", "image"].includes(type) && !/^[a-z]+:/.test(href))
      .map(({ href }) => ({ page, href })),
  );
  assert.ok(links.length > 100);
  assert.deepEqual(
    links.filter((link) => !leadsSomewhere(link)),
    [],
  );
});

test("every path of the source that the manual names exists", () => {
  const paths = pages
    .flatMap(tokensOf)
    .filter(({ type }) => type === "codespan")
    .map(({ text }) => text)
    .filter((text) => /^(?:src|tests|benches|docs|www\/src)\/[\w./-]+$/.test(text));
  assert.ok(paths.length > 20);
  assert.deepEqual(
    paths.filter((path) => !exists(path)),
    [],
  );
});

test("every page of the manual that the source names exists", () => {
  const named = filesIn("src", ".rs").flatMap(
    (file) => textOf(file).match(/\bdocs\/[\w/]+\.md/g) ?? [],
  );
  assert.ok(named.length > 0);
  assert.deepEqual(
    named.filter((path) => !exists(path)),
    [],
  );
});
