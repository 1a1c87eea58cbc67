import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";
import type { Plugin } from "vite";

const root = join(import.meta.dirname, "../..");

/** The files of the site's manual, each with its source in the repository. */
function sources(): Map<string, string> {
  const docs = readdirSync(join(root, "docs"), { recursive: true, encoding: "utf8" })
    .map((name) => name.replaceAll("\\", "/"))
    .filter((name) => name.includes("."));
  const others = readdirSync(root).filter((name) => name.endsWith(".md") && name !== "README.md");
  return new Map([
    ["index.html", "README.md"],
    ["manual.css", "www/styles/manual.css"],
    ...docs.map((name): [string, string] => [name.replace(/\.md$/, ".html"), `docs/${name}`]),
    ...others.map((name): [string, string] => [name.toLowerCase().replace(".md", ".html"), name]),
  ]);
}

function render(name: string, source: string, all: Map<string, string>): string | Buffer {
  const content = readFileSync(join(root, source));
  if (!source.endsWith(".md")) return content;
  const up = "../".repeat(name.split("/").length - 1);
  const marked = new Marked(gfmHeadingId(), {
    walkTokens(token) {
      if ((token.type !== "link" && token.type !== "image") || /^(?:https?:|#)/.test(token.href))
        return;
      const [path = "", anchor] = token.href.split("#");
      const target = posix.join(posix.dirname(source), path);
      const [page] = [...all].find((entry) => entry[1] === target) ?? [];
      // What is only in the repository is named, and not linked.
      if (page) token.href = up + page + (anchor ? `#${anchor}` : "");
      else Object.assign(token, { type: "text" });
    },
  });
  const title = marked.parseInline(
    /^# (.*)/.exec(content.toString())?.[1]?.replaceAll("`", "") ?? "",
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'self'; img-src 'self'">
<title>${title}</title>
<link rel="stylesheet" href="${up}manual.css">
<nav><a href="${up}../">Playground</a> <a href="${up}index.html#documentation">Manual</a></nav>
<main>${marked.parse(content.toString())}</main>
</html>
`;
}

const mediaTypes: Record<string, string> = {
  ".html": "text/html",
  ".css": "text/css",
  ".png": "image/png",
};

/** Puts the README and the pages of `docs` in the site, under `manual/`. */
export const manual: Plugin = {
  name: "manual",
  generateBundle() {
    const all = sources();
    for (const [name, source] of all) {
      this.emitFile({
        type: "asset",
        fileName: `manual/${name}`,
        source: render(name, source, all),
      });
    }
  },
  configureServer({ middlewares }) {
    middlewares.use("/manual", (request, response, next) => {
      const [all, name] = [sources(), request.url?.slice(1) ?? ""];
      const source = all.get(name);
      if (!source) return next();
      response.setHeader("content-type", mediaTypes[posix.extname(name)] ?? "text/plain");
      response.end(render(name, source, all));
    });
  },
};
