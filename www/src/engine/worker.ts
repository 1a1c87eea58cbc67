import { init } from "../../../js/index.js";
import { problemOf } from "./messages.ts";
import { operations } from "./operations.ts";
import type { Operations, Reply } from "./protocol.ts";

interface Call {
  id: number;
  name: keyof Operations;
  argument: never;
}

const { promise: wasm, resolve: takeWasm } = Promise.withResolvers<ArrayBuffer>();
const ready = wasm.then(init);

async function answer({ id, name, argument }: Call): Promise<Reply> {
  try {
    await ready;
    return { id, result: await operations[name](argument) };
  } catch (error) {
    return { id, problem: problemOf(error) };
  }
}

// The page fetches the wasm, since it can begin long before a worker runs.
self.addEventListener("message", async ({ data }: MessageEvent<Call | ArrayBuffer>) => {
  if (data instanceof ArrayBuffer) takeWasm(data);
  else self.postMessage(await answer(data));
});
