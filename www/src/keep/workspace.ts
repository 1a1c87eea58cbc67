import type { Text } from "@codemirror/state";
import type { Content } from "../engine/protocol.ts";
import { withLineFeeds } from "../words.ts";
import { emptyWork, isRope, noOwnOptions, readableSource, type Work } from "../work.ts";
import { type Draft, deleteDraft, findDraft, loadDraft, saveDraft } from "./drafts.ts";
import { claim, rememberCopy, rememberDraft } from "./tab.ts";

/** Where the work came from. Only a file is a draft before it is edited. */
export interface Origin {
  kind: "draft" | "example" | "link" | "file" | "output" | "paste";
  note: string;
  /** Whether a schema was opened alone, and so belongs to the file that is opened next. */
  awaitsData?: boolean;
}

/** An edit goes on with a document. The other two start a new one; `overwrite` does so from inside the editor. */
export type Change = "edit" | "overwrite" | "replace";

interface Sheet {
  work: Work;
  origin: Origin;
  isTyped: boolean;
  draft?: { id: string; savedAt: number };
}

interface Listener {
  changed(change: Change): void;
  saved(error?: unknown): void;
}

const undoDepth = 20;
/** Typing over a shorter text is a correction, and no new document. */
const shortestDocument = 8;
const typedFields = ["source", "schema", "contexts", "namemap", "like", "base"] as const;
const saveDelayMs = (size: number) => Math.min(1500, 250 + size / 5000);

/** A link or an example left in the address bar would replace the work at the next reload. */
function leaveAddress(): void {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}

function lineEndOf(source: Content): Work["lineEnd"] {
  return typeof source === "string" && /^[^\n]*\r\n/.test(source) ? "\r\n" : "\n";
}

function isSameText(a: Work["source"], b: Text): boolean {
  return !(a instanceof Uint8Array) && withLineFeeds(a.toString()) === b.toString();
}

/** The work on screen. Each document has a draft of its own, so that no earlier one is overwritten. */
export class Workspace {
  #sheet: Sheet = { work: emptyWork, origin: { kind: "draft", note: "" }, isTyped: false };
  #started = false;
  readonly #earlier: Sheet[] = [];
  readonly #listener: Listener;
  #saveTimer: number | undefined;
  #saving = 0;
  /** The documents whose last save failed. */
  readonly #unsaved = new Set<Sheet>();

