// The frame around an article: header, sidebar, and the ways onward.
// Its own ids have a capital, which no heading's anchor has.
import { escaped } from "../../src/editor/markup.ts";
import { switchThemeLabel } from "../../src/ui/theme.ts";
import { type Article, type Section, textOf, upFrom } from "./article.ts";
import { addressOf, credits } from "./contents.ts";
import { icon, iconButton } from "./controls.ts";
import { formerAnchors } from "./former-anchors.ts";

/** What every page has. Addresses are from the top of the site. */
export interface Frame {
  policy: string;
  logo: string;
  styles: string[];
  earlyScript: string;
  script: string;
}

function linkTo(target: Article, from: Article, attributes = ""): string {
  return `<a href="${upFrom(from.address)}${target.address}"${attributes}>${escaped(target.title)}</a>`;
}

function outline({ sections }: Article): string {
  const items = sections
    .filter(({ level }) => level === 2)
    .map(({ id, headingHtml }) => `<li><a href="#${id}">${escaped(textOf(headingHtml))}</a></li>`);
  if (items.length === 0) return "";
  return `<ul class="outline" aria-label="On this page">${items.join("")}</ul>`;
}

function sidebar(current: Article, listed: Article[]): string {
  const item = (article: Article) =>
    article === current
      ? `<li>${linkTo(article, current, ' aria-current="page"')}${outline(article)}</li>`
      : `<li>${linkTo(article, current)}</li>`;
  const groups = [...new Set(listed.map(({ group }) => group))].map((name) => {
    const items = listed.filter(({ group }) => group === name).map(item);
    return `<p>${name}</p>\n<ul aria-label="${name}">${items.join("\n")}</ul>`;
  });
  // As a popover, it folds away on a phone with no script.
  return `<nav id="Sidebar" class="sidebar" aria-label="Contents" popover>${groups.join("\n")}</nav>`;
}

function section({ id, level, headingHtml, bodyHtml }: Section, address: string): string {
  const former = formerAnchors(address, id).map((anchor) => `<span id="${anchor}"></span>`);
  const permalink = `<a class="permalink" href="#${id}" aria-hidden="true" tabindex="-1"></a>`;
  return `<h${level} id="${id}">${former.join("")}${headingHtml}${permalink}</h${level}>${bodyHtml}`;
}

function neighbours(current: Article, listed: Article[]): string {
  const index = listed.indexOf(current);
  if (index < 0) return "";
  const [previous, next] = [listed[index - 1], listed[index + 1]];
  return `<nav class="neighbours" aria-label="Previous and next">
${previous ? linkTo(previous, current, ' rel="prev"') : ""}
${next ? linkTo(next, current, ' rel="next"') : ""}
</nav>`;
}

function masthead(top: string, logo: string): string {
  return `<header class="masthead">
<a class="brand" href="${top}"><img src="${top}${logo}" alt="" width="28" height="28">graphtrip</a>
<a class="tagline" href="${top}manual/index.html">Manual</a>
<button type="button" class="quiet" popovertarget="Sidebar">${icon("manual")}Contents</button>
<div class="search" role="search">
${icon("find")}
<input type="text" role="combobox" aria-label="Search the manual" placeholder="Search the manual" aria-keyshortcuts="/"
 aria-controls="Hits" aria-expanded="false" aria-autocomplete="list" autocomplete="off" autocapitalize="off" spellcheck="false">
<kbd aria-hidden="true">/</kbd>
<div class="found" tabindex="-1" hidden><div id="Hits" role="listbox" aria-label="Results"></div><p role="status"></p></div>
</div>
<div class="tools">
<a class="primary manual" href="${top}">${icon("edit")}Playground</a>
${iconButton("theme", switchThemeLabel)}
</div>
</header>`;
}

/** `listed` has the articles of the sidebar, in order. */
export function page(article: Article, listed: Article[], frame: Frame): string {
  const up = upFrom(article.address);
  const top = `${up}../`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${frame.policy}">
<title>${escaped(article.title)} · graphtrip manual</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<link rel="icon" href="${top}${frame.logo}">
<script src="${top}${frame.earlyScript}"></script>
${frame.styles.map((style) => `<link rel="stylesheet" href="${top}${style}">`).join("\n")}
<script defer src="${top}${frame.script}"></script>
</head>
<body data-top="${top}">
<nav aria-label="Skip"><a class="skip manual" href="#Text">Skip to the text</a></nav>
${masthead(top, frame.logo)}
${sidebar(article, listed)}
<main id="Text">
<article>${article.sections.map((one) => section(one, article.address)).join("")}</article>
${neighbours(article, listed)}
</main>
<footer><a href="${up}${addressOf(credits)}">Credits</a> <a href="${top}licences.txt">Licences</a></footer>
</body>
</html>
`;
}
