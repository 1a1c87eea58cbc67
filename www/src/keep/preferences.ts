import type { View } from "../work.ts";
import { parseFields, viewOf } from "./record.ts";

type Name = "view" | "theme" | "split" | "wrap";

export function recall(name: Name): string | undefined {
  try {
    return localStorage.getItem(`graphtrip:${name}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(name: Name, value: string): void {
  try {
    localStorage.setItem(`graphtrip:${name}`, value);
  } catch {
    // A preference is not worth a message; saving the draft reports the same fault.
  }
}

export function recallView(): View {
  try {
    return viewOf(parseFields(recall("view") ?? "{}"));
  } catch {
    return viewOf({});
  }
}
