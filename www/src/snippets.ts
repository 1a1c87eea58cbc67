import { extensionOf } from "./catalog.ts";
import type { Format } from "./engine/protocol.ts";
import type { Work } from "./work.ts";

/** A conversion as the page has it set up. */
export interface Job {
  work: Work;
  from: Format;
  to: Format;
}

/** The files that a job's options are kept in, and its other options by their names in the package. */
function settings({ work, from, to }: Job) {
  const hasSchema = from.needsSchema || (work.fitSchema && to.needsSchema);
  const like = work.like.trim();
  const values = {
    base: work.base.trim(),
    encoding: work.encoding,
    lenient: work.lenient,
    plain: work.plain,
    annotations: work.annotations,
    lists: work.lists,
    sorted: work.sorted,
  };
  return {
    input: work.fileName || `input.${extensionOf(from)}`,
    output: `output.${extensionOf(to)}`,
    files: [
      ...(hasSchema ? [["schema", "schema.tasl"]] : []),
      ...(to.id === "pjson" && work.namemap.trim() ? [["namemap", "namemap.json"]] : []),
      ...(to.family === "RDF" && like
        ? [["like", like.startsWith("{") ? "context.jsonld" : "prefixes.ttl"]]
        : []),
    ],
    contexts: Object.keys(work.contexts).map((url, index) => [url, `context${index + 1}.jsonld`]),
    values: Object.entries(values).filter(([, value]) => value),
  };
}

const quoted = (word: string) =>
  /^[\w./:=@%+,-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

export function asCommand(job: Job): string {
  const { input, output, files, contexts, values } = settings(job);
  const words = [
    "graphtrip",
    "convert",
    input.replace(/^-/, "./-"),
    "--from",
    job.from.id,
    "--to",
    job.to.id,
  ];
  for (const [name, value] of [...values, ...files])
    words.push(value === true ? `--${name}` : `--${name}=${value}`);
  for (const [url, file] of contexts) words.push(`--context=${url}=${file}`);
  return [...words, "-o", output].map(quoted).join(" ");
}

export function asCode(job: Job): string {
  const { input, output, files, contexts, values } = settings(job);
  const text = JSON.stringify;
  const read = (file: unknown) => `readFileSync(${text(file)}, "utf8")`;
  const options = [
    ...[["from", job.from.id], ["to", job.to.id], ...values].map(
      ([name, value]) => `${name}: ${text(value)}`,
    ),
    ...files.map(([name, file]) => `${name}: ${read(file)}`),
  ];
  if (contexts.length)
    options.push(
      `contexts: { ${contexts.map(([url, file]) => `${text(url)}: ${read(file)}`).join(", ")} }`,
    );
  return [
    'import { readFileSync, writeFileSync } from "node:fs";',
    'import { convert, init } from "graphtrip";',
    "",
    "await init();",
    `const result = convert(readFileSync(${text(input)}), { ${options.join(", ")} });`,
    `writeFileSync(${text(output)}, result.output);`,
    ...(job.to.needsSchema ? ['writeFileSync("output.tasl", result.schema);'] : []),
  ].join("\n");
}
