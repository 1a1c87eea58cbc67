import { button, h } from "../dom.ts";
import type { Notice, Place, Remedy } from "../engine/protocol.ts";
import { number, placeName } from "../words.ts";

export function remedyButton(remedy: Remedy, apply: (remedy: Remedy) => void): HTMLElement {
  const labels = { lenient: "Read leniently", json: "Read as plain JSON" };
  const label = remedy.kind === "prefix" ? `Declare ${remedy.prefix}:` : labels[remedy.kind];
  return button({ class: "remedy" }, () => apply(remedy), label);
}

/** A notice as a line of text; with `goTo`, its place is a button that leads there. */
export function noticeLine(notice: Notice, goTo?: (place: Place) => void): HTMLElement {
  const place = placeName(notice);
  const { message, count = 1, example } = notice;
  return h(
    "p",
    { class: "notice" },
    place && goTo && notice.line !== undefined
      ? button({ class: "link" }, () => goTo(notice), place)
      : place && h("b", {}, place),
    `${place && ": "}${message.slice(0, 2000)} `,
    count > 1 && h("span", { class: "count" }, `× ${number(count)}`),
    example && h("code", { title: example.slice(0, 500) }, example.slice(0, 500)),
  );
}
