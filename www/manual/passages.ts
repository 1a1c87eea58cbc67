// Finds the passages of the manual that answer a query.
import MiniSearch from "minisearch";

/** A heading with its text. The build writes them all to one file. */
export interface Passage {
  /** From the top of the site. */
  address: string;
  /** The short name of the page that this passage opens, such as `cli`. */
  topic: string;
  /** The page's title, unless that is the heading. */
  page: string;
  heading: string;
  text: string;
}

export interface Hit extends Passage {
  /** The passage's words that matched, in lower case. */
  terms: string[];
}

/** Signs separate words too, so that `--like` and `like=` are found as `like`. */
export const word = /[\p{L}\p{N}]+/gu;

/** A code such as `array-order` is better answered by itself than by its two words apart. */
const phraseBoost = 4;

export class Passages {
  readonly #all: Passage[];
  readonly #index = new MiniSearch<Passage & { id: number }>({
    fields: ["topic", "heading", "page", "text"],
    tokenize: (text) => text.match(word) ?? [],
    searchOptions: {
      boost: { topic: 8, heading: 4, page: 1.5 },
      weights: { prefix: 0.2, fuzzy: 0.2 },
      combineWith: "AND",
      prefix: true,
    },
  });

  constructor(all: Passage[]) {
    this.#all = all;
    this.#index.addAll(all.map((passage, id) => ({ ...passage, id })));
  }

  /** The best come first. Near spellings count only if nothing has the query's own. */
  find(query: string): Hit[] {
    const phrase = query.toLowerCase();
    const boostDocument = (id: number): number => {
      const { heading = "", text = "" } = this.#all[id] ?? {};
      return `${heading} ${text}`.toLowerCase().includes(phrase) ? phraseBoost : 1;
    };
    let results = this.#index.search(query, { boostDocument });
    if (results.length === 0) results = this.#index.search(query, { fuzzy: 0.2 });
    return results.flatMap(({ id, terms }) => {
      const passage = this.#all[id];
      return passage ? { ...passage, terms } : [];
    });
  }
}
