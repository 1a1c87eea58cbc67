import { h } from "./dom.ts";
import type { Point } from "./engine/protocol.ts";
import { type Span, splitWords } from "./engine/spans.ts";

/** A view that can show where it has a statement. */
export interface Linked {
  light(statement: number | undefined): void;
  /** Scrolls there, without moving the rest of the page. */
  reveal(statement: number): void;
}

/** What the pointer or the caret is on. */
export type Target = Pick<Span, "statement" | "carrier" | "meaning">;

const reasons: [words: RegExp, reason: string][] = [
  [/^context$/, "which context, or named graph, a statement is in"],
  [
    /^(?:datatype|language|encodedLanguage|direction)$/,
    "a value's datatype, language or direction",
  ],
  [
    /^(?:\w*[oO]rder|id|\w+Id|uuid|\w*[cC]onfidence|evidence|\w+DataModel)$/,
    "one of GDM's details of a statement, such as its id or its order",
  ],
  [/^(?:minted\w+|holds)$/, "that GDM needed ids or records here which the source does not have"],
  [/^array:/, "that the source is an array of records, in this order"],
  [/:/, "a part of the source format's own structure"],
  [/./, "more about a value, in a note beside it"],
];

function whyCarried(carrier: string): string {
  const reason = reasons.find(([words]) => words.test(carrier))?.[1];
  return `Carried: this format has no way of its own to say ${reason}. graphtrip adds this, and takes it out again on reading.`;
}

/** Lights one statement in every view: the one under the pointer, or else the one at the caret. */
class Links {
  readonly tip = h("div", { class: "hover", role: "tooltip", hidden: true });
  readonly #views = new Set<Linked>();
  /** Whether the user has pointed at this document. A large one is not linked until then. */
  isWanted = false;
  wanted = (): void => {};
  #descriptions: string[] | undefined;
  #pointed: number | undefined;
  #pinned: number | undefined;
  #lit: number | undefined;

  constructor() {
    addEventListener("keydown", () => this.point(undefined), true);
  }

  get lit(): number | undefined {
    return this.#lit;
  }

  get pinned(): number | undefined {
    return this.#pinned;
  }

  join(view: Linked): void {
    this.#views.add(view);
  }

  /** The statements are numbered anew. */
  reset(): void {
    this.#descriptions = undefined;
    this.#pinned = undefined;
    this.point(undefined);
  }

  describe(descriptions: string | undefined): void {
    this.#descriptions = descriptions === undefined ? undefined : splitWords(descriptions);
  }

  want(): void {
    if (this.isWanted) return;
    this.isWanted = true;
    this.wanted();
  }

  /** Says what the target is, beside `at` in the window. */
  point(target: Target | undefined, at?: Point): void {
    if (at) this.want();
    this.#pointed = target?.statement;
    this.#light();
    const { statement, carrier, meaning } = target ?? {};
    const description =
      statement !== undefined &&
      this.#descriptions &&
      (this.#descriptions[statement] || "A part of a statement that another one speaks of.");
    const lines = [meaning, description, carrier && whyCarried(carrier)].filter(
      (line): line is string => Boolean(line),
    );
    this.tip.hidden = !at || lines.length === 0;
    if (!at || this.tip.hidden) return;
    this.tip.replaceChildren(...lines.map((line) => h("p", {}, line)));
    const { offsetWidth, offsetHeight } = this.tip;
    const left = Math.max(4, Math.min(at.x + 12, innerWidth - offsetWidth - 8));
    const top = at.y + 22 + offsetHeight > innerHeight ? at.y - offsetHeight - 14 : at.y + 22;
    this.tip.style.translate = `${left}px ${top}px`;
  }

  pin(statement: number | undefined): void {
    this.#pinned = statement;
    this.#light();
  }

  /** Brings the statement into sight in all views but the one that it was chosen in. */
  go(statement: number | undefined, origin: Linked): void {
    this.want();
    this.pin(statement);
    if (statement === undefined) return;
    for (const view of this.#views) if (view !== origin) view.reveal(statement);
  }

  #light(): void {
    const lit = this.#pointed ?? this.#pinned;
    if (lit === this.#lit) return;
    this.#lit = lit;
    for (const view of this.#views) view.light(lit);
  }
}

export const links = new Links();

/** What the spans have at an offset. The narrowest statement counts, and the first of equals. */
export function targetAt(spans: Span[], offset: number): Target | undefined {
  const here = spans.filter(({ start, end }) => start <= offset && offset < end);
  here.sort((a, b) => a.end - a.start - (b.end - b.start));
  const span = here.find(({ statement, carrier }) => statement !== undefined || carrier);
  const meaning = here.find((gloss) => gloss.meaning)?.meaning;
  return span || meaning ? { ...span, meaning } : undefined;
}
