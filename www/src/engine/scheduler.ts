import type { Catalog } from "../catalog.ts";
import { emptyWork, readableSource, type Work } from "../work.ts";
import type { Codec, Outcome } from "./codec.ts";
import {
  nothingRead,
  type Operations,
  type Output,
  type PictureRequest,
  type Problem,
  type Reading,
  type Scene,
} from "./protocol.ts";

/** What is on screen, most urgent first. */
export interface Demand {
  panes: string[];
  /** What to draw, while the picture is shown. */
  picture?: PictureRequest;
}

export type Status = "working" | "done" | "stopped" | "broken" | "empty";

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
  "contexts",
] as const;
const outputFields = ["plain", "annotations", "namemap", "fitSchema"] as const;

/** Stale work gets this long to finish, since a new worker has to warm up again. */
const graceMs = 400;
const patienceMs = (size: number) => 20_000 + size / 250;
const typingPauseMs = (size: number) => Math.min(600, 60 + size / 10_000);

const cancelled: Problem = { code: "cancelled", message: "Cancelled." };
const stuck: Problem = { code: "stuck", message: "The converter stopped answering." };

/** Feeds the worker one job at a time: the source once, then what is visible, then the rest. */
export class Scheduler {
  /** These three describe the current work only; they are emptied when it changes. */
  reading: Reading | undefined;
  readonly outputs = new Map<string, Outcome<Output>>();
  picture: ({ request: PictureRequest } & Outcome<Scene>) | undefined;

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

  constructor(codec: Codec, catalog: Catalog, listener: Listener) {
    this.#codec = codec;
    this.#catalog = catalog;
    this.#listener = listener;
  }

  get status(): Status {
    if (this.reading === nothingRead) return "empty";
    if (this.reading?.problem) return "broken";
    if (this.#stopped) return "stopped";
    return this.outputs.size === this.#catalog.formats.length ? "done" : "working";
  }

  /** `continued` is for an edit of the same document, as opposed to another one. */
  submit(work: Work, continued: boolean): void {
    const differs = (field: keyof Work) => work[field] !== this.#work[field];
    const reread = !continued || inputFields.some(differs);
    if (!reread && !outputFields.some(differs)) return;
    const typed =
      continued && !(["plain", "annotations", "lenient", "from"] as const).some(differs);
    this.#work = work;
    if (!continued) this.#lastRead = "";
    if (reread) {
      this.reading = undefined;
      this.picture = undefined;
    }
    this.outputs.clear();
    this.#revision += 1;
    this.#failures = 0;
    this.#stopped = false;
    if (this.#running) this.#grace ??= setTimeout(() => this.#codec.abort(cancelled), graceMs);
    clearTimeout(this.#pause);
    const resume = () => {
      this.#pause = undefined;
      this.wake();
    };
    this.#pause = setTimeout(resume, typed ? typingPauseMs(work.source.length) : 0);
    this.#listener.changed();
  }

  /** The text was replaced wholesale, so its earlier format says nothing about it. */
  forgetFormat(): void {
    this.#lastRead = "";
  }

  stop(): void {
    this.#stopped = true;
    this.#codec.abort(cancelled);
    this.#listener.changed();
  }

  retry(): void {
    this.submit(this.#work, false);
  }

  /** One whole output of the source as last read, apart from the panes. */
  async convertOnce(via: string): Promise<Outcome<Output>> {
    if (this.#loadedIn !== this.#codec.generation) await this.#read();
    const request = {
      via,
      detailed: true,
      plain: false,
      annotations: false,
      namemap: "",
      schema: "",
    };
    return this.#codec.call("output", request);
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
    const { panes, picture } = this.#listener.demand();
    if (picture !== undefined && this.picture?.request !== picture)
      return () => this.#draw(picture);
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
    const { from, hint, fileName, schema, base, lenient, contexts } = this.#work;
    const source = readableSource(this.#work);
    if (typeof source === "string" && !/\S/.test(source)) {
      this.reading = nothingRead;
      return;
    }
    const outcome = await this.#ask("read", {
      source,
      from,
      hint,
      lastRead: this.#lastRead,
      fileName,
      schema,
      base: base.trim(),
      lenient,
      contexts: Object.fromEntries(Object.entries(contexts).filter(([, text]) => text.trim())),
    });
    if (!outcome) return;
    this.reading = outcome.result ?? { ...nothingRead, problem: outcome.problem };
    this.#loadedIn = this.#codec.generation;
    if (!this.reading.problem) this.#lastRead = this.reading.from ?? "";
  }

  async #convert(via: string, detailed: boolean): Promise<void> {
    const { plain, annotations, namemap, fitSchema, schema } = this.#work;
    const fit = fitSchema && !this.#catalog.find(this.reading?.from)?.needsSchema;
    const request = {
      via,
      detailed,
      plain,
      annotations,
      namemap: namemap.trim(),
      schema: fit ? schema : "",
    };
    const outcome = await this.#ask("output", request);
    if (outcome) this.outputs.set(via, outcome);
  }

  async #draw(request: PictureRequest): Promise<void> {
    const outcome = await this.#ask("picture", request);
    if (outcome) this.picture = { request, ...outcome };
  }
}
