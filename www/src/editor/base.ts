import { standardKeymap } from "@codemirror/commands";
import { syntaxHighlighting } from "@codemirror/language";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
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
    keymap.of([...standardKeymap, ...searchKeymap]),
  ];
}

export function readOnlyExtensions(label: string): Extension {
  return [
    baseExtensions(label),
    EditorState.readOnly.of(true),
    EditorView.contentAttributes.of({ inputmode: "none" }),
  ];
}

/** By a new state, not a change: off screen, CodeMirror would render every line of a change. */
export function replaceText(view: EditorView, doc: string, extensions: Extension): void {
  const scrolled = view.scrollDOM.scrollTop > 0 && view.scrollSnapshot();
  view.setState(EditorState.create({ doc, extensions }));
  if (scrolled) view.dispatch({ effects: scrolled });
}
