import { h } from "../dom.ts";
import { recall, remember } from "../keep/preferences.ts";

/** The source's share of the width, in percent. */
const share = { least: 20, usual: 33, most: 70, step: 3 };
const steps: Record<string, number> = {
  ArrowLeft: -share.step,
  ArrowRight: share.step,
  Home: -100,
  End: 100,
};

/** The handle between the source and the results. */
export function splitter(main: HTMLElement): HTMLElement {
  const range = { "aria-valuemin": share.least, "aria-valuemax": share.most };
  const element = h("div", {
    class: "splitter",
    role: "separator",
    tabindex: 0,
    "aria-orientation": "vertical",
    "aria-label": "Width of the source",
    ...range,
  });
  const set = (percent: number) => {
    element.ariaValueNow = String(Math.round(Math.min(share.most, Math.max(share.least, percent))));
    main.style.setProperty("--split", `${element.ariaValueNow}%`);
  };
  const move = (percent: number) => {
    set(percent);
    remember("split", element.ariaValueNow ?? "");
  };
  set(Number(recall("split")) || share.usual);
  element.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("pointermove", ({ pointerId, clientX }) => {
    if (element.hasPointerCapture(pointerId)) move((100 * clientX) / main.clientWidth - 1);
  });
  element.addEventListener("dblclick", () => move(share.usual));
  element.addEventListener("keydown", (event) => {
    const step = steps[event.key];
    if (!step) return;
    event.preventDefault();
    move(Number(element.ariaValueNow) + step);
  });
  return element;
}
