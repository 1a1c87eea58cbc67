import { type Catalog, downloadName, extensionOf } from "../catalog.ts";
import { button, download, fill, h, iconButton } from "../dom.ts";
import { Editor } from "../editor/editor.ts";
import { undoHistory } from "../editor/history.ts";
import { languageOf, taslSchema } from "../editor/languages.ts";
import { Viewer } from "../editor/viewer.ts";
import {
  type Format,
  type Links,
  nothingRead,
  type Reading,
  type Remedy,
} from "../engine/protocol.ts";
import type { Errand } from "../engine/scheduler.ts";
import { pack } from "../engine/spans.ts";
import type { Workspace } from "../keep/workspace.ts";
import { links } from "../links.ts";
import { type noOwnOptions, readableSource, shownBytes, storedSource } from "../work.ts";
import { ContextFields } from "./contexts.ts";
import { openAbout } from "./dialogs.ts";
import { encodings } from "./encodings.ts";
import { detectionLabel, formatChoices } from "./formats.ts";
import { applyRemedy, remedyButton } from "./notices.ts";
import { SourceChanges } from "./source-changes.ts";
import { SourceReport } from "./source-report.ts";
import { copyContent } from "./toast.ts";

interface Actions {
  start(format: Format): void;
  /** Makes the binary source's editable twin the source. */
  editAs(format: Format): void;
}

