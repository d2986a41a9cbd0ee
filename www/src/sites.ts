/** A drawing of a joint's sites. Pressing one treats it, or takes its treatment away. */

import type { Results, SiteView } from "../generated/beachmark.js";
import type { App } from "./app.js";
import { button, byId, type Child, h, redraw, svg } from "./dom.js";

type Point = [x: number, y: number];

/** Where a site lies in the drawing, and where its button goes. */
interface Place {
  site: Point;
  label: Point;
}

const WIDTH = 340;
const HEIGHT = 190;
/** On the left brace. */
const K_JOINT = new Map<string, Place>([
  ["1", { site: [156, 126], label: [149, 156] }],
  ["11", { site: [147, 113], label: [148, 66] }],
  ["2", { site: [112, 142], label: [105, 171] }],
  ["3", { site: [70, 126], label: [46, 156] }],
  ["31", { site: [73, 112], label: [26, 104] }],
  ["4", { site: [110, 128], label: [94, 84] }],
]);

export function mountSites(app: App): void {
  app.painters.push(({ results, state }) => {
    byId("sketch").hidden = results.k_joint || !results.grows_cracks;
    const ranked = state !== "running";
    redraw(byId("sites"), [results.sites, results.k_joint, results.peened, ranked], () =>
      results.sites.length ? drawing(app, results) : [],
    );
  });
}

function drawing(app: App, { sites, k_joint, peened }: Results): Child[] {
  const leaders: SVGElement[] = [];
  const placed: HTMLElement[] = [];
  const others: HTMLElement[] = [];
  sites.forEach((site, index) => {
    const toggle = siteButton(app, site, index);
    const place = k_joint && placeOf(site.name);
    (place ? placed : others).push(toggle);
    if (!place) return;
    const [x, y] = place.site;
    const [labelX, labelY] = place.label;
    leaders.push(
      svg("path", { d: `M${x} ${y}L${labelX} ${labelY}`, class: "leader" }),
      svg("circle", { cx: x, cy: y, r: 3.5, class: site.treated ? "treated" : "site" }),
    );
    toggle.style.left = `${(100 * labelX) / WIDTH}%`;
    toggle.style.top = `${(100 * labelY) / HEIGHT}%`;
  });
  return [
    k_joint && h("div", { class: "joint" }, kJoint(leaders), ...placed),
    h("div", { class: "tools" }, ...others),
    h(
      "p",
      { class: "help" },
      `${peened ? "Press a site to peen it; peened sites are filled." : "Add peening to the base case to treat sites."} The small number ranks the sites as welded, weakest first.`,
    ),
  ];
}

/** A site of the K-joint is named by its number, and L or R for its brace. */
function placeOf(name: string): Place | undefined {
  const left = K_JOINT.get(name.slice(0, -1));
  if (name.endsWith("L")) return left;
  if (!left || !name.endsWith("R")) return undefined;
  const mirror = ([x, y]: Point): Point => [WIDTH - x, y];
  return { site: mirror(left.site), label: mirror(left.label) };
}

function kJoint(leaders: SVGElement[]): SVGElement {
  const brace = (transform?: string): SVGElement =>
    svg(
      "g",
      { transform },
      svg("path", { d: "M78 120L20 20L78 -4L150 120Q114 146 78 120Z", class: "steel" }),
      svg("path", { d: "M72 124Q113 154 155 124L148 115Q113 140 75 114Z", class: "weld" }),
    );
  return svg(
    "svg",
    {
      viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
      role: "img",
      "aria-label": "A tubular K-joint: a chord and two braces",
    },
    svg("path", { d: "M-2 124H342V188H-2Z", class: "steel" }),
    brace(),
    brace(`matrix(-1 0 0 1 ${WIDTH} 0)`),
    ...leaders,
  );
}

function siteButton(
  app: App,
  { name, treated, treatable, rank }: SiteView,
  index: number,
): HTMLElement {
  const toggle = (): void =>
    app.edit({
      kind: "set",
      path: `system.sites.${index}.treated`,
      text: String(!treated),
    });
  const element = button(name, toggle, {
    "aria-pressed": String(treated),
    "aria-label": `Treat site ${name}${rank ? `, rank ${rank}` : ""}`,
    disabled: !treatable,
    "data-key": `site${index}`,
  });
  if (rank) element.append(h("sup", {}, String(rank)));
  return element;
}
