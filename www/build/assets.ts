// Files that the site has beside those of Vite's own bundle.
import { createHash } from "node:crypto";
import { join, posix } from "node:path";
import { buildSync } from "esbuild";

/** A script or style sheet of `www` as one small text. `constants` fills in what it declares. */
export function bundled(path: string, constants: Record<string, unknown> = {}): string {
  const define = Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]);
  const { outputFiles } = buildSync({
    entryPoints: [join(import.meta.dirname, "..", path)],
    define: Object.fromEntries(define),
    bundle: true,
    minify: true,
    write: false,
  });
  return outputFiles[0]?.text ?? "";
}

/** A name that changes with the content, so that no cache can hold a stale copy. */
export function hashedName(name: string, content: string): string {
  const { dir, name: stem, ext } = posix.parse(name);
  const hash = createHash("sha256").update(content).digest("hex").slice(0, 8);
  return `${dir}/${stem}-${hash}${ext}`;
}
