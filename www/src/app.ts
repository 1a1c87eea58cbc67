import type { Catalog } from "./catalog.ts";
import { button, h } from "./dom.ts";
import type { Codec } from "./engine/codec.ts";
import type { Detail, Format, Reading } from "./engine/protocol.ts";
import { Scheduler } from "./engine/scheduler.ts";
import { addressOf, type Example, examples, firstExample } from "./examples.ts";
import { openFiles } from "./files.ts";
import { type Draft, findDraft, listDrafts } from "./keep/drafts.ts";
import { isLink, readLink, writeLink } from "./keep/link.ts";
import { recallView } from "./keep/preferences.ts";
import { workOf } from "./keep/record.ts";
import { recallTab } from "./keep/tab.ts";
import { type Change, Workspace } from "./keep/workspace.ts";
import { links } from "./links.ts";
import { openDrafts, openGallery, openShare, openSnippets } from "./ui/dialogs.ts";
import { mastheadTools } from "./ui/masthead.ts";
import { Options } from "./ui/options.ts";
import { Results } from "./ui/results.ts";
import { SourcePanel } from "./ui/source.ts";
import { splitter } from "./ui/splitter.ts";
import { say, warn } from "./ui/toast.ts";
import { messageOf } from "./words.ts";
import { emptyWork } from "./work.ts";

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
  readonly #source: SourcePanel;
  readonly #options: Options;
  readonly #results: Results;
  #storageWarning: HTMLElement | undefined;
  #reading: Reading | undefined;

  constructor(catalog: Catalog, codec: Codec) {
    this.#catalog = catalog;
    this.#codec = codec;
    this.#workspace = new Workspace({
      changed: (change) => this.#workChanged(change),
      saved: (error) => this.#saved(error),
    });
    this.#scheduler = new Scheduler(codec, catalog, {
      demand: () => this.#results.demand(),
      changed: () => this.#show(),
      restarted: ({ message }) => say(`${message} It was restarted, and your text is intact.`),
    });
    this.#source = new SourcePanel(catalog, this.#workspace, {
      start: (format) => attempt(() => this.#startWith(format)),
      editAs: (format) => attempt(() => this.#editAs(format)),
    });
    this.#options = new Options(this.#workspace);
    this.#results = new Results(catalog, this.#scheduler, this.#options.element, {
      fileName: () => this.#workspace.work.fileName,
      edit: (format, detail) => attempt(() => this.#editOutput(format, detail)),
      editSchema: (schema) => this.#editSchema(schema),
      useElsewhere: (to) => this.#useElsewhere(to),
    });
  }

  async start(header: Element, main: HTMLElement): Promise<void> {
    const resume = (draft: Draft) => this.#resume(draft);
    header.append(
      mastheadTools({
        create: () => this.#create(),
        examples: openGallery,
        open: (files) => attempt(() => this.#open(files), "Could not open that. "),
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
    main.replaceChildren(
      this.#source.element,
      splitter(main),
      this.#results.element,
      this.#results.overview.element,
    );
    void this.#scheduler.wake();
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
    if (change === "replace") this.#source.load();
    if (change === "overwrite") {
      this.#source.loadSchema();
      this.#scheduler.forgetFormat();
    }
    if (change !== "edit") this.#results.forget();
    this.#options.load();
    this.#source.refresh();
    this.#scheduler.submit(this.#workspace.work, change !== "replace");
  }

  #show(): void {
    const { reading, outputs } = this.#scheduler;
    if (reading !== this.#reading) {
      this.#reading = reading;
      links.reset(reading?.descriptions ?? []);
      const hasNoSchema =
        reading?.from && !reading.problem && !this.#catalog.find(reading.from)?.needsSchema;
      if (hasNoSchema && this.#workspace.dropPastedSchema()) this.#source.loadSchema();
    }
    this.#source.showReading(reading);
    const carried = [...outputs.values()].flatMap(({ result }) => result?.detail?.carried ?? []);
    if (this.#scheduler.status !== "working")
      this.#source.advise(
        reading?.from === "pjson" ? carried.find(({ remedy }) => remedy)?.remedy : undefined,
      );
    const problems = [...outputs.values()].map(({ problem }) => problem);
    const inSchema = problems.find((problem) => problem?.source === "schema");
    if (inSchema) this.#source.markSchema(inSchema);
    this.#results.show();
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

  #visit({ work, purpose }: Example): void {
    this.#workspace.replace(work, { kind: "example", note: `An example. ${purpose}` });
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
    const from = this.#catalog.find(this.#scheduler.reading?.from ?? (work.from || work.hint));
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
    const view = { tab, panes: this.#catalog.panes(panes).map(({ id }) => id) };
    const { work } = this.#workspace;
    const fragment = await writeLink(
      { ...work, schema: this.#source.showsSchema ? work.schema : "" },
      view,
    );
    await openShare(new URL(fragment, location.href).href);
  }

  async #open(files: File[]): Promise<void> {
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

  async #editOutput({ id, name, binary }: Format, { whole, schema }: Detail): Promise<void> {
    const source = binary ? new Uint8Array(await whole.arrayBuffer()) : await whole.text();
    const { work } = this.#workspace;
    this.#workspace.replace(
      {
        ...work,
        source,
        from: "",
        hint: id,
        encoding: "",
        schema: schema?.text ?? (work.fitSchema ? work.schema : ""),
      },
      { kind: "output", note: `The ${name} output is now the source.` },
    );
    this.#source.focus();
  }

  async #editAs(format: Format): Promise<void> {
    const { result, problem } = await this.#scheduler.convertOnce(format.id);
    if (!result?.detail) throw new Error(problem?.message);
    await this.#editOutput(format, result.detail);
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
