import type { Text } from "@codemirror/state";

/** Everything that decides what the outputs are. */
export interface Work {
  /** After an edit this is the editor's own rope, so that a keystroke copies nothing. */
  source: string | Uint8Array | Text;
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
  namemap: string;
  /** JSON-LD context documents, by URL. */
  contexts: Record<string, string>;
}

/** What the right-hand side shows. */
export interface View {
  /** Format ids; absent for the default of one in each family. */
  panes?: string[];
  tab: "outputs" | "picture";
}

export const emptyWork: Work = {
  source: "",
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
  namemap: "",
  contexts: {},
};

/** The options that mean something only for one document, and may be as private as it is. */
export const noOwnOptions = { base: "", namemap: "", contexts: {} } satisfies Partial<Work>;

/** The source as it is stored: bytes stay bytes. */
export function storedSource({ source }: Work): string | Uint8Array {
  return source instanceof Uint8Array ? source : source.toString();
}

/** The source as it is read: bytes with an encoding are text. */
export function readableSource(work: Work): string | Uint8Array {
  const source = storedSource(work);
  if (typeof source === "string" || !work.encoding) return source;
  return new TextDecoder(work.encoding).decode(source);
}
