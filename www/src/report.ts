/** Shows the engine's calculation report, with boxes for its title block. */

import type { FormNode } from "../generated/beachmark.js";
import type { App } from "./app.js";
import { afterFrame, button, dialog, h, markup } from "./dom.js";

const ROWS_PER_FRAME = 60;

export function openReport(app: App): void {
  const sheet = h("article", { class: "sheet" });
  const problem = h("p", { class: "message error", role: "alert", hidden: true });
  const print = button("Print, or save as PDF", () => window.print(), { class: "primary" });
  let remaining = steps(app, sheet);
  const proceed = (own = remaining): void => {
    if (own !== remaining) return;
    const isWhole = !report.open || own.next().done;
    print.disabled = !isWhole;
    if (!isWhole) afterFrame(() => proceed(own));
  };
  const rewrite = (): void => {
    const { error } = app.session.view();
    problem.hidden = !error;
    problem.textContent = error ? `${error.label}: ${error.message}` : "";
    remaining = steps(app, sheet);
    proceed();
  };
  const fields = app.session.form().find(({ path }) => path === "report")?.children ?? [];
  const tools = h(
    "div",
    { class: "tools" },
    ...fields.map((node) => box(app, node, rewrite)),
    print,
  );
  const report = dialog("Calculation report", "wide report", tools, problem, sheet);
  // The browser's own command to print cannot be disabled.
  const complete = (): void => {
    while (!remaining.next().done);
  };
  window.addEventListener("beforeprint", complete);
  report.addEventListener("close", () => window.removeEventListener("beforeprint", complete));
  print.disabled = true;
  afterFrame(() => proceed());
}

function box(app: App, { path, label, control }: FormNode, changed: () => void): HTMLElement {
  const input = h("input", { type: "text", value: control.kind === "text" ? control.text : "" });
  input.addEventListener("input", () => {
    app.edit({ kind: "type", path, text: input.value }, input);
    changed();
  });
  return h("label", {}, label, input);
}

/** Writes the report a little at a time, since all at once would hold up the page. */
function* steps({ session, link }: App, sheet: HTMLElement): Generator<undefined, undefined> {
  // Swedish writes the local date as ISO 8601 does.
  const date = new Date().toLocaleDateString("sv");
  document.documentElement.style.setProperty("--running-head", session.runningHead() ?? null);
  sheet.replaceChildren();
  for (let index = 0; ; index++) {
    const html = session.reportPart(index, date, link);
    if (html === undefined) return;
    const part = markup(html);
    const later = [...part.querySelectorAll("tbody")].map((body) => {
      const rows = [...body.rows].slice(ROWS_PER_FRAME);
      for (const row of rows) row.remove();
      return { body, rows };
    });
    sheet.append(part);
    yield;
    for (const { body, rows } of later) {
      while (rows.length) {
        body.append(...rows.splice(0, ROWS_PER_FRAME));
        yield;
      }
    }
  }
}
