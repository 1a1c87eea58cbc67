// A diff's changes as sentences.
import type { Change, Version } from "../../../js/index.js";
import { rdf, type Statement, type Term } from "./lists.ts";
import { clip, contextOf, lastWord, Names } from "./names.ts";

const asStatements = (quads: Version["path"] = []) => quads as unknown as Statement[];
const statementOf = (version: Version | undefined) => version?.statement as Statement | undefined;

function propertyName({ predicate }: Statement): string {
  if (predicate.value === `${rdf}first`) return "an item";
  return predicate.value === `${rdf}type` ? "the type" : `the “${clip(lastWord(predicate.value))}”`;
}

/** Blank nodes are labelled anew in a diff, so the source's titles do not hold for them. */
function nodeName(term: Term, names: Names): string {
  if (term.termType === "BlankNode") return "a node with no name";
  if (term.value === `${rdf}nil`) return "an empty list";
  return clip(names.label(term));
}

/** A subject also has its title, where that says more than its name. */
function subjectName(term: Term, names: Names): string {
  const [name, title] = [nodeName(term, names), clip(names.title(term))];
  const letters = (words: string) => words.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  return letters(name).endsWith(letters(title)) ? name : `${name} (${title})`;
}

/** Such as: the “price” of the “offers” of Lamp. */
function placeOf(version: Version, statement: Statement, names: Names): string {
  const steps = [...asStatements(version.path), statement];
  const [{ subject } = statement] = steps;
  const owner =
    subject.termType === "BlankNode"
      ? new Names(asStatements(version.marks), {}).mention(subject)
      : subjectName(subject, names);
  const words = steps.map(propertyName).reverse();
  if (version.number && statement.predicate.value === `${rdf}first`)
    words[0] = `item ${version.number}`;
  return [...words, owner].join(" of ");
}

function contextName(statement: Statement, names: Names): string {
  const context = contextOf(statement);
  return context ? `the context ${nodeName(context, names)}` : "no context";
}

/** How two versions of a statement differ. */
function alteration(
  { kind, before, after }: Change,
  was: Statement,
  now: Statement,
  names: Names,
): string {
  const [old, fresh] = [nodeName(was.object, names), nodeName(now.object, names)];
  if (kind === "value-order")
    return `${old} moves from place ${before?.number} to ${after?.number}`;
  const isLong = was.object.value.length > 100 && was.object.value !== now.object.value;
  if (old !== fresh && !isLong) return `${old} becomes ${fresh}`;
  if (
    (was.object.termType !== "BlankNode" && was.object.value !== now.object.value) ||
    was.object.datatype?.value !== now.object.datatype?.value
  )
    return differingPart(was.object, now.object);
  if (was.object.value !== now.object.value) return "it is now another node with no name";
  const [from, to] = [contextName(was, names), contextName(now, names)];
  if (from !== to) return `${old} moves from ${from} to ${to}`;
  return `${old} has other details, such as an id or an order`;
}

/** For terms whose short forms may not show how they differ. */
function differingPart(was: Term, now: Term): string {
  if (was.value === now.value)
    return `the type ${clip(was.datatype?.value ?? "")} becomes ${clip(now.datatype?.value ?? "")}`;
  let shared = 0;
  while (was.value[shared] === now.value[shared]) shared++;
  const start = Math.max(0, shared - 40);
  const part = ({ value }: Term) =>
    `“${start ? "…" : ""}${clip(value.slice(start).toWellFormed())}”`;
  return `${part(was)} becomes ${part(now)}`;
}

/** For what is no statement: a key that is not read, or a place in JSON. */
function describeText({ kind, before, after }: Change): string {
  const what = `“${clip(before?.text ?? after?.text ?? "")}”${kind === "dropped" ? ", which is not read" : ""}`;
  if (before && after)
    return `Changed ${what}: ${clip(before.value ?? "it")} becomes ${clip(after.value ?? "something else")}.`;
  const value = before?.value ?? after?.value;
  return `${before ? "Removed" : "Added"} ${what}${value === undefined ? "" : `: ${clip(value)}`}.`;
}

export function describeChange(change: Change, names: Names): string {
  const [was, now] = [statementOf(change.before), statementOf(change.after)];
  const [version, statement] = [change.before ?? change.after, was ?? now];
  if (!version || !statement) return describeText(change);
  const place = placeOf(version, statement, names);
  if (was && now) return `Changed ${place}: ${alteration(change, was, now, names)}.`;
  const where = contextOf(statement) ? `, in ${contextName(statement, names)}` : "";
  return `${was ? "Removed" : "Added"} ${place}: ${nodeName(statement.object, names)}${where}.`;
}
