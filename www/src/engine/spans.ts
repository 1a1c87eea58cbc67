import type { Span } from "../../../js/session.js";

export type { Span };

/** Spans as numbers and one text, which reach the main thread far sooner than as many objects. */
export interface PackedSpans {
  numbers: Int32Array;
  words: string;
}

/** A span's numbers, in order. The last two are places among the words, and -1 is for none. */
const [START, END, STATEMENT, NUMBER, CARRIER, MEANING, WIDTH] = [0, 1, 2, 3, 4, 5, 6] as const;

export const joinWords = (words: string[]): string =>
  Array.from(words, (word = "") => word.replaceAll("\0", "\ufffd")).join("\0");
export const splitWords = (joined: string): string[] => joined.split("\0");

export function pack(spans: Span[]): PackedSpans {
  const numbers = new Int32Array(spans.length * WIDTH);
  const places = new Map<string, number>();
  const placeOf = (word: string | undefined) => {
    if (word === undefined) return -1;
    if (!places.has(word)) places.set(word, places.size);
    return places.get(word) ?? -1;
  };
  spans.forEach(({ start, end, statement = -1, number = -1, carrier, meaning }, index) => {
    numbers.set([start, end, statement, number, placeOf(carrier), placeOf(meaning)], index * WIDTH);
  });
  return { numbers, words: joinWords([...places.keys()]) };
}

/** Looks spans up without unpacking the others. */
export class SpanTable {
  readonly #numbers: Int32Array;
  readonly #words: string[];

  constructor({ numbers, words }: PackedSpans) {
    this.#numbers = numbers;
    this.#words = splitWords(words);
  }

  /** Those that touch the offsets from `first` to `last`. */
  within(first: number, last: number): Span[] {
    const found: Span[] = [];
    for (let at = 0; at < this.#numbers.length; at += WIDTH) {
      if (this.#read(at + START) <= last && this.#read(at + END) >= first)
        found.push(this.#unpack(at));
    }
    return found;
  }

  find(statement: number): Span | undefined {
    for (let at = 0; at < this.#numbers.length; at += WIDTH) {
      if (this.#read(at + STATEMENT) === statement) return this.#unpack(at);
    }
    return undefined;
  }

  #read(at: number): number {
    return this.#numbers[at] ?? -1;
  }

  #unpack(at: number): Span {
    const optional = (field: number) =>
      this.#read(at + field) < 0 ? undefined : this.#read(at + field);
    return {
      start: this.#read(at + START),
      end: this.#read(at + END),
      statement: optional(STATEMENT),
      number: optional(NUMBER),
      carrier: this.#words[this.#read(at + CARRIER)],
      meaning: this.#words[this.#read(at + MEANING)],
    };
  }
}
