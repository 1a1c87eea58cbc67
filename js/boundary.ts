// Checks what callers pass, and puts it in the shape that the bindings take; and the reverse.
import { usageError } from "./error.js";
import { putInput, type Span, take } from "./instance.js";
import { checkWellFormed } from "./text.js";
import type { Input, OutputOptions, ReadOptions } from "./types.js";

/** Any call's options, checked. */
export interface Request {
  from: string | undefined;
  fileName: string | undefined;
  schema: Uint8Array | undefined;
  base: string | undefined;
  encoding: string | undefined;
  lenient: boolean;
  lists: boolean;
  plain: boolean;
  annotations: boolean;
  contexts: [url: string, document: string][];
  namemap: string | undefined;
  like: Uint8Array | undefined;
  /** Whether `like` has a byte-order mark that is not its own. */
  isLikeMarked: boolean;
  ignoreOrder: boolean;
  sorted: boolean;
}

export function checkInput(value: unknown, name: string): Input {
  // The tag is the same for arrays of another realm, such as a test runner's or a frame's.
  const isBytes = Object.prototype.toString.call(value) === "[object Uint8Array]";
  if (typeof value === "string" || isBytes) return value as Input;
  throw usageError(`${name} must be a string or a Uint8Array`);
}

export function optionalText(value: unknown, name: string): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value !== "string") throw usageError(`the option \`${name}\` must be a string`);
  return checkWellFormed(value, `the option \`${name}\``);
}

export function requiredFormat(value: unknown, name: "to" | "via"): string {
  const format = optionalText(value, name);
  if (format === undefined) throw usageError(`the option \`${name}\` is missing: name a format`);
  return format;
}

function jsonText(value: unknown, name: string): string | undefined {
  if (typeof value !== "object" || value === null) return optionalText(value, name);
  if (ArrayBuffer.isView(value)) throw usageError(`the option \`${name}\` takes text, not bytes`);
  try {
    return JSON.stringify(value);
  } catch (cause) {
    throw usageError(`the option \`${name}\` is not JSON: ${cause}`);
  }
}

/** How XML and HTML start, and an IRI with a scheme does not. */
const mayDeclareEncoding = /^\s*<([?!]|[a-z0-9]+[\s/>])/i;
/** A string is decoded already, and this mark keeps an encoding from being applied to it again. */
const BYTE_ORDER_MARK = "\uFEFF";

function markAsDecoded(text: string): string {
  return text.startsWith(BYTE_ORDER_MARK) ? text : BYTE_ORDER_MARK + text;
}

function documentBytes(value: unknown, name: "schema" | "like"): Uint8Array | undefined {
  if (value === undefined || value === null) return undefined;
  const document = checkInput(value, `the option \`${name}\``);
  if (typeof document !== "string") return document;
  const what = name === "schema" ? "the schema" : "the option `like`";
  return new TextEncoder().encode(checkWellFormed(document, what, name));
}

export function optionalFlag(value: unknown, name: string): boolean {
  const flag = value ?? false;
  if (typeof flag !== "boolean") throw usageError(`the option \`${name}\` must be a boolean`);
  return flag;
}

export function checkOptions(options: unknown): void {
  if (options !== undefined && typeof options !== "object") {
    throw usageError('the options must be an object, such as { to: "turtle" }');
  }
}

export function toRequest(options: (ReadOptions & OutputOptions) | undefined): Request {
  checkOptions(options);
  const { from, fileName, schema, base, encoding, lenient, plain, contexts, namemap } =
    options ?? {};

  if (typeof (contexts ?? {}) !== "object" || Symbol.iterator in (contexts ?? {})) {
    throw usageError("the option `contexts` must be an object from URLs to documents");
  }
  const like = options?.like;
  const isLikeMarked =
    typeof like === "string" && mayDeclareEncoding.test(like) && !like.startsWith(BYTE_ORDER_MARK);
  return {
    from: optionalText(from, "from"),
    fileName: optionalText(fileName, "fileName"),
    schema: documentBytes(schema, "schema"),
    base: optionalText(base, "base"),
    encoding: optionalText(encoding, "encoding"),
    lenient: optionalFlag(lenient, "lenient"),
    lists: optionalFlag(options?.lists, "lists"),
    plain: optionalFlag(plain, "plain"),
    annotations: optionalFlag(options?.annotations, "annotations"),
    contexts: Object.entries(contexts ?? {}).map(([url, document]) => [
      checkWellFormed(url, "the option `contexts`"),
      jsonText(document, "contexts") ?? "",
    ]),
    namemap: jsonText(namemap, "namemap"),
    like: documentBytes(isLikeMarked ? markAsDecoded(like) : like, "like"),
    isLikeMarked,
    ignoreOrder: optionalFlag(options?.ignoreOrder, "ignoreOrder"),
    sorted: optionalFlag(options?.sorted, "sorted"),
  };
}

export function putDocument(input: Input, { encoding }: Request): void {
  const needsMark = typeof input === "string" && (encoding || mayDeclareEncoding.test(input));
  putInput(needsMark ? markAsDecoded(input) : input);
}

/** Replaces a conversion's span of wasm memory by what it holds. */
export function takeConversion<Result>(conversion: { output: Span }, request: Request): Result {
  const output = take(conversion.output);
  const isMarked = request.isLikeMarked && output[0] === BYTE_ORDER_MARK;
  return { ...conversion, output: isMarked ? output.slice(1) : output } as Result;
}

export function takeRoundTrip<Result>(
  trip: { conversion: { output: Span }; back: Span },
  request: Request,
): Result {
  const { conversion, ...rest } = trip;
  return {
    ...takeConversion<object>(conversion, request),
    ...rest,
    back: take(trip.back),
  } as Result;
}
