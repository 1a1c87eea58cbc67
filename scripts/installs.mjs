// `node scripts/installs.mjs [WAY...]`: installs the last commit as users do, each time in an empty
// folder, and converts a file with it. Most ways compile from nothing, so this takes a while.
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { tryNext } from "./lib/next.mjs";
import { capture, main, npm, root, run, Stop } from "./lib/shell.mjs";
import { runSteps } from "./lib/steps.mjs";
import { ensureRust } from "./lib/tools.mjs";

const top = mkdtempSync(join(tmpdir(), "graphtrip-"));
const repository = pathToFileURL(join(top, "graphtrip.git")).href;

/**
 * @param {string} name
 * @param {(folder: string) => string[]} install installs, and gives the command that converts in.ttl
 */
function tryInstall(name, install) {
  const folder = join(top, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "in.ttl"), '@prefix u: <urn:> . u:a u:b "c" .');
  const output = capture(install(folder), { cwd: folder });
  if (output !== '<urn:a> <urn:b> "c" .') throw new Stop(`${name} printed: ${output}`);
}

/**
 * @param {string} source
 * @param {string} folder
 */
function npmInstall(source, folder) {
  writeFileSync(join(folder, "package.json"), "{}");
  run([...npm, "install", "--no-audit", "--no-fund", source], { cwd: folder });
  const program = `import { readFileSync } from "node:fs";
    import { convert, init } from "graphtrip";
    await init();
    console.log(convert(readFileSync("in.ttl"), { to: "ntriples" }).output);`;
  return [process.execPath, "--input-type=module", "--eval", program];
}

/**
 * @param {string[]} source
 * @param {string} folder
 */
function cargoInstall(source, folder) {
  run(["cargo", "install", ...source, "--root", folder], { cwd: folder });
  return [join(folder, "bin", "graphtrip"), "convert", "in.ttl", "--to", "ntriples"];
}

/**
 * @param {string} folder
 * @param {string} ending
 */
const fileIn = (folder, ending) =>
  join(folder, readdirSync(folder).find((name) => name.endsWith(ending)) ?? ending);

/** @param {string} folder */
function pack(folder) {
  run([...npm, "pack", "--loglevel=warn", "--pack-destination", folder]);
  return fileIn(folder, ".tgz");
}

await main(async () => {
  try {
    ensureRust();
    run(["git", "clone", "--quiet", "--bare", "--single-branch", root, join(top, "graphtrip.git")]);
    await runSteps({
      "npm-tarball": () => tryInstall("npm-tarball", (folder) => npmInstall(pack(folder), folder)),
      next: () => tryNext(pack(mkdtempSync(join(top, "next-")))),
      "npm-git": () => tryInstall("npm-git", (folder) => npmInstall(`git+${repository}`, folder)),
      "cargo-git": () =>
        tryInstall("cargo-git", (folder) =>
          cargoInstall(["--git", repository, "graphtrip"], folder),
        ),
      crate: () =>
        tryInstall("crate", (folder) => {
          run(["cargo", "package", "--no-verify", "--package=graphtrip", "--target-dir", folder]);
          run(["tar", "-xzf", fileIn(join(folder, "package"), ".crate"), "--strip-components=1"], {
            cwd: folder,
          });
          return cargoInstall(["--path", "."], folder);
        }),
    });
  } finally {
    rmSync(top, { recursive: true });
  }
});
