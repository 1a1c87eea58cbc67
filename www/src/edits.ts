import type { Text } from "@codemirror/state";
import { type Moment, type Undoable, undoHistory } from "./editor/history.ts";
import type { Codec } from "./engine/codec.ts";
import type { Notice, Problem, Revision } from "./engine/protocol.ts";
import { errorPauseMs, typingPauseMs } from "./engine/scheduler.ts";
import { inputOf, type Work } from "./work.ts";

/** What a pane's text was written from. */
export interface Basis {
  work: Work;
  from: string;
  /** That of the output, if it has one. */
  schema?: string;
}

/** What the user has made of a pane's text. */
export interface Typed {
  readonly text: Text;
  /** Every keystroke is applied to this one source, so a half-typed word costs nothing for good. */
  readonly basis: Basis;
  /** The history's state before the first keystroke. */
  readonly start: Moment | undefined;
  readonly typedAt: number;
  readonly state: "pending" | "applied" | "refused";
  /** What the source was last made into. */
  readonly revision?: Revision;
  /** These two are those of the last answer, and stay while the next is pending. */
  readonly problem?: Problem;
  readonly notices: Notice[];
}

interface Listener {
  /** Does to the source what turned `before` into `after`, or says why it cannot. */
  revise(before: Revision, after: Revision, start: Moment | undefined): Problem | undefined;
  changed(): void;
}

/** Takes what is typed in the panes back to the source. */
export class PaneEdits implements Undoable {
  /** By format. */
  #typed = new Map<string, Typed>();
  readonly #codec: Codec;
  readonly #listener: Listener;
  #contexts: Work["contexts"] = {};
  #pause: number | undefined;
  #isRunning = false;

  constructor(codec: Codec, listener: Listener) {
    this.#codec = codec;
    this.#listener = listener;
  }

  get(format: string): Typed | undefined {
    return this.#typed.get(format);
  }

  /** Whether something that was typed has not reached the source. */
  get isUnapplied(): boolean {
    return [...this.#typed.values()].some(({ state }) => state !== "applied");
  }

  get problems(): (Problem | undefined)[] {
    return [...this.#typed.values()].map(({ problem }) => problem);
  }

  /** A typed text may name a context that is given only afterwards. */
  useContexts(contexts: Work["contexts"]): void {
    if (contexts === this.#contexts) return;
    this.#contexts = contexts;
    this.#resume(this.#typed);
  }

  type(format: string, text: Text, basis: Basis): void {
    const earlier = this.#typed.get(format) ?? { basis, start: undoHistory.latest, notices: [] };
    this.#typed.set(format, { ...earlier, text, state: "pending", typedAt: performance.now() });
    this.#runAfter(typingPauseMs(text.length));
    this.#listener.changed();
  }

  /** Lets a pane show its output again. */
  release(format: string): void {
    this.#typed.delete(format);
  }

  clear(): void {
    this.#typed.clear();
  }

  capture(): () => void {
    const typed = new Map(this.#typed);
    return () => this.#resume(typed);
  }

  /** Tries again whatever had not reached the source. No answer that is still on its way counts. */
  #resume(typed: Map<string, Typed>): void {
    this.#typed = new Map();
    for (const [format, one] of typed)
      this.#typed.set(format, { ...one, state: one.state === "applied" ? "applied" : "pending" });
    this.#runAfter(0);
  }

  #runAfter(milliseconds: number): void {
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => {
      this.#pause = undefined;
      this.#listener.changed();
      void this.#run();
    }, milliseconds);
  }

  async #run(): Promise<void> {
    if (this.#isRunning) return;
    this.#isRunning = true;
    const next = () => [...this.#typed].find(([, { state }]) => state === "pending");
    for (let entry = next(); entry && this.#pause === undefined; entry = next())
      await this.#send(...entry);
    this.#isRunning = false;
  }

  async #send(format: string, typed: Typed): Promise<void> {
    const { work, from, schema } = typed.basis;
    const original = {
      ...inputOf({ ...work, contexts: { ...work.contexts, ...this.#contexts } }),
      from,
    };
    const edited = { content: typed.text.toString(), format, schema };
    const outcome = await this.#codec.insist("revise", { edited, original, sorted: work.sorted });
    if (this.#typed.get(format) !== typed) return;
    const { result: revision } = outcome;
    const before = typed.revision ?? {
      source: original.source,
      schema: original.schema,
      notices: [],
    };
    const problem = revision
      ? (revision.problem ?? this.#listener.revise(before, revision, typed.start))
      : outcome.problem;
    if (problem) this.#refuse(format, typed, problem);
    else
      this.#typed.set(format, {
        ...typed,
        state: "applied",
        revision,
        problem,
        notices: revision?.notices ?? [],
      });
    this.#listener.changed();
  }

  #refuse(format: string, typed: Typed, problem: Problem): void {
    const refused: Typed = { ...typed, state: "refused" };
    this.#typed.set(format, refused);
    const show = () => {
      if (this.#typed.get(format) !== refused) return;
      this.#typed.set(format, { ...refused, problem });
      this.#listener.changed();
    };
    setTimeout(show, typed.typedAt + errorPauseMs - performance.now());
  }
}
