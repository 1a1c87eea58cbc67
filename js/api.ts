// The npm package's functions, which are the same on every platform.
import {
  checkInput,
  checkOptions,
  optionalFlag,
  optionalText,
  putDocument,
  requiredFormat,
  takeConversion,
  takeRoundTrip,
  toRequest,
} from "./boundary.js";
import { GraphtripError } from "./error.js";
import * as bindings from "./generated/graphtrip.js";
import { call, putInput } from "./instance.js";
import { packStatements, takeStatements } from "./statements.js";
import type { AnyObject, Quad, QuadLike, SimpleObject } from "./terms.js";
import type {
  CompareOptions,
  Comparison,
  ConvertOptions,
  ConvertResult,
  Format,
  FormatId,
  FormatName,
  Input,
  Notice,
  ReadOptions,
  RoundTripOptions,
  RoundTripResult,
  WriteOptions,
  WriteResult,
} from "./types.js";

export { type ErrorCode, GraphtripError } from "./error.js";
export type { WasmSource } from "./load.js";
export type * from "./terms.js";
export type * from "./types.js";

export interface ReadResult<Value extends AnyObject = SimpleObject> {
  /** The format that the input was read as. */
  from: FormatId;
  statements: Quad<Value>[];
  warnings: Notice[];
}

/** Converts a document to the format `to`. */
export function convert<To extends FormatName>(
  input: Input,
  options: ConvertOptions<To>,
): ConvertResult<To> {
  const request = toRequest(options);
  const to = requiredFormat(options?.to, "to");
  return call(() => {
    putDocument(checkInput(input, "the input"), request);
    return takeConversion(bindings.convert(to, request), request);
  });
}

/** Converts a document to the format `via` and back, and compares what returns with the input. */
export function roundTrip<Via extends FormatName>(
  input: Input,
  options: RoundTripOptions<Via>,
): RoundTripResult<Via> {
  const request = toRequest(options);
  const via = requiredFormat(options?.via, "via");
  return call(() => {
    putDocument(checkInput(input, "the input"), request);
    return takeRoundTrip(bindings.roundTrip(via, request), request);
  });
}

/** Whether two documents, in any formats, are the same graph. */
export function compare(a: Input, b: Input, options?: CompareOptions): Comparison {
  checkOptions(options);
  const ignoreOrder = optionalFlag(options?.ignoreOrder, "ignoreOrder");
  const all = optionalFlag(options?.all, "all");
  const withSide = <Result>(side: "a" | "b", input: Input, use: (request: object) => Result) => {
    try {
      const request = toRequest(options?.[side]);
      return call(() => {
        putDocument(checkInput(input, "the input"), request);
        return use(request);
      });
    } catch (error) {
      throw error instanceof GraphtripError ? Object.assign(error, { side }) : error;
    }
  };
  withSide("a", a, bindings.readFirst);
  return withSide("b", b, (request) => bindings.compareWithFirst(request, ignoreOrder, all));
}

/**
 * Reads a document's statements, as RDF/JS quads. In RDF 1.2 an object may itself be a quad;
 * `read<AnyObject>` has that in its type.
 */
export function read<Value extends AnyObject = SimpleObject>(
  input: Input,
  options?: ReadOptions,
): ReadResult<Value>;
export function read(input: Input, options?: ReadOptions): ReadResult;
export function read(input: Input, options?: ReadOptions): ReadResult {
  const request = toRequest(options);
  return call(() => {
    putDocument(checkInput(input, "the input"), request);
    const { from, statements, warnings } = bindings.read(request);
    return { from, statements: takeStatements(statements), warnings };
  });
}

/** Writes RDF/JS quads, from `read` or from any other library, in the format `to`. */
export function write<To extends FormatName>(
  statements: Iterable<QuadLike>,
  options: WriteOptions<To>,
): WriteResult<To> {
  const request = toRequest(options);
  const to = requiredFormat(options?.to, "to");
  const { text, numbers } = packStatements(statements);
  return call(() => {
    putInput(text);
    return takeConversion(bindings.write(numbers, to, request), request);
  });
}

/** Tells a document's format from its content and its file name, or undefined if it cannot. */
export function detect(input: Input, fileName?: string): FormatId | undefined {
  const name = optionalText(fileName, "fileName");
  return call(() => {
    const document = checkInput(input, "the input");
    // A broken character is for reading to report; it does not hide the format.
    putInput(typeof document === "string" ? (document.toWellFormed?.() ?? document) : document);
    return bindings.detect(name) as FormatId | undefined;
  });
}

/** The table of formats. */
export function formats(): Format[] {
  return call(bindings.formats);
}
