import type { Catalog } from "./catalog.ts";
import { undoHistory } from "./editor/history.ts";
import type { Codec } from "./engine/codec.ts";
import type { Content, Format, Input } from "./engine/protocol.ts";
import type { Scheduler } from "./engine/scheduler.ts";
import { addressOf, type Example, examples, noteOf } from "./examples.ts";
import { asTwoDocuments, openFiles } from "./files.ts";
import { type Draft, findDraft, listDrafts } from "./keep/drafts.ts";
import { isLink, readLink, writeLink } from "./keep/link.ts";
import { workOf } from "./keep/record.ts";
import { recallTab } from "./keep/tab.ts";
import type { Origin, Workspace } from "./keep/workspace.ts";
import type { ComparisonPanel } from "./ui/comparison.ts";
import { openShare, openSnippets } from "./ui/dialogs.ts";
import type { Results } from "./ui/results.ts";
import type { SourcePanel } from "./ui/source.ts";
import { warn } from "./ui/toast.ts";
import { messageOf } from "./words.ts";
import { emptyWork, inputOf, type View } from "./work.ts";

interface Parts {
  catalog: Catalog;
  codec: Codec;
  workspace: Workspace;
  scheduler: Scheduler;
  source: SourcePanel;
  comparison: ComparisonPanel;
  results: Results;
}

/** Runs a command, and tells the user if it fails. */
export async function attempt(command: () => Promise<unknown>, preface = ""): Promise<boolean> {
  try {
    await command();
    return true;
  } catch (error) {
    warn(preface + messageOf(error));
    return false;
  }
}

/** What the user can ask for that spans the panels: mostly, another document. */
export class Commands {
  readonly #parts: Parts;
  /** The panes to come back to, with each document that was swapped away. */
  readonly #viewsBeforeSwaps = new WeakMap<Origin, View>();

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** What this tab had open, or else the newest draft. */
  async resumeLast(): Promise<boolean> {
    const tab = recallTab();
    if (tab && !tab.draft) {
      return attempt(async () =>
        this.#parts.workspace.replace(workOf(tab), { kind: "draft", note: String(tab.note) }),
      );
    }
    const draft = (tab && findDraft(String(tab.draft))) ?? listDrafts()[0];
    return Boolean(draft && (await this.resume(draft)));
  }

