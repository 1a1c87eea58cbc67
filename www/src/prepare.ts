// Runs when the site is built, and never in a browser.
import { formats, init } from "../../js/index.js";
import { Catalog } from "./catalog.ts";
import { dump } from "./editor/dump.ts";
import { languageOf } from "./editor/languages.ts";
import { escaped, highlighted } from "./editor/markup.ts";
import { operations } from "./engine/operations.ts";
import type { Content, Format, Output } from "./engine/protocol.ts";
import type { Prepared } from "./engine/scheduler.ts";
import { firstExample, noteOf } from "./examples.ts";
import { byteSize, counted } from "./words.ts";
import { inputOf, outputRequest } from "./work.ts";

/** As many as a tall pane has room for. */
const mostLines = 48;

const box = (style: string, ...content: string[]) =>
  `<div class="${style}">${content.join("")}</div>`;

function code(content: Content, format: Format): string {
  if (typeof content !== "string") return `<pre>${escaped([...dump(content, 8)].join(""))}</pre>`;
  const text = content.split("\n").slice(0, mostLines).join("\n");
  return `<pre>${highlighted(text, languageOf(format))}</pre>`;
}

function pane(format: Format, { size, verdict, detail }: Output): string {
  return box(
    "card",
    box("card-head", `<h3>${escaped(format.name)}</h3>`, box("size", byteSize(size))),
    code(detail?.content ?? "", format),
    box("card-foot", box(`verdict ${verdict}`, verdict)),
  );
}

/** The first example with its results: as data for the page's script, and as HTML for the time before that runs. */
export async function prepare(wasm: Uint8Array): Promise<{ data: object; html: string }> {
  await init(wasm);
  const catalog = new Catalog(formats());
  const [panes, input] = [catalog.panes(), inputOf(firstExample.work)];
  const reading = operations.read(input);
  const from = catalog.find(reading.from);
  if (!from || reading.problem) throw new Error(`the first example: ${reading.problem?.message}`);
  const outputs = catalog.formats.map((format): [Format, Output] => [
    format,
    operations.output(outputRequest(firstExample.work, format.id, panes.includes(format))),
  ]);
  const prepared: Prepared = { reading, outputs: outputs.map(([{ id }, output]) => [id, output]) };

  const source = box(
    "card source",
    box("card-head", "<h2>Source</h2>", escaped(from.name)),
    box("strip origin", escaped(noteOf(firstExample))),
    code(input.source, from),
    box("report", counted(reading.statementCount, "statement")),
  );
  const shown = panes.flatMap((format) =>
    outputs.filter(([one]) => one === format).map((pair) => pane(...pair)),
  );
  const results = box("results", box("toolbar", "Loading the converter…"), box("panes", ...shown));
  const html = box("first-screen", source, box("gap"), results, box("overview"));
  return { data: { formats: catalog.formats, prepared }, html };
}
