// Builds the package for `npm pack`, `npm publish` and installs from a git URL.
import { buildPackage } from "./lib/package.mjs";
import { main, root } from "./lib/shell.mjs";

// npm also runs this after installing a checkout's own dependencies, which needs no build.
const { npm_command: command, INIT_CWD: startedIn } = process.env;
if (!(startedIn === root && (command === "install" || command === "ci"))) await main(buildPackage);
