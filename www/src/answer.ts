/** The answer with its doubts above the plot, and the pinned cases under it. */

import type { Doubt, Pin, View } from "../generated/beachmark.js";
import type { App } from "./app.js";
import { button, byId, type Child, h, redraw } from "./dom.js";

const ASSUMED_VALUES = 'details[data-section="Assumed values"]';

export function mountAnswer(app: App): void {
  // On a phone the headline and the plot stick to the top, the one under the other.
  const headline = new ResizeObserver(([entry]) => {
    const height = entry?.borderBoxSize[0]?.blockSize;
    if (height) document.documentElement.style.setProperty("--headline", `${height}px`);
  });
  app.painters.push((view) => {
    const { answer, pins, doubts, assumptions } = view.results;
    const isWaiting = view.state === "running" && !answer.lines.length;
    document.title = `${answer.name} – Beachmark`;
    byId("workspace").classList.toggle("outdated", view.state === "error");
    // The last answer stays, faded, until the next has something to say.
    byId("workspace").classList.toggle("unanswered", isWaiting);
    if (isWaiting) return;
    redraw(byId("answer"), [answer, doubts, pins.length, view.can_pin], () => answerOf(app, view));
    redraw(byId("beside"), [pins, assumptions], () => [
      pins.length > 0 &&
        h("ul", { class: "pinned" }, ...pins.map((pin, index) => pinned(app, pin, index))),
      assumptions !== undefined && weightiest(assumptions),
    ]);
    const first = byId("answer").querySelector("strong");
    headline.disconnect();
    if (first) headline.observe(first);
  });
}

function answerOf(app: App, { results: { answer, doubts, pins }, can_pin }: View): Child[] {
  return [
    h(
      "div",
      // Alone, it needs no swatch, and the colour may be that of one of a study's curves.
      { class: pins.length ? "name series-0" : "name" },
      h("h2", {}, answer.name),
      button("Pin to compare", () => app.edit({ kind: "pin", path: "" }), {
        class: "link",
        disabled: !can_pin,
        "data-key": "pin",
      }),
    ),
    h(
      "div",
      { class: answer.lines.length > 2 ? "lines many" : "lines" },
      ...answer.lines.map((line) =>
        h("p", {}, h("strong", {}, line.main), " ", h("span", {}, line.detail)),
      ),
    ),
    ...doubts.map((found) => doubt(app, found)),
  ];
}

function pinned(app: App, { answer, difference, follows }: Pin, index: number): HTMLElement {
  const path = `pinned.${index}`;
  const tool = (label: string, kind: "swap" | "remove"): HTMLElement =>
    button(label, () => app.edit({ kind, path }), {
      class: "link",
      "aria-label": `${label} ${answer.name}`,
      "data-key": `${kind}${index}`,
    });
  const follow = h("input", {
    type: "checkbox",
    checked: follows,
    "aria-label": `Follows shared inputs: ${answer.name}`,
    "data-key": `follow${index}`,
    onchange: () => app.edit({ kind: "follow", path, text: String(!follows) }),
  });
  const title = "It then takes each edit of an input in which it does not differ.";
  return h(
    "li",
    { class: `series-${(index + 1) % 6}` },
    h("span", {}, h("b", {}, answer.name), " ", answer.lines.map((line) => line.main).join("; ")),
    h("span", { class: "difference" }, difference),
    h(
      "span",
      { class: "tools" },
      h("label", { title }, follow, "Follows shared inputs"),
      tool("Edit", "swap"),
      tool("Unpin", "remove"),
    ),
  );
}

function doubt(app: App, { text, offers }: Doubt): HTMLElement {
  const remedies = offers.map((offer) =>
    button(offer.label, () => app.take(offer.case), { "data-key": "pin" }),
  );
  return h("p", { class: "doubt" }, text, ...remedies);
}

function weightiest(sentence: string): HTMLElement {
  const showAll = (): void => {
    const table = byId("tables").querySelector<HTMLDetailsElement>(ASSUMED_VALUES);
    const summary = table?.querySelector("summary");
    // A press builds the rows at once, so that there is something to scroll to.
    if (!table?.open) summary?.click();
    table?.scrollIntoView();
    summary?.focus();
  };
  return h(
    "p",
    { class: "weightiest" },
    `${sentence} `,
    button("Show all", showAll, { class: "link", "data-key": "assumed" }),
  );
}
