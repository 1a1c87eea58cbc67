import type { Catalog } from "../catalog.ts";
import { button, fill, h, icon } from "../dom.ts";
import { Editor } from "../editor/editor.ts";
import { languageOf, taslSchema } from "../editor/languages.ts";
import { Viewer } from "../editor/viewer.ts";
import { type Format, type Place, previewBytes, type Reading } from "../engine/protocol.ts";
import type { Workspace } from "../keep/workspace.ts";
import { counted } from "../words.ts";
import { readableSource } from "../work.ts";
import { ContextFields } from "./contexts.ts";
import { noticeLine } from "./notices.ts";

const encodings: [label: string, name: string][] = [
  ["windows-1252", "Western (Latin-1, Windows-1252)"],
  ["iso-8859-15", "Western (ISO 8859-15)"],
  ["macintosh", "Western (Mac)"],
  ["windows-1250", "Central European (Windows-1250)"],
  ["iso-8859-2", "Central European (ISO 8859-2)"],
  ["windows-1251", "Cyrillic (Windows-1251)"],
  ["koi8-r", "Cyrillic (KOI8-R)"],
  ["windows-1253", "Greek (Windows-1253)"],
  ["windows-1254", "Turkish (Windows-1254)"],
  ["windows-1255", "Hebrew (Windows-1255)"],
  ["windows-1256", "Arabic (Windows-1256)"],
  ["windows-1257", "Baltic (Windows-1257)"],
  ["shift_jis", "Japanese (Shift JIS)"],
  ["euc-jp", "Japanese (EUC-JP)"],
  ["gb18030", "Chinese (GB 18030)"],
  ["big5", "Chinese (Big5)"],
  ["euc-kr", "Korean (EUC-KR)"],
  ["utf-16le", "UTF-16LE"],
  ["utf-16be", "UTF-16BE"],
];

interface Actions {
  textReplaced(): void;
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
        if (wholesale) actions.textReplaced();
        workspace.edit({ source, encoding: "", ...(wholesale && { fileName: "", hint: "" }) });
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
      h("div", { class: "card-head" }, h("h2", {}, "Source"), this.#format),
      this.#origin,
      this.#encodingRow,
      this.#editor.element,
      this.#bytes.element,
      this.#schema,
      this.#report,
      this.#contexts.element,
    );
  }

  #fillChoices(): void {
    for (const [label, formats] of this.#catalog.families) {
      const options = formats.map(({ id, name }) => h("option", { value: id }, name));
      this.#format.append(h("optgroup", { label }, ...options));
    }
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
    this.#showBytes([]);
  }

  #showBytes(spans: Reading["spans"]): void {
    const { source } = this.#workspace.work;
    if (this.#bytes.element.hidden || !(source instanceof Uint8Array)) return;
    const [content, size] = [source.subarray(0, previewBytes), source.length];
    this.#bytes.show({ content, size, partial: size > previewBytes, spans }, []);
  }

  /** Follows a change of the work, before the codec has read it. */
  refresh(): void {
    const { work, origin, canUndo } = this.#workspace;
    const format = this.#catalog.find(work.from) ?? this.#from;
    this.#format.value = this.#catalog.find(work.from)?.id ?? "";
    const detected = !work.from && format;
    this.#automatic.textContent = detected ? `Detected: ${detected.name}` : "Detect the format";
    this.#editor.setLanguage(languageOf(format));
    this.#encodingRow.hidden = !(work.source instanceof Uint8Array) || Boolean(format?.binary);
    this.#encoding.value = work.encoding;
    this.#schema.hidden = !format?.needsSchema && !work.fitSchema;
    this.#infer.hidden = Boolean(format?.needsSchema);

    const { note } = origin;
    this.#origin.hidden = !note;
    const undo = origin.kind === "output" ? "Undo" : "Go back";
    const back = () => {
      this.#workspace.undo();
      this.#editor.focus();
    };
    fill(this.#origin, h("p", {}, note), canUndo && button({ class: "link" }, back, undo));
  }

  showReading(reading: Reading | undefined): void {
    if (!reading || reading === this.#reading) {
      this.#reading = reading;
      return;
    }
    this.#reading = reading;
    const { problem, warnings, statementCount } = reading;
    this.#from = this.#catalog.find(reading.from);
    this.refresh();
    const inSchema = problem?.source === "schema";
    this.#editor.mark(inSchema ? undefined : problem, warnings);
    this.#schemaEditor.mark(inSchema ? problem : undefined);
    this.#showBytes(reading.spans);
    this.#bytes.markByte(inSchema ? undefined : problem?.offset);
    this.#contexts.show(reading.from, problem);

    const goTo = (place: Place) => (inSchema ? this.#schemaEditor : this.#editor).goTo(place);
    this.#report.dataset.state = problem ? "error" : "read";
    if (problem) {
      const title = inSchema ? "Error in the schema" : "Error";
      const heading = h("p", { class: "verdict failed" }, icon("failed"), title);
      fill(this.#report, heading, noticeLine(problem, goTo));
      return;
    }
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
