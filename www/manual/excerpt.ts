// How a passage shows among the results.
import { h } from "../src/dom.ts";
import { type Hit, word } from "./passages.ts";

/** In characters: about how much of a passage is shown, and how much of that comes before the match. */
const [length, lead] = [140, 30];

function matches(text: string, terms: string[]): RegExpExecArray[] {
  return [...text.matchAll(word)].filter(([found]) => terms.includes(found.toLowerCase()));
}

export function marked(text: string, terms: string[]): (string | HTMLElement)[] {
  const parts: (string | HTMLElement)[] = [];
  let done = 0;
  for (const { 0: found, index } of matches(text, terms)) {
    parts.push(text.slice(done, index), h("mark", {}, found));
    done = index + found.length;
  }
  return [...parts, text.slice(done)];
}

/** Where the whole query stands, or else where most of its words are together. */
function bestPlace({ text, terms }: Hit, query: string): number {
  const found = matches(text, terms);
  const phrase = query.toLowerCase().slice(Math.max(0, query.search(word)));
  let best = { place: 0, count: 0 };
  for (const { index: place } of found) {
    if (text.slice(place, place + phrase.length).toLowerCase() === phrase) return place;
    const near = found.filter(({ index }) => index >= place && index < place + length - lead);
    const count = new Set(near.map(([term]) => term.toLowerCase())).size;
    if (count > best.count) best = { place, count };
  }
  return best.place;
}

export function excerpt(hit: Hit, query: string): string {
  const { text } = hit;
  const place = bestPlace(hit, query);
  const start = place > lead ? text.lastIndexOf(" ", place - lead) + 1 : 0;
  const end = text.indexOf(" ", Math.max(start + length, place));
  const opening = start > 0 ? "… " : "";
  return end < 0 ? opening + text.slice(start) : `${opening}${text.slice(start, end)} …`;
}
