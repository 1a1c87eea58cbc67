import { button, chooseFiles, h, iconButton, outwardLink } from "../dom.ts";
import type { Workspace } from "../keep/workspace.ts";
import { listed } from "../words.ts";
import { warn } from "./toast.ts";

const wordsOf = (name: string) =>
  name
    .toLowerCase()
    .split(/[^a-z0-9]+/)
    .filter((word) => !/^(?:json|jsonld|txt|)$/.test(word));

/** The one address that has most of the words of a file's name, if there is one. */
function addressFor({ name }: File, urls: string[]): string | undefined {
  const likeness = (url: string) =>
    wordsOf(name).filter((word) => wordsOf(url).includes(word)).length;
  const [best, next] = urls.toSorted((a, b) => likeness(b) - likeness(a));
  return best !== undefined && (next === undefined || likeness(best) > likeness(next))
    ? best
    : undefined;
}

/** Pairs files with addresses by their names. What one pair leaves over may settle another. */
function pair(files: File[], urls: string[]): Map<File, string> {
  const pairs = new Map<File, string>();
  const isNamedFor = (file: File, url: string) =>
    wordsOf(file.name).some((word) => wordsOf(url).includes(word));
  for (const _round of files) {
    for (const file of files.filter((one) => !pairs.has(one))) {
      const url = addressFor(
        file,
        urls.filter((one) => ![...pairs.values()].includes(one)),
      );
      if (url && (isNamedFor(file, url) || pairs.size === files.length - 1)) pairs.set(file, url);
    }
  }
  return pairs;
}

/** A field for each remote JSON-LD context, since the page fetches none. */
export class ContextFields {
  readonly element = h("div", { class: "contexts", hidden: true });
  readonly #workspace: Workspace;
  readonly #fields = new Map<string, { element: HTMLElement; text: HTMLTextAreaElement }>();
  readonly #openAll = h(
    "div",
    { class: "strip" },
    h("p", {}, "Save each context from its link. The page fetches nothing."),
    button(
      { class: "remedy" },
      () => chooseFiles((files) => this.#open(files, this.#missing)),
      "Open them all",
    ),
  );

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.element.append(this.#openAll);
  }

  get #missing(): string[] {
    return [...this.#fields.keys()].filter((url) => !this.#given(url).trim());
  }

  #given(url: string): string {
    const { contexts } = this.#workspace.work;
    return Object.hasOwn(contexts, url) ? (contexts[url] ?? "") : "";
  }

  /** A context that was given stays in view, needed or not, since a link holds it. */
  show(wanted: string[]): void {
    const urls = new Set([...Object.keys(this.#workspace.work.contexts), ...wanted]);
    for (const [url, { element }] of this.#fields) {
      if (urls.has(url)) continue;
      element.remove();
      this.#fields.delete(url);
    }
    for (const url of urls) {
      const { text } = this.#fields.get(url) ?? this.#add(url);
      // Setting a field's value would move its caret.
      if (document.activeElement !== text && text.value !== this.#given(url))
        text.value = this.#given(url);
    }
    this.element.hidden = urls.size === 0;
    this.#openAll.hidden = this.#missing.length < 2;
  }

  #give(documents: [url: string, text: string][]): void {
    this.#workspace.edit({
      contexts: { ...this.#workspace.work.contexts, ...Object.fromEntries(documents) },
    });
  }

  async #open(files: File[], urls: string[]): Promise<void> {
    const pairs = pair(files, urls);
    const left = files.filter((file) => !pairs.has(file)).map(({ name }) => name);
    if (left.length > 0)
      warn(
        `The name of ${listed(left)} does not tell which context it is. Open it with the button beside its address.`,
      );
    try {
      this.#give(
        await Promise.all(
          [...pairs].map(
            async ([file, url]): Promise<[string, string]> => [url, await file.text()],
          ),
        ),
      );
    } catch {
      warn("A file could not be read.");
    }
  }

  #add(url: string): { text: HTMLTextAreaElement } {
    const placeholder = "Or paste the document that is at this address.";
    const text = h("textarea", {
      rows: 1,
      spellcheck: "false",
      placeholder,
      "aria-label": `Context ${url}`,
    });
    text.addEventListener("input", () => this.#give([[url, text.value]]));
    const remove = iconButton("close", `Remove the context ${url}`, () => {
      const { [url]: _removed, ...contexts } = this.#workspace.work.contexts;
      this.#workspace.edit({ contexts });
    });
    const open = button(
      { class: "remedy", "aria-label": `Open a file for ${url}` },
      () => chooseFiles((files) => this.#open(files, [url])),
      "Open a file",
    );
    // Any other scheme could be a script.
    const address = /^https?:\/\//i.test(url)
      ? outwardLink({ href: url }, url)
      : h("code", {}, url);
    const element = h(
      "div",
      { class: "context" },
      h("div", {}, h("span", {}, "Context ", address), open, remove),
      text,
    );
    this.element.append(element);
    this.#fields.set(url, { element, text });
    return { text };
  }
}
