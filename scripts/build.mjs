// `npm run build [-- wasm | package]`: builds the npm package and the site, or stops earlier.
import { buildPackage, buildSite, buildWasm } from "./lib/package.mjs";
import { main, Stop } from "./lib/shell.mjs";

await main(async () => {
  const goal = process.argv[2] ?? "site";
  if (goal === "wasm") return buildWasm();
  if (goal !== "package" && goal !== "site") throw new Stop("choose wasm, package or site");
  await buildPackage();
  if (goal === "site") buildSite();
});
