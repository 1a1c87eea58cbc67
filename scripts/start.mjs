// `npm start`: serves the playground. Arguments go to Vite, as in `npm start -- --port 8080`.
import { buildWasm } from "./lib/package.mjs";
import { main, npmTool, run } from "./lib/shell.mjs";

await main(async () => {
  await buildWasm();
  run([...npmTool("vite"), "--config", "www/vite.config.ts", ...process.argv.slice(2)]);
});
