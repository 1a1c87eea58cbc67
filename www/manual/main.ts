// What the manual's pages do beyond their HTML, which can be read without it.
import { switchTheme } from "../src/ui/theme.ts";
import { copy, toasts } from "../src/ui/toast.ts";
import { keepForOffline } from "./offline.ts";
import { SearchBox } from "./search-box.ts";
import { followReader } from "./sidebar.ts";

/** The build fills this in, with addresses from the top of the site. */
declare const SITE: { passages: string; serviceWorker?: string };

/** Of a terminal's session, only the commands are worth pasting. */
function copyBlock(block: Element): Promise<void> {
  const commands = [...block.querySelectorAll("kbd")].map(({ textContent }) => textContent);
  if (commands.length === 0) return copy(block.querySelector("pre")?.textContent ?? "", "the text");
  return copy(commands.join("\n"), commands.length === 1 ? "the command" : "the commands");
}

const top = document.body.dataset.top ?? "";
document.body.append(toasts);
document.querySelector('[data-action="theme"]')?.addEventListener("click", switchTheme);
for (const block of document.querySelectorAll(".block")) {
  block.querySelector('[data-action="copy"]')?.addEventListener("click", () => copyBlock(block));
}
new SearchBox(top, SITE.passages);
followReader();
if (SITE.serviceWorker) keepForOffline(top + SITE.serviceWorker);
