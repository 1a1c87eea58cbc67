import { rdf, type Statement, type Term } from "./lists.ts";
import { wellKnownPrefixes, xsd } from "./prefixes.ts";

/** The properties that name a node, the best first. */
const titleWords = ["preflabel", "label", "name", "title", "reason", "slug"];
const kindsOfValue = new Map([
  [`${xsd}string`, "the text"],
  [`${xsd}integer`, "the whole number"],
  [`${xsd}decimal`, "the number"],
  [`${xsd}double`, "the number"],
  [`${xsd}boolean`, "the truth value"],
]);

export const idOf = ({ termType, value }: Term): string =>
  termType === "BlankNode" ? `_:${value}` : `<${value}>`;
export const lastWord = (name: string): string =>
  name.slice(Math.max(...[..."/#:"].map((mark) => name.lastIndexOf(mark))) + 1) || name;
export const contextOf = ({ graph }: Statement): Term | undefined =>
  graph?.termType === "DefaultGraph" ? undefined : graph;

/** Words for a graph's terms and statements. */
export class Names {
  readonly #prefixes: [string, string][];
  readonly #titles = new Map<string, { text: string; rank: number }>();
  readonly #classes = new Map<string, string>();

  constructor(statements: Statement[], prefixes: Record<string, string>) {
    this.#prefixes = [...Object.entries(prefixes), ...wellKnownPrefixes]
      .filter(([, namespace]) => namespace)
      .sort(([, a], [, b]) => b.length - a.length);
    for (const { subject, predicate, object } of statements) {
      const word = lastWord(predicate.value).toLowerCase();
      if (object.termType === "Literal")
        this.#offer(subject, object.value, titleWords.indexOf(word));
      else if (word === "type" || word === "kind")
        this.#classes.set(idOf(subject), lastWord(object.value));
    }
    // A Polygenea source has its title one step away.
    for (const { subject, predicate, object } of statements) {
      const title =
        predicate.value === "urn:graphtrip:polygenea:details" && this.#titles.get(idOf(object));
      if (title) this.#offer(subject, title.text, title.rank);
    }
  }

  #offer(node: Term, text: string, rank: number): void {
    const known = this.#titles.get(idOf(node))?.rank ?? titleWords.length;
    if (text && rank >= 0 && rank < known) this.#titles.set(idOf(node), { text, rank });
  }

  #shorten(name: string): string {
    const match = this.#prefixes.find(([, namespace]) => name.startsWith(namespace));
    if (match) return `${match[0]}:${name.slice(match[1].length)}`;
    return name.replace(/^https?:\/\/.*([/#][^/#]+[/#]?)$/, "…$1");
  }

  /** A term as Turtle might spell it. */
  label(term: Term): string {
    const {
      termType,
      value,
      language,
      writtenLanguage,
      direction,
      datatype,
      subject,
      predicate,
      object,
    } = term;
    if (subject && predicate && object)
      return `«${[subject, predicate, object].map((part) => this.label(part)).join(" ")}»`;
    if (termType === "BlankNode") return `_:${value}`;
    if (termType !== "Literal") return value === `${rdf}nil` ? "()" : this.#shorten(value);
    if (language)
      return `"${value}"@${writtenLanguage ?? language}${direction ? `--${direction}` : ""}`;
    if (!datatype || datatype.value === `${xsd}string`) return `"${value}"`;
    if (kindsOfValue.has(datatype.value) || datatype.value === "urn:graphtrip:null") return value;
    return `"${value}"^^${this.#shorten(datatype.value)}`;
  }

  /** What a person would call a node: its label or name, its id, or else its class. */
  title(node: Term): string {
    const title = this.#titles.get(idOf(node))?.text;
    if (title || node.termType !== "BlankNode") return title ?? this.label(node);
    const kind = this.#classes.get(idOf(node));
    return kind ? `(${kind})` : "(unnamed)";
  }

  /** A statement as a sentence. */
  describe(statement: Statement): string {
    const { subject, predicate, object } = statement;
    const context = contextOf(statement);
    const where = context ? ` It is in the context ${this.mention(context)}.` : "";
    const [who, value] = [this.mention(subject), this.#value(object)];
    switch (predicate.value) {
      case `${rdf}type`:
        return `The type of ${who} is ${value}.${where}`;
      case `${rdf}first`:
        return `An item of a list: ${value}.${where}`;
      case `${rdf}reifies`:
        return `What is said of ${who} is about ${value}.${where}`;
      default:
        return `The “${clip(lastWord(predicate.value))}” of ${who} is ${value}.${where}`;
    }
  }

  /** A node inside a sentence. */
  mention(node: Term): string {
    const title = this.title(node);
    return node.termType === "BlankNode" && title.startsWith("(")
      ? `a node with no name${title === "(unnamed)" ? "" : ` ${clip(title)}`}`
      : clip(title);
  }

  #value(term: Term): string {
    const { termType, value, language, datatype } = term;
    if (termType === "Quad") return `the statement ${clip(this.label(term))}`;
    if (termType !== "Literal") return value === `${rdf}nil` ? "an empty list" : this.mention(term);
    if (language) return `the text “${clip(value)}”, in the language ${clip(language)}`;
    const kind = kindsOfValue.get(datatype?.value ?? "");
    if (kind === "the text") return `the text “${clip(value)}”`;
    return kind
      ? `${kind} ${clip(value)}`
      : `“${clip(value)}”, of the type ${clip(lastWord(datatype?.value ?? ""))}`;
  }
}

export function clip(text: string): string {
  return text.length > 120 ? `${text.slice(0, 120).toWellFormed()}…` : text;
}
