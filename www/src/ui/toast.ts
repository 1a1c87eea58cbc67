import { h, iconButton } from "../dom.ts";
import { hexDigits } from "../words.ts";

export const toasts = h("div", { class: "toasts", role: "status" });

/** A passing confirmation. */
export function say(message: string): void {
  const toast = h("p", { class: "toast" }, message);
  toasts.append(toast);
  setTimeout(() => toast.remove(), 3000);
}

/** A message that stays until it is dismissed. */
export function warn(message: string): HTMLElement {
  for (const toast of toasts.children) if (toast.textContent === message) toast.remove();
  const toast = h("p", { class: "toast warning", role: "alert" }, h("span", {}, message));
  toast.append(iconButton("close", "Dismiss", () => toast.remove()));
  toasts.append(toast);
  return toast;
}

export async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    say(`Copied ${what}.`);
  } catch {
    warn("The browser did not allow copying. Select the text, or download it.");
  }
}

export function copyContent(content: string | Uint8Array, what: string): Promise<void> {
  if (typeof content === "string") return copy(content, what);
  return copy(hexDigits(content).join(""), `${what}, in hexadecimal`);
}
