import { type Catalog, downloadName, extensionOf } from "../catalog.ts";
import { button, download, fill, h, icon, iconButton } from "../dom.ts";
import { Editor } from "../editor/editor.ts";
import { languageOf, taslSchema } from "../editor/languages.ts";
import { Viewer } from "../editor/viewer.ts";
import {
  type Format,
  nothingRead,
  type Place,
  type Problem,
  previewBytes,
  type Reading,
  type Remedy,
} from "../engine/protocol.ts";
import type { Workspace } from "../keep/workspace.ts";
import { counted } from "../words.ts";
import { readableSource, storedSource } from "../work.ts";
import { ContextFields } from "./contexts.ts";
import { openAbout } from "./dialogs.ts";
import { encodings } from "./encodings.ts";
import { formatChoices } from "./formats.ts";
import { noticeLine, remedyButton } from "./notices.ts";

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
  readonly #actions: Actions;
  readonly #editor: Editor;
  readonly #schemaEditor: Editor;
  readonly #contexts: ContextFields;
  readonly #bytes = new Viewer("Source");
  readonly #automatic = h("option", { value: "" }, "Detect the format");
  readonly #format = h("select", { "aria-label": "Input format" }, this.#automatic);
  readonly #encoding = h("select", {}, h("option", { value: "" }, "Choose…"));
  readonly #encodingRow = h("label", { class: "strip" }, "Not UTF-8. Encoding", this.#encoding);
  readonly #origin = h("div", { class: "strip origin" });
  readonly #schema = h("div", { class: "schema", hidden: true });
  readonly #infer: HTMLElement;
  readonly #report = h("div", { class: "report", role: "status", tabindex: 0 });
  readonly #about = iconButton(
    "about",
    "About the source's format",
    () => this.#shownFormat && openAbout(this.#shownFormat),
  );
  readonly #advice = h("div", { class: "strip", hidden: true });
  readonly #settings = h("div", { class: "settings" });
  #reading: Reading | undefined;
  #from: Format | undefined;

  constructor(catalog: Catalog, workspace: Workspace, actions: Actions) {
    this.#catalog = catalog;
    this.#workspace = workspace;
    this.#actions = actions;
    this.#contexts = new ContextFields(workspace);
    this.#editor = new Editor({
      label: "Source",
      placeholder: "Paste or type graph data, or drop a file here.",
      undoFurther: () => workspace.origin.kind === "output" && workspace.undo(),
      edited: (source, wholesale) => {
        if (wholesale) workspace.overwrite(source);
        else workspace.edit({ source, encoding: "" });
      },
    });
    this.#schemaEditor = new Editor({
      label: "Schema",
      placeholder: "Type the schema, or open a .tasl or .schema file.",
      edited: (schema) => workspace.edit({ schema: schema.toString() }),
    });
    this.#schemaEditor.setLanguage(taslSchema);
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
        iconButton("download", "Download the source", () => this.#download()),
      ),
      this.#origin,
      this.#encodingRow,
      this.#editor.element,
      this.#bytes.element,
      this.#schema,
      this.#report,
      this.#advice,
      this.#settings,
      this.#contexts.element,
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
    this.#contexts.reset();
    fill(this.#report, h("p", {}, "Reading…"));
    this.#report.dataset.state = "";
  }

  loadSchema(): void {
    this.#schemaEditor.load(this.#workspace.work.schema);
  }

  #loadSource(): void {
    const { work } = this.#workspace;
    const source = work.source instanceof Uint8Array ? readableSource(work) : work.source;
    const binary = source instanceof Uint8Array;
    this.#editor.element.hidden = binary;
    this.#bytes.element.hidden = !binary;
    this.#editor.load(binary ? "" : source);
    this.#showBytes(nothingRead);
  }

  #showBytes({ spans, links }: Reading): void {
    const { source } = this.#workspace.work;
    if (this.#bytes.element.hidden || !(source instanceof Uint8Array)) return;
    const [content, size] = [source.subarray(0, previewBytes), source.length];
    this.#bytes.show({ content, size, partial: size > previewBytes, spans, links }, []);
  }

  get #shownFormat(): Format | undefined {
    return this.#catalog.find(this.#workspace.work.from) ?? this.#from;
  }

  /** Follows a change of the work, before the codec has read it. */
  refresh(): void {
    const { work, origin, canUndo } = this.#workspace;
    const format = this.#shownFormat;
    this.#about.disabled = !format;
    this.#format.value = this.#catalog.find(work.from)?.id ?? "";
    const detected = !work.from && format;
    this.#automatic.textContent = detected ? `Detected: ${detected.name}` : "Detect the format";
    this.#editor.setLanguage(languageOf(format));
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
      this.#editor.focus();
    };
    fill(this.#origin, h("p", {}, note), canUndo && button({ class: "link" }, back, undo));
  }

  /** The options that a link holds, and whose fields are out of sight. */
  #showSettings(): void {
    const { base, namemap } = this.#workspace.work;
    const strip = (label: string, value: string, cleared: { base: "" } | { namemap: "" }) => {
      const remove = () => this.#workspace.edit(cleared);
      const shown = h("p", {}, `${label} `, h("code", {}, value));
      return (
        value !== "" &&
        h("div", { class: "strip" }, shown, button({ class: "link" }, remove, "Remove"))
      );
    };
    fill(
      this.#settings,
      strip("Base", base, { base: "" }),
      strip("Namemap", namemap, { namemap: "" }),
    );
  }

  /** Whether or not it can be read, with the schema that it needs. */
  #download(): void {
    const { work } = this.#workspace;
    const [format, source] = [this.#shownFormat, storedSource(work)];
    const name = downloadName(work.fileName, format ? extensionOf(format) : "txt");
    download(typeof source === "string" ? source : source.slice(), name);
    if (work.schema && !this.#schema.hidden)
      download(work.schema, downloadName(work.fileName, "tasl"));
  }

  /** Whether the schema is on screen. */
  get showsSchema(): boolean {
    return !this.#schema.hidden;
  }

  showReading(reading: Reading | undefined): void {
    if (reading === this.#reading) return;
    if (!reading) {
      this.#reading = reading;
      this.#editor.link([]);
      this.#bytes.link([]);
      return;
    }
    this.#reading = reading;
    const { problem, warnings } = reading;
    this.#from = this.#catalog.find(reading.from);
    this.refresh();
    const inSchema = problem?.source === "schema";
    // A file that stops too soon is broken, but text that is being typed is only not done yet.
    const isUnfinished = problem?.isUnfinished && this.#workspace.isTyped;
    this.#editor.mark(inSchema || isUnfinished ? undefined : problem, warnings, reading.skips);
    this.#schemaEditor.mark(inSchema ? problem : undefined);
    this.#showBytes(reading);
    this.#editor.link(this.#editor.element.hidden ? [] : reading.links);
    this.#bytes.markByte(inSchema ? undefined : problem?.offset);
    this.#contexts.show(problem);

    this.#report.dataset.state = isUnfinished ? "unfinished" : problem ? "error" : "read";
    if (problem) this.#showProblem(problem, Boolean(isUnfinished));
    else if (reading === nothingRead) this.#offerStarter();
    else this.#showSummary(reading);
  }

  #showProblem(problem: Problem, isUnfinished: boolean): void {
    const inSchema = problem.source === "schema";
    const goTo = (place: Place) => (inSchema ? this.#schemaEditor : this.#editor).goTo(place);
    if (isUnfinished) {
      const [wish] =
        problem.remedy?.kind === "lenient"
          ? problem.message.split(/; (?!.*; )/)
          : [problem.message];
      fill(
        this.#report,
        h("p", {}, h("b", {}, "Unfinished. "), "Keep typing."),
        noticeLine({ ...problem, message: wish ?? "" }, goTo),
      );
      return;
    }
    const heading = h(
      "p",
      { class: "verdict failed" },
      icon("failed"),
      inSchema ? "Error in the schema" : "Error",
    );
    fill(
      this.#report,
      heading,
      noticeLine(problem, goTo),
      problem.remedy && remedyButton(problem.remedy, (remedy) => this.#apply(remedy)),
    );
  }

  #apply(remedy: Remedy): void {
    if (remedy.kind === "prefix")
      this.#editor.insertAtStart(`@prefix ${remedy.prefix}: <${remedy.namespace}> .\n`);
    else this.#workspace.edit(remedy.kind === "lenient" ? { lenient: true } : { from: "json" });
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

  #offerStarter(): void {
    const format = this.#shownFormat ?? this.#catalog.find("turtle");
    fill(
      this.#report,
      format &&
        button(
          { class: "remedy" },
          () => this.#actions.start(format),
          `Start with a little ${format.name}`,
        ),
    );
  }

  #showSummary({ statementCount, warnings }: Reading): void {
    const goTo = (place: Place) => this.#editor.goTo(place);
    const counts = [counted(statementCount, "statement")];
    if (warnings.length) counts.push(counted(warnings.length, "warning"));
    const summary = h("p", { class: "summary" }, counts.join(", "), this.#editAsText());
    fill(this.#report, summary, ...warnings.slice(0, 50).map((notice) => noticeLine(notice, goTo)));
  }

  #editAsText(): HTMLElement | undefined {
    if (!this.#from?.binary) return undefined;
    const twin = this.#catalog.variants(this.#from).find(({ binary }) => !binary);
    const edit = (format: Format) => () => this.#actions.editAs(format);
    return twin && button({ class: "link" }, edit(twin), `Edit as ${twin.name}`);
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
    this.#editor.focus();
  }
}
