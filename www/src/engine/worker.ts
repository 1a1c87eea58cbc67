import { init } from "../../../js/index.js";
import { operations, problemOf } from "./operations.ts";
import type { Operations, Reply } from "./protocol.ts";

interface Call {
  id: number;
  name: keyof Operations;
  argument: never;
}

const ready = init();

async function answer({ id, name, argument }: Call): Promise<Reply> {
  try {
    await ready;
    return { id, result: await operations[name](argument) };
  } catch (error) {
    return { id, problem: problemOf(error) };
  }
}

self.addEventListener("message", async (event: MessageEvent<Call>) => {
  self.postMessage(await answer(event.data));
});
