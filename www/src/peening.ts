/** Asks when a weld is peened, since a retrofit gains far less than peening from new. */

import type { Edit } from "../generated/beachmark.js";
import type { App } from "./app.js";
import { button, dialog, h } from "./dom.js";

export const PEENING = "residual_stress.peening";

export function addPeening(app: App): void {
  const unit = app.session.view().time_unit;
  const add = (...more: Edit[]): void => {
    element.close();
    app.edit([{ kind: "add", path: PEENING }, ...more]);
  };
  const time = h("input", { type: "text", required: true, autocomplete: "off" });
  const submit = (event: Event): void => {
    event.preventDefault();
    add({ kind: "type", path: `${PEENING}.at_cycles`, text: time.value });
  };
  const element = dialog(
    "When is the weld peened?",
    "",
    h("p", {}, "Peening gains little once a crack has grown through the layer that it compresses."),
    h(
      "div",
      { class: "tools" },
      button("From new", () => add()),
    ),
    h(
      "form",
      { class: "tools", onsubmit: submit },
      h("label", {}, unit === "year" ? "In the year " : `After so many ${unit} `, time),
      h("button", { type: "submit" }, "Peen then"),
    ),
  );
}
