import type { Catalog } from "./catalog.ts";
import { button, h } from "./dom.ts";
import { undoHistory } from "./editor/history.ts";
import { PaneEdits } from "./edits.ts";
import type { Codec } from "./engine/codec.ts";
import type { Content, Format, Input, Reading } from "./engine/protocol.ts";
import { type Demand, type Prepared, Scheduler } from "./engine/scheduler.ts";
import { addressOf, type Example, examples, firstExample, noteOf } from "./examples.ts";
import { asTwoDocuments, openFiles } from "./files.ts";
import { type Draft, findDraft, listDrafts } from "./keep/drafts.ts";
import { isLink, readLink, writeLink } from "./keep/link.ts";
import { recallView } from "./keep/preferences.ts";
import { workOf } from "./keep/record.ts";
import { recallTab } from "./keep/tab.ts";
import { type Change, type Origin, Workspace } from "./keep/workspace.ts";
import { links } from "./links.ts";
import { ComparisonPanel } from "./ui/comparison.ts";
import { openDrafts, openGallery, openShare, openSnippets } from "./ui/dialogs.ts";
import { mastheadTools } from "./ui/masthead.ts";
import { Options } from "./ui/options.ts";
import { Results } from "./ui/results.ts";
import { SourcePanel } from "./ui/source.ts";
import { splitter } from "./ui/splitter.ts";
import { say, warn } from "./ui/toast.ts";
import { messageOf } from "./words.ts";
import { emptyWork, inputOf, type View } from "./work.ts";

/** Runs a command, and tells the user if it fails. */
async function attempt(command: () => Promise<unknown>, preface = ""): Promise<boolean> {
  try {
    await command();
    return true;
  } catch (error) {
    warn(preface + messageOf(error));
    return false;
  }
}

/** Joins the work, the codec and the panels, and holds the commands that span them. */
export class App {
  readonly #catalog: Catalog;
  readonly #codec: Codec;
  readonly #workspace: Workspace;
  readonly #scheduler: Scheduler;
  readonly #edits: PaneEdits;
  readonly #source: SourcePanel;
  readonly #comparison: ComparisonPanel;
  readonly #options: Options;
  readonly #results: Results;
  #storageWarning: HTMLElement | undefined;
  #reading: Reading | undefined;
  /** The panes to come back to, with each document that was swapped away. */
  readonly #viewsBeforeSwaps = new WeakMap<Origin, View>();

