/** Light and dark, and the type size that plots follow. */

import type { Theme } from "../generated/beachmark.js";
import { recall, remember } from "./storage.js";

export const systemDark = matchMedia("(prefers-color-scheme: dark)");
export const ON_PAPER: Theme = { dark: false, text_size: 13 };
let chosen = recall("theme");

export function isDark(): boolean {
  return chosen ? chosen === "dark" : systemDark.matches;
}

export function applyTheme(): void {
  document.documentElement.dataset.theme = isDark() ? "dark" : "light";
}

export function switchTheme(): void {
  chosen = isDark() ? "light" : "dark";
  remember("theme", chosen);
  applyTheme();
}

export function themeOf(element: Element): Theme {
  return { dark: isDark(), text_size: Number.parseFloat(getComputedStyle(element).fontSize) || 13 };
}
