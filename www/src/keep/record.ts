import { emptyWork, storedSource, type View, type Work } from "../work.ts";

/** The JSON that share links and drafts hold. Its fields are published: add, never change. */
export type Fields = Record<string, unknown>;

const textFields = [
  "from",
  "hint",
  "fileName",
  "encoding",
  "schema",
  "base",
  "namemap",
  "like",
] as const;
const switchFields = ["plain", "fitSchema", "lenient", "annotations", "lists", "sorted"] as const;

export function toBase64Url(bytes: Uint8Array): string {
  const chunks: string[] = [];
  for (let start = 0; start < bytes.length; start += 8192) {
    chunks.push(String.fromCharCode(...bytes.subarray(start, start + 8192)));
  }
  return btoa(chunks.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

export function parseFields(json: string): Fields {
  return asFields(JSON.parse(json));
}

function asFields(value: unknown): Fields {
  if (typeof value === "object" && value && !Array.isArray(value)) return value as Fields;
  throw new TypeError("expected an object");
}

function asText(value: unknown): string {
  if (typeof value === "string") return value;
  throw new TypeError("expected a string");
}

export function sourceFields(work: Work): Fields {
  const source = storedSource(work);
  return typeof source === "string" ? { source } : { bytes: toBase64Url(source) };
}

/** Every option that is not at its default. */
export function optionFields(work: Work): Fields {
  const set = [...textFields, ...switchFields].filter((name) => work[name]);
  const fields: Fields = Object.fromEntries(set.map((name) => [name, work[name]]));
  if (Object.keys(work.contexts).length) fields.contexts = work.contexts;
  return fields;
}

/** Throws if a field has the wrong type. Unknown fields are ignored. */
export function workOf(fields: Fields): Work {
  const { source, bytes, contexts = {} } = fields;
  const work = { ...emptyWork };
  work.source = bytes === undefined ? asText(source) : fromBase64Url(asText(bytes));
  for (const name of textFields) work[name] = asText(fields[name] ?? "");
  for (const name of switchFields) work[name] = fields[name] === true;
  const documents = Object.entries(asFields(contexts));
  work.contexts = Object.fromEntries(documents.map(([url, text]) => [url, asText(text)]));
  if (work.encoding) work.encoding = new TextDecoder(work.encoding).encoding;
  return work;
}

export function viewOf({ panes, tab }: Fields): View {
  return {
    panes: Array.isArray(panes) ? panes.map(asText) : undefined,
    tab: tab === "picture" ? tab : "outputs",
  };
}
