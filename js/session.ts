// For the playground: parses a document once, then converts it many times. Not in the package.
import {
  checkInput,
  putDocument,
  requiredFormat,
  takeConversion,
  takeRoundTrip,
  toRequest,
} from "./boundary.js";
import { usageError } from "./error.js";
import * as bindings from "./generated/graphtrip.js";
import { call, putInput, take } from "./instance.js";
import { takeStatements } from "./statements.js";
import type { Quad } from "./terms.js";
import { checkWellFormed } from "./text.js";
import type {
  FormatId,
  FormatName,
  Input,
  Notice,
  OutputOptions,
  ReadOptions,
  RoundTripResult,
  WriteResult,
} from "./types.js";

export interface Loaded {
  from: FormatId;
  warnings: Notice[];
  statementCount: number;
  prefixes: Record<string, string>;
  /** The first hundred things that reading drops, each with its place. */
  skips: Notice[];
}

/** A run of a document: in UTF-16 units, or in bytes if it is binary. */
export interface Span {
  start: number;
  end: number;
  /** The index of its statement in the loaded graph. */
  statement?: number;
  /** If it is carried: the word of the `urn:graphtrip:` vocabulary that does so. */
  carrier?: string;
  /** The number by which others refer to it. */
  number?: number;
  /** What it stands for, where that is hard to see. */
  meaning?: string;
}

/** A run of bytes, `start` included and `end` not, and what it means. */
export interface ByteRange {
  start: number;
  end: number;
  label: string;
}

let last: { input: Input; options: ReadOptions } | undefined;

/** Parses a document and keeps it inside the wasm. If that fails, the one before it stays. */
export function load(input: Input, options: ReadOptions = {}): Loaded {
  const request = toRequest(options);
  const loaded = call(() => {
    putDocument(checkInput(input, "the input"), request);
    return bindings.load(request);
  });
  last = { input, options };
  return { ...loaded, prefixes: Object.fromEntries(loaded.prefixes) };
}

/** The options of the loaded document, which is parsed again if a trap took it away. */
function ensureLoaded(): ReadOptions {
  if (!last) throw usageError("no document is loaded");
  if (!call(bindings.isLoaded)) load(last.input, last.options);
  return last.options;
}

/** `roundTrip` on the loaded document, with the schema of `load` unless one is given. */
export function roundTripLoaded<Via extends FormatName>(
  options: OutputOptions & { via: Via },
): RoundTripResult<Via> {
  const { schema, encoding, lists } = ensureLoaded();
  const request = toRequest({ lists, ...options, encoding, schema: options.schema ?? schema });
  const via = requiredFormat(options.via, "via");
  return call(() => takeRoundTrip(bindings.roundTripLoaded(via, request), request));
}

/** The loaded document's statements, by their indices. Those that describe a triple term are left out. */
export function loadedStatements(): Map<number, Quad> {
  ensureLoaded();
  return call(() => {
    const indices: number[] = bindings.loadedIndices();
    const quads = takeStatements(bindings.loadedStatements());
    return new Map(quads.map((quad, at) => [indices[at] as number, quad]));
  });
}

/** Where a document has the loaded one's statements. `text` is the document as it was decoded. */
export function locateLoaded(input: Input, options: ReadOptions): { text?: string; spans: Span[] } {
  const { contexts, lists } = ensureLoaded();
  const request = toRequest({ contexts, lists, ...options });
  return call(() => {
    putDocument(input, request);
    return bindings.locateLoaded(request);
  });
}

/** The first document with the statements of the second added, in its own format and layout. */
export function merge(
  first: Input,
  second: Input,
  options: { a: ReadOptions & { from: FormatName }; b: ReadOptions },
): WriteResult {
  const [a, b] = [toRequest(options.a), toRequest(options.b)];
  const writing = toRequest({ ...options.a, like: first });
  return call(() => {
    putDocument(first, a);
    bindings.readFirst(a);
    putDocument(second, b);
    return takeConversion(bindings.mergeWithFirst(b, options.a.from, writing), writing);
  });
}

/** Says what each byte of a binary tasl instance means. */
export function explainInstance(
  bytes: Uint8Array,
  { format, schema }: { format: FormatName; schema: Input },
): ByteRange[] {
  const request = toRequest({ schema });
  return call(() => {
    putInput(bytes);
    return bindings.explainInstance(format, request);
  });
}

/** A tasl schema as a `.schema` file, in the layout of a binary tasl format. */
export function schemaToBytes(text: string, format: FormatName): Uint8Array {
  checkWellFormed(text, "the schema", "schema");
  return call(() => take(bindings.schemaToBytes(text, format)) as Uint8Array);
}

/** A `.schema` file as `.tasl` text. */
export function schemaToText(bytes: Uint8Array): string {
  return call(() => bindings.schemaToText(bytes));
}

/** A file's text, in the encoding that it shows or declares. */
export function decodeFile(bytes: Uint8Array): string {
  return call(() => {
    putInput(bytes);
    return take(bindings.decodeInput()) as string;
  });
}

/** What a user of this format's output should know. */
export function caveat(format: FormatName): string | undefined {
  return call(() => bindings.caveat(format));
}
