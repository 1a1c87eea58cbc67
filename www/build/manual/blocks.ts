// Fenced blocks: their colours, and the links that open them in the playground.
import hljs from "highlight.js/lib/common";
import type { Tokens } from "marked";
import { languageOf, taslSchema } from "../../src/editor/languages.ts";
import { escaped, highlighted } from "../../src/editor/markup.ts";
import type { Format } from "../../src/engine/protocol.ts";
import { writeLink } from "../../src/keep/link.ts";
import { emptyWork } from "../../src/work.ts";
import { iconButton } from "./controls.ts";

/** The format `tasl` is binary, so a block of that name holds a schema. */
const schemaLanguage = "tasl";

const labels: Record<string, string> = {
  js: "JavaScript",
  sh: "Shell",
  console: "Terminal",
  rust: "Rust",
  html: "HTML",
  toml: "TOML",
  ebnf: "Grammar",
  [schemaLanguage]: "tasl schema",
};

function program(text: string, language: string): string {
  return hljs.getLanguage(language) ? hljs.highlight(text, { language }).value : escaped(text);
}

/** Commands and what they print. A command goes on while its lines end in a backslash. */
function session(text: string): string {
  const parts = text.split(/^\$ ((?:.*\\\n)*.*)/m);
  const command = (line: string) =>
    `<span class="prompt">$ </span><kbd>${program(line, "sh")}</kbd>`;
  return parts.map((part, index) => (index % 2 ? command(part) : escaped(part))).join("");
}

function coloured(text: string, language: string, format: Format | undefined): string {
  if (format) return highlighted(text, languageOf(format));
  if (language === schemaLanguage) return highlighted(text, taslSchema);
  if (language === "console") return session(text);
  return program(text, language);
}

/** Draws the blocks of one page, in order: a tasl instance takes the last schema above it. */
export class Blocks {
  readonly #formats: Format[];
  readonly #playground: string;
  #schema = "";

  /** `playground` is its address, as seen from the page. */
  constructor(formats: Format[], playground: string) {
    this.#formats = formats;
    this.#playground = playground;
  }

  async draw({ text, lang: language = "" }: Tokens.Code): Promise<string> {
    if (language === schemaLanguage) this.#schema = `${text}\n`;
    const format = this.#formats.find(({ id, binary }) => id === language && !binary);
    const label = escaped(format?.name ?? labels[language] ?? "Text");
    const link = format ? await this.#link(text, format) : "";
    return `<figure class="block">
<figcaption><span>${label}</span>${link}${iconButton("copy", "Copy")}</figcaption>
<pre tabindex="0"><code>${coloured(text, language, format)}</code></pre>
</figure>`;
  }

  async #link(text: string, { id, needsSchema }: Format): Promise<string> {
    if (needsSchema && !this.#schema) return "";
    const schema = needsSchema ? this.#schema : "";
    const work = { ...emptyWork, source: `${text}\n`, from: id, schema };
    const fragment = await writeLink(work, { tab: "outputs" });
    return `<a href="${this.#playground}${fragment}">Open in the playground</a>`;
  }
}
