/** What the page and its worker say to each other. */
import type { PackedSpans } from "./spans.ts";

export type Content = string | Uint8Array;

/** What a button can do about a message. */
export type Remedy =
  | { kind: "lenient" }
  | { kind: "json" }
  | { kind: "prefixes"; missing: [prefix: string, namespace: string][] };

export interface Format {
  id: string;
  name: string;
  family: string;
  extensions: readonly string[];
  binary: boolean;
  needsSchema: boolean;
}

/** Lines and columns count from 1, columns in code points; binary input has an offset. */
export interface Place {
  line?: number;
  column?: number;
  offset?: number;
}

export interface Notice extends Place {
  code?: string;
  message: string;
  count?: number;
  example?: string;
  remedy?: Remedy;
}

export interface Problem extends Place {
  code: string;
  message: string;
  source?: "input" | "schema" | "like";
  /** What the source seems to be, if that is nothing that the codec reads. */
  looksLike?: string;
  /** The remote contexts that are missing. */
  urls?: string[];
  unclosed?: "line" | "input";
  remedy?: Remedy;
  /** Whether the source only stops too soon. */
  isUnfinished?: boolean;
}

export interface ByteSpan {
  start: number;
  end: number;
  label: string;
}

/** A part of a text as an editor counts it, or of some bytes. */
export interface Run {
  start: number;
  end: number;
}

export interface Input {
  source: Content;
  from: string;
  hint: string;
  /** The format last read, which places the error when a typo defeats detection. */
  lastRead: string;
  fileName: string;
  schema: string;
  base: string;
  lenient: boolean;
  lists: boolean;
  contexts: Record<string, string>;
}

export interface Reading {
  from?: string;
  problem?: Problem;
  warnings: Notice[];
  statementCount: number;
  /** What the first bytes of a binary source encode. */
  spans: ByteSpan[];
  /** What reading drops, each at its place. */
  skips: Notice[];
  /** Absent for a large source, until they are asked for. */
  links?: Links;
  /** Whether the source is too large to be linked at all. */
  isUnlinkable?: boolean;
}

/** What ties a document to the others. */
export interface Links {
  spans: PackedSpans;
  /** For the source: its statements in words, by their indices and joined by U+0000. */
  descriptions?: string;
}

/** A document in another format than the source, or at least another text. */
export interface Rendition {
  content: Content;
  format: string;
  schema?: string;
}

export interface OutputRequest {
  via: string;
  schema: string;
  plain: boolean;
  annotations: boolean;
  sorted: boolean;
  namemap: string;
  like: string;
  detailed: boolean;
}

export type Verdict = "same" | "different" | "undecided";

export interface Output {
  size: number;
  verdict: Verdict;
  detail?: Detail;
}

/** What only an open pane needs. */
export interface Detail {
  content: Content;
  /** What the first bytes of a binary output encode. */
  spans: ByteSpan[];
  links?: Links;
  schema?: { text: string; binary?: Uint8Array };
  /** The start of the output, converted back to the format `from`. */
  back: { content: Content; isPartial: boolean; size: number; spans: ByteSpan[] };
  from: string;
  carried: Notice[];
  /** These two have only what writing adds to the notices of reading. */
  dropped: Notice[];
  warnings: Notice[];
  rearranged: Notice[];
  caveat?: string;
  /** Whether reading the source dropped something. */
  isPartlyRead: boolean;
  /** The first of the other ways in which what came back differs, in words, and how many there are. */
  differences: string[];
  differenceCount: number;
  /** Where the source has what writing dropped. */
  losses: Run[];
}

/** An edited output, and the source that it was written from. */
export interface Edit {
  edited: Rendition;
  original: Input;
  /** Whether the output was sorted, so that the order of its values says nothing. */
  sorted: boolean;
}

/** A source after a change. */
export interface Revision {
  source: Content;
  schema: string;
  notices: Notice[];
  /** What kept the change from being made. */
  problem?: Problem;
}

export interface ComparisonRequest {
  second: Input;
  ignoreOrder: boolean;
}

/** One way in which the second document differs from the source. */
export interface Difference {
  kind: "removed" | "added" | "changed";
  words: string;
  inSource?: Run;
  inSecond?: Run;
}

export interface Comparison {
  /** The second document's; the rest is there unless this has a problem. */
  reading: Reading;
  verdict?: Verdict;
  /** The first ones, if there are very many. */
  differences: Difference[];
  count: number;
}

export interface Point {
  x: number;
  y: number;
}

export interface Row {
  name: string;
  value: string;
  /** Empty if it is the node's own, or there is none. */
  context: string;
  statement: number;
}

export interface SceneNode extends Point {
  id: string;
  title: string;
  /** Its id where the title is its label, and the context that all its statements share. */
  subtitle: string;
  blank: boolean;
  rows: Row[];
  /** What the drawing leaves out of this node, in words. */
  more: string;
  width: number;
  height: number;
}

export interface SceneEdge extends Point {
  label: string;
  points: Point[];
  statements: number[];
}

export interface Scene {
  nodes: SceneNode[];
  edges: SceneEdge[];
  width: number;
  height: number;
  nodeCount: number;
  /** The node at the centre, when only its neighbourhood is drawn. */
  centre?: { id: string; title: string };
  /** The node to open on. */
  start?: string;
  /** The context that every statement has. */
  context?: string;
  /** How many statements of graphtrip's own are not drawn. */
  hiddenCount: number;
  /** Whether the node asked for exists. */
  found: boolean;
  /** Its id, if so. */
  match?: string;
  /** A statement of that node, for other views to go to. */
  statement?: number;
}

export interface PictureRequest {
  /** The node to draw around: an id, words to look for, or the index of one of its statements. */
  focus: string | number;
  showsOwn: boolean;
}

export interface Operations {
  /** Answers once the converter has loaded. */
  ready(): void;
  read(input: Input): Reading;
  output(request: OutputRequest): Output;
  /** Links the source, or else another document, to the source's statements. */
  link(document: Rendition | undefined): Links;
  revise(edit: Edit): Revision;
  compare(request: ComparisonRequest): Comparison;
  merge(documents: [first: Input, second: Input]): Revision;
  picture(request: PictureRequest): Promise<Scene>;
  starter(format: string): { source: Content; schema: string };
  schemaToText(bytes: Uint8Array): string;
  decodeFile(bytes: Uint8Array): string;
}

export type Reply = { id: number; result: unknown } | { id: number; problem: Problem };

/** How far into a binary document its bytes are explained. */
export const explainedBytes = 16_384;
/** Spans go to the main thread, where no task may take long. */
export const mostLinkedStatements = 250_000;

export const nothingRead: Reading = {
  warnings: [],
  statementCount: 0,
  spans: [],
  skips: [],
};
