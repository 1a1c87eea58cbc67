// Which scripts and which base a page has, with parse5 as the judge.
import assert from "node:assert/strict";
import { test } from "node:test";
import { init, read } from "graphtrip";
import { parse } from "parse5";
import { seeded } from "./seeded.mjs";

await init();

const HTML = "http://www.w3.org/1999/xhtml";
const types = [
  '"application/ld+json"',
  "'APPLICATION/LD+JSON; charset=utf-8'",
  "application&#x2F;ld&plus;json",
  '" application/ld+json" type=module',
  '"text/javascript"',
  '"application/ld+jsonp"',
];
const texts = [
  "a",
  "</scripture>",
  "&amp;",
  "<!-- -->",
  "<!--<script></script>-->",
  "<p>",
  "é",
  "<!--",
  "<!--><script>",
  "<!--<script >",
  "--><script>",
];
const hrefs = [
  "http://a/",
  '"http://b/x&amp;y/"',
  "' http://c/&copy=/ '",
  "'http://d/&eacute;/'",
  "http://e/&#128&#x41;&ampx&amp/&yuml/",
  "\n'http://f/'href=x",
];
const noise =
  `<p> </p> <div> </div> <span> </span> <br> <img/src=a> text < </ <!--x--> <!--> <!-- --> --!>
  <?pi> <![CDATA[ ]]> <title> </title> <title/> <textarea> </textarea> <style> </style> <style/> <xmp> </xmp>
  <iframe> </iframe> <noscript> </noscript> <noembed> </noembed> <template> </template> <svg> <svg> </svg> <svg/>
  <math> </math> <desc> </desc> <foreignObject> </foreignObject> <mi> </mi> <g> </g> <path/> <a/title="<script>">
  <!---> <!--!> <!----!> <!x </> </3 <a=' <a/b='>'/> <a/b="c"d> <svg/a=b/> </p/a='> </title/>
  <a/title='> </body> </head> <body>`.split(/\s+/);

function pageOf(seed) {
  const random = seeded(seed);
  const pick = (items) => items[random(items.length)];
  const script = (number) => {
    const json = `{"@id": "n${number}", "urn:p": "${pick(texts)}"}`;
    return `<${pick(["script", "SCRIPT"])} type=${pick(types)}>${json}</${pick(["script", "Script "])}>`;
  };
  const parts = [
    script,
    script,
    () => `<base href=${pick(hrefs)}>`,
    ...Array(6).fill(() => pick(noise)),
  ];
  return `<!DOCTYPE html>${Array.from({ length: 20 }, (_, number) => pick(parts)(number)).join("")}`;
}

function* elementsOf(node) {
  if (node.tagName) yield node;
  for (const child of node.childNodes ?? []) yield* elementsOf(child);
}

const attribute = (element, wanted) => element.attrs.find(({ name }) => name === wanted)?.value;

/** Each statement's subject and value, or nothing if a script is no JSON. */
function byParse5(page) {
  const elements = [...elementsOf(parse(page))];
  const isBase = (element) => element.tagName === "base" && element.namespaceURI === HTML;
  const first = elements.find(isBase);
  const base = first ? attribute(first, "href").trim() : "http://page/";
  const isJsonLd = (element) =>
    element.tagName === "script" &&
    /^\s*application\/ld\+json\s*(;|$)/i.test(attribute(element, "type") ?? "");
  const textOf = ({ childNodes }) => {
    const end = childNodes.findIndex((child) => child.tagName);
    return childNodes
      .slice(0, end < 0 ? undefined : end)
      .map((child) => child.value ?? "")
      .join("");
  };
  try {
    const nodes = elements.filter(isJsonLd).map((script) => JSON.parse(textOf(script)));
    return nodes.map((node) => [base + node["@id"], node["urn:p"]]);
  } catch {
    return undefined;
  }
}

test("a page has the scripts and the base that parse5 finds", () => {
  let found = 0;
  for (let seed = 1; seed <= Number(process.env.GRAPHTRIP_CASES ?? 5000); seed++) {
    const page = pageOf(seed);
    const ours = () => read(page, { base: "http://page/" }).statements;
    const expected = byParse5(page);
    if (!expected?.length) {
      assert.throws(ours, { code: expected ? "unsupported" : "syntax" }, `seed ${seed}: ${page}`);
      continue;
    }
    const actual = ours().map(({ subject, object }) => [subject.value, object.value]);
    assert.deepEqual(actual, expected, `seed ${seed}: ${page}`);
    found += actual.length;
  }
  assert.ok(found > 3000, `${found} scripts`);
});

test("a string is not decoded again, whatever its page declares", () => {
  const page =
    '<html><meta charset="iso-8859-1"><script type="application/ld+json">{"urn:p": "é"}</script>';
  for (const input of [page, Buffer.from(page, "latin1")]) {
    assert.equal(read(input).statements[0].object.value, "é");
  }
});
