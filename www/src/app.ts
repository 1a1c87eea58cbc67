import type { Catalog } from "./catalog.ts";
import type { Codec } from "./engine/codec.ts";
import type { Detail, Format } from "./engine/protocol.ts";
import { Scheduler } from "./engine/scheduler.ts";
import { type Example, firstExample } from "./examples.ts";
import { openFiles } from "./files.ts";
import { type Draft, listDrafts } from "./keep/drafts.ts";
import { isLink, readLink, writeLink } from "./keep/link.ts";
import { recallView } from "./keep/preferences.ts";
import { Workspace } from "./keep/workspace.ts";
import { openDrafts, openGallery, openShare } from "./ui/dialogs.ts";
import { mastheadTools } from "./ui/masthead.ts";
import { Options } from "./ui/options.ts";
import { Results } from "./ui/results.ts";
import { SourcePanel } from "./ui/source.ts";
import { say, warn } from "./ui/toast.ts";
import { messageOf } from "./words.ts";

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

  constructor(catalog: Catalog, codec: Codec) {
    this.#catalog = catalog;
    this.#codec = codec;
    this.#workspace = new Workspace({
      changed: (continued) => this.#workChanged(continued),
      saved: (error) => this.#saved(error),
    });
    this.#scheduler = new Scheduler(codec, catalog, {
      demand: () => this.#results.demand(),
      changed: () => this.#show(),
      restarted: ({ message }) => say(`${message} It was restarted, and your text is intact.`),
    });
    this.#source = new SourcePanel(catalog, this.#workspace, {
      textReplaced: () => {
        this.#scheduler.forgetFormat();
        this.#workspace.forgetOrigin();
      },
      editAs: (format) => attempt(() => this.#editAs(format)),
    });
    this.#options = new Options(this.#workspace);
    this.#results = new Results(catalog, this.#scheduler, this.#options.element, {
      fileName: () => this.#workspace.work.fileName,
      edit: (format, detail) => attempt(() => this.#editOutput(format, detail)),
      editSchema: (schema) => this.#editSchema(schema),
    });
  }

  async start(header: Element, main: Element): Promise<void> {
    const resume = (draft: Draft) => this.#resume(draft);
    header.append(
      mastheadTools({
        examples: () => openGallery((example) => this.#visit(example)),
        open: (files) => attempt(() => this.#open(files), "Could not open that. "),
        drafts: () => openDrafts(this.#workspace.draftId, resume),
        share: () => attempt(() => this.#share()),
      }),
    );
    const [draft] = listDrafts();
    const resumed = draft && (await this.#resume(draft));
    this.#results.setView(recallView());
    if (!(await this.#followLink()) && !resumed) this.#visit(firstExample);
    main.replaceChildren(
      this.#source.element,
      this.#results.element,
      this.#results.overview.element,
    );
    void this.#scheduler.wake();
    addEventListener("hashchange", () => this.#followLink());
  }

  #workChanged(continued: boolean): void {
    if (!continued) {
      this.#source.load();
      this.#options.load();
      this.#results.picture.forget();
    }
    this.#source.refresh();
    this.#scheduler.submit(this.#workspace.work, continued);
  }

  #show(): void {
    const { reading, outputs } = this.#scheduler;
    this.#source.showReading(reading);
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
        "Delete older drafts, or download your work before you leave.",
    );
  }

  #resume(draft: Draft): Promise<boolean> {
    return attempt(() => this.#workspace.resume(draft), "The draft could not be restored: ");
  }

  #visit({ work, purpose }: Example): void {
    this.#workspace.replace(work, { kind: "example", note: `An example. ${purpose}` });
  }

  async #followLink(): Promise<boolean> {
    const fragment = location.hash;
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
    const fragment = await writeLink(this.#workspace.work, view);
    await openShare(new URL(fragment, location.href).href);
  }

  async #open(files: File[]): Promise<void> {
    const work = await openFiles(files, this.#workspace.work, this.#catalog, this.#codec);
    const note = files.map(({ name }) => name).join(" and ");
    this.#workspace.replace(work, { kind: "file", note });
  }

  async #editOutput({ id, name, binary }: Format, { whole, schema }: Detail): Promise<void> {
    const source = binary ? new Uint8Array(await whole.arrayBuffer()) : await whole.text();
    const { work } = this.#workspace;
    this.#workspace.replace(
      { ...work, source, from: "", hint: id, encoding: "", schema: schema?.text ?? work.schema },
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
