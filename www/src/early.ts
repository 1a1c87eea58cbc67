// Runs before the page is first drawn.
import { recall } from "./keep/preferences.ts";

function hasOwnWork(): boolean {
  try {
    const isWork = (key: string) => key.startsWith("graphtrip:draft:") || key === "graphtrip:tab";
    return [...Object.keys(localStorage), ...Object.keys(sessionStorage)].some(isWork);
  } catch {
    return false;
  }
}

const { dataset } = document.documentElement;
const theme = recall("theme");
if (theme === "light" || theme === "dark") dataset.theme = theme;
if (location.hash || hasOwnWork()) dataset.opens = "own";
