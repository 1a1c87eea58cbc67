import { manual } from "../about.ts";
import { button, chooseFiles, h, type IconName, icon, iconButton, outwardLink } from "../dom.ts";
import { switchTheme, switchThemeLabel } from "./theme.ts";

interface Actions {
  create(): void;
  examples(): void;
  /** `target` is what they were dropped on. */
  open(files: File[], target?: EventTarget | null): void;
  drafts(): void;
  share(): void;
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
    open([...event.dataTransfer.files], event.target);
  });
}

/** The page's own commands. Files may also be dropped anywhere. */
export function mastheadTools(actions: Actions): HTMLElement {
  acceptDrops(actions.open);
  const tool = (name: IconName, label: string, action: () => void, style = "quiet") =>
    button({ class: style }, action, icon(name), label);
  return h(
    "div",
    { class: "tools" },
    tool("plus", "New", actions.create),
    tool("examples", "Examples", actions.examples),
    tool("open", "Open", () => chooseFiles(actions.open)),
    tool("drafts", "Drafts", actions.drafts),
    outwardLink({ class: "quiet manual", href: manual("index") }, icon("manual"), "Manual"),
    tool("share", "Share", actions.share, "primary"),
    iconButton("theme", switchThemeLabel, switchTheme),
  );
}
