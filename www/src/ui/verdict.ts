import type { IconName } from "../dom.ts";
import type { Outcome } from "../engine/codec.ts";
import type { Output, Verdict } from "../engine/protocol.ts";

export type Standing = Extract<IconName, Verdict | "failed" | "waiting">;

export function standingOf(outcome: Outcome<Output> | undefined): Standing {
  if (!outcome) return "waiting";
  return outcome.problem ? "failed" : outcome.result.verdict;
}
