/** The small picture of a random input's density. */

import type { Density, FormNode } from "../generated/beachmark.js";
import { h, svg } from "./dom.js";

/** It is empty while the input is fixed or not valid. */
export function densityOf(node: FormNode): HTMLElement {
  return fill(h("div", { class: "density", "data-density": node.path }), node.density);
}

/** Brings those within `parent` up to date. */
export function refreshDensities(parent: Element, nodes: Map<string, FormNode>): void {
  for (const element of parent.querySelectorAll<HTMLElement>("[data-density]"))
    fill(element, nodes.get(element.dataset.density ?? "")?.density);
}

function fill(element: HTMLElement, density?: Density): HTMLElement {
  element.replaceChildren(...(density ? [density.low, outline(density), density.high] : []));
  return element;
}

function outline({ heights, low, high }: Density): SVGElement {
  const points = heights.map((height, index) => `${index + 0.5} ${(1 - height).toFixed(3)}`);
  const label = `Its density. All but 0.2 % of the values lie from ${low} to ${high}.`;
  return svg(
    "svg",
    { viewBox: `0 -0.05 ${heights.length} 1.1`, preserveAspectRatio: "none", role: "img" },
    svg("title", {}, label),
    svg("path", { d: `M0.5 1L${points.join("L")}V1Z` }),
  );
}
