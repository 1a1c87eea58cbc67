import { formats, prepared } from "virtual:prepared";
import { App } from "./app.ts";
import { Catalog } from "./catalog.ts";
import { Codec } from "./engine/codec.ts";
import { links } from "./links.ts";
import { toasts, warn } from "./ui/toast.ts";

const codec = new Codec();
const ready = codec.insist("ready", undefined);
document.body.append(toasts, links.tip);
const [header, main] = document.querySelectorAll<HTMLElement>("header, main");
if (header && main) await new App(new Catalog(formats), codec).start(header, main, prepared);

const { problem } = await ready;
if (problem)
  warn(
    `${problem.message}. It needs WebAssembly and a web server. Reload to try again; your drafts are safe.`,
  );
// Where there can be no service worker, the page works all the same, online.
if (import.meta.env.PROD) navigator.serviceWorker?.register("./offline.js").catch(() => {});
