import { type Catalog, downloadName, extensionOf } from "../catalog.ts";
import { button, download, fill, h, icon, iconButton } from "../dom.ts";
import { languageOf, taslSchema } from "../editor/languages.ts";
import { TextView, Viewer } from "../editor/viewer.ts";
import type { Outcome } from "../engine/codec.ts";
import type { Detail, Format, Notice, Output } from "../engine/protocol.ts";
import type { Status } from "../engine/scheduler.ts";
import { byteSize, hexDigits, number } from "../words.ts";
import { openAbout } from "./dialogs.ts";
import { formatChoices } from "./formats.ts";
import { noticeLine } from "./notices.ts";
import { copy } from "./toast.ts";
import { Trip } from "./trip.ts";
import { standingOf } from "./verdict.ts";

export interface PaneActions {
  fileName(): string;
  choose(format: Format, inPlaceOf: Format): void;
  useElsewhere(format: Format): void;
  close(format: Format): void;
  edit(format: Format, detail: Detail): void;
  editSchema(schema: string): void;
}

function tally(notices: Notice[], what: string): string[] {
  const total = notices.reduce((sum, { count = 1 }) => sum + count, 0);
  return notices.length ? [`${number(total)} ${what}`] : [];
}

function costOf({ carried, dropped, rearranged, warnings }: Detail): string {
  const costs = [...tally(carried, "carried"), ...tally(dropped, "dropped")];
  if (costs.length === 0) costs.push("fits natively");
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
  readonly #viewer = new Viewer("Output");
  readonly #schema = h("div", { class: "schema", hidden: true });
  readonly #schemaHead = h("div", { class: "strip" });
  readonly #message = h("div", { class: "pane-message", tabindex: 0 });
  readonly #caveat = h("p", { class: "notice caveat", hidden: true });
  readonly #content = h("div", { class: "pane-content" }, this.#viewer.element, this.#schema);
  readonly #body = h("div", { class: "pane-body" }, this.#content, this.#message);
  readonly #staleTag = h("span", { class: "tag" }, "stale");
  readonly #tripButton = button({ class: "trip-button" }, () => this.#toggleTrip());
  readonly #widen = iconButton("widen", "Widen", () => this.#toggleWidth());
  readonly #tools: HTMLButtonElement[];
  #schemaView: TextView | undefined;
  #trip: Trip | undefined;
  #tripOpen = false;
  #shown: Outcome<Output> | undefined;

  constructor(catalog: Catalog, format: Format, actions: PaneActions) {
    this.#catalog = catalog;
    this.#actions = actions;
    this.format = format;
    this.#choice = h("select", { "aria-label": "Output format" }, ...formatChoices(catalog));
    this.#choice.addEventListener("change", () => {
      actions.choose(catalog.find(this.#choice.value) ?? this.format, this.format);
    });
    const withDetail = (action: (detail: Detail) => unknown) => () => {
      const detail = this.#shown?.result?.detail;
      if (detail) action(detail);
    };
    const copyAll = withDetail((detail) => this.#copy(detail));
    const save = withDetail(({ whole }) => this.#download(whole, extensionOf(this.format)));
    const edit = withDetail((detail) => actions.edit(this.format, detail));
    const [copyButton, saveButton, editButton] = [
      iconButton("copy", "Copy", copyAll),
      iconButton("download", "Download", save),
      button({ class: "quiet", title: "Make this the source" }, edit, icon("edit"), "Edit this"),
    ];
    const elsewhere = iconButton("terminal", "Copy as command or code", () =>
      actions.useElsewhere(this.format),
    );
    this.#tools = [elsewhere, copyButton, saveButton, editButton, this.#tripButton];
    this.#widen.classList.add("widen");
    this.#widen.ariaPressed = "false";
    const title = h("h3", {}, this.#choice);
    const about = iconButton("about", "About this format", () => openAbout(this.format));
    const close = iconButton("close", "Close", () => actions.close(this.format));
    const head = [title, about, this.#size, copyButton, saveButton, this.#widen, close];
    this.element.append(
      h("div", { class: "card-head" }, ...head),
      this.#body,
      this.#caveat,
      h("div", { class: "card-foot" }, this.#tripButton, this.#staleTag, elsewhere, editButton),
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
    this.#render(undefined);
    this.#viewer.link([]);
  }

  /** Until there is a new outcome the last one stays, marked as stale. */
  show(outcome: Outcome<Output> | undefined, status: Status): void {
    const current = outcome?.problem || outcome?.result.detail ? outcome : undefined;
    if (status === "empty") this.#render(undefined);
    else if (current && current !== this.#shown) this.#render(current);
    if (!current) this.#viewer.link([]);
    const waiting = !current && (status === "working" || status === "done");
    this.element.dataset.state = current ? "current" : waiting ? "working" : "stale";
    this.element.ariaBusy = String(waiting);
    this.#staleTag.hidden = Boolean(current) || !this.#shown;
    if (!this.#shown) fill(this.#message, waiting ? "Converting…" : "Nothing to show yet.");
  }

  #render(outcome: Outcome<Output> | undefined): void {
    this.#shown = outcome;
    const detail = outcome?.result?.detail;
    const standing = standingOf(outcome);
    this.#content.hidden = !detail;
    this.#caveat.hidden = !detail?.caveat;
    this.#caveat.textContent = `Note: ${detail?.caveat}.`;
    this.#message.hidden = Boolean(detail);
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
    if (detail) {
      this.#viewer.show(detail.preview, languageOf(this.format), "Download has all of it.");
      this.#renderSchema(detail);
    }
    this.#renderTrip();
  }

  #renderSchema({ schema }: Detail): void {
    this.#schema.hidden = !schema;
    if (!schema) return;
    const { text, binary } = schema;
    const save = (content: BlobPart, extension: string) => {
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
      this.#schemaView = new TextView("Output schema");
      this.#schema.append(this.#schemaHead, this.#schemaView.element);
    }
    this.#schemaView.show(text, taslSchema);
  }

  #renderTrip(): void {
    const output = this.#shown?.result;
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

  #toggleWidth(): void {
    this.#widen.ariaPressed = String(this.element.classList.toggle("wide"));
    this.element.scrollIntoView({ block: "nearest" });
  }

  async #copy({ whole }: Detail): Promise<void> {
    const { binary, name } = this.format;
    if (!binary) return copy(await whole.text(), `the ${name} output`);
    const digits = hexDigits(new Uint8Array(await whole.arrayBuffer()));
    return copy(digits.join(""), `the ${name} output, in hexadecimal`);
  }

  #download(content: BlobPart, extension: string): void {
    download(content, downloadName(this.#actions.fileName(), extension));
  }
}
