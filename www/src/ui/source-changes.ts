import { button, fill, h } from "../dom.ts";
import type { Editor } from "../editor/editor.ts";
import { type Moment, type Undoable, undoHistory } from "../editor/history.ts";
import type { Problem, Revision, Run } from "../engine/protocol.ts";
import type { Workspace } from "../keep/workspace.ts";
import { shownBytes } from "../work.ts";
import type { Losses } from "./panes.ts";

const overtaken: Problem = {
  code: "overtaken",
  message: "the source has changed since this text was written from it",
};

const isSameBytes = (a: unknown, b: Uint8Array) =>
  a instanceof Uint8Array && a.length === b.length && a.every((byte, at) => byte === b[at]);

/** What the other views do to the source, and what they mark in it. */
export class SourceChanges implements Undoable {
  readonly remarks = h("div", { class: "strip remark", role: "status", hidden: true });
  readonly losses = h("p", { class: "strip", hidden: true });
  readonly #workspace: Workspace;
  readonly #editor: Editor;
  readonly #schemaEditor: Editor;
  #lost: Run[] | undefined;

  constructor(workspace: Workspace, editor: Editor, schemaEditor: Editor) {
    this.#workspace = workspace;
    this.#editor = editor;
    this.#schemaEditor = schemaEditor;
  }

  /** A source of bytes is in no editor that could undo a change to it. */
  capture(): () => void {
    const source = shownBytes(this.#workspace.work);
    return () => {
      if (source && shownBytes(this.#workspace.work) && source !== shownBytes(this.#workspace.work))
        this.#workspace.edit({ source });
    };
  }

  /** Does to the source what turned `before` into `after`. Undo goes back to `start`. */
  revise(before: Revision, after: Revision, start: Moment | undefined): Problem | undefined {
    if (typeof before.source === "string" && typeof after.source === "string")
      this.#editor.revise(before.source, after.source);
    // Bytes have no words to tell two edits apart by.
    else if (
      before.source instanceof Uint8Array &&
      isSameBytes(shownBytes(this.#workspace.work), before.source)
    )
      this.#workspace.edit({ source: after.source });
    else return overtaken;
    if (after.schema !== before.schema) this.#schemaEditor.revise(before.schema, after.schema);
    const isRewritten = after.notices.some(({ code }) => code === "rewritten");
    if (isRewritten)
      this.remark(
        "That edit could not be made in place, so the source was written afresh, without its comments and layout.",
        start,
      );
    return undefined;
  }

  /** Says what was done to the source, until it changes again. */
  remark(words: string, start: Moment | undefined): void {
    const undo = () => {
      if (start) undoHistory.undoUntil(start);
      this.remarks.hidden = true;
      this.#editor.focus();
    };
    this.remarks.hidden = false;
    fill(this.remarks, h("p", {}, words), button({ class: "link" }, undo, "Undo"));
  }

  /** Marks what an output drops. */
  showLosses(losses: Losses | undefined): void {
    const runs = losses?.runs.length ? losses.runs : undefined;
    if (runs === this.#lost) return;
    this.#lost = runs;
    const fate = `is dropped from ${losses?.format.name}, in whole or in part.`;
    this.#editor.highlight(
      "losses",
      (runs ?? []).map((run) => ({ ...run, style: "lost", title: `This ${fate}` })),
    );
    this.losses.hidden = !runs;
    fill(this.losses, h("span", {}, h("span", { class: "lost" }, "What is marked"), ` ${fate}`));
  }
}
