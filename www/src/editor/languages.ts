import { type Language, StreamLanguage } from "@codemirror/language";
import type { Format } from "../engine/protocol.ts";

/** A token's pattern and style, and the pattern that ends it if it runs on over lines. */
type Rule = [start: RegExp, style: string | null, end?: RegExp];

/** Colours by token only: the codec, not the highlighter, says what is valid. */
function language(rules: Rule[]): Language {
  return StreamLanguage.define<{ open?: Rule }>({
    startState: () => ({}),
    token(stream, state) {
      if (!state.open && stream.eatSpace()) return null;
      const rule = state.open ?? rules.find(([start]) => stream.match(start));
      if (!rule) return stream.next() ? "punctuation" : null;
      const [, style, end] = rule;
      state.open = end && !stream.match(end) ? rule : undefined;
      if (state.open) stream.skipToEnd();
      return style;
    },
  });
}

const quoted: Rule = [/^"(?:[^"\\]|\\.)*"?/, "string"];
const numeral: Rule = [/^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?(?![\w-])/, "number"];
const iri: Rule = [/^<[^<>\s]*>/, "link"];
const hashComment: Rule = [/^#.*/, "comment"];
const blankMarker: Rule = [/^(?:__|_:)[^\s,]*/, "link"];
const word: Rule = [/^[\p{L}\p{N}_]+/u, null];

const json = language([
  [/^"(?:[^"\\]|\\.)*"(?=\s*:)/, "propertyName"],
  [/^"@[^\s"\\]+"/, "link"],
  quoted,
  numeral,
  [/^(?:true|false|null)\b/, "atom"],
  iri,
  blankMarker,
  word,
]);

const turtle = language([
  hashComment,
  [/^"""/, "string", /^(?:[^\\]|\\.)*?"""/],
  [/^'''/, "string", /^(?:[^\\]|\\.)*?'''/],
  quoted,
  [/^'(?:[^'\\]|\\.)*'?/, "string"],
  [/^(?:<<\(?|\)?>>|\{\||\|\}|~)/, "keyword"],
  iri,
  [/^_:[\p{L}\p{N}_-]*/u, "link"],
  [/^(?:\p{L}[\p{L}\p{N}_.-]*)?:(?:[\p{L}\p{N}_:%-]|\\.|\.(?=\S))*/u, "propertyName"],
  [/^(?:@[\w-]+|\^\^|(?:a|PREFIX|BASE|GRAPH|VERSION)\b)/, "keyword"],
  [/^(?:true|false)\b/, "atom"],
  numeral,
  word,
]);

const xml = language([
  [/^<!--/, "comment", /^.*?-->/],
  [/^<!\[CDATA\[/, "string", /^.*?\]\]>/],
  [/^<[/?!]?[^\s<>/?]*|^[/?]?>/, "propertyName"],
  [/^[\w:.-]+(?==["'])/, "keyword"],
  [/^=(?:"[^"]*"|'[^']*')/, "string"],
  [/^&#?\w+;/, "atom"],
  [/^[^\s<>&]+/, null],
]);

const ogdl = language([
  [/^(?:\/\/|# ).*/, "comment"],
  [/^(?:"(?:[^"\\]|\\.)*"|[^\s{}(),:"]+)(?=:)/, "propertyName"],
  quoted,
  [/^\^[^\s{}(),:]+/, "link"],
  [/^![^\s{}(),:]+/, "keyword"],
  [/^(?:true|false|nil)(?![^\s{}(),:])/, "atom"],
  numeral,
  [/^[^\s{}(),:]+/, "propertyName"],
]);

const polygenea = language([
  [/^"/, "string", /^(?:[^"]|"")*"(?!")/],
  [/^[A-Z][A-Za-z]*(?=\()/, "keyword"],
  [/^\\[\w+/=]*/, "atom"],
  [/^-?\d+/, "link"],
]);

const gdmLines = language([
  [/^-?\d+(?=:)/, "number"],
  quoted,
  blankMarker,
  [/^[^\s:."]\S*/, "propertyName"],
]);

export const taslSchema = language([
  hashComment,
  [/^(?:namespace|class|type|literal)(?=\s)/, "keyword"],
  [/^(?:\w+:\/\/|urn:)\S*/, "link"],
  [/^[\w-]+:[^\s{}[\]<>]*/, "propertyName"],
  [/^\w+/, "atom"],
]);

const byId: Record<string, Language> = {
  jsonld: json,
  rdfxml: xml,
  graphml: xml,
  "gdm-2": gdmLines,
  "gdm-3": gdmLines,
};
const byFamily: Record<string, Language> = { RDF: turtle, OGDL: ogdl, Polygenea: polygenea };

/** JSON's strings and numbers are a fair guess for a format that has no rules here. */
export function languageOf(format: Format | undefined): Language {
  return (format && (byId[format.id] ?? byFamily[format.family])) ?? json;
}
