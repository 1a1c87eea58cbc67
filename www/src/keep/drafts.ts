import { createStore, del, get, set, type UseStore } from "idb-keyval";
import { storedSource, type Work } from "../work.ts";
import { type Fields, optionFields, parseFields, sourceFields, workOf } from "./record.ts";

export interface Draft {
  id: string;
  savedAt: number;
  /** The name that the user gave it, or else the start of it. */
  title: string;
  fields: Fields;
}

const prefix = "graphtrip:draft:";
/** Of the files that were opened and never edited. What was typed is never deleted unasked. */
const untouchedKept = 30;
/** Moving a shorter source would free next to nothing. */
const smallestMoved = 200;
/** Local storage is written at once, even as the page closes, but holds only a few megabytes. */
export const largestInline = 100_000;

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
    return {
      id,
      savedAt: Number(fields.savedAt),
      title: String(fields.name || fields.title),
      fields,
    };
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

function storeRecord(id: string, fields: Fields): void {
  localStorage.setItem(prefix + id, JSON.stringify(fields));
}

/** Makes room in local storage, by moving the oldest source there to IndexedDB. */
async function moveOldest(keptId: string): Promise<boolean> {
  const isMovable = ({ id, fields }: Draft) =>
    id !== keptId && String(fields.source ?? fields.bytes ?? "").length >= smallestMoved;
  const oldest = listDrafts().findLast(isMovable);
  if (!oldest) return false;
  const { source: _source, bytes: _bytes, ...rest } = oldest.fields;
  await set(oldest.id, storedSource(workOf(oldest.fields)), largeSources());
  // Its own tab may have saved it meanwhile.
  if (findDraft(oldest.id)?.savedAt === oldest.savedAt)
    storeRecord(oldest.id, { ...rest, large: true });
  return true;
}

/** A small draft is stored before this first waits, unless storage is full. */
export async function saveDraft(
  id: string,
  savedAt: number,
  work: Work,
  isTyped: boolean,
): Promise<void> {
  const { large: wasLarge, name } = findDraft(id)?.fields ?? {};
  const record = {
    version: 1,
    savedAt,
    title: titleOf(work),
    name,
    ...(!isTyped && { untouched: true }),
    ...optionFields(work),
  };
  let large = work.source.length > largestInline;
  for (;;) {
    if (large) await set(id, storedSource(work), largeSources());
    if ((findDraft(id)?.savedAt ?? 0) > savedAt) return;
    try {
      storeRecord(id, { ...record, ...(large ? { large } : sourceFields(work)) });
      break;
    } catch (error) {
      if (await moveOldest(id)) continue;
      if (large) throw error;
      large = true;
    }
  }
  if (wasLarge && !large) await del(id, largeSources());
  if (isTyped) return;
  const untouched = listDrafts().filter(({ fields }) => fields.untouched && !fields.name);
  for (const draft of untouched.slice(untouchedKept)) await deleteDraft(draft.id);
}

export function renameDraft(id: string, name: string): void {
  const draft = findDraft(id);
  if (draft) storeRecord(id, { ...draft.fields, name: name.trim() || undefined });
}

export async function deleteDraft(id: string): Promise<void> {
  const draft = findDraft(id);
  if (!draft) return;
  localStorage.removeItem(prefix + id);
  if (draft.fields.large) await del(id, largeSources());
}

/** Deletes a draft, and gives the way to put it back. */
export async function discardDraft({ id, fields }: Draft): Promise<() => Promise<void>> {
  const source = fields.large ? await get<string | Uint8Array>(id, largeSources()) : undefined;
  const record = findDraft(id)?.fields ?? fields;
  await deleteDraft(id);
  return async () => {
    // Its tab may have saved it again since.
    if (findDraft(id)) return;
    if (source !== undefined) await set(id, source, largeSources());
    storeRecord(id, record);
  };
}