  resume(draft: Draft): Promise<boolean> {
    return attempt(() => this.#parts.workspace.resume(draft), "The draft could not be restored: ");
  }

  visit(example: Example): void {
    this.#parts.workspace.replace(example.work, { kind: "example", note: noteOf(example) });
  }

  create(): void {
    this.#parts.workspace.replace(emptyWork, {
      kind: "draft",
      note: "A new document. The one before is under Drafts, if you typed in it.",
    });
    this.#parts.source.focus();
  }

  async startWith(format: Format): Promise<void> {
    const { codec, source, workspace } = this.#parts;
    const { result, problem } = await codec.insist("starter", format.id);
    if (problem) throw new Error(problem.message);
    const note = `A little ${format.name} to start from.`;
    workspace.replace({ ...workspace.work, ...result, hint: format.id }, { kind: "output", note });
    source.focus();
  }

  useElsewhere(to: Format): void {
    const { work } = this.#parts.workspace;
    const from = this.#parts.source.format;
    if (from) openSnippets({ work, from, to });
  }

  async followAddress(): Promise<boolean> {
    const fragment = location.hash;
    const example = examples.find((example) => addressOf(example) === fragment);
    if (example) {
      this.visit(example);
      return true;
    }
    if (!isLink(fragment)) return false;
    return attempt(async () => {
      const { work, view } = await readLink(fragment);
      this.#parts.workspace.replace(work, { kind: "link", note: "From a shared link." });
      this.#parts.results.setView(view);
    });
  }

  async share(): Promise<void> {
    const { catalog, results, source, workspace } = this.#parts;
    const { panes, tab } = results.view;
    const view: View = {
      tab: tab === "compare" ? "outputs" : tab,
      panes: catalog.panes(panes).map(({ id }) => id),
    };
    const { work } = workspace;
    const fragment = await writeLink(
      { ...work, schema: source.showsSchema ? work.schema : "" },
      view,
    );
    await openShare(new URL(fragment, location.href).href);
  }

  async open(files: File[], target?: EventTarget | null): Promise<void> {
    const two = asTwoDocuments(files);
    if (two) {
      await this.#openSource(two[0]);
      await this.openSecond(two[1]);
    } else if (target instanceof Node && this.#parts.comparison.element.contains(target))
      await this.openSecond(files);
    else await this.#openSource(files);
  }

  async #openSource(files: File[]): Promise<void> {
    const { catalog, codec, workspace } = this.#parts;
    const { work: current, origin } = workspace;
    const { work, awaitsData } = await openFiles(
      files,
      current,
      Boolean(origin.awaitsData),
      catalog,
      codec,
    );
    const note = files.map(({ name }) => name).join(" and ");
    workspace.replace(work, { kind: "file", note, awaitsData });
  }

  async openSecond(files: File[]): Promise<void> {
    const { catalog, codec, comparison, results } = this.#parts;
    const { work } = await openFiles(files, comparison.second, false, catalog, codec);
    comparison.load(work);
    results.change({ tab: "compare" });
  }

  async merge(second: Input): Promise<void> {
    const { codec, scheduler, source, workspace } = this.#parts;
    const { work, reading } = scheduler;
    const first = { ...inputOf(work), from: reading?.from ?? "" };
    const { origin } = workspace;
    const { result, problem } = await codec.insist("merge", [first, second]);
    if (problem) throw new Error(problem.message);
    if (origin !== workspace.origin) return;
    undoHistory.note();
    const start = undoHistory.latest;
    const refusal = source.changes.revise({ ...first, notices: [] }, result, start);
    if (refusal) throw new Error(refusal.message);
    const notes = result.notices.map(({ message }) => ` Note: ${message}.`).join("");
    source.changes.remark(
      `${second.fileName || "The second document"} is merged into the source.${notes}`,
      start,
    );
  }

  swap(format: Format, content: Content, schema: string | undefined): void {
    const { results, source, workspace } = this.#parts;
    const [{ origin }, { view }] = [workspace, results];
    const from = source.format;
    this.#makeSource(format, content, schema);
    this.#viewsBeforeSwaps.set(origin, view);
    if (from) results.exchange(from, format);
  }

  #makeSource({ id, name }: Format, source: Content, schema: string | undefined): void {
    const { workspace } = this.#parts;
    const { work } = workspace;
    workspace.replace(
      {
        ...work,
        source,
        from: "",
        hint: id,
        encoding: "",
        schema: schema ?? (work.fitSchema ? work.schema : ""),
      },
      { kind: "output", note: `The ${name} output is now the source.` },
    );
    this.#parts.source.focus();
  }

  async editAs(format: Format): Promise<void> {
    const { result, problem } = await this.#parts.scheduler.convertOnce(format.id);
    if (!result?.detail) throw new Error(problem?.message);
    this.#makeSource(format, result.detail.content, result.detail.schema?.text);
  }

  editSchema(schema: string): void {
    const { catalog, scheduler, source, workspace } = this.#parts;
    const { fitSchema } = workspace.work;
    const ownSchema = fitSchema || catalog.find(scheduler.reading?.from)?.needsSchema;
    if (!ownSchema) {
      workspace.edit({ schema, fitSchema: true });
      source.loadSchema();
    }
    source.focusSchema();
  }

  /** Gives a document that is back after a swap the panes that it had. */
  undoSwap(): void {
    const { workspace, results } = this.#parts;
    const view = this.#viewsBeforeSwaps.get(workspace.origin);
    this.#viewsBeforeSwaps.delete(workspace.origin);
    if (view) results.change(view);
  }
}
