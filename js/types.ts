import type { FormatId, FormatName, OutputOf } from "./generated/formats.js";
import type { QuadLike } from "./terms.js";

export type { FormatId, FormatName, OutputOf };

/** A document: text, or the bytes of a file. */
export type Input = string | Uint8Array;

/** One row of the table of formats. */
export interface Format {
  id: FormatId;
  /** The name to show to people. */
  name: string;
  /** What the format shares with its neighbours in a menu, such as `GDM` or `RDF`. */
  family: string;
  /** Other ids that `from`, `to` and `via` accept. */
  aliases: FormatName[];
  /** File name extensions, each with its dot, the usual one first. */
  extensions: string[];
  /** Whether documents are bytes and not text. */
  binary: boolean;
  /** Whether reading needs the option `schema`. */
  needsSchema: boolean;
}

/** How to read an input. */
export interface ReadOptions {
  /** The input's format. Without it, the format is detected. */
  from?: FormatName | undefined;
  /** The input's file name, which helps detection. */
  fileName?: string | undefined;
  /** `.tasl` text or `.schema` bytes: the input's schema if that is tasl, else the output's. */
  schema?: Input | undefined;
  /** The IRI against which the input's relative names are resolved. */
  base?: string | undefined;
  /** The encoding of text given as bytes, such as `windows-1252`, if it is not UTF-8 or UTF-16. */
  encoding?: string | undefined;
  /** Read past faults in RDF, GraphML, JSON Lines, OGDL and GDM's lines, and list each. */
  lenient?: boolean | undefined;
  /** Take every array of JSON, pJSON or OGDL for a list, in reading and in writing. */
  lists?: boolean | undefined;
  /** Remote JSON-LD contexts, by URL, as JSON text or parsed. Nothing is ever fetched. */
  contexts?: Readonly<Record<string, string | object>> | undefined;
}

/** How to write an output, whatever its format. */
export interface OutputOptions {
  /** `.tasl` text or `.schema` bytes: the input's schema if that is tasl, else the output's. */
  schema?: Input | undefined;
  /** Drop what the format has no place for, instead of carrying it. */
  plain?: boolean | undefined;
  /** Write statements' details as RDF 1.2's annotations, in the formats that have those. */
  annotations?: boolean | undefined;
  /** Take every array of JSON, pJSON or OGDL for a list, in reading and in writing. */
  lists?: boolean | undefined;
  /**
   * Your original document. The output keeps its comments and layout, and differs only where the data does.
   * Of one in another format, or with no statements, only the prefixes, JSON-LD context or namemap are used.
   * If its bytes are not UTF-8, the output is bytes too.
   */
  like?: Input | undefined;
  /** With `like`: give a property's values the order that they have in that document. */
  ignoreOrder?: boolean | undefined;
  /** Write the same bytes for the same graph, whatever the order of its statements and its blank labels. */
  sorted?: boolean | undefined;
  /** Remote JSON-LD contexts that `like` names, by URL. */
  contexts?: Readonly<Record<string, string | object>> | undefined;
  /** The namemap to write pJSON with, as JSON text or parsed. */
  namemap?: string | object | undefined;
}

export interface WriteOptions<To extends FormatName = FormatName> extends OutputOptions {
  to: To;
}

export interface ConvertOptions<To extends FormatName = FormatName>
  extends ReadOptions,
    WriteOptions<To> {}

export interface RoundTripOptions<Via extends FormatName = FormatName>
  extends ReadOptions,
    OutputOptions {
  via: Via;
}

/** A place in a document: `line` and `column` for text, `offset` for bytes. */
export interface Position {
  /** Counted from 1. */
  line?: number;
  /** Counted from 1, in characters (code points). */
  column?: number;
  /** Counted from 0, in bytes. */
  offset?: number;
}

/** Where a message names an option: it is `before`, some words for the option, and `after`. */
export interface NamedOption {
  name: string;
  before: string;
  after: string;
}

/** One kind of warning, or of thing carried or dropped. */
export interface Notice extends Position {
  /** The kind, for programs to act on. The manual's page of codes lists them all. */
  code: string;
  message: string;
  /** How often it happened. */
  count: number;
  /** The first case. */
  example?: string;
  /** The option that the message names. */
  option?: NamedOption;
}

export interface WriteResult<To extends FormatName = FormatName> {
  /** A `Uint8Array` for binary formats, and otherwise a string. */
  output: OutputOf<To>;
  /** The output's schema as text, if the output is tasl. */
  schema?: string;
  warnings: Notice[];
  /** What the format has no place for, and holds in the vocabulary `urn:graphtrip:`. */
  carried: Notice[];
  /** What the output does not hold. */
  dropped: Notice[];
}

export interface ConvertResult<To extends FormatName = FormatName> extends WriteResult<To> {
  /** The format that the input was read as. */
  from: FormatId;
}

export type Verdict = "same" | "different" | "undecided";

/** What only one of two documents has: the first hundred as text, and how many in all. */
export interface Diff {
  lost: string[];
  gained: string[];
  lostCount: number;
  gainedCount: number;
  /** For statements that both have: whether they differ in their context, a detail or their position. */
  changed?: Notice[];
  /** How many statements those are. They are the last of both `lost` and `gained`. */
  changedCount?: number;
  /** If anything differs: the first hundred changes as objects, with those of one subject together. */
  changes?: Change[];
  /** How many changes there are. */
  changeCount?: number;
}

/** Something that was removed, added or changed. */
export interface Change {
  /** `dropped` is what reading or writing drops, and `json` is JSON that differs although its graph does not. */
  kind: "statement" | "list-item" | "value-order" | "dropped" | "json";
  /** As the first document has it, unless it was added. */
  before?: Version;
  /** As the second has it, unless it was removed. */
  after?: Version;
}

/**
 * One side of a change. Its terms are those of RDF/JS as plain data, and blank nodes of the two
 * documents that correspond have the same `value`. A statement has a position only from `compare`.
 */
export interface Version extends Position {
  /** The statement, if the change is to one. That of a list item is the one of `rdf:first`. */
  statement?: QuadLike;
  /** For a blank subject: the last 16 statements that lead to it, leaving out those of `rdf:rest`. */
  path?: QuadLike[];
  /** If the path, or else the statement, starts at a blank node: up to three of its statements to know it by. */
  marks?: QuadLike[];
  /** A list item's place, or a moved value's, from 1. */
  number?: number;
  /** What it is, if it is no statement: a dropped key or line, or a path into JSON. */
  text?: string;
  /** The start of the value that `text` has, if it has one. */
  value?: string;
}

export interface CompareOptions {
  /** How to read the first document. */
  a?: ReadOptions | undefined;
  /** How to read the second. */
  b?: ReadOptions | undefined;
  /** Take a property's values in any order. */
  ignoreOrder?: boolean | undefined;
  /** Give all of the diff, and not only the first hundred things. */
  all?: boolean | undefined;
}

export interface Comparison {
  verdict: Verdict;
  /** `lost` is what only the first document has, and `gained` what only the second has. */
  diff: Diff;
}

export interface RoundTripResult<Via extends FormatName = FormatName> extends ConvertResult<Via> {
  /** The output, converted back to the input's format. */
  back: string | Uint8Array;
  /** The schema of `back` as text, if that is tasl. */
  backSchema?: string;
  verdict: Verdict;
  diff: Diff;
  /** Where a JSON source came back as other JSON, in ways that do not change its data. */
  rearranged: Notice[];
}
