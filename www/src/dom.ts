type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

function build<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) continue;
    element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, ...children);
  return element;
}

/** Replaces an element's children. Strings become text nodes: nothing here ever parses markup. */
export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return build(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(
  attributes: Attributes,
  action: () => unknown,
  ...children: Child[]
): HTMLButtonElement {
  const element = h("button", { type: "button", ...attributes }, ...children);
  element.addEventListener("click", () => action());
  return element;
}

export const iconPaths = {
  open: "M3 7a2 2 0 0 1 2-2h4l2 2.5h8a2 2 0 0 1 2 2V17a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2z",
  examples: "M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h6v6h-6z",
  drafts: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 7v5l3 2",
  share: "M10 14a4 4 0 0 0 6 0l3-3a4 4 0 0 0-6-6l-1 1M14 10a4 4 0 0 0-6 0l-3 3a4 4 0 0 0 6 6l1-1",
  theme: "M20 14a8 8 0 1 1-10-10 7 7 0 0 0 10 10z",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  download: "M12 4v11M7 11l5 5 5-5M5 20h14",
  edit: "M4 20l1-5L16 4l4 4L9 19zM14 6l4 4",
  widen: "M14 4h6v6M10 20H4v-6M20 4l-6 6M4 20l6-6",
  close: "M6 6l12 12M18 6L6 18",
  up: "M6 15l6-6 6 6",
  down: "M6 9l6 6 6-6",
  find: "M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13zM15.5 15.5L20 20",
  swap: "M4 8h15l-4-4M20 16H5l4 4",
  chevron: "M9 6l6 6-6 6",
  options: "M4 8h9M17 8h3M4 16h3M11 16h9M15 5v6M9 13v6",
  about: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 11v5M12 8v0",
  terminal: "M4 7l5 5-5 5M12 18h8",
  manual: "M5 4h11a3 3 0 0 1 3 3v13H8a3 3 0 0 1-3-3zM9 9h6M9 13h4",
  plus: "M5 12h14M12 5v14",
  minus: "M5 12h14",
  fit: "M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5",
  same: "M5 12l5 5 9-10",
  different: "M5 9h14M5 15h14M16 4L8 20",
  undecided: "M8 9a4 4 0 1 1 6 3c-1 1-2 1-2 3M12 20v0",
  failed: "M12 3l10 17H2zM12 10v4M12 17v0",
  waiting: "M6 12v0M12 12v0M18 12v0",
};

export type IconName = keyof typeof iconPaths;

export function icon(name: IconName): SVGSVGElement {
  const attributes = { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" };
  return svg("svg", attributes, svg("path", { d: iconPaths[name] }));
}

export function iconButton(name: IconName, label: string, action: () => unknown) {
  return button({ class: "quiet square", "aria-label": label, title: label }, action, icon(name));
}

/** A button that stays pressed until it is pressed again. */
export function toggleButton(
  sign: string | Node,
  label: string,
  changed: (isPressed: boolean) => unknown,
): HTMLButtonElement {
  const flip = () => {
    const isPressed = element.ariaPressed !== "true";
    element.ariaPressed = String(isPressed);
    changed(isPressed);
  };
  const attributes = { class: "quiet square", "aria-label": label, title: label };
  const element = button({ ...attributes, "aria-pressed": "false" }, flip, sign);
  return element;
}

/** A link that leaves the work open in this tab. */
export function outwardLink(attributes: Attributes, ...children: Child[]): HTMLAnchorElement {
  return h("a", { target: "_blank", rel: "noreferrer", ...attributes }, ...children);
}

/** Asks for files, and hands them over unless none is chosen. */
export function chooseFiles(take: (files: File[]) => void): void {
  const picker = h("input", { type: "file", multiple: true });
  picker.addEventListener("change", () => picker.files?.length && take([...picker.files]));
  picker.click();
}

export function download(content: string | Uint8Array, fileName: string): void {
  // An opaque type, so that no browser renders the user's data as a page of this origin.
  const href = URL.createObjectURL(
    new Blob([content as BlobPart], { type: "application/octet-stream" }),
  );
  h("a", { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
