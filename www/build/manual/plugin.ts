import { posix } from "node:path";
import type { Plugin } from "vite";
import { type Files, manualFiles } from "./site.ts";

const mediaTypes: Record<string, string> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
};

/** Puts the pages of `docs` in the site, under `manual/`, with the playground's style and policy. */
export function manual(policy: string): Plugin {
  return {
    name: "manual",
    generateBundle: {
      // The playground's style sheet has its name only after Vite's own plugins have run.
      order: "post",
      async handler(_options, bundle) {
        const built = (pattern: RegExp): string =>
          Object.keys(bundle).find((name) => pattern.test(name)) ??
          this.error(`the playground has no file like ${pattern}`);
        const files = await manualFiles({
          policy,
          logo: built(/^assets\/icon-.*\.svg$/),
          style: built(/^assets\/index-.*\.css$/),
          serviceWorker: "offline.js",
        });
        for (const [fileName, source] of files) this.emitFile({ type: "asset", fileName, source });
      },
    },
    configureServer({ middlewares }) {
      let files: Promise<Files> | undefined;
      middlewares.use("/manual", (request, response, next) => {
        const address = `manual${request.url}`.replace(/\?.*/, "").replace(/\/$/, "/index.html");
        // Each page is built afresh, so that a reload shows an edit.
        if (!files || address.endsWith(".html"))
          files = manualFiles({ policy, logo: "icon.svg", style: "styles/index.css" });
        files.then((all) => {
          if (!all.has(address)) return next();
          response.setHeader("content-type", mediaTypes[posix.extname(address)] ?? "text/plain");
          response.end(all.get(address));
        }, next);
      });
    },
  };
}
