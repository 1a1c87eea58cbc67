import { type Catalog, hasExtension } from "./catalog.ts";
import type { Codec } from "./engine/codec.ts";
import { byteSize } from "./words.ts";
import { emptyWork, type Work } from "./work.ts";

/** Beyond this the browser's own strings give out before the codec can state its limit. */
const largestFile = 256_000_000;
const taslVersionByte = 1;

function unicodeEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return "utf-8";
}

function asUnicode(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(unicodeEncoding(bytes), { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > largestFile) {
    throw new Error(`${file.name} is ${byteSize(file.size)}: use the command line for it.`);
  }
  return new Uint8Array(await file.arrayBuffer());
}

async function readSchema(file: File, codec: Codec): Promise<string> {
  const bytes = await bytesOf(file);
  if (hasExtension(file.name, "schema")) return codec.schemaToText(bytes);
  const text = asUnicode(bytes);
  if (text === undefined) throw new Error(`${file.name} is not in UTF-8 or UTF-16.`);
  return text;
}

async function readSource(file: File, catalog: Catalog): Promise<Partial<Work>> {
  const bytes = await bytesOf(file);
  const binary = catalog.formats.filter((format) => format.binary);
  const named = binary.find(({ extensions }) => extensions.some((e) => hasExtension(file.name, e)));
  const format = named ?? (bytes[0] === taslVersionByte ? binary[0] : undefined);
  if (format) return { source: bytes, hint: format.id, fileName: file.name };
  return { source: asUnicode(bytes) ?? bytes, fileName: file.name };
}

/** The work after opening a data file, a tasl schema, or one of each. */
export async function openFiles(
  files: File[],
  current: Work,
  catalog: Catalog,
  codec: Codec,
): Promise<Work> {
  const schemas = files.filter(({ name }) => ["tasl", "schema"].some((e) => hasExtension(name, e)));
  const sources = files.filter((file) => !schemas.includes(file));
  if (schemas.length > 1 || sources.length > 1) {
    throw new Error("Open one data file at a time, with at most one schema.");
  }
  const { schema, base, plain, namemap, contexts } = current;
  const kept = { ...emptyWork, schema, base, plain, namemap, contexts };
  const work = sources[0] ? { ...kept, ...(await readSource(sources[0], catalog)) } : current;
  if (!schemas[0]) return work;
  const fitSchema = !catalog.find(work.from || work.hint)?.needsSchema;
  return { ...work, schema: await readSchema(schemas[0], codec), fitSchema };
}
