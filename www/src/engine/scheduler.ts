import type { Catalog } from "../catalog.ts";
import type { Change } from "../keep/workspace.ts";
import { emptyWork, inputOf, outputRequest, type Work } from "../work.ts";
import type { Codec, Outcome, Result } from "./codec.ts";
import {
  nothingRead,
  type Operations,
  type Output,
  type Problem,
  type Reading,
} from "./protocol.ts";

/** A call that needs the source loaded, and what is to be done with its outcome while that source stands. */
export interface Errand<Name extends keyof Operations = keyof Operations> {
  name: Name;
  argument: Parameters<Operations[Name]>[0];
  done(outcome: Outcome<Result<Name>>): void;
}

/** What is on screen, most urgent first. */
export interface Demand {
  panes: string[];
  errand?: Errand;
}

/** `typing` is the wait for the next keystroke, in which nothing on screen changes. */
export type Status = "typing" | "working" | "done" | "stopped" | "broken" | "empty";

/** A work with its results, made when the site was built. */
export interface Prepared {
  reading: Reading;
  outputs: [format: string, output: Output][];
}

interface Listener {
  demand(): Demand;
  changed(): void;
  restarted(problem: Problem): void;
}

const inputFields = [
  "source",
  "from",
  "hint",
  "encoding",
  "schema",
  "base",
  "lenient",
  "lists",
  "contexts",
] as const;
const outputFields = ["plain", "annotations", "sorted", "like", "namemap", "fitSchema"] as const;
const clickedFields = ["plain", "annotations", "sorted", "lists", "lenient", "from"] as const;

/** Stale work gets this long to finish, since a new worker has to warm up again. */
const graceMs = 400;
const patienceMs = (size: number) => 20_000 + size / 250;
export const typingPauseMs = (size: number): number => Math.min(600, 60 + size / 10_000);
/** Half-typed text is seldom valid, so an error waits this long after a keystroke. */
export const errorPauseMs = 1000;

const cancelled: Problem = { code: "cancelled", message: "Cancelled." };
const stuck: Problem = { code: "stuck", message: "The converter stopped answering." };

/** Feeds the worker one job at a time: the source once, then what is visible, then the rest. */
export class Scheduler {
  /** These two describe the current work only; they are emptied when it changes. */
  reading: Reading | undefined;
  readonly outputs = new Map<string, Outcome<Output>>();

  readonly #codec: Codec;
  readonly #catalog: Catalog;
  readonly #listener: Listener;
  #work = emptyWork;
  #lastRead = "";
  #revision = 0;
  #loadedIn = -1;
  #running = false;
  #stopped = false;
  #failures = 0;
  #pause: number | undefined;
  #grace: number | undefined;
  #typedAt = -Infinity;

  constructor(codec: Codec, catalog: Catalog, listener: Listener) {
    this.#codec = codec;
    this.#catalog = catalog;
    this.#listener = listener;
  }

  get work(): Work {
    return this.#work;
  }

