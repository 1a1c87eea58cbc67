// `npm run bench [-- SECTION... WORD...]`: other words keep only the rows whose name has them all.
import { cpus } from "node:os";
import { Report } from "../benches/report.mjs";
import { buildPackage } from "./lib/package.mjs";
import { main } from "./lib/shell.mjs";

const SECTIONS = [
  "peers",
  "dumps",
  "roundtrip",
  "diff",
  "like",
  "scaling",
  "memory",
  "native",
  "size",
  "page",
];

await main(async () => {
  const words = process.argv.slice(2);
  const chosen = SECTIONS.filter((section) => words.includes(section));
  const report = new Report(words.filter((word) => !SECTIONS.includes(word)));
  await buildPackage(false);
  const { init } = await import(new URL("../dist/index.js", import.meta.url).href);
  await init();
  console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}`);
  for (const section of chosen.length > 0 ? chosen : SECTIONS) {
    const { default: measure } = await import(`../benches/${section}.mjs`);
    await measure(report);
  }
  report.finish();
});
