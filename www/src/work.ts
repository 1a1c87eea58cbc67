import type { Text } from "@codemirror/state";
import type { Content, Input, OutputRequest } from "./engine/protocol.ts";

/** Everything that decides what the outputs are. */
export interface Work {
  /** After an edit this is the editor's own rope, so that a keystroke copies nothing. */
  source: Content | Text;
  /** What ends the lines of a rope, which holds no line ends of its own. */
  lineEnd: "\n" | "\r\n";
  /** The format that the user chose; empty to detect it. */
  from: string;
  /** The format that the source is known to have had, tried before detection. */
  hint: string;
  fileName: string;
  /** How to read a source of bytes as text. */
  encoding: string;
  schema: string;
  /** Whether tasl outputs of another format's source must fit `schema`. */
  fitSchema: boolean;
  base: string;
  lenient: boolean;
  plain: boolean;
  annotations: boolean;
  lists: boolean;
  sorted: boolean;
  /** A document whose prefixes or context the RDF outputs use. */
  like: string;
  namemap: string;
  /** JSON-LD context documents, by URL. */
  contexts: Record<string, string>;
}

/** What the right-hand side shows. */
export interface View {
  /** Format ids; absent for the default of one in each family. */
  panes?: string[];
  tab: "outputs" | "picture" | "compare";
}

export const emptyWork: Work = {
  source: "",
  lineEnd: "\n",
  from: "",
  hint: "",
  fileName: "",
  encoding: "",
  schema: "",
  fitSchema: false,
  base: "",
  lenient: false,
  plain: false,
  annotations: false,
  lists: false,
  sorted: false,
  like: "",
  namemap: "",
  contexts: {},
};

/** The options that mean something only for one document, and may be as private as it is. */
export const noOwnOptions = {
  base: "",
  namemap: "",
  like: "",
  contexts: {},
} satisfies Partial<Work>;

export function isRope(source: Work["source"]): source is Text {
  return typeof source !== "string" && !(source instanceof Uint8Array);
}

/** The source as it is stored: bytes stay bytes. */
export function storedSource({ source, lineEnd }: Work): Content {
  return isRope(source) ? source.sliceString(0, source.length, lineEnd) : source;
}

/** The source as it is read: bytes with an encoding are text. */
export function readableSource(work: Work): Content {
  const source = storedSource(work);
  if (typeof source === "string" || !work.encoding) return source;
  return new TextDecoder(work.encoding).decode(source);
}

/** What the worker needs to read the source. */
export function inputOf(work: Work, lastRead = ""): Input {
  const { from, hint, fileName, schema, lenient, lists } = work;
  const contexts = Object.entries(work.contexts).filter(([, text]) => text.trim());
  return {
    source: readableSource(work),
    from,
    hint,
    lastRead,
    fileName,
    schema,
    base: work.base.trim(),
    lenient,
    lists,
    contexts: Object.fromEntries(contexts),
  };
}

/** What it needs to write one output. */
export function outputRequest(work: Work, via: string, detailed: boolean): OutputRequest {
  const { plain, annotations, sorted } = work;
  const schema = work.fitSchema ? work.schema : "";
  return {
    via,
    detailed,
    plain,
    annotations,
    sorted,
    schema,
    namemap: work.namemap.trim(),
    like: work.like.trim(),
  };
}

/** The source, if it is shown as bytes. */
export function shownBytes({ source, encoding }: Work): Uint8Array | undefined {
  return source instanceof Uint8Array && !encoding ? source : undefined;
}