  constructor(catalog: Catalog, codec: Codec) {
    this.#catalog = catalog;
    this.#codec = codec;
    this.#workspace = new Workspace({
      changed: (change) => this.#workChanged(change),
      saved: (error) => this.#saved(error),
    });
    this.#scheduler = new Scheduler(codec, catalog, {
      demand: () => this.#demand(),
      changed: () => this.#show(),
      restarted: ({ message }) => say(`${message} It was restarted, and your text is intact.`),
    });
    const changed = () => this.#update();
    this.#edits = new PaneEdits(codec, {
      revise: (before, after, start) => this.#source.revise(before, after, start),
      changed,
    });
    this.#source = new SourcePanel(catalog, this.#workspace, {
      start: (format) => attempt(() => this.#startWith(format)),
      editAs: (format) => attempt(() => this.#editAs(format)),
    });
    this.#options = new Options(this.#workspace);
    this.#comparison = new ComparisonPanel(catalog, this.#source.editor, {
      openSecond: (files) => attempt(() => this.#openSecond(files), "Could not open that. "),
      merge: (second) => attempt(() => this.#merge(second), "Could not merge them: "),
      changed,
    });
    const parts = {
      catalog,
      scheduler: this.#scheduler,
      edits: this.#edits,
      comparison: this.#comparison,
      options: this.#options.element,
    };
    this.#results = new Results(parts, {
      fileName: () => this.#workspace.work.fileName,
      swap: (format, content, schema) => this.#swap(format, content, schema),
      editSchema: (schema) => this.#editSchema(schema),
      useElsewhere: (to) => this.#useElsewhere(to),
      changed,
    });
    links.wanted = changed;
    undoHistory.join(this.#edits);
    undoHistory.undoFurther = () =>
      this.#workspace.origin.kind === "output" && this.#workspace.undo();
    addEventListener("beforeunload", (event) => this.#edits.isUnapplied && event.preventDefault());
  }

  /** `prepared` has the results of the first example. */
  async start(header: Element, main: HTMLElement, prepared: Prepared): Promise<void> {
    const resume = (draft: Draft) => this.#resume(draft);
    header.append(
      mastheadTools({
        create: () => this.#create(),
        examples: openGallery,
        open: (files, target) => attempt(() => this.#open(files, target), "Could not open that. "),
        drafts: () => openDrafts(this.#workspace.draftId, resume),
        share: () => attempt(() => this.#share()),
      }),
    );
    const skip = (label: string, action: () => void) => button({ class: "skip" }, action, label);
    header.before(
      h(
        "nav",
        { "aria-label": "Skip" },
        skip("Skip to the outputs", () => this.#results.focus()),
        skip("Skip to all formats", () => this.#results.overview.focus()),
      ),
    );
    const resumed = await this.#resumeLast();
    this.#results.setView(recallView());
    if (!(await this.#followAddress()) && !resumed) this.#visit(firstExample);
    if (this.#workspace.work === firstExample.work) this.#scheduler.adopt(prepared);
    main.replaceChildren(
      this.#source.element,
      splitter(main),
      this.#results.element,
      this.#results.overview.element,
    );
    this.#results.setView(this.#results.view);
    addEventListener("hashchange", () => this.#followAddress());
  }

  /** What this tab had open, or else the newest draft. */
  async #resumeLast(): Promise<boolean> {
    const tab = recallTab();
    if (tab && !tab.draft) {
      return attempt(async () =>
        this.#workspace.replace(workOf(tab), { kind: "draft", note: String(tab.note) }),
      );
    }
    const draft = (tab && findDraft(String(tab.draft))) ?? listDrafts()[0];
    return Boolean(draft && (await this.#resume(draft)));
  }

  #workChanged(change: Change): void {
    if (change === "replace") {
      undoHistory.clear();
      this.#source.load();
    }
    if (change === "overwrite") this.#source.loadSchema();
    if (change !== "edit") {
      links.isWanted = false;
      this.#edits.clear();
      this.#results.forget();
    }
    this.#options.load();
    this.#source.refresh();
    this.#scheduler.submit(this.#workspace.work, change);
    const view = this.#viewsBeforeSwaps.get(this.#workspace.origin);
    if (view && this.#viewsBeforeSwaps.delete(this.#workspace.origin)) this.#results.change(view);
  }

  #demand(): Demand {
    const { reading } = this.#scheduler;
    const isWanted = Boolean(reading && !reading.isUnlinkable && (reading.links || links.isWanted));
    return this.#results.demand({
      isWanted,
      errand: reading && isWanted ? this.#source.errand(reading) : undefined,
    });
  }

  /** For a change in what the panels show or want. */
  #update(): void {
    this.#show();
    void this.#scheduler.wake();
  }

  #show(): void {
    const { reading, outputs, status } = this.#scheduler;
    if (reading !== this.#reading) {
      this.#reading = reading;
      const hasNoSchema =
        reading?.from && !reading.problem && !this.#catalog.find(reading.from)?.needsSchema;
      if (hasNoSchema && this.#workspace.dropPastedSchema()) this.#source.loadSchema();
    }
    this.#source.showReading(reading);
    const carried = [...outputs.values()].flatMap(({ result }) => result?.detail?.carried ?? []);
    if (status !== "working" && status !== "typing")
      this.#source.advise(
        reading?.from === "pjson" ? carried.find(({ remedy }) => remedy)?.remedy : undefined,
      );
    const problems = [...outputs.values()].map(({ problem }) => problem);
    const inSchema = problems.find((problem) => problem?.source === "schema");
    if (inSchema) this.#source.markSchema(inSchema);
    this.#results.show();
    if (status !== "working" && status !== "typing")
      this.#source.showLosses(this.#results.losses());
    const missing = [reading?.problem, this.#comparison.problem, ...problems].flatMap(
      (problem) => problem?.urls ?? [],
    );
    if (reading) this.#source.contexts.show(missing);
  }

  #saved(error: unknown): void {
    if (error === undefined) {
      this.#storageWarning?.remove();
      this.#storageWarning = undefined;
      return;
    }
    this.#storageWarning ??= warn(
      "Your draft could not be saved: this browser's storage is full or blocked. " +
        "Delete older drafts, or download the source before you leave.",
    );
  }

  #resume(draft: Draft): Promise<boolean> {
    return attempt(() => this.#workspace.resume(draft), "The draft could not be restored: ");
  }

  #visit(example: Example): void {
    this.#workspace.replace(example.work, { kind: "example", note: noteOf(example) });
  }

  #create(): void {
    this.#workspace.replace(emptyWork, {
      kind: "draft",
      note: "A new document. The one before is under Drafts, if you typed in it.",
    });
    this.#source.focus();
  }

  async #startWith(format: Format): Promise<void> {
    const { result, problem } = await this.#codec.insist("starter", format.id);
    if (problem) throw new Error(problem.message);
    const note = `A little ${format.name} to start from.`;
    this.#workspace.replace(
      { ...this.#workspace.work, ...result, hint: format.id },
      { kind: "output", note },
    );
    this.#source.focus();
  }

  #useElsewhere(to: Format): void {
    const { work } = this.#workspace;
    const from = this.#source.format;
    if (from) openSnippets({ work, from, to });
  }

  async #followAddress(): Promise<boolean> {
    const fragment = location.hash;
    const example = examples.find((example) => addressOf(example) === fragment);
    if (example) {
      this.#visit(example);
      return true;
    }
    if (!isLink(fragment)) return false;
    return attempt(async () => {
      const { work, view } = await readLink(fragment);
      this.#workspace.replace(work, { kind: "link", note: "From a shared link." });
      this.#results.setView(view);
    });
  }

  async #share(): Promise<void> {
    const { panes, tab } = this.#results.view;
    const view: View = {
      tab: tab === "compare" ? "outputs" : tab,
      panes: this.#catalog.panes(panes).map(({ id }) => id),
    };
    const { work } = this.#workspace;
    const fragment = await writeLink(
      { ...work, schema: this.#source.showsSchema ? work.schema : "" },
      view,
    );
    await openShare(new URL(fragment, location.href).href);
  }

  async #open(files: File[], target?: EventTarget | null): Promise<void> {
    const two = asTwoDocuments(files);
    if (two) {
      await this.#openSource(two[0]);
      await this.#openSecond(two[1]);
    } else if (target instanceof Node && this.#comparison.element.contains(target))
      await this.#openSecond(files);
    else await this.#openSource(files);
  }

  async #openSecond(files: File[]): Promise<void> {
    const { work } = await openFiles(
      files,
      this.#comparison.second,
      false,
      this.#catalog,
      this.#codec,
    );
    this.#comparison.load(work);
    this.#results.change({ tab: "compare" });
  }

  async #merge(second: Input): Promise<void> {
    const { work, reading } = this.#scheduler;
    const first = { ...inputOf(work), from: reading?.from ?? "" };
    const { origin } = this.#workspace;
    const { result, problem } = await this.#codec.insist("merge", [first, second]);
    if (problem) throw new Error(problem.message);
    if (origin !== this.#workspace.origin) return;
    undoHistory.note();
    const start = undoHistory.latest;
    const refusal = this.#source.revise({ ...first, notices: [] }, result, start);
    if (refusal) throw new Error(refusal.message);
    const notes = result.notices.map(({ message }) => ` Note: ${message}.`).join("");
    this.#source.remark(
      `${second.fileName || "The second document"} is merged into the source.${notes}`,
      start,
    );
  }

  async #openSource(files: File[]): Promise<void> {
    const { work: current, origin } = this.#workspace;
    const { work, awaitsData } = await openFiles(
      files,
      current,
      Boolean(origin.awaitsData),
      this.#catalog,
      this.#codec,
    );
    const note = files.map(({ name }) => name).join(" and ");
    this.#workspace.replace(work, { kind: "file", note, awaitsData });
  }

  #swap(format: Format, content: Content, schema: string | undefined): void {
    const [{ origin }, { view }] = [this.#workspace, this.#results];
    const from = this.#source.format;
    this.#makeSource(format, content, schema);
    this.#viewsBeforeSwaps.set(origin, view);
    if (from) this.#results.exchange(from, format);
  }

  #makeSource({ id, name }: Format, source: Content, schema: string | undefined): void {
    const { work } = this.#workspace;
    this.#workspace.replace(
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
    this.#source.focus();
  }

  async #editAs(format: Format): Promise<void> {
    const { result, problem } = await this.#scheduler.convertOnce(format.id);
    if (!result?.detail) throw new Error(problem?.message);
    this.#makeSource(format, result.detail.content, result.detail.schema?.text);
  }

  #editSchema(schema: string): void {
    const { fitSchema } = this.#workspace.work;
    const ownSchema = fitSchema || this.#catalog.find(this.#scheduler.reading?.from)?.needsSchema;
    if (!ownSchema) {
      this.#workspace.edit({ schema, fitSchema: true });
      this.#source.loadSchema();
    }
    this.#source.focusSchema();
  }
}
