import { Stop, say } from "./shell.mjs";

/**
 * Runs the steps that the command line names, or all of them. One that fails does not keep the
 * others from running, and the failures are listed at the end.
 * @param {Record<string, () => unknown>} steps
 */
export async function runSteps(steps) {
  const known = Object.keys(steps);
  const names = process.argv.length > 2 ? process.argv.slice(2) : known;
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new Stop(`there is no "${unknown}"; choose from ${known.join(", ")}`);
  const failed = [];
  for (const name of names) {
    say(`--- ${name}`);
    try {
      await steps[name]?.();
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      say(error.message);
      failed.push(name);
    }
  }
  if (failed.length > 0) throw new Stop(`failed: ${failed.join(", ")}`);
  say(`passed: ${names.join(", ")}`);
}
