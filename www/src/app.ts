import type { Catalog } from "./catalog.ts";
import { attempt, Commands } from "./commands.ts";
import { button, h } from "./dom.ts";
import { undoHistory } from "./editor/history.ts";
import { PaneEdits } from "./edits.ts";
import type { Codec } from "./engine/codec.ts";
import type { Reading } from "./engine/protocol.ts";
import { type Demand, type Prepared, Scheduler } from "./engine/scheduler.ts";
import { firstExample } from "./examples.ts";
import type { Draft } from "./keep/drafts.ts";
import { recallView } from "./keep/preferences.ts";
import { type Change, Workspace } from "./keep/workspace.ts";
import { links } from "./links.ts";
import { ComparisonPanel } from "./ui/comparison.ts";
import { openDrafts, openGallery } from "./ui/dialogs.ts";
import { mastheadTools } from "./ui/masthead.ts";
import { Options } from "./ui/options.ts";
import { Results } from "./ui/results.ts";
import { SourcePanel } from "./ui/source.ts";
import { splitter } from "./ui/splitter.ts";
import { say, warn } from "./ui/toast.ts";

/** Joins the work, the codec and the panels. */
export class App {
  readonly #catalog: Catalog;
  readonly #workspace: Workspace;
  readonly #scheduler: Scheduler;
  readonly #edits: PaneEdits;
  readonly #source: SourcePanel;
  readonly #comparison: ComparisonPanel;
  readonly #options: Options;
  readonly #results: Results;
  readonly #commands: Commands;
  #storageWarning: HTMLElement | undefined;
  #reading: Reading | undefined;

  constructor(catalog: Catalog, codec: Codec) {
    this.#catalog = catalog;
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
      revise: (before, after, start) => this.#source.changes.revise(before, after, start),
      changed,
    });
    this.#source = new SourcePanel(catalog, this.#workspace, {
      start: (format) => attempt(() => this.#commands.startWith(format)),
      editAs: (format) => attempt(() => this.#commands.editAs(format)),
    });
    this.#options = new Options(this.#workspace);
    this.#comparison = new ComparisonPanel(catalog, this.#source.editor, {
      openSecond: (files) =>
        attempt(() => this.#commands.openSecond(files), "Could not open that. "),
      merge: (second) => attempt(() => this.#commands.merge(second), "Could not merge them: "),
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
      swap: (format, content, schema) => this.#commands.swap(format, content, schema),
      editSchema: (schema) => this.#commands.editSchema(schema),
      useElsewhere: (to) => this.#commands.useElsewhere(to),
      changed,
    });
    this.#commands = new Commands({
      ...parts,
      codec,
      workspace: this.#workspace,
      source: this.#source,
      results: this.#results,
    });
    links.wanted = changed;
    undoHistory.join(this.#edits);
    undoHistory.undoFurther = () =>
      this.#workspace.origin.kind === "output" && this.#workspace.undo();
    addEventListener("beforeunload", (event) => this.#edits.isUnapplied && event.preventDefault());
  }

  /** `prepared` has the results of the first example. */
  async start(header: Element, main: HTMLElement, prepared: Prepared): Promise<void> {
    const resume = (draft: Draft) => this.#commands.resume(draft);
    header.append(
      mastheadTools({
        create: () => this.#commands.create(),
        examples: openGallery,
        open: (files, target) =>
          attempt(() => this.#commands.open(files, target), "Could not open that. "),
        drafts: () => openDrafts(this.#workspace.draftId, resume),
        share: () => attempt(() => this.#commands.share()),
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
    const resumed = await this.#commands.resumeLast();
    this.#results.setView(recallView());
    if (!(await this.#commands.followAddress()) && !resumed) this.#commands.visit(firstExample);
    if (this.#workspace.work === firstExample.work) this.#scheduler.adopt(prepared);
    main.replaceChildren(
      this.#source.element,
      splitter(main),
      this.#results.element,
      this.#results.overview.element,
    );
    this.#results.setView(this.#results.view);
    addEventListener("hashchange", () => this.#commands.followAddress());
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
    this.#edits.useContexts(this.#workspace.work.contexts);
    this.#commands.undoSwap();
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
    const isSettled = status !== "working" && status !== "typing";
    if (reading !== this.#reading) {
      this.#reading = reading;
      const hasNoSchema =
        reading?.from && !reading.problem && !this.#catalog.find(reading.from)?.needsSchema;
      if (hasNoSchema && this.#workspace.dropPastedSchema()) this.#source.loadSchema();
    }
    this.#source.showReading(reading);
    const carried = [...outputs.values()].flatMap(({ result }) => result?.detail?.carried ?? []);
    if (isSettled)
      this.#source.advise(
        reading?.from === "pjson" ? carried.find(({ remedy }) => remedy)?.remedy : undefined,
      );
    const problems = [...outputs.values()].map(({ problem }) => problem);
    const inSchema = problems.find((problem) => problem?.source === "schema");
    if (inSchema) this.#source.markSchema(inSchema);
    this.#results.show();
    if (isSettled) this.#source.changes.showLosses(this.#results.losses());
    const missing = [
      reading?.problem,
      this.#comparison.problem,
      ...this.#edits.problems,
      ...problems,
    ].flatMap((problem) => problem?.urls ?? []);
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
}
