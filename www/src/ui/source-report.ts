import { button, fill, h } from "../dom.ts";
import type { Format, Place, Problem, Reading, Remedy } from "../engine/protocol.ts";
import { mostLinkedStatements } from "../engine/protocol.ts";
import { counted, number } from "../words.ts";
import { noticeLine, problemLines } from "./notices.ts";

interface Actions {
  goTo(place: Place, isInSchema: boolean): void;
  apply(remedy: Remedy): void;
  start(format: Format): void;
  /** Makes the binary source's editable twin the source. */
  editAs(format: Format): void;
}

/** What the codec says about the source. */
export class SourceReport {
  readonly element = h("div", { class: "report", role: "status", tabindex: 0 });
  readonly #linking = h("span", { class: "linking" });
  readonly #actions: Actions;

  constructor(actions: Actions) {
    this.#actions = actions;
  }

  #show(state: string, ...lines: (HTMLElement | undefined)[]): void {
    this.element.dataset.state = state;
    fill(this.element, ...lines);
  }

  showWaiting(): void {
    this.#show("", h("p", {}, "Reading…"));
  }

  showProblem(problem: Problem): void {
    const goTo = (place: Place) => this.#actions.goTo(place, problem.source === "schema");
    this.#show(
      problem.isUnfinished ? "unfinished" : "error",
      ...problemLines(problem, goTo, this.#actions.apply),
    );
  }

  offerStarter(format: Format | undefined): void {
    const start = (chosen: Format) =>
      button(
        { class: "remedy" },
        () => this.#actions.start(chosen),
        `Start with a little ${chosen.name}`,
      );
    this.#show("read", format && start(format));
  }

  /** `twin` is the form of a binary source that can be typed. */
  showSummary({ statementCount, warnings }: Reading, twin: Format | undefined): void {
    const counts = [counted(statementCount, "statement")];
    if (warnings.length) counts.push(counted(warnings.length, "warning"));
    const edit =
      twin && button({ class: "link" }, () => this.#actions.editAs(twin), `Edit as ${twin.name}`);
    const lines = warnings
      .slice(0, 50)
      .map((notice) => noticeLine(notice, (place) => this.#actions.goTo(place, false)));
    this.#show(
      "read",
      h("p", { class: "summary" }, counts.join(", "), this.#linking, edit),
      ...lines,
    );
  }

  showLinking(state: "on" | "coming" | "off"): void {
    const words = {
      on: "",
      coming: "Linking the views…",
      off: `Linking is off above ${number(mostLinkedStatements)} statements.`,
    }[state];
    if (this.#linking.textContent !== words) this.#linking.textContent = words;
  }
}
