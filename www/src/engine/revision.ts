// Changes to the source that keep its comments and its layout.
import {
  convert,
  type FormatId,
  type ReadOptions,
  read,
  type WriteResult,
} from "../../../js/index.js";
import * as session from "../../../js/session.js";
import { withoutLeniency } from "../words.ts";
import { diagnose, forPage } from "./messages.ts";
import type { Edit, Input, Revision } from "./protocol.ts";
import { readOptions } from "./reading.ts";

/** These hold for any conversion of such data, and say nothing about the change. */
const routine = new Set(["array-order"]);

function revisionOf({ output, schema, warnings, dropped }: WriteResult, original: Input): Revision {
  const hasNewSchema = warnings.some(({ code }) => code === "new-schema");
  const isNews = ({ code }: { code: string }) => !routine.has(code);
  const unwarned = dropped
    .filter(({ code }) => !warnings.some((warning) => warning.code === code))
    .map((notice) => ({ ...notice, message: `to keep the source's form, ${notice.message}` }));
  return {
    source: output,
    schema: (hasNewSchema && schema) || original.schema,
    notices: forPage([...warnings, ...unwarned].filter(isNews)),
  };
}

export function revise({ edited, original, sorted }: Edit): Revision {
  const ofOriginal = readOptions(original);
  const options: ReadOptions = {
    ...ofOriginal,
    from: edited.format as FormatId,
    fileName: undefined,
    schema: edited.schema ?? ofOriginal.schema,
  };
  try {
    // The source may need leniency, but a half-typed line must not pass for a deleted one.
    if (original.lenient) read(edited.content, { ...options, lenient: false });
    const to = original.from as FormatId;
    return revisionOf(
      convert(edited.content, { ...options, to, like: original.source, ignoreOrder: sorted }),
      original,
    );
  } catch (error) {
    const problem = diagnose(error, edited.content, options);
    // The other remedies are options of the source.
    const remedy = problem.remedy?.kind === "prefixes" ? problem.remedy : undefined;
    return {
      source: original.source,
      schema: original.schema,
      notices: [],
      problem: { ...problem, message: withoutLeniency(problem), remedy },
    };
  }
}

export function merge([first, second]: [Input, Input]): Revision {
  const a = { ...readOptions(first), from: first.from as FormatId };
  return revisionOf(
    session.merge(first.source, second.source, { a, b: readOptions(second) }),
    first,
  );
}
