// The codec's errors and notices, as the page words them.
import {
  GraphtripError,
  type NamedOption,
  type Notice,
  type ReadOptions,
} from "../../../js/index.js";
import { messageOf } from "../words.ts";
import type { Content, Problem } from "./protocol.ts";
import { isUnfinished, remedyFor, withAllPrefixes } from "./remedies.ts";

/** What the page has in place of each of the package's options. */
const controls: Readonly<Record<string, string>> = {
  from: "the format menu",
  schema: "the Schema editor",
  base: "the Base field, under More options,",
  plain: "the Plain switch",
  lenient: "the Lenient switch",
  lists: "the Lists switch, under More options,",
  sorted: "the Sorted switch",
  like: "the field for your prefixes or context",
  encoding: "the Encoding menu",
  contexts: "the Context field",
  namemap: "the Namemap field",
};

/** Names the page's control where the message names an option, and has quotation marks for its backticks. */
export function worded({ message, option }: { message: string; option?: NamedOption }): string {
  const control = option && controls[option.name];
  const text = control ? option.before + control + option.after : message;
  return text.replace(/`(.+?)`/gs, "“$1”");
}

/** Whatever is not a refusal of bad input counts as a crash, after which the worker is replaced. */
export function problemOf(error: unknown): Problem {
  const { code, line, column, offset, source, looksLike, urls, unclosed } = Object(
    error,
  ) as Partial<Problem>;
  const message = error instanceof GraphtripError ? worded(error) : messageOf(error);
  const refusal = typeof code === "string" && code !== "internal" && code !== "init";
  return {
    code: refusal ? code : "crashed",
    message,
    line,
    column,
    offset,
    source,
    looksLike,
    urls,
    unclosed,
    remedy: error instanceof GraphtripError ? remedyFor(error) : undefined,
  };
}

/** As `problemOf`, for a text that may be half typed. A crash is thrown on. */
export function diagnose(error: unknown, text: Content, options: ReadOptions): Problem {
  const problem = problemOf(error);
  if (problem.code === "crashed") throw error;
  return { ...withAllPrefixes(problem, text, options), isUnfinished: isUnfinished(problem, text) };
}

export function forPage(notices: Notice[]): Notice[] {
  return notices.map((notice) => ({
    ...notice,
    message: worded(notice),
    remedy: remedyFor(notice),
  }));
}

/** The result of something that only adds to an answer, unless the codec refuses it. */
export function optional<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (problemOf(error).code === "crashed") throw error;
    return undefined;
  }
}
