import { App } from "./app.ts";
import { Catalog } from "./catalog.ts";
import { fill, h } from "./dom.ts";
import { Codec } from "./engine/codec.ts";
import { links } from "./links.ts";
import { applyTheme } from "./ui/masthead.ts";
import { toasts } from "./ui/toast.ts";

async function start(header: Element, main: HTMLElement): Promise<void> {
  const codec = new Codec();
  const { result, problem } = await codec.call("formats", undefined);
  if (result) return new App(new Catalog(result), codec).start(header, main);
  const advice =
    "It needs WebAssembly and a web server. Reload to try again; your drafts are safe.";
  fill(main, h("p", { class: "starting", role: "alert" }, `${problem.message}. ${advice}`));
}

applyTheme();
document.body.append(toasts, links.tip);
const [header, main] = document.querySelectorAll<HTMLElement>("header, main");
if (header && main) await start(header, main);
// Where there can be no service worker, the page works all the same, online.
if (import.meta.env.PROD) navigator.serviceWorker?.register("./offline.js").catch(() => {});
