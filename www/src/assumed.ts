/** The marks on values that a template assumed. */

import type { FormNode } from "../generated/beachmark.js";
import { h } from "./dom.js";

/** The word beside an input's name. */
export function assumedMark(node: FormNode): HTMLElement {
  return fill(h("span", { class: "assumed", "data-assumed": node.path }), node);
}

/** The sentence among its help. */
export function assumedSource(node: FormNode): HTMLElement {
  return fill(h("p", { class: "help source", "data-assumed": node.path }), node);
}

/** Brings those within `parent` up to date. */
export function refreshMarks(parent: Element, nodes: Map<string, FormNode>): void {
  for (const element of parent.querySelectorAll<HTMLElement>("[data-assumed]")) {
    const node = nodes.get(element.dataset.assumed ?? "");
    if (node) fill(element, node);
  }
}

function fill(element: HTMLElement, { assumed }: FormNode): HTMLElement {
  const isMark = element.classList.contains("assumed");
  element.textContent = assumed && (isMark ? "assumed" : `Assumed. ${assumed}`);
  if (isMark) element.title = assumed;
  return element;
}
