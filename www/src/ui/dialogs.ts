import { aboutOf, manual } from "../about.ts";
import { button, h, iconButton, outwardLink } from "../dom.ts";
import type { Format } from "../engine/protocol.ts";
import { addressOf, examples } from "../examples.ts";
import { type Draft, discardDraft, listDrafts, renameDraft } from "../keep/drafts.ts";
import { asCode, asCommand, type Job } from "../snippets.ts";
import { copy, warn } from "./toast.ts";

function openDialog(title: string, lead: string, ...content: Node[]): HTMLDialogElement {
  const dialog = h("dialog", { "aria-label": title });
  const close = iconButton("close", "Close", () => dialog.close());
  const head = h("div", { class: "dialog-head" }, h("h2", {}, title), close);
  dialog.append(
    h("div", { class: "dialog-body" }, head, h("p", { class: "lead" }, lead), ...content),
  );
  dialog.addEventListener("close", () => dialog.remove());
  dialog.addEventListener("pointerdown", ({ target }) => {
    if (target === dialog) dialog.close();
  });
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

export function openGallery(): void {
  const cards = examples.map((example) =>
    h(
      "a",
      { class: "example", href: addressOf(example) },
      h("span", { class: "tag" }, example.family),
      h("b", {}, example.title),
      h("span", {}, example.purpose),
    ),
  );
  const dialog = openDialog(
    "Examples",
    "Your draft is kept.",
    h("div", { class: "gallery" }, ...cards),
  );
  for (const card of cards) card.addEventListener("click", () => dialog.close());
}

export function openAbout(format: Format): void {
  const about = aboutOf(format);
  if (!about) return;
  const part = (title: string, text: string) =>
    h("div", { class: "part" }, h("h3", {}, title), h("p", {}, text));
  const further = h(
    "p",
    { class: "part further" },
    outwardLink({ href: about.specification }, "The specification"),
    outwardLink({ href: manual(`formats/${about.page}`) }, "How graphtrip reads and writes it"),
  );
  openDialog(
    format.name,
    about.what,
    part("Who uses it", about.who),
    part("How to read it", about.how),
    further,
  );
}

export function openSnippets(job: Job): void {
  const part = (label: string, what: string, text: string, page: string, words: string) =>
    h(
      "div",
      { class: "part" },
      h("pre", { tabindex: 0 }, text),
      h(
        "p",
        { class: "further" },
        button({ class: "remedy" }, () => copy(text, what), label),
        outwardLink({ href: manual(page) }, words),
      ),
    );
  openDialog(
    "Use it elsewhere",
    "The same conversion, with the same options, on files of these names.",
    part("Copy as command", "the command", asCommand(job), "cli", "The command line"),
    part("Copy as code", "the code", asCode(job), "api", "The JavaScript package"),
  );
}

/** A field in place of the draft's title, until it is left. */
function askName(draft: Draft, entry: HTMLElement, title: HTMLElement): void {
  const field = h("input", {
    "aria-label": "Name",
    value: String(draft.fields.name ?? ""),
    maxlength: 80,
  });
  field.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    field.blur();
    entry.focus();
  });
  field.addEventListener(
    "blur",
    () => {
      try {
        renameDraft(draft.id, field.value);
        draft.fields.name = field.value.trim();
        title.textContent = String(draft.fields.name || draft.fields.title);
      } catch {
        warn("The name could not be saved: this browser's storage is full.");
      }
      field.replaceWith(entry);
    },
    { once: true },
  );
  entry.replaceWith(field);
  field.focus();
}

/** Deletes a draft, and leaves a way back in place of its row. */
async function offerUndo(draft: Draft, row: HTMLElement): Promise<void> {
  const restore = await discardDraft(draft);
  const bringBack = async () => {
    try {
      await restore();
    } catch {
      notice.textContent = "It could not be put back: this browser's storage is full.";
      return;
    }
    deleted.replaceWith(row);
    row.querySelector("button")?.focus();
  };
  const notice = h("span", { role: "status" }, "Deleted ", h("q", {}, draft.title));
  const undo = button({ class: "link" }, bringBack, "Undo");
  const deleted = h("li", { class: "deleted" }, notice, undo);
  row.replaceWith(deleted);
  undo.focus();
}

export function openDrafts(currentId: string | undefined, choose: (draft: Draft) => void): void {
  const dates = new Intl.DateTimeFormat("en", { dateStyle: "medium", timeStyle: "short" });
  const rows = listDrafts().map((draft) => {
    const current = draft.id === currentId;
    const resume = () => {
      dialog.close();
      if (!current) choose(draft);
    };
    const when = current ? "Open now" : dates.format(draft.savedAt || 0);
    const remove = iconButton("close", `Delete ${draft.title}`, () => offerUndo(draft, row));
    const title = h("code", {}, draft.title);
    const entry = button({ class: "quiet draft" }, resume, title, h("span", {}, when));
    const rename = iconButton("edit", `Rename ${draft.title}`, () => askName(draft, entry, title));
    const row = h("li", {}, entry, rename, remove);
    return row;
  });
  const lead = rows.length
    ? "What you typed or opened, kept in this browser only."
    : "None yet. What you type or open is kept here, in this browser only.";
  const dialog = openDialog("Drafts", lead, h("ul", { class: "drafts" }, ...rows));
}

export async function openShare(link: string): Promise<void> {
  const field = h("input", { readonly: true, "aria-label": "Link", value: link });
  const status = h("p", { class: "lead", role: "status" });
  const lead =
    "The link itself holds the source and the options that are shown with it. No server sees them.";
  openDialog("Share", lead, field, status);
  field.focus();
  field.select();
  const caution = link.length > 8000 ? " It is long, and some programs cut long links short." : "";
  try {
    await navigator.clipboard.writeText(link);
    status.textContent = `Copied to the clipboard.${caution}`;
  } catch {
    status.textContent = `Copy it from the field above.${caution}`;
  }
}
