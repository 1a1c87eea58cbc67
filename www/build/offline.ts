import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import type { Plugin } from "vite";

/** Writes the service worker, with the list of the files that the playground needs. */
export const offline: Plugin = {
  name: "offline",
  writeBundle({ dir = "" }) {
    const assets = readdirSync(join(dir, "assets")).sort();
    const files = assets.map((name) => `assets/${name}`);
    const hash = createHash("sha256").update(files.join());
    for (const name of readdirSync(dir, { recursive: true, encoding: "utf8" }).sort()) {
      if (name.endsWith(".html")) hash.update(readFileSync(join(dir, name)));
    }
    buildSync({
      entryPoints: [join(import.meta.dirname, "../offline/worker.ts")],
      outfile: join(dir, "offline.js"),
      define: { RELEASE: JSON.stringify({ id: hash.digest("hex").slice(0, 16), files }) },
      format: "iife",
      minify: true,
    });
  },
};
