import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";
import { bundled } from "./assets.ts";

/** Writes the service worker, with the lists of the files that the playground and the manual need. */
export const offline: Plugin = {
  name: "offline",
  writeBundle({ dir = "" }, bundle) {
    const names = Object.keys(bundle).sort();
    const hash = createHash("sha256").update(names.join());
    for (const file of names.map((name) => bundle[name])) {
      if (file?.type === "asset") hash.update(file.source);
    }
    const release = {
      id: hash.digest("hex").slice(0, 16),
      playground: names.filter((name) => name.startsWith("assets/")),
      manual: names.filter((name) => name.startsWith("manual/")),
    };
    writeFileSync(join(dir, "offline.js"), bundled("offline/worker.ts", { RELEASE: release }));
  },
};
