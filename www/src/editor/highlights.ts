import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Run } from "../engine/protocol.ts";

/** A run with a class of the style sheet, and perhaps words for the pointer. */
export interface Highlight extends Run {
  style: string;
  title?: string;
}

/** Highlights that are replaced together, and that move with the text. */
class Layer {
  readonly #replace = StateEffect.define<DecorationSet>();
  readonly extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { changes, effects }) =>
      effects.find((effect) => effect.is(this.#replace))?.value ?? marks.map(changes),
    provide: (field) => EditorView.outerDecorations.from(field),
  });

  show(view: EditorView, highlights: Highlight[]): void {
    const { state } = view;
    if (highlights.length === 0 && state.field(this.extension).size === 0) return;
    const ranges = highlights
      .filter(({ start, end }) => start < end && end <= state.doc.length)
      .map(({ start, end, style, title }) =>
        Decoration.mark({ class: style, attributes: title ? { title } : undefined }).range(
          start,
          end,
        ),
      );
    view.dispatch({ effects: this.#replace.of(Decoration.set(ranges, true)) });
  }
}

export const layers = { differences: new Layer(), losses: new Layer(), flash: new Layer() };
