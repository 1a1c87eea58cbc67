import { fill, h } from "../src/dom.ts";
import { counted } from "../src/words.ts";
import { excerpt, marked } from "./excerpt.ts";
import { part } from "./parts.ts";
import { type Hit, Passages } from "./passages.ts";

const mostHits = 12;

function summary(count: number, query: string): string {
  if (count === 0) return `Nothing in the manual matches “${query}”.`;
  if (count > mostHits) return `The best ${mostHits} of ${count} results`;
  return counted(count, "result");
}

/** The search field in the header, with its list of results. */
export class SearchBox {
  readonly #field = part<HTMLInputElement>(".search input");
  readonly #panel = part(".search .found");
  readonly #list = part('.search [role="listbox"]');
  readonly #status = part('.search [role="status"]');
  readonly #top: string;
  readonly #passagesAddress: string;
  #passages: Promise<Passages | undefined> | undefined;
  #options: HTMLAnchorElement[] = [];
  #chosen = 0;

  /** `top` is the way to the top of the site, from which `passages` is an address. */
  constructor(top: string, passages: string) {
    this.#top = top;
    this.#passagesAddress = top + passages;
    this.#field.addEventListener("focus", () => this.#search());
    this.#field.addEventListener("input", () => this.#search());
    this.#field.addEventListener("keydown", (event) => this.#press(event));
    this.#field.addEventListener("blur", () => this.#setOpen(false));
    // The field keeps the focus, or the list would close before the click.
    this.#panel.addEventListener("mousedown", (event) => event.preventDefault());
    this.#list.addEventListener("click", () => this.#field.blur());
    addEventListener("keydown", (event) => {
      if (event.key !== "/" || event.metaKey || event.target === this.#field) return;
      event.preventDefault();
      this.#field.focus();
      this.#field.select();
    });
  }

  /** The passages are fetched when first wanted, and again after a failure. */
  #load(): Promise<Passages | undefined> {
    this.#passages ??= fetch(this.#passagesAddress)
      .then(async (response) => new Passages(await response.json()))
      .catch(() => {
        this.#passages = undefined;
        return undefined;
      });
    return this.#passages;
  }

  async #search(): Promise<void> {
    const passages = await this.#load();
    const query = this.#field.value.trim();
    const hits = passages?.find(query) ?? [];
    this.#options = hits.slice(0, mostHits).map((hit, index) => this.#option(hit, index, query));
    fill(this.#list, ...this.#options);
    this.#list.hidden = hits.length === 0;
    this.#setOpen(query !== "" && document.activeElement === this.#field);
    this.#status.textContent = passages
      ? summary(hits.length, query)
      : "The search could not be loaded. Check your connection, and reload the page.";
    this.#choose(0);
  }

  #option(hit: Hit, index: number, query: string): HTMLAnchorElement {
    const { address, page, heading, terms } = hit;
    return h(
      "a",
      { id: `Hit-${index}`, role: "option", href: this.#top + address, tabindex: -1 },
      h("b", {}, page && h("span", {}, ...marked(page, terms), " › "), ...marked(heading, terms)),
      h("span", {}, ...marked(excerpt(hit, query), terms)),
    );
  }

  #setOpen(isOpen: boolean): void {
    this.#panel.hidden = !isOpen;
    this.#field.ariaExpanded = String(isOpen);
  }

  #choose(index: number): void {
    this.#chosen = index;
    const chosen = this.#options[index];
    for (const option of this.#options) option.ariaSelected = String(option === chosen);
    this.#field.setAttribute("aria-activedescendant", chosen?.id ?? "");
    chosen?.scrollIntoView({ block: "nearest" });
  }

  async #press(event: KeyboardEvent): Promise<void> {
    if (event.isComposing) return;
    const count = this.#options.length;
    if (event.key === "Escape") {
      if (this.#field.value === "") this.#field.blur();
      this.#field.value = "";
      await this.#search();
    } else if (event.key === "Enter") {
      // A quick typist may be here before the results are.
      await this.#load();
      this.#options[this.#chosen]?.click();
    } else if ((event.key === "ArrowDown" || event.key === "ArrowUp") && count > 0) {
      event.preventDefault();
      const step = event.key === "ArrowDown" ? 1 : count - 1;
      this.#choose((this.#chosen + step) % count);
    }
  }
}
