import { type Catalog, downloadName, extensionOf } from "../catalog.ts";
import { button, download, fill, h, icon, iconButton, toggleButton } from "../dom.ts";
import { Editor } from "../editor/editor.ts";
import { taslSchema } from "../editor/languages.ts";
import type { PaneEdits } from "../edits.ts";
import type { Outcome } from "../engine/codec.ts";
import type { Content, Detail, Format, Notice, Output, Run } from "../engine/protocol.ts";
import type { Errand, Scheduler } from "../engine/scheduler.ts";
import { byteSize, number } from "../words.ts";
import { openAbout } from "./dialogs.ts";
import { formatChoices } from "./formats.ts";
import { noticeLine } from "./notices.ts";
import { PaneText, type Shown } from "./pane-text.ts";
import { copyContent } from "./toast.ts";
import { Trip } from "./trip.ts";
import { standingOf } from "./verdict.ts";

export interface PaneActions {
  fileName(): string;
  choose(format: Format, inPlaceOf: Format): void;
  useElsewhere(format: Format): void;
  close(format: Format): void;
  /** Makes the output the source, and shows the source's format in its place. */
  swap(format: Format, content: Content, schema: string | undefined): void;
  changed(): void;
  editSchema(schema: string): void;
}

function tally(notices: Notice[], what: string): string[] {
  const total = notices.reduce((sum, { count = 1 }) => sum + count, 0);
  return notices.length ? [`${number(total)} ${what}`] : [];
}

function costOf({ carried, dropped, rearranged, warnings, isPartlyRead }: Detail): string {
  const costs = [...tally(carried, "carried"), ...tally(dropped, "dropped")];
  if (costs.length === 0) costs.push(isPartlyRead ? "lacks what was not read" : "nothing carried");
  return [...costs, ...tally(rearranged, "rearranged"), ...tally(warnings, "to note")].join(", ");
}

/** The output in the format that is chosen in its head. */
export class Pane {
  readonly element = h("section", { class: "card pane" });
  format: Format;
  readonly #catalog: Catalog;
  readonly #actions: PaneActions;
  readonly #choice: HTMLSelectElement;
  readonly #size = h("span", { class: "size" });
  readonly #text: PaneText;
  readonly #schema = h("div", { class: "schema", hidden: true });
  readonly #schemaHead = h("div", { class: "strip" });
  readonly #message = h("div", { class: "pane-message", tabindex: 0 });
  readonly #caveat = h("p", { class: "notice caveat", hidden: true });
  readonly #content = h("div", { class: "pane-content" });
  readonly #body = h("div", { class: "pane-body" }, this.#content, this.#message);
  readonly #staleTag = h("span", { class: "tag" }, "stale");
  readonly #tripButton = button({ class: "trip-button" }, () => this.#toggleTrip());
  readonly #widen = toggleButton(icon("widen"), "Widen", (isWide) => this.#setWide(isWide));
  readonly #tools: HTMLButtonElement[];
  #schemaView: Editor | undefined;
  #trip: Trip | undefined;
  #tripOpen = false;
  #outcome: Outcome<Output> | undefined;
  #shown: Shown | undefined;

