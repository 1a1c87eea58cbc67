// Seeded JSON, pJSON and OGDL documents.
import { seeded } from "../seeded.mjs";

const KEYS = ["a", "b", "name", "tags", "at"];

function tools(seed) {
  const random = seeded(seed);
  const pick = (items) => items[random(items.length)];
  const some = (most, make) => Array.from({ length: random(most + 1) }, make);
  return { random, pick, some, keys: () => [...new Set(some(3, () => pick(KEYS)))] };
}

export function json(seed) {
  const { random, pick, some, keys } = tools(seed);
  const scalars = ["1", "-7", "6.13", "49.61", "1.0", "2e3", '"cp"', '"@a"', '""', "true", "null"];
  function value(depth) {
    const kind = depth > 3 ? 2 : random(depth === 0 ? 2 : 4);
    if (kind === 0) return `[${some(4, () => value(depth + 1))}]`;
    if (kind > 1) return pick(scalars);
    const id = random(3) === 0 ? [`"id":${random(3)}`] : [];
    return `{${[...id, ...keys().map((key) => `"${key}":${value(depth + 1)}`)]}}`;
  }
  return value(0);
}

/** Records whose nested objects share ids and differ, so that each mention has a layout of its own. */
export function pjson(seed) {
  const { random, pick, some } = tools(seed);
  let count = 0;
  const product = () => {
    if (random(5) === 0) return "@p1";
    return { id: pick(["p1", "p2"]), qty: count++, ...(random(2) ? { note: `n${count}` } : {}) };
  };
  const line = () => ({ n: count++, item: product(), spare: product() });
  const record = () => ({ id: count++, lines: [line(), line(), ...some(2, line)] });
  return random(2) ? record() : [record(), record(), ...some(2, record)];
}

/** Maps, lists and chains, with ids that are defined at any of their uses. */
export function ogdl(seed) {
  const { random, pick, some, keys } = tools(seed);
  const word = () => pick(["ashby", "leeds", "york", "hull", "7", "true"]);
  const chain = () => [word(), word(), ...some(3, word)].join(" ");
  const map = (depth) =>
    `{${["z", ...keys()].map((key) => `${key} ${value(depth + 1)}`).join(", ")}}`;
  function value(depth) {
    const kind = random(depth > 2 ? 3 : 5);
    if (kind < 3) return [word(), chain(), "^x"][kind];
    return kind === 3 ? map(depth) : `{{${chain()}, ${word()}}}`;
  }
  const parts = map(0).split("^x");
  const definition = random(parts.length - 1 || 1);
  const use = (at) => (at === definition ? "^x {n 1}" : "^x");
  return parts.reduce((text, part, at) => text + use(at - 1) + part);
}

/** A flow document as nested arrays, without needless quotes, the order of a map's entries and the place of its one definition. */
export function treeOf(text) {
  const tokens = text
    .replace(/^\/\/.*/, "")
    .replace("^x {n 1}", "^x")
    .match(/"[^"]*"|[{},]|[^\s{},]+/g)
    .reverse();
  function chain() {
    const nodes = [];
    while (tokens.length > 0 && !",}".includes(tokens.at(-1))) {
      const token = tokens.pop();
      nodes.push(token === "{" ? list() : token.replace(/^"([a-z]+)"$/, "$1"));
    }
    return nodes;
  }
  function list() {
    const elements = [];
    do elements.push(chain());
    while (tokens.pop() === ",");
    const isMap = elements.some((element) => element[0] === "z");
    return isMap ? elements.sort((a, b) => a[0].localeCompare(b[0])) : elements;
  }
  return chain();
}
