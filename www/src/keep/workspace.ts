import { emptyWork, type Work } from "../work.ts";
import { type Draft, deleteDraft, findDraft, loadDraft, saveDraft } from "./drafts.ts";
import { isLink } from "./link.ts";

/** Where the work came from. Examples and links are only visited until they are edited. */
export interface Origin {
  kind: "draft" | "example" | "link" | "file" | "output";
  note: string;
}

interface Sheet {
  work: Work;
  origin: Origin;
  edited: boolean;
  draft?: { id: string; savedAt: number };
}

interface Listener {
  changed(continued: boolean): void;
  saved(error?: unknown): void;
}

const undoDepth = 20;
const saveDelayMs = (size: number) => Math.min(1500, 250 + size / 5000);

/** A link left in the address bar would replace the work at the next reload. */
function leaveLink(): void {
  if (isLink(location.hash)) history.replaceState(null, "", location.pathname + location.search);
}

/** The work on screen. Replacing it starts a new draft, so that no earlier one is overwritten. */
export class Workspace {
  #sheet: Sheet = { work: emptyWork, origin: { kind: "draft", note: "" }, edited: false };
  #started = false;
  readonly #earlier: Sheet[] = [];
  readonly #listener: Listener;
  #saveTimer: number | undefined;
  #saving = 0;

  constructor(listener: Listener) {
    this.#listener = listener;
    addEventListener("pagehide", () => this.#flush());
    document.addEventListener("visibilitychange", () => this.#flush());
    addEventListener("beforeunload", (event) => {
      this.#flush();
      if (this.#saving) event.preventDefault();
    });
  }

  get work(): Work {
    return this.#sheet.work;
  }

  get origin(): Origin {
    return this.#sheet.origin;
  }

  get draftId(): string | undefined {
    return this.#sheet.draft?.id;
  }

  get canUndo(): boolean {
    return this.#earlier.length > 0;
  }

  edit(changes: Partial<Work>): void {
    Object.assign(this.#sheet, { work: { ...this.work, ...changes }, edited: true });
    clearTimeout(this.#saveTimer);
    this.#saveTimer = setTimeout(() => this.#flush(), saveDelayMs(this.work.source.length));
    leaveLink();
    this.#listener.changed(true);
  }

  /** The text no longer has anything to do with where it came from. */
  forgetOrigin(): void {
    this.#sheet.origin = { ...this.origin, note: "" };
  }

  replace(work: Work, origin: Origin, draft?: Sheet["draft"]): void {
    this.#flush();
    if (this.#started) {
      this.#earlier.push(this.#sheet);
      if (origin.kind !== "link") leaveLink();
    }
    if (this.#earlier.length > undoDepth) this.#earlier.shift();
    this.#started = true;
    this.#sheet = { work, origin, edited: false, draft };
    if (origin.kind === "file" || origin.kind === "output") {
      this.#saveTimer = setTimeout(() => this.#flush(), saveDelayMs(work.source.length));
    }
    this.#listener.changed(false);
  }

  async resume(draft: Draft): Promise<void> {
    const work = await loadDraft(draft);
    this.replace(work, { kind: "draft", note: work.fileName }, draft);
  }

  /** Goes back to the work before the last replacement. */
  undo(): boolean {
    const earlier = this.#earlier.pop();
    if (!earlier) return false;
    this.#flush();
    const { origin, edited, draft } = this.#sheet;
    if (origin.kind === "output" && !edited && draft) void deleteDraft(draft.id);
    this.#sheet = earlier;
    // Saved again, so that it is the newest draft and the one that a reload shows.
    if (earlier.draft) void this.#save();
    leaveLink();
    this.#listener.changed(false);
    return true;
  }

  #flush(): void {
    if (this.#saveTimer === undefined) return;
    clearTimeout(this.#saveTimer);
    this.#saveTimer = undefined;
    void this.#save();
  }

  async #save(): Promise<void> {
    const { draft, work } = this.#sheet;
    const savedAt = Date.now();
    // If another tab has since written this draft, both versions are kept.
    const ours = draft && (findDraft(draft.id)?.savedAt ?? 0) <= draft.savedAt;
    const id = ours
      ? draft.id
      : `${savedAt.toString(36)}-${Math.random().toString(36).slice(2, 8)}`;
    this.#sheet.draft = { id, savedAt };
    const saving = saveDraft(id, savedAt, work);
    // A small draft is stored by now; only a large one is worth holding the page open for.
    const pending = findDraft(id)?.savedAt === savedAt ? 0 : 1;
    this.#saving += pending;
    try {
      await saving;
      this.#listener.saved();
    } catch (error) {
      this.#listener.saved(error);
    } finally {
      this.#saving -= pending;
    }
  }
}
