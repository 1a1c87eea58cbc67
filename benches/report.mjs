// Timing, and the Markdown tables that the benchmark prints.
import { Stop } from "../scripts/lib/shell.mjs";

/** @typedef {{ cells: string[], met: boolean }} Row */

export class Report {
  /** @type {string[]} */
  #short = [];
  /** @type {string[]} */
  #failed = [];
  #count = 0;
  #title = "";
  #words;

  /** @param {string[]} words what the name of a row must contain for it to run */
  constructor(words) {
    this.#words = words;
  }

  /**
   * @param {string} title
   * @param {string[]} columns
   */
  table(title, columns) {
    this.#title = title;
    const heads = [...columns, "Target"];
    console.log(`\n## ${title}\n\n| ${heads.join(" | ")} |\n|${" --- |".repeat(heads.length)}`);
  }

  /**
   * Measures and prints a row. An error, such as wrong output, fails the run; a missed target does
   * so only if it is `binding`, since timings vary.
   * @param {string} name
   * @param {() => Row | Promise<Row>} measure
   */
  async row(name, measure, { binding = false } = {}) {
    if (!this.#words.every((word) => name.includes(word))) return;
    this.#count++;
    try {
      const { cells, met } = await measure();
      console.log(`| ${[name, ...cells, met ? "met" : "SHORT"].join(" | ")} |`);
      if (!met) (binding ? this.#failed : this.#short).push(`${this.#title}: ${name}`);
    } catch (error) {
      console.log(`| ${name} | ERROR: ${String(error).split("\n")[0]?.slice(0, 200)} |`);
      this.#failed.push(`${this.#title}: ${name}`);
    }
  }

  finish() {
    if (this.#count === 0) throw new Stop(`no row's name has: ${this.#words.join(", ")}`);
    const met = this.#count - this.#short.length - this.#failed.length;
    console.log(`\n${met} of ${this.#count} rows met their target.`);
    for (const name of this.#short) console.log(`short: ${name}`);
    if (this.#failed.length > 0) throw new Stop(`failed:\n${this.#failed.join("\n")}`);
  }
}

/**
 * The median times of two tasks in milliseconds, after warm-up. They take turns, so that a change
 * in the machine's load meets both alike.
 * @param {() => unknown} first
 * @param {() => unknown} second
 * @returns {Promise<[number, number]>}
 */
export async function race(first, second, { warmUps = 5, runs = 15 } = {}) {
  /** @param {() => unknown} task */
  const time = async (task) => {
    const start = performance.now();
    await task();
    return performance.now() - start;
  };
  /** @type {[number[], number[]]} */
  const times = [[], []];
  for (let run = 0; run < warmUps + runs; run++) {
    times[0].push(await time(first));
    times[1].push(await time(second));
  }
  const median = (/** @type {number[]} */ all) =>
    all.slice(warmUps).sort((a, b) => a - b)[runs >> 1] ?? Number.NaN;
  return [median(times[0]), median(times[1])];
}

/** @param {number} time */
export const ms = (time) => `${time.toFixed(1)} ms`;
/** @param {number} bytes */
export const mb = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;
/** @param {number} ratio */
export const times = (ratio) => `${ratio.toFixed(2)}×`;