  get status(): Status {
    if (this.#pause !== undefined && this.#typedAt > -Infinity) return "typing";
    if (this.reading === nothingRead) return "empty";
    if (this.reading?.problem) return "broken";
    if (this.#stopped) return "stopped";
    return this.outputs.size === this.#catalog.formats.length ? "done" : "working";
  }

  submit(work: Work, change: Change): void {
    const continued = change === "edit";
    const differs = (field: keyof Work) => work[field] !== this.#work[field];
    const reread = !continued || inputFields.some(differs);
    if (!reread && !outputFields.some(differs)) return;
    const isFirstKey = change === "overwrite" && work.source.length === 1;
    const typed = isFirstKey || (continued && !clickedFields.some(differs));
    this.#work = work;
    this.#typedAt = typed ? performance.now() : -Infinity;
    if (!continued) this.#lastRead = "";
    if (reread) this.reading = undefined;
    this.outputs.clear();
    this.#revision += 1;
    this.#failures = 0;
    this.#stopped = false;
    if (this.#running) this.#grace ??= setTimeout(() => this.#codec.abort(cancelled), graceMs);
    this.#wait(typed ? typingPauseMs(work.source.length) : 0);
    this.#listener.changed();
  }

  /** Takes the results of the work that was just submitted, in place of making them. */
  adopt({ reading, outputs }: Prepared): void {
    this.reading = reading;
    this.#lastRead = reading.from ?? "";
    this.#loadedIn = -1;
    for (const [format, result] of outputs) this.outputs.set(format, { result });
    this.#listener.changed();
  }

  #wait(milliseconds: number, then?: () => void): void {
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => {
      this.#pause = undefined;
      then?.();
      void this.wake();
      this.#listener.changed();
    }, milliseconds);
  }

  stop(): void {
    this.#stopped = true;
    this.#codec.abort(cancelled);
    this.#listener.changed();
  }

  retry(): void {
    this.submit(this.#work, "replace");
  }

  /** One whole output of the source as last read, apart from the panes. */
  async convertOnce(via: string): Promise<Outcome<Output>> {
    if (this.#loadedIn !== this.#codec.generation) await this.#read();
    return this.#codec.call("output", outputRequest(emptyWork, via, true));
  }

  /** Takes up whatever is missing; call it when the demand changes. */
  async wake(): Promise<void> {
    if (this.#running) return;
    this.#running = true;
    for (let job = this.#next(); job; job = this.#next()) {
      await job();
      this.#listener.changed();
    }
    this.#running = false;
  }

  #next(): (() => Promise<void>) | undefined {
    if (this.#stopped || this.#pause !== undefined) return undefined;
    if (!this.reading) return () => this.#read();
    if (this.reading.problem || this.reading === nothingRead) return undefined;
    const job = this.#nextResult();
    return job && this.#loadedIn !== this.#codec.generation ? () => this.#read() : job;
  }

  #nextResult(): (() => Promise<void>) | undefined {
    const { panes, errand } = this.#listener.demand();
    if (errand) return () => this.#run(errand);
    const pane = panes.find((id) => {
      const outcome = this.outputs.get(id);
      return !outcome?.problem && !outcome?.result.detail;
    });
    if (pane) return () => this.#convert(pane, true);
    const other = this.#catalog.formats.find(({ id }) => !this.outputs.has(id));
    return other && (() => this.#convert(other.id, false));
  }

  /** The outcome of a call, or nothing if it is out of date or deserves a second try. */
  async #ask<Name extends keyof Operations>(name: Name, argument: Parameters<Operations[Name]>[0]) {
    const revision = this.#revision;
    const patience = patienceMs(this.#work.source.length) * (this.#failures ? 4 : 1);
    const watchdog = setTimeout(() => this.#codec.abort(stuck), patience);
    const outcome = await this.#codec.call(name, argument);
    clearTimeout(watchdog);
    clearTimeout(this.#grace);
    this.#grace = undefined;
    const { problem } = outcome;
    if (revision !== this.#revision || problem === cancelled) return undefined;
    if (problem && (problem === stuck || problem.code === "crashed") && !this.#failures++) {
      this.#listener.restarted(problem);
      return undefined;
    }
    return outcome;
  }

  async #read(): Promise<void> {
    const input = inputOf(this.#work, this.#lastRead);
    if (typeof input.source === "string" && !/\S/.test(input.source)) {
      this.reading = nothingRead;
      return;
    }
    const outcome = await this.#ask("read", input);
    if (!outcome) return;
    const reading = outcome.result ?? { ...nothingRead, problem: outcome.problem };
    this.#loadedIn = this.#codec.generation;
    // A new worker reads the source again, which is no news to the page.
    const publish = () => {
      if (reading.problem || !this.reading) this.reading = reading;
    };
    const rest = this.#typedAt + errorPauseMs - performance.now();
    if (reading.problem && rest > 0) this.#wait(rest, publish);
    else publish();
    if (!reading.problem) this.#lastRead = reading.from ?? "";
  }

  async #convert(via: string, detailed: boolean): Promise<void> {
    const outcome = await this.#ask("output", outputRequest(this.#work, via, detailed));
    if (outcome) this.outputs.set(via, outcome);
  }

  async #run({ name, argument, done }: Errand): Promise<void> {
    const outcome = await this.#ask(name, argument);
    if (outcome) done(outcome);
  }
}