/** The left-hand side: the source, its schema, and what the codec says about them. */
export class SourcePanel {
  readonly element: HTMLElement;
  readonly #catalog: Catalog;
  readonly #workspace: Workspace;
  readonly #viewer: Viewer;
  readonly editor: Editor;
  readonly #schemaEditor: Editor;
  readonly contexts: ContextFields;
  readonly #automatic = h("option", { value: "" });
  readonly #format = h("select", { "aria-label": "Input format" }, this.#automatic);
  readonly #encoding = h("select", {}, h("option", { value: "" }, "Choose…"));
  readonly #encodingRow = h("label", { class: "strip" }, "Not UTF-8. Encoding", this.#encoding);
  readonly #origin = h("div", { class: "strip origin" });
  readonly #schema = h("div", { class: "schema", hidden: true });
  readonly #infer: HTMLElement;
  readonly #report: SourceReport;
  readonly changes: SourceChanges;
  readonly #about = iconButton(
    "about",
    "About the source's format",
    () => this.format && openAbout(this.format),
  );
  readonly #advice = h("div", { class: "strip", hidden: true });
  readonly #settings = h("div", { class: "settings" });
  #reading: Reading | undefined;
  #from: Format | undefined;

  constructor(catalog: Catalog, workspace: Workspace, actions: Actions) {
    this.#catalog = catalog;
    this.#workspace = workspace;
    this.contexts = new ContextFields(workspace);
    this.#viewer = new Viewer({
      label: "Source",
      placeholder: "Paste or type graph data, or drop a file here.",
      edited: (source, wholesale) => {
        this.changes.remarks.hidden = true;
        if (wholesale) workspace.overwrite(source);
        else workspace.edit({ source, encoding: "" });
      },
    });
    this.editor = this.#viewer.editor;
    this.#report = new SourceReport({
      ...actions,
      goTo: (place, isInSchema) => (isInSchema ? this.#schemaEditor : this.editor).goTo(place),
      apply: (remedy) => this.#apply(remedy),
    });
    this.#schemaEditor = new Editor({
      label: "Schema",
      placeholder: "Type the schema, or open a .tasl or .schema file.",
      edited: (schema) => workspace.edit({ schema: schema.toString() }),
    });
    this.#schemaEditor.setLanguage(taslSchema);
    this.changes = new SourceChanges(workspace, this.editor, this.#schemaEditor);
    for (const part of [this.editor, this.#schemaEditor, this.changes]) undoHistory.join(part);
    const stopFitting = () => workspace.edit({ fitSchema: false });
    this.#infer = button({ class: "link" }, stopFitting, "Infer it instead");
    const schemaHead = h("div", { class: "strip" }, h("h3", {}, "tasl schema"), this.#infer);
    this.#schema.append(schemaHead, this.#schemaEditor.element);
    this.#fillChoices();
    this.element = h(
      "div",
      { class: "card source" },
      h(
        "div",
        { class: "card-head" },
        h("h2", {}, "Source"),
        this.#format,
        this.#about,
        iconButton("find", "Find in the source", () => this.#viewer.find()),
        iconButton("copy", "Copy the source", () =>
          copyContent(storedSource(workspace.work), "the source"),
        ),
        iconButton("download", "Download the source", () => this.#download()),
      ),
      this.#origin,
      this.#encodingRow,
      this.#viewer.element,
      this.#schema,
      this.changes.remarks,
      this.#report.element,
      this.changes.losses,
      this.#advice,
      this.#settings,
      this.contexts.element,
    );
  }

  #fillChoices(): void {
    this.#format.append(...formatChoices(this.#catalog));
    this.#format.addEventListener("change", () => {
      this.#workspace.edit({ from: this.#format.value });
    });
    this.#encoding.append(...encodings.map(([value, name]) => h("option", { value }, name)));
    this.#encoding.addEventListener("change", () => {
      this.#workspace.edit({ encoding: this.#encoding.value });
      this.#loadSource();
    });
  }

  /** Shows other work than before. */
  load(): void {
    const { from, hint } = this.#workspace.work;
    this.#from = this.#catalog.find(from || hint);
    this.#loadSource();
    this.loadSchema();
    this.changes.remarks.hidden = true;
    this.changes.showLosses(undefined);
    this.#report.showWaiting();
  }

  loadSchema(): void {
    const { schema } = this.#workspace.work;
    if (this.#schemaEditor.text.toString() !== schema) this.#schemaEditor.load(schema);
  }

  #loadSource(): void {
    const { work } = this.#workspace;
    const source = work.source instanceof Uint8Array ? readableSource(work) : work.source;
    this.editor.load(source instanceof Uint8Array ? "" : source);
    if (source instanceof Uint8Array) this.#viewer.show({ content: source }, []);
    else this.#viewer.keepText();
  }

  /** The one that was chosen, or else the one that was last read. */
  get format(): Format | undefined {
    return this.#catalog.find(this.#workspace.work.from) ?? this.#from;
  }

  /** Follows a change of the work, before the codec has read it. */
  refresh(): void {
    const { work, origin, canUndo } = this.#workspace;
    const format = this.format;
    this.#about.disabled = !format;
    this.#format.value = this.#catalog.find(work.from)?.id ?? "";
    this.#automatic.textContent = detectionLabel(work.from ? undefined : format);
    this.editor.setLanguage(languageOf(format));
    this.#encodingRow.hidden = !(work.source instanceof Uint8Array) || Boolean(format?.binary);
    this.#encoding.value = work.encoding;
    this.#schema.hidden = !format?.needsSchema && !work.fitSchema;
    this.#infer.hidden = Boolean(format?.needsSchema);

    this.#showSettings();

    const { note } = origin;
    this.#origin.hidden = !note;
    const undo = origin.kind === "output" ? "Undo" : "Go back";
    const back = () => {
      this.#workspace.undo();
      this.editor.focus();
    };
    fill(this.#origin, h("p", {}, note), canUndo && button({ class: "link" }, back, undo));
  }

  /** The options that a link holds, and whose fields are out of sight. */
  #showSettings(): void {
    const strip = (label: string, name: keyof Omit<typeof noOwnOptions, "contexts">) => {
      const value = this.#workspace.work[name].slice(0, 200);
      const remove = () => this.#workspace.edit({ [name]: "" });
      const shown = h("p", {}, `${label} `, h("code", {}, value));
      return (
        value !== "" &&
        h("div", { class: "strip" }, shown, button({ class: "link" }, remove, "Remove"))
      );
    };
    fill(
      this.#settings,
      strip("Base", "base"),
      strip("Prefixes or context", "like"),
      strip("Namemap", "namemap"),
    );
  }

  /** Whether or not it can be read, with the schema that it needs. */
  #download(): void {
    const { work } = this.#workspace;
    const [format, source] = [this.format, storedSource(work)];
    const name = format
      ? downloadName(work.fileName, extensionOf(format))
      : work.fileName || "graph.txt";
    download(source, name);
    if (work.schema && !this.#schema.hidden)
      download(work.schema, downloadName(work.fileName, "tasl"));
  }

  /** Whether the schema is on screen. */
  get showsSchema(): boolean {
    return !this.#schema.hidden;
  }

  showReading(reading: Reading | undefined): void {
    if (reading !== this.#reading) {
      this.#reading = reading;
      links.reset();
      this.#viewer.link(undefined);
      if (reading) this.#render(reading);
    }
    const isComing = links.isWanted && reading && !reading.links;
    if (reading)
      this.#report.showLinking(reading.isUnlinkable ? "off" : isComing ? "coming" : "on");
  }

  #render(reading: Reading): void {
    this.#from = this.#catalog.find(reading.from);
    this.refresh();
    // A file that stops too soon is broken, but text that is being typed is only not done yet.
    const isUnfinished = reading.problem?.isUnfinished && this.#workspace.isTyped;
    const problem = reading.problem && { ...reading.problem, isUnfinished };
    const inSchema = problem?.source === "schema";
    this.editor.mark(
      inSchema || isUnfinished ? undefined : problem,
      reading.warnings,
      reading.skips,
    );
    this.#schemaEditor.mark(inSchema ? problem : undefined);
    const content = shownBytes(this.#workspace.work);
    const showPlaces = () => {
      this.#link(reading.links);
      this.#viewer.markByte(inSchema ? undefined : problem?.offset);
    };
    if (content) this.#viewer.show({ content, spans: reading.spans }, [], showPlaces);
    else showPlaces();

    if (problem) this.#report.showProblem(problem);
    else if (reading === nothingRead)
      this.#report.offerStarter(this.format ?? this.#catalog.find("turtle"));
    else
      this.#report.showSummary(
        reading,
        this.#from?.binary ? this.#catalog.textTwin(this.#from) : undefined,
      );
  }

  #link(found: Links | undefined): void {
    links.describe(found?.descriptions);
    this.#viewer.link(found?.spans);
  }

  /** The links that a large source lacks. */
  errand(reading: Reading): Errand<"link"> | undefined {
    if (reading.links) return undefined;
    return {
      name: "link",
      argument: undefined,
      done: ({ result }) => {
        reading.links = result ?? { spans: pack([]) };
        this.#link(reading.links);
      },
    };
  }

  #apply(remedy: Remedy): void {
    applyRemedy(remedy, this.editor, (changes) => this.#workspace.edit(changes));
  }

  /** For a remedy that an output has, but that is done to the source. */
  advise(remedy: Remedy | undefined): void {
    if (this.#advice.hidden === !remedy) return;
    this.#advice.hidden = !remedy;
    fill(
      this.#advice,
      h("p", {}, "Is this ordinary JSON? Its outputs can be simpler."),
      remedy && remedyButton(remedy, () => this.#apply(remedy)),
    );
  }

  /** For an error in a schema that only the outputs use. */
  markSchema(problem: Reading["problem"]): void {
    this.#schemaEditor.mark(problem);
  }

  focusSchema(): void {
    this.#schema.scrollIntoView({ block: "nearest" });
    this.#schemaEditor.focus();
  }

  focus(): void {
    this.element.scrollIntoView({ block: "nearest" });
    this.editor.focus();
  }
}
