import { manual } from "../about.ts";
import { button, h, type IconName, icon, iconButton, outwardLink } from "../dom.ts";
import { recall, remember } from "../keep/preferences.ts";

interface Actions {
  create(): void;
  examples(): void;
  open(files: File[]): void;
  drafts(): void;
  share(): void;
}

export function applyTheme(theme = recall("theme")): void {
  if (theme === "light" || theme === "dark") document.documentElement.dataset.theme = theme;
}

function switchTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const theme = (document.documentElement.dataset.theme ?? system) === "dark" ? "light" : "dark";
  applyTheme(theme);
  remember("theme", theme);
}

function acceptDrops(open: Actions["open"]): void {
  const { classList } = document.body;
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    classList.add("dropping");
  });
  addEventListener("dragleave", ({ relatedTarget }) => {
    if (!relatedTarget) classList.remove("dropping");
  });
  addEventListener("drop", (event) => {
    classList.remove("dropping");
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open([...event.dataTransfer.files]);
  });
}

/** The page's own commands. Files may also be dropped anywhere. */
export function mastheadTools(actions: Actions): HTMLElement {
  const picker = h("input", { type: "file", multiple: true, hidden: true });
  picker.addEventListener("change", () => {
    if (picker.files?.length) actions.open([...picker.files]);
    picker.value = "";
  });
  acceptDrops(actions.open);
  const tool = (name: IconName, label: string, action: () => void, style = "quiet") =>
    button({ class: style }, action, icon(name), label);
  return h(
    "div",
    { class: "tools" },
    tool("plus", "New", actions.create),
    tool("examples", "Examples", actions.examples),
    tool("open", "Open", () => picker.click()),
    tool("drafts", "Drafts", actions.drafts),
    outwardLink({ class: "quiet manual", href: manual("index") }, icon("manual"), "Manual"),
    tool("share", "Share", actions.share, "primary"),
    iconButton("theme", "Switch between light and dark", switchTheme),
    picker,
  );
}
