/** The examples, each with a picture of its joint. */

import type { ExampleView } from "../generated/beachmark.js";
import type { App } from "./app.js";
import { Canvas } from "./canvas.js";
import { dialog, h } from "./dom.js";

/** All at once would hold up the page. */
const PICTURES_PER_FRAME = 2;

export function openGallery(app: App, chosen: () => void): void {
  const { examples } = app.library;
  const undrawn: [HTMLElement, ExampleView][] = [];
  const drawSome = (): void => {
    for (const [picture, example] of undrawn.splice(0, PICTURES_PER_FRAME))
      picture.append(
        new Canvas(app.session, { figure: "thumbnail", case: example.case }, "").element,
      );
    if (undrawn.length && gallery.open) requestAnimationFrame(drawSome);
  };
  const card = (example: ExampleView): HTMLElement => {
    const picture = h("div", { class: "picture", "aria-hidden": "true" });
    undrawn.push([picture, example]);
    const open = (): void => {
      gallery.close();
      chosen();
      app.load(example.case);
    };
    return h(
      "button",
      { type: "button", class: "card", "data-example": example.id, onclick: open },
      picture,
      example.title,
    );
  };
  const groups = [...new Set(examples.map((example) => example.group))];
  const gallery = dialog(
    "Examples",
    "wide",
    ...groups.flatMap((group) => [
      h("h3", {}, group),
      h(
        "div",
        { class: "cards" },
        ...examples.filter((example) => example.group === group).map(card),
      ),
    ]),
  );
  drawSome();
}
