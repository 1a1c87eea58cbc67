import { type Extension, Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

/** Something whose state is undone together with all the others. */
export interface Undoable {
  /** Gives the way back to its present state. */
  capture(): () => void;
}

/** The state of every part at one time. Texts are ropes, which share what they have in common. */
export type Moment = readonly (() => void)[];

const mostMoments = 500;
/** Keystrokes closer than this are undone together. */
const groupMs = 500;

/** The one history of the page: an edit in a pane and what it did to the source are one step. */
class UndoHistory {
  /** Called for undo when the history is used up. */
  undoFurther = (): boolean => false;
  readonly #parts: Undoable[] = [];
  #done: Moment[] = [];
  #undone: Moment[] = [];
  #typing: { typist: object; at: number } | undefined;

  /** Parts are restored in the order in which they joined. */
  join(part: Undoable): void {
    this.#parts.push(part);
  }

  /** Call it before an edit. One that has a `typist` may join that one's last. */
  note(typist?: object): void {
    const at = performance.now();
    const goesOn = typist && this.#typing?.typist === typist && at - this.#typing.at < groupMs;
    this.#typing = typist && { typist, at };
    this.#undone = [];
    if (goesOn) return;
    this.#done.push(this.#now());
    if (this.#done.length > mostMoments) this.#done.shift();
  }

  /** The state before the last step. */
  get latest(): Moment | undefined {
    return this.#done.at(-1);
  }

  undo(): boolean {
    return this.#travel(this.#done, this.#undone) || this.undoFurther();
  }

  undoUntil(moment: Moment): void {
    while (this.#done.includes(moment)) this.undo();
  }

  redo(): boolean {
    return this.#travel(this.#undone, this.#done);
  }

  clear(): void {
    [this.#done, this.#undone, this.#typing] = [[], [], undefined];
  }

  #now(): Moment {
    return this.#parts.map((part) => part.capture());
  }

  #travel(from: Moment[], to: Moment[]): boolean {
    const moment = from.pop();
    if (!moment) return false;
    to.push(this.#now());
    this.#typing = undefined;
    for (const restore of moment) restore();
    return true;
  }
}

export const undoHistory = new UndoHistory();

const [undo, redo] = [() => undoHistory.undo(), () => undoHistory.redo()];

export const historyKeys: Extension = Prec.high([
  keymap.of([
    { key: "Mod-z", run: undo, shift: redo, preventDefault: true },
    { key: "Mod-y", run: redo, preventDefault: true },
  ]),
  // The browser's own menu has these too.
  EditorView.domEventHandlers({
    beforeinput({ inputType }) {
      if (inputType === "historyUndo") undo();
      if (inputType === "historyRedo") redo();
      return inputType.startsWith("history");
    },
  }),
]);
