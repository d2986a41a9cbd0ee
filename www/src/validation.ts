/** Recomputes the published figures in the visitor's browser. */

import type { View } from "../generated/beachmark.js";
import type { App } from "./app.js";
import { button, dialog, h } from "./dom.js";
import { tableBlock } from "./tables.js";

export function openValidation(app: App): void {
  const progress = h("progress", { max: 1, "aria-label": "Progress of the validation" });
  const status = h("span", { role: "status" }, "Computing. This takes a few minutes.");
  const stop = button("Stop", () => {
    stopped = true;
    app.start(() => app.session.stopValidation());
  });
  const sections = h("div");
  let stopped = false;
  const paint = ({ validating }: View): void => {
    app.session.tables("validation").forEach((table, index) => {
      if (index >= sections.children.length)
        sections.append(
          h(
            "section",
            {},
            h("h3", {}, table.title),
            ...tableBlock(app, table, "validation", index),
          ),
        );
    });
    progress.value = validating ?? 1;
    if (validating !== undefined) return;
    progress.hidden = true;
    stop.hidden = true;
    status.textContent = stopped ? "Stopped." : "Done.";
  };
  const introduction =
    "The summary and the scores on weld tests are recorded. Each figure after them is computed again here, in your browser, and shown with the difference and the assumptions made.";
  dialog(
    "Validation",
    "wide",
    h("p", {}, introduction),
    h("div", { class: "tools" }, progress, status, stop),
    sections,
  ).addEventListener("close", () => {
    app.painters.splice(app.painters.indexOf(paint), 1);
    app.start(() => app.session.stopValidation());
  });
  app.painters.push(paint);
  app.start(() => app.session.validate());
}
