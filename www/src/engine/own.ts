import type { Statement, Term } from "./lists.ts";
import { idOf } from "./names.ts";

/** Our names that stand for a user's own, or that lead to a user's values. */
const forUsers = /^urn:graphtrip:(?:name:|key:|record:|ogdl:(?:value|chain|root)$)/;
/** These families describe rules and schemas, in nodes that hold none of the user's data. */
const leadsInside = /^urn:graphtrip:(?:polygenea|tasl):/;
const isOwn = ({ value }: Term) => value.startsWith("urn:graphtrip:") && !forUsers.test(value);

/** The statements that are the user's data, and no part of how graphtrip holds a format's structure. */
export function withoutOwn(statements: Statement[]): Statement[] {
  const own = statements.filter(({ predicate }) => isOwn(predicate));
  if (own.length === 0) return statements;
  const isNode = new Set(
    own
      .filter(({ predicate }) => predicate.value.endsWith(":kind"))
      .map(({ subject }) => idOf(subject)),
  );
  const inside = new Set<string>();
  // What a hidden node leads to comes after it in the graph.
  for (const { subject, predicate, object } of statements) {
    const isPart = leadsInside.test(predicate.value) && !isNode.has(idOf(object));
    if (object.termType === "BlankNode" && (isPart || inside.has(idOf(subject))))
      inside.add(idOf(object));
  }
  const data = statements.filter(
    ({ subject, predicate }) => !isOwn(predicate) && !inside.has(idOf(subject)),
  );
  return data.length > 0 ? data : statements;
}
