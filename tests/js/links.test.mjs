// The manual's relative links lead to files and headings that exist, and so do the paths that it names.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/lib/shell.mjs";
import { filesIn, pages, textOf, tokensOf } from "./manual.mjs";

const exists = (path) => existsSync(join(root, path));

/** The ids that GitHub gives a page's headings. */
function anchorsOf(page) {
  const headings = tokensOf(page).filter(({ type }) => type === "heading");
  const ids = headings.map(({ text }) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
  return ids.map((id, index) => {
    const earlier = ids.slice(0, index).filter((other) => other === id).length;
    return earlier ? `${id}-${earlier}` : id;
  });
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
