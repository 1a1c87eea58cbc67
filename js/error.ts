import type { NamedOption, Position } from "./types.js";

/** The kinds of error. Later versions may add more. */
export type ErrorCode =
  | "syntax"
  | "invalid"
  | "encoding"
  | "limit"
  | "unsupported"
  | "remote-context"
  | "missing-schema"
  | "schema-mismatch"
  | "unknown-format"
  | "undetected"
  | "bad-option"
  | "init"
  | "internal";

/** Which text an error's position is in. */
export type Source = "input" | "schema" | "like";

export interface Failure extends Position {
  code: ErrorCode;
  message: string;
  source?: Source;
  option?: NamedOption;
  looksLike?: string;
  url?: string;
  urls?: string[];
  prefix?: string;
  unclosed?: "line" | "input";
}

/** What every function throws for bad input or bad options. The module still works afterwards. */
export class GraphtripError extends Error implements Position {
  override name = "GraphtripError";
  /** The kind of error, for programs to act on. */
  declare readonly code: ErrorCode;
  /** Which text the position is in. */
  readonly source: Source = "input";
  /** Counted from 1. */
  declare readonly line?: number;
  /** Counted from 1, in characters (code points). */
  declare readonly column?: number;
  /** Counted from 0, in bytes; for binary input. */
  declare readonly offset?: number;
  /** The option that the message names, as its cause or its remedy. */
  declare readonly option?: NamedOption;
  /** What the input seems to be, such as `YAML`, if that is nothing that graphtrip reads. */
  declare readonly looksLike?: string;
  /** The address of the context that a `remote-context` error lacks. */
  declare readonly url?: string;
  /** That address, and those of all other contexts that are seen to be missing. */
  declare readonly urls?: string[];
  /** The prefix that Turtle or TriG uses and does not declare. */
  declare readonly prefix?: string;
  /** If a string, an IRI or a bracket is not closed: whether its line or the input ended first. */
  declare readonly unclosed?: "line" | "input";
  /** Which of the documents of `compare` has the fault. */
  declare readonly side?: "a" | "b";

  constructor({ message, ...rest }: Failure, options?: { cause?: unknown }) {
    super(message, options);
    Object.assign(this, rest);
  }
}

/** An error in how a function was called. */
export function usageError(message: string): GraphtripError {
  return new GraphtripError({ code: "bad-option", message });
}