  constructor(catalog: Catalog, format: Format, edits: PaneEdits, actions: PaneActions) {
    this.#catalog = catalog;
    this.#actions = actions;
    this.format = format;
    this.#choice = h("select", { "aria-label": "Output format" }, ...formatChoices(catalog));
    this.#choice.addEventListener("change", () => {
      actions.choose(catalog.find(this.#choice.value) ?? this.format, this.format);
    });
    this.#text = new PaneText(catalog, edits, {
      choose: (other) => actions.choose(other, this.format),
      changed: actions.changed,
    });
    this.#content.append(this.#text.viewer.element, this.#schema);
    const withContent = (action: (content: Content) => unknown) => () => {
      const { content } = this.#text;
      if (content !== undefined) action(content);
    };
    const [findButton, copyButton, saveButton] = [
      iconButton("find", "Find in this output", () => this.#text.viewer.find()),
      iconButton(
        "copy",
        "Copy",
        withContent((content) => copyContent(content, `the ${this.format.name} output`)),
      ),
      iconButton(
        "download",
        "Download",
        withContent((content) => this.#download(content, extensionOf(this.format))),
      ),
    ];
    const swap = withContent((content) =>
      actions.swap(this.format, content, (this.#text.typed ?? this.#shown)?.basis.schema),
    );
    const swapHelp = "Make this the source, and show the source's format here";
    const swapButton = button({ class: "quiet", title: swapHelp }, swap, icon("swap"), "Swap");
    const elsewhere = iconButton("terminal", "Copy as command or code", () =>
      actions.useElsewhere(this.format),
    );
    this.#tools = [elsewhere, findButton, copyButton, saveButton, swapButton, this.#tripButton];
    this.#widen.classList.add("widen");
    const title = h("h3", {}, this.#choice);
    const about = iconButton("about", "About this format", () => openAbout(this.format));
    const close = iconButton("close", "Close", () => actions.close(this.format));
    const head = [title, about, this.#size, findButton, copyButton, saveButton, this.#widen, close];
    this.element.append(
      h("div", { class: "card-head" }, ...head),
      this.#body,
      this.#text.remarks,
      this.#caveat,
      h("div", { class: "card-foot" }, this.#tripButton, this.#staleTag, elsewhere, swapButton),
    );
    this.#tripButton.ariaExpanded = "false";
    this.setFormat(format);
  }

  setFormat(format: Format): void {
    this.format = format;
    this.#choice.value = format.id;
    this.element.setAttribute("aria-label", `${format.name} output`);
    this.element.dataset.format = format.id;
    this.forget();
  }

  /** An output must not outlive its document. */
  forget(): void {
    this.#shown = undefined;
    this.#render(undefined);
    this.#text.show(this.format, undefined, false);
  }

  /** Until there is a new outcome the last one stays, marked as stale. */
  show({ outputs, status, work, reading }: Scheduler): void {
    const outcome = outputs.get(this.format.id);
    const current = outcome?.problem || outcome?.result.detail ? outcome : undefined;
    if (status === "empty") this.forget();
    else if (current && current !== this.#outcome) {
      const [output, detail] = [current.result, current.result?.detail];
      const basis = { work, from: reading?.from ?? "", schema: detail?.schema?.text };
      this.#shown = output && detail && { output, detail, format: this.format, basis };
      this.#render(current);
    }
    this.#text.show(this.format, this.#shown, Boolean(current));

    const { dataset } = this.element;
    const waiting = !current && status !== "broken" && status !== "stopped" && status !== "empty";
    if (!waiting) dataset.state = current ? "current" : "stale";
    else if (dataset.state !== "stale" || !this.#outcome)
      dataset.state = status === "typing" ? status : "working";
    this.element.ariaBusy = String(waiting);
    this.#staleTag.hidden = Boolean(current) || !this.#outcome || dataset.state === "typing";
    this.#content.hidden = !this.#shown && !this.#text.typed;
    this.#message.hidden = !this.#content.hidden;
    if (!this.#outcome) fill(this.#message, waiting ? "Converting…" : "Nothing to show yet.");
  }

  /** Where the source has what this output drops. */
  get losses(): Run[] {
    return this.element.dataset.state === "current" ? (this.#shown?.detail.losses ?? []) : [];
  }

  errand(): Errand | undefined {
    return this.#text.errand();
  }

  #render(outcome: Outcome<Output> | undefined): void {
    this.#outcome = outcome;
    const detail = outcome?.result?.detail;
    const standing = standingOf(outcome);
    this.#caveat.hidden = !detail?.caveat;
    this.#caveat.textContent = `Note: ${detail?.caveat}.`;
    for (const tool of this.#tools) tool.disabled = !detail;
    this.#size.textContent = outcome?.result ? byteSize(outcome.result.size) : "";
    fill(
      this.#tripButton,
      h("span", { class: "unseen" }, "Round trip: "),
      outcome && h("span", { class: `verdict ${standing}` }, icon(standing), standing),
      " ",
      detail && h("span", { class: "cost" }, costOf(detail)),
      detail && icon("chevron"),
    );
    this.#tripButton.title = "Show the round trip";
    if (outcome?.problem) fill(this.#message, noticeLine(outcome.problem));
    if (detail) this.#renderSchema(detail);
    this.#renderTrip();
  }

  #renderSchema({ schema }: Detail): void {
    this.#schema.hidden = !schema;
    if (!schema) return;
    const { text, binary } = schema;
    const save = (content: Content, extension: string) => {
      const attributes = { class: "quiet", "aria-label": `Download the schema as .${extension}` };
      const action = () => this.#download(content, extension);
      return button(attributes, action, icon("download"), `.${extension}`);
    };
    fill(
      this.#schemaHead,
      h("h4", {}, "Schema"),
      save(text, "tasl"),
      binary && save(binary, "schema"),
      iconButton("edit", "Adjust the schema", () => this.#actions.editSchema(text)),
    );
    if (!this.#schemaView) {
      this.#schemaView = new Editor({ label: "Output schema" });
      this.#schemaView.setLanguage(taslSchema);
      this.#schema.append(this.#schemaHead, this.#schemaView.element);
    }
    if (this.#schemaView.text.toString() !== text) this.#schemaView.load(text);
  }

  #renderTrip(): void {
    const output = this.#shown?.output;
    if (this.#tripOpen && output?.detail) {
      this.#trip ??= new Trip(this.#catalog);
      if (!this.#trip.element.isConnected) this.#body.append(this.#trip.element);
      this.#trip.show(output.verdict, output.detail);
    } else {
      this.#trip?.element.remove();
    }
  }

  #toggleTrip(): void {
    this.#tripOpen = !this.#tripOpen;
    this.#tripButton.ariaExpanded = String(this.#tripOpen);
    this.element.classList.toggle("opened", this.#tripOpen);
    this.#renderTrip();
    this.element.scrollIntoView({ block: "nearest" });
  }

  #setWide(isWide: boolean): void {
    this.element.classList.toggle("wide", isWide);
    this.element.scrollIntoView({ block: "nearest" });
  }

  #download(content: Content, extension: string): void {
    download(content, downloadName(this.#actions.fileName(), extension));
  }
}
