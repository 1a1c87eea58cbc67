/** What the page and its worker say to each other. */
import type { Diff } from "../../../js/index.js";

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
}

export interface Problem extends Place {
  code: string;
  message: string;
  source?: "input" | "schema";
  /** What the source seems to be, if that is nothing that the codec reads. */
  looksLike?: string;
  /** The remote context that is missing. */
  url?: string;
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

export interface SceneNode extends Point {
  id: string;
  title: string;
  blank: boolean;
  rows: [name: string, value: string][];
  /** What the drawing leaves out of this node, in words. */
  more: string;
  width: number;
  height: number;
}

export interface SceneEdge extends Point {
  label: string;
  points: Point[];
}

export interface Scene {
  nodes: SceneNode[];
  edges: SceneEdge[];
  width: number;
  height: number;
  nodeCount: number;
  /** The node at the centre, when only its neighbourhood is drawn. */
  centre?: { id: string; title: string };
  /** Whether the node asked for exists. */
  found: boolean;
  /** Its id, if so. */
  match?: string;
}

export interface Operations {
  formats(): Format[];
  read(input: Input): Reading;
  output(request: OutputRequest): Output;
  picture(focus: string): Promise<Scene>;
  schemaToText(bytes: Uint8Array): string;
  decodeFile(bytes: Uint8Array): string;
}

export type Reply = { id: number; result: unknown } | { id: number; problem: Problem };

export const previewCharacters = 200_000;
export const previewBytes = 16_384;
