import { createStore, del, get, set, type UseStore } from "idb-keyval";
import { storedSource, type Work } from "../work.ts";
import { type Fields, optionFields, parseFields, sourceFields, workOf } from "./record.ts";

export interface Draft {
  id: string;
  savedAt: number;
  title: string;
  fields: Fields;
}

const prefix = "graphtrip:draft:";
const draftsKept = 30;
/** Local storage is written at once, even as the page closes, but holds only a few megabytes. */
const largestInline = 100_000;

let store: UseStore | undefined;

function largeSources(): UseStore {
  store ??= createStore("graphtrip", "sources");
  return store;
}

function titleOf({ fileName, source }: Work): string {
  if (fileName) return fileName;
  if (source instanceof Uint8Array) return "Binary data";
  const start = typeof source === "string" ? source.slice(0, 400) : source.sliceString(0, 400);
  return start.replace(/\s+/g, " ").trim().slice(0, 80) || "Empty";
}

export function findDraft(id: string): Draft | undefined {
  try {
    const fields = parseFields(localStorage.getItem(prefix + id) ?? "");
    if (fields.version !== 1) return undefined;
    return { id, savedAt: Number(fields.savedAt), title: String(fields.title), fields };
  } catch {
    return undefined;
  }
}

/** Newest first; none where the browser denies storage. */
export function listDrafts(): Draft[] {
  try {
    return Object.keys(localStorage)
      .flatMap((key) => (key.startsWith(prefix) && findDraft(key.slice(prefix.length))) || [])
      .sort((a, b) => b.savedAt - a.savedAt);
  } catch {
    return [];
  }
}

export async function loadDraft({ id, fields }: Draft): Promise<Work> {
  if (!fields.large) return workOf(fields);
  const source = await get<string | Uint8Array>(id, largeSources());
  if (source === undefined) throw new Error("the browser has cleared its text");
  return { ...workOf({ ...fields, source: "" }), source };
}

export async function saveDraft(id: string, savedAt: number, work: Work): Promise<void> {
  const large = work.source.length > largestInline;
  const wasLarge = findDraft(id)?.fields.large;
  if (large) await set(id, storedSource(work), largeSources());
  const fields = { ...(large ? { large } : sourceFields(work)), ...optionFields(work) };
  const record = { version: 1, savedAt, title: titleOf(work), ...fields };
  localStorage.setItem(prefix + id, JSON.stringify(record));
  if (wasLarge && !large) await del(id, largeSources());
  for (const draft of listDrafts().slice(draftsKept)) await deleteDraft(draft.id);
}

export async function deleteDraft(id: string): Promise<void> {
  const draft = findDraft(id);
  if (!draft) return;
  localStorage.removeItem(prefix + id);
  if (draft.fields.large) await del(id, largeSources());
}
