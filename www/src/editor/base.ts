import { standardKeymap } from "@codemirror/commands";
import { syntaxHighlighting } from "@codemirror/language";
import { type EditorSelection, EditorState, type Extension, type Text } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { StyleModule } from "style-mod";

// CodeMirror adds its styles in an inline element, which the page's policy forbids. A constructed
// sheet is allowed, and in a layer it also yields to the page's own rules.
const sheet = new CSSStyleSheet();
const mounted = new Set<StyleModule>();
document.adoptedStyleSheets.push(sheet);
StyleModule.mount = (_root, modules) => {
  const known = mounted.size;
  for (const module of [modules].flat()) mounted.add(module);
  if (mounted.size === known) return;
  const rules = [...mounted].map((module) => module.getRules());
  sheet.replaceSync(`@layer editor { ${rules.join("\n")} }`);
};

let wrapsLines = false;

/** For text, as opposed to a hex dump. */
export const wrapping = EditorView.contentAttributes.of(() =>
  wrapsLines ? { class: "cm-lineWrapping" } : null,
);

export function setWrapping(wraps: boolean): void {
  wrapsLines = wraps;
  for (const element of document.querySelectorAll<HTMLElement>(".cm-editor"))
    EditorView.findFromDOM(element)?.dispatch({});
}

/** What every editor and viewer on the page has. Tab is left alone, so it always moves on. */
export function baseExtensions(label: string): Extension {
  return [
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    highlightSpecialChars(),
    syntaxHighlighting(classHighlighter),
    keymap.of(standardKeymap),
  ];
}

export const readOnly: Extension = [
  EditorState.readOnly.of(true),
  EditorView.contentAttributes.of({ inputmode: "none" }),
];

/** By a new state, not a change: off screen, CodeMirror would render every line of a change. */
export function replaceText(
  view: EditorView,
  doc: Text,
  extensions: Extension,
  selection?: EditorSelection,
): void {
  const scrolled = view.scrollDOM.scrollTop > 0 && view.scrollSnapshot();
  view.setState(EditorState.create({ doc, extensions, selection }));
  if (scrolled) view.dispatch({ effects: scrolled });
}

const awaitingSight = new WeakMap<EditorView, IntersectionObserver>();

/** Scrolls a view to a position, without moving the rest of the page. */
export function scrollTo(view: EditorView, position: number): void {
  const { scrollDOM, state } = view;
  if (position > state.doc.length) return;
  // A long text's heights are estimates, and only a line that is drawn can say where in it a position is.
  const approach = (triesLeft: number) => {
    if (view.state.doc !== state.doc) return;
    const { left, right, top, height } = scrollDOM.getBoundingClientRect();
    const at = view.coordsAtPos(position);
    if (at) {
      const isBeside = at.left < left || at.left > right - 80;
      scrollDOM.scrollBy(isBeside ? at.left - left - 80 : 0, at.top - top - height / 3);
    } else scrollDOM.scrollTop = view.lineBlockAt(position).top - height / 3;
    if (triesLeft > 0)
      requestAnimationFrame(() => approach(at ? Math.min(triesLeft - 1, 1) : triesLeft - 1));
  };
  approach(8);
  // Off screen nothing is drawn, so the last steps wait until the view is scrolled to.
  awaitingSight.get(view)?.disconnect();
  if (view.inView) return;
  const observer = new IntersectionObserver((entries) => {
    if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
    observer.disconnect();
    approach(8);
  });
  observer.observe(scrollDOM);
  awaitingSight.set(view, observer);
}

export function isInSight(view: EditorView, position: number): boolean {
  const [at, frame] = [view.coordsAtPos(position), view.scrollDOM.getBoundingClientRect()];
  return Boolean(
    at &&
      at.top >= frame.top &&
      at.bottom <= frame.bottom &&
      at.left >= frame.left &&
      at.left <= frame.right,
  );
}

/** How a view shows its document, if not as the text itself. */
export interface Projection {
  offsetAt(position: number): number;
  /** The runs of the view that show these offsets. */
  ranges(start: number, end: number): [from: number, to: number][];
}

export const asItIs: Projection = {
  offsetAt: (position) => position,
  ranges: (start, end) => [[start, end]],
};
