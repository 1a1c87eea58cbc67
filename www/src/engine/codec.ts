import wasmAddress from "../../../js/generated/graphtrip_bg.wasm?url";
import { messageOf } from "../words.ts";
import type { Operations, Problem, Reply } from "./protocol.ts";

export type Outcome<T> = { result: T; problem?: never } | { result?: never; problem: Problem };
export type Result<Name extends keyof Operations> = Awaited<ReturnType<Operations[Name]>>;

async function fetchWasm(): Promise<ArrayBuffer> {
  const response = await fetch(wasmAddress);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.arrayBuffer();
}

/** The codec's worker, started on demand and replaced when it has to be stopped. */
export class Codec {
  /** Rises whenever the worker goes, and with it the document that it held. */
  generation = 0;
  #worker: Worker | undefined;
  #wasm: Promise<ArrayBuffer> | undefined;
  #lastId = 0;
  readonly #waiting = new Map<number, (outcome: Outcome<unknown>) => void>();

  call<Name extends keyof Operations>(
    name: Name,
    argument: Parameters<Operations[Name]>[0],
  ): Promise<Outcome<Result<Name>>> {
    return new Promise((resolve) => {
      const id = ++this.#lastId;
      this.#waiting.set(id, resolve as (outcome: Outcome<unknown>) => void);
      this.#worker ??= this.#start();
      this.#worker.postMessage({ id, name, argument });
    });
  }

  /** For a call that is no part of converting, so that an edit's cancelling must not end it. */
  async insist<Name extends keyof Operations>(
    name: Name,
    argument: Parameters<Operations[Name]>[0],
  ): Promise<Outcome<Result<Name>>> {
    const outcome = await this.call(name, argument);
    return outcome.problem?.code === "cancelled" ? this.insist(name, argument) : outcome;
  }

  /** Ends the worker; calls in flight get `problem`. */
  abort(problem: Problem): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.generation += 1;
    for (const resolve of this.#waiting.values()) resolve({ problem });
    this.#waiting.clear();
  }

  #start(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    const crash = (cause: string) => {
      if (worker !== this.#worker) return;
      this.abort({ code: "crashed", message: `The converter crashed: ${cause}` });
    };
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if ("problem" in data && data.problem.code === "crashed") crash(data.problem.message);
      this.#waiting.get(data.id)?.(data);
      this.#waiting.delete(data.id);
    });
    worker.addEventListener("error", (event) => crash(event.message || "it could not be loaded"));
    this.#wasm ??= fetchWasm();
    this.#wasm.then(
      (wasm) => worker.postMessage(wasm),
      (error) => {
        this.#wasm = undefined;
        crash(`it could not be loaded (${messageOf(error)})`);
      },
    );
    return worker;
  }
}
