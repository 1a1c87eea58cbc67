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
 * The median times of tasks in milliseconds, after warm-up. They take turns, so that a change in
 * the machine's load meets all alike.
 * @param {(() => unknown)[]} tasks
 */
export async function raceAll(tasks, { warmUps = 5, runs = 15 } = {}) {
  const runners = tasks.map((task) => ({ task, times: /** @type {number[]} */ ([]) }));
  for (let run = 0; run < warmUps + runs; run++) {
    for (const { task, times } of runners) {
      const start = performance.now();
      await task();
      if (run >= warmUps) times.push(performance.now() - start);
    }
  }
  return runners.map(({ times }) => times.sort((a, b) => a - b)[runs >> 1] ?? Number.NaN);
}

/**
 * @param {() => unknown} first
 * @param {() => unknown} second
 * @param {{ warmUps: number, runs: number }} [runs]
 */
export const race = (first, second, runs) =>
  /** @type {Promise<[number, number]>} */ (raceAll([first, second], runs));

/** @param {number} time */
export const ms = (time) => `${time.toFixed(1)} ms`;
/** @param {number} bytes */
export const mb = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;
/** @param {number} ratio */
export const times = (ratio) => `${ratio.toFixed(2)}×`;