  constructor(listener: Listener) {
    this.#listener = listener;
    addEventListener("pagehide", () => this.#flush());
    document.addEventListener("visibilitychange", () => this.#flush());
    addEventListener("beforeunload", (event) => {
      this.#flush();
      if (this.#saving || this.#unsaved.size > 0) event.preventDefault();
    });
  }

  get work(): Work {
    return this.#sheet.work;
  }

  get origin(): Origin {
    return this.#sheet.origin;
  }

  get isTyped(): boolean {
    return this.#sheet.isTyped;
  }

  get draftId(): string | undefined {
    return this.#sheet.draft?.id;
  }

  get canUndo(): boolean {
    return this.#earlier.length > 0;
  }

  edit(changes: Partial<Work>): void {
    this.#apply(changes);
    this.#listener.changed("edit");
  }

  #apply(changes: Partial<Work>): void {
    const sheet = this.#sheet;
    // An editor forgets the line ends of the text that it was given.
    const lineEnd =
      "source" in changes && !isRope(sheet.work.source)
        ? lineEndOf(readableSource(sheet.work))
        : sheet.work.lineEnd;
    sheet.work = { ...sheet.work, lineEnd, ...changes };
    sheet.isTyped ||= typedFields.some((field) => field in changes);
    if (sheet.isTyped || sheet.draft) {
      this.#saveSoon();
      leaveAddress();
    } else this.#remember();
  }

  /** The editor's text was replaced wholesale, so it is another document. */
  overwrite(source: Text): void {
    const { work } = this.#sheet;
    const undone = this.#earlier.at(-1);
    if (this.origin.kind === "paste" && undone && isSameText(undone.work.source, source)) {
      this.#goBack();
    } else {
      if (work.source.length >= shortestDocument)
        this.#turnTo({
          work: { ...work, ...noOwnOptions },
          origin: { kind: "paste", note: "" },
          isTyped: false,
        });
      else this.#sheet.origin = { ...this.origin, note: "" };
      this.#apply({
        source,
        lineEnd: "\n",
        encoding: "",
        fileName: "",
        hint: "",
        fitSchema: false,
      });
    }
    this.#listener.changed("overwrite");
  }

  /** For pasted text that turns out to be in a format with no schema. */
  dropPastedSchema(): boolean {
    const { schema, fitSchema } = this.work;
    if (this.origin.kind !== "paste" || !schema || fitSchema) return false;
    this.#apply({ schema: "" });
    return true;
  }

  replace(work: Work, origin: Origin): void {
    this.#open({ work, origin, isTyped: false });
  }

  /** A draft that another tab has open is only copied. */
  async resume(draft: Draft): Promise<void> {
    const [work, isOwn] = await Promise.all([loadDraft(draft), claim(draft.id)]);
    const origin: Origin = { kind: "draft", note: String(draft.fields.name ?? work.fileName) };
    this.#open(
      isOwn
        ? { work, origin, isTyped: !draft.fields.untouched, draft }
        : { work, origin, isTyped: false },
    );
  }

  #open(sheet: Sheet): void {
    if (this.#started && !["link", "example"].includes(sheet.origin.kind)) leaveAddress();
    this.#turnTo(sheet);
    if (sheet.origin.kind === "file") this.#saveSoon();
    this.#remember();
    this.#listener.changed("replace");
  }

  #turnTo(sheet: Sheet): void {
    this.#flush();
    if (this.#started) this.#earlier.push(this.#sheet);
    if (this.#earlier.length > undoDepth) this.#earlier.shift();
    this.#started = true;
    this.#sheet = sheet;
  }

  /** Goes back to the work before the last replacement. */
  undo(): boolean {
    if (!this.canUndo) return false;
    this.#goBack();
    this.#listener.changed("replace");
    return true;
  }

  #goBack(): void {
    this.#flush();
    this.#sheet = this.#earlier.pop() ?? this.#sheet;
    // Saved again, so that it is the newest draft.
    if (this.#sheet.draft) void this.#save();
    else this.#remember();
    leaveAddress();
  }

  /** Examples and links are found again by their addresses. */
  #remember(): void {
    const { work, origin, draft } = this.#sheet;
    if (draft) rememberDraft(draft.id);
    else if (!["link", "example"].includes(origin.kind)) rememberCopy(work, origin.note);
  }

  #saveSoon(): void {
    clearTimeout(this.#saveTimer);
    this.#saveTimer = setTimeout(() => this.#flush(), saveDelayMs(this.work.source.length));
  }

  #flush(): void {
    if (this.#saveTimer === undefined) return;
    clearTimeout(this.#saveTimer);
    this.#saveTimer = undefined;
    void this.#save();
  }

  async #save(): Promise<void> {
    const sheet = this.#sheet;
    const { draft, work, isTyped } = sheet;
    const savedAt = Date.now();
    // A tab that knows no locks may have written this draft since. Both versions are kept then.
    const ownId =
      draft && (findDraft(draft.id)?.savedAt ?? 0) <= draft.savedAt ? draft.id : undefined;
    const isBlank = work.source.length === 0 && !work.schema;
    const id = ownId ?? `${savedAt.toString(36)}-${Math.random().toString(36).slice(2, 8)}`;
    this.#sheet.draft = isBlank ? undefined : { id, savedAt };
    this.#remember();
    if (!isBlank) void claim(id);
    const saving = isBlank ? deleteDraft(id) : saveDraft(id, savedAt, work, isTyped);
    // A small draft is stored by now; only another is worth holding the page open for.
    const pending = isBlank || findDraft(id)?.savedAt === savedAt ? 0 : 1;
    this.#saving += pending;
    try {
      await saving;
      this.#unsaved.delete(sheet);
      this.#listener.saved();
    } catch (error) {
      if (isTyped) this.#unsaved.add(sheet);
      this.#listener.saved(error);
    } finally {
      this.#saving -= pending;
    }
  }
}
