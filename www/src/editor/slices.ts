// Long work on the main thread, in parts between which the page can answer.
import { Text } from "@codemirror/state";

const sliceLength = 200_000;
const longestTaskMs = 15;

/** Gives a function that says when it is time to let the page `breathe`. */
export function stopwatch(firstMs = longestTaskMs): () => boolean {
  let end = performance.now() + firstMs;
  return () => {
    if (performance.now() < end) return false;
    end = performance.now() + longestTaskMs;
    return true;
  };
}

export const breathe = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

export function* slicesOf(text: string): Generator<string> {
  for (let start = 0; start < text.length; ) {
    // A line break of two characters stays in one slice.
    const end = start + sliceLength + Number(text[start + sliceLength - 1] === "\r");
    yield text.slice(start, end);
    start = end;
  }
}

/** Builds an editor's text, at once if it is short. It gives up as soon as it is not `wanted`. */
export async function buildText(
  slices: Iterable<string>,
  wanted: () => boolean,
  done: (text: Text) => void,
): Promise<void> {
  // Several panes may start in one task, so none goes far in it.
  const isTime = stopwatch(2);
  let text: Text | undefined;
  for (const slice of slices) {
    if (text && isTime()) await breathe();
    if (!wanted()) return;
    text = (text ?? Text.empty).append(Text.of(slice.split(/\r\n?|\n/)));
  }
  done(text ?? Text.empty);
}
