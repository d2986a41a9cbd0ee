/** The words around an input: its name, its help, and what a choice has set aside. */

import type { FormNode } from "../generated/beachmark.js";
import { button, type Child, h, markup } from "./dom.js";
import { openManual } from "./manual.js";

export function nameOf({ label, symbol }: FormNode): Child[] {
  return [label, symbol !== "" && " ", markup(symbol)];
}

export function helpOf({ help, theory, label }: FormNode): HTMLElement {
  const link = button("Theory", () => openManual(theory), {
    class: "link",
    "aria-label": `Theory: ${label}`,
  });
  return h("p", { class: "help" }, markup(help), " ", theory !== "" && link);
}

/** For a tooltip, which takes no mathematics. */
export function plainHelp({ help }: FormNode): string | undefined {
  return help.includes("<math") ? undefined : markup(help).textContent;
}

export function setAside({ set_aside }: FormNode): Child {
  const text = `No longer applies, and comes back if you switch back: ${set_aside.join("; ")}.`;
  return set_aside.length > 0 && h("p", { class: "set-aside", role: "status" }, text);
}
