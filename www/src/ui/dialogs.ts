import { button, h, iconButton } from "../dom.ts";
import { type Example, examples } from "../examples.ts";
import { type Draft, deleteDraft, listDrafts } from "../keep/drafts.ts";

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

export function openGallery(choose: (example: Example) => void): void {
  const cards = examples.map((example) =>
    button(
      { class: "example" },
      () => {
        dialog.close();
        choose(example);
      },
      h("span", { class: "tag" }, example.family),
      h("b", {}, example.title),
      h("span", {}, example.purpose),
    ),
  );
  const lead = "One for each family of formats. Your draft is kept.";
  const dialog = openDialog("Examples", lead, h("div", { class: "gallery" }, ...cards));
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
    const remove = iconButton("close", `Delete ${draft.title}`, async () => {
      await deleteDraft(draft.id);
      row.remove();
    });
    const row = h(
      "li",
      {},
      button({ class: "quiet draft" }, resume, h("code", {}, draft.title), h("span", {}, when)),
      remove,
    );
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
    "The link itself holds the source, the schema and every option. No server sees them.";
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
