/** What the page and its worker say to each other. */
import type { Diff } from "../../../js/index.js";
import type { Span } from "../../../js/session.js";

export type { Span };

/** What a button can do about a message. */
export type Remedy =
  { kind: "lenient" } | { kind: "json" } | { kind: "prefix"; prefix: string; namespace: string };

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
  message: string;
  count?: number;
  example?: string;
  remedy?: Remedy;
}

export interface Problem extends Place {
  code: string;
  message: string;
  source?: "input" | "schema";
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

/** The start of a text or of some bytes; `size` is that of the whole, in bytes. */
export interface Preview {
  content: string | Uint8Array;
  partial: boolean;
  size: number;
  spans: ByteSpan[];
  links: Span[];
}

export interface Input {
  source: string | Uint8Array;
  from: string;
  hint: string;
  /** The format last read, which places the error when a typo defeats detection. */
  lastRead: string;
  fileName: string;
  schema: string;
  base: string;
  lenient: boolean;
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
  /** Where the source has its statements; none if it is too large to link. */
  links: Span[];
  /** Those statements in words, by their indices. */
  descriptions: string[];
}

export interface OutputRequest {
  via: string;
  schema: string;
  plain: boolean;
  annotations: boolean;
  namemap: string;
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
  whole: Blob;
  preview: Preview;
  schema?: { text: string; binary?: Blob };
  back: Preview;
  from: string;
  carried: Notice[];
  dropped: Notice[];
  warnings: Notice[];
  rearranged: Notice[];
  caveat?: string;
  diff: Diff;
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
}

export interface PictureRequest {
  /** The node to draw around: an id, words to look for, or the index of one of its statements. */
  focus: string | number;
  showsOwn: boolean;
}

export interface Operations {
  formats(): Format[];
  read(input: Input): Reading;
  output(request: OutputRequest): Output;
  picture(request: PictureRequest): Promise<Scene>;
  starter(format: string): { source: string | Uint8Array; schema: string };
  schemaToText(bytes: Uint8Array): string;
  decodeFile(bytes: Uint8Array): string;
}

export type Reply = { id: number; result: unknown } | { id: number; problem: Problem };

export const previewCharacters = 200_000;
export const previewBytes = 16_384;

export const nothingRead: Reading = {
  warnings: [],
  statementCount: 0,
  spans: [],
  skips: [],
  links: [],
  descriptions: [],
};
