/** A drawing of a joint's sites. Pressing one treats it, or takes its treatment away. */

import type { Results, SiteView } from "../generated/beachmark.js";
import type { App } from "./app.js";
import { button, byId, type Child, h, redraw, svg } from "./dom.js";

/** On the left brace of a drawing 340 by 190: the site, and where its button goes. */
const K_JOINT: Record<string, [number, number, number, number]> = {
  "1": [156, 126, 149, 156],
  "11": [147, 113, 148, 66],
  "2": [112, 142, 105, 171],
  "3": [70, 126, 46, 156],
  "31": [73, 112, 26, 104],
  "4": [110, 128, 94, 84],
};

export function mountSites(app: App): void {
  app.painters.push(({ results, state }) => {
    byId("sketch").hidden = results.k_joint;
    const ranked = state !== "running";
    redraw(byId("sites"), [results.sites, results.k_joint, results.peened, ranked], () =>
      results.sites.length ? drawing(app, results) : [],
    );
  });
}

function drawing(app: App, { sites, k_joint, peened }: Results): Child[] {
  const leaders: SVGElement[] = [];
  const [placed, others]: [HTMLElement[], HTMLElement[]] = [[], []];
  sites.forEach((site, index) => {
    const toggle = siteButton(app, site, index, peened);
    const place =
      k_joint &&
      /[LR]$/.test(site.name) &&
      Object.hasOwn(K_JOINT, site.name.slice(0, -1)) &&
      K_JOINT[site.name.slice(0, -1)];
    (place ? placed : others).push(toggle);
    if (!place) return;
    const mirror = (x: number): number => (site.name.endsWith("L") ? x : 340 - x);
    const [x, y, labelX, labelY] = [mirror(place[0]), place[1], mirror(place[2]), place[3]];
    leaders.push(
      svg("path", { d: `M${x} ${y}L${labelX} ${labelY}`, class: "leader" }),
      svg("circle", { cx: x, cy: y, r: 3.5, class: site.treated ? "treated" : "site" }),
    );
    toggle.style.left = `${labelX / 3.4}%`;
    toggle.style.top = `${labelY / 1.9}%`;
  });
  const brace = (transform?: string): SVGElement =>
    svg(
      "g",
      { transform },
      svg("path", { d: "M78 120L20 20L78 -4L150 120Q114 146 78 120Z", class: "steel" }),
      svg("path", { d: "M72 124Q113 154 155 124L148 115Q113 140 75 114Z", class: "weld" }),
    );
  return [
    k_joint &&
      h(
        "div",
        { class: "joint" },
        svg(
          "svg",
          {
            viewBox: "0 0 340 190",
            role: "img",
            "aria-label": "A tubular K-joint: a chord and two braces",
          },
          svg("path", { d: "M-2 124H342V188H-2Z", class: "steel" }),
          brace(),
          brace("matrix(-1 0 0 1 340 0)"),
          ...leaders,
        ),
        ...placed,
      ),
    h("div", { class: "tools" }, ...others),
    h(
      "p",
      { class: "help" },
      `${peened ? "Press a site to peen it; peened sites are filled." : "Add peening to the base case to treat sites."} The small number ranks the sites as welded, weakest first.`,
    ),
  ];
}

function siteButton(
  app: App,
  { name, treated, rank }: SiteView,
  index: number,
  peened: boolean,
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
    disabled: !peened,
    "data-key": `site${index}`,
  });
  if (rank) element.append(h("sup", {}, String(rank)));
  return element;
}
