import { type Catalog, hasExtension } from "./catalog.ts";
import { breathe } from "./editor/slices.ts";
import type { Codec } from "./engine/codec.ts";
import { inflate } from "./inflate.ts";
import { byteSize } from "./words.ts";
import { emptyWork, type Work } from "./work.ts";

/** Beyond this the browser's own strings give out before the codec can state its limit. */
const largestFile = 256_000_000;
const taslVersionByte = 1;
const carriageReturn = 13;

interface Opened {
  /** Without `.gz`. */
  name: string;
  bytes: Uint8Array;
}

/** Browsers refuse zeros after the data. It may end in a few zeros of its own, so each such end is tried. */
async function gunzip(bytes: Uint8Array<ArrayBuffer>): Promise<Blob | undefined> {
  const ends = [bytes.length];
  const lastNonZero = bytes.findLastIndex((byte) => byte !== 0);
  for (let end = lastNonZero + 1; end < Math.min(bytes.length, lastNonZero + 11); end++)
    ends.push(end);
  for (;;) {
    try {
      return await inflate(bytes.subarray(0, ends.shift()), "gzip", largestFile);
    } catch (error) {
      if (ends.length === 0) throw error;
    }
  }
}

async function unpack(file: File): Promise<Opened> {
  const tooLarge = (size: string) =>
    new Error(`${file.name} ${size}: use the command line for it.`);
  if (file.size > largestFile) throw tooLarge(`is ${byteSize(file.size)}`);
  const [name, bytes] = [file.name.replace(/\.gz$/i, ""), new Uint8Array(await file.arrayBuffer())];
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return { name, bytes };
  const unpacked = await gunzip(bytes).catch((cause) => {
    throw new Error(`${file.name} is a damaged gzip file, or several joined; unpack it first.`, {
      cause,
    });
  });
  if (!unpacked) throw tooLarge(`unpacks to more than ${byteSize(largestFile)}`);
  return { name, bytes: new Uint8Array(await unpacked.arrayBuffer()) };
}

async function readSchema({ name, bytes }: Opened, codec: Codec): Promise<string> {
  const operation = hasExtension(name, "schema") ? "schemaToText" : "decodeFile";
  const { result, problem } = await codec.insist(operation, bytes);
  if (problem) throw new Error(`${name}: ${problem.message}`);
  return result;
}

async function readSource(
  { name, bytes }: Opened,
  catalog: Catalog,
  codec: Codec,
): Promise<Partial<Work>> {
  const binary = catalog.formats.filter((format) => format.binary);
  const named = binary.find(({ extensions }) => extensions.some((e) => hasExtension(name, e)));
  const format = named ?? (bytes[0] === taslVersionByte ? binary[0] : undefined);
  if (format) return { source: bytes, hint: format.id, fileName: name };
  const { result } = await codec.insist("decodeFile", bytes);
  // Receiving a long text and showing it are too much for one task.
  await breathe();
  if (result === undefined) return { source: bytes, fileName: name };
  // Decoding makes every line end a line feed, and the user wants their own back.
  const asWritten = bytes.includes(carriageReturn) ? new TextDecoder().decode(bytes) : "";
  return {
    source: asWritten.replaceAll("\r\n", "\n") === result ? asWritten : result,
    fileName: name,
  };
}

const isSchema = ({ name }: { name: string }) =>
  ["tasl", "schema", "tasl.gz", "schema.gz"].some((extension) => hasExtension(name, extension));

/** Two data files as two documents, each with the schema of its name, or else the only one. */
export function asTwoDocuments(files: File[]): [File[], File[]] | undefined {
  const schemas = files.filter(isSchema);
  const [first, second, third] = files.filter((file) => !isSchema(file));
  if (!first || !second || third) return undefined;
  const stem = ({ name }: File) => name.split(".")[0];
  const withSchema = (file: File) => [
    file,
    ...schemas.filter((schema) => schemas.length === 1 || stem(schema) === stem(file)),
  ];
  return [withSchema(first), withSchema(second)];
}

/** The work after opening a data file, a tasl schema, or one of each. A schema that `awaitsData` stays. */
export async function openFiles(
  files: File[],
  current: Work,
  awaitsData: boolean,
  catalog: Catalog,
  codec: Codec,
): Promise<{ work: Work; awaitsData: boolean }> {
  const opened = await Promise.all(files.map(unpack));
  const schemas = opened.filter(isSchema);
  const sources = opened.filter((file) => !schemas.includes(file));
  if (schemas.length > 1 || sources.length > 1) {
    throw new Error(
      "Open one data file, or two to compare them, each with at most one schema. The command line merges several.",
    );
  }
  const { schema, plain, annotations, lists, sorted } = current;
  const kept = {
    ...emptyWork,
    schema: awaitsData ? schema : "",
    plain,
    annotations,
    lists,
    sorted,
  };
  const work = sources[0]
    ? { ...kept, ...(await readSource(sources[0], catalog, codec)) }
    : current;
  if (!schemas[0]) return { work, awaitsData: false };
  const needsSchema = Boolean(catalog.find(work.from || work.hint)?.needsSchema);
  return {
    work: { ...work, schema: await readSchema(schemas[0], codec), fitSchema: !needsSchema },
    awaitsData: !sources[0] && !(needsSchema && !schema),
  };
}
