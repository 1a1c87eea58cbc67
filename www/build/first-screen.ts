import { readFileSync } from "node:fs";
import { join } from "node:path";
import { uneval } from "devalue";
import { type Plugin, runnerImport } from "vite";
import { bundled, hashedName } from "./assets.ts";

/** What `www/src/prepare.ts` gives. */
interface FirstScreen {
  data: Record<string, unknown>;
  html: string;
}

const www = join(import.meta.dirname, "..");
const moduleName = "virtual:prepared";

async function prepare(): Promise<FirstScreen> {
  type Module = { prepare(wasm: Uint8Array): Promise<FirstScreen> };
  const { module } = await runnerImport<Module>(join(www, "src/prepare.ts"), {
    resolve: { dedupe: ["@lezer/common"] },
  });
  return module.prepare(readFileSync(join(www, "../js/generated/graphtrip_bg.wasm")));
}

/** Converts the first example, and gives the page its results as a module and as HTML. */
export function firstScreen(): Plugin {
  let screen: Promise<FirstScreen> | undefined;
  const prepared = () => {
    screen ??= prepare();
    return screen;
  };
  // A module would run only after the page was drawn, and the policy allows no inline script.
  const early = bundled("src/early.ts");
  const earlyName = hashedName("assets/early.js", early);
  return {
    name: "first-screen",
    resolveId: (id) => (id === moduleName ? `\0${id}` : undefined),
    async load(id) {
      if (id !== `\0${moduleName}`) return undefined;
      const { data } = await prepared();
      return Object.entries(data)
        .map(([name, value]) => `export const ${name} = ${uneval(value)};`)
        .join("\n");
    },
    generateBundle() {
      this.emitFile({ type: "asset", fileName: earlyName, source: early });
    },
    configureServer({ middlewares }) {
      middlewares.use(`/${earlyName}`, (_request, response) =>
        response.setHeader("content-type", "text/javascript").end(early),
      );
    },
    transformIndexHtml: {
      order: "post",
      async handler(html, { bundle = {} }) {
        const { html: first } = await prepared();
        const wasm = Object.keys(bundle).filter((name) => name.endsWith(".wasm"));
        return {
          html: html.replace("<main>", () => `<main>${first}`),
          tags: [
            { tag: "script", attrs: { src: `./${earlyName}` }, injectTo: "head" },
            ...wasm.map((name) => ({
              tag: "link",
              attrs: { rel: "preload", href: `./${name}`, as: "fetch", crossorigin: true },
              injectTo: "head" as const,
            })),
          ],
        };
      },
    },
  };
}
