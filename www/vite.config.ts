import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { defineConfig, type Plugin } from "vite";
import { firstScreen } from "./build/first-screen.ts";
import { fonts } from "./build/fonts.ts";
import { manual } from "./build/manual/plugin.ts";
import { offline } from "./build/offline.ts";

const policy = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "connect-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** Only the built page has the policy: the development server injects inline styles. */
const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: (html) =>
    html.replace(
      "<title>",
      `<meta http-equiv="Content-Security-Policy" content="${policy}">\n    <title>`,
    ),
};

/** Vite's own list of licences misses fonts, and whatever only the worker or the manual imports. */
const moreLicences: Plugin = {
  name: "more-licences",
  writeBundle({ dir = "" }) {
    const typefaces = ["@fontsource-variable/inter", "@fontsource/jetbrains-mono"];
    for (const name of ["@dagrejs/dagre", "@dagrejs/graphlib", "minisearch", ...typefaces]) {
      const folder = join(import.meta.dirname, "../node_modules", name);
      const file = readdirSync(folder).find((file) => file.startsWith("LICENSE")) ?? "LICENSE";
      const licence = readFileSync(join(folder, file));
      appendFileSync(join(dir, "licences.txt"), `\n## ${name}\n\n${licence}`);
    }
  },
};

export default defineConfig({
  root: import.meta.dirname,
  base: "./",
  plugins: [contentSecurityPolicy, firstScreen(), fonts, moreLicences, manual(policy), offline],
  // The `tasl` package brings an older copy, and two copies break highlighting.
  resolve: { dedupe: ["@lezer/common"] },
  // Found only when the picture opens, it could make the development server reload the page.
  optimizeDeps: { include: ["@dagrejs/dagre"] },
  worker: { format: "es" },
  build: {
    outDir: "dist",
    emptyOutDir: true,
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    rolldownOptions: { checks: { pluginTimings: false } },
    license: { fileName: "licences.txt" },
  },
});
