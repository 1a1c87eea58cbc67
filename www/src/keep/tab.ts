import type { Work } from "../work.ts";
import { largestInline } from "./drafts.ts";
import { type Fields, optionFields, parseFields, sourceFields } from "./record.ts";

const key = "graphtrip:tab";
/** On a reload, the page before may take a moment to let go of its lock. */
const lockPatienceMs = 200;
const claimed = new Set<string>();

/** What this tab had open before a reload: `draft`, an id, or the fields of a copy that is no draft. */
export function recallTab(): Fields | undefined {
  try {
    return parseFields(sessionStorage.getItem(key) ?? "");
  } catch {
    return undefined;
  }
}

function remember(fields: Fields): void {
  try {
    sessionStorage.setItem(key, JSON.stringify(fields));
  } catch {
    // A reload then opens the newest draft.
  }
}

export function rememberDraft(id: string): void {
  remember({ draft: id });
}

export function rememberCopy(work: Work, note: string): void {
  if (work.source.length <= largestInline)
    remember({ note, ...sourceFields(work), ...optionFields(work) });
}

/** Whether this tab may write to a draft, as no other tab has it. It stays this tab's until that closes. */
export function claim(id: string): Promise<boolean> {
  if (claimed.has(id)) return Promise.resolve(true);
  // Without locks, as over plain HTTP, a tab trusts only the draft that it remembers.
  if (!navigator.locks) return Promise.resolve(recallTab()?.draft === id);
  return new Promise((resolve) => {
    const hold = () => {
      claimed.add(id);
      resolve(true);
      return new Promise<never>(() => {});
    };
    const signal = AbortSignal.timeout(lockPatienceMs);
    navigator.locks.request(`graphtrip:draft:${id}`, { signal }, hold).catch(() => resolve(false));
  });
}
