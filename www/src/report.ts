/** The calculation report, made for printing. */

import type { PageSession, Results, Tab, Table } from "../generated/beachmark.js";
import type { App } from "./app.js";
import { afterFrame, button, type Child, dialog, h, present } from "./dom.js";
import { onPaper } from "./plot.js";
import { tableElement } from "./tables.js";

const ALWAYS_PLOTTED = [
  "reliability",
  "diagram",
  "tolerable",
  "sweep",
  "heat",
  "study",
  "sites",
  "growth",
  "sensitivity",
];
const ROWS_PER_FRAME = 60;

export function openReport(app: App): void {
  const article = h("article");
  const remaining = parts(app);
  const addPart = (): boolean => {
    const { done, value } = remaining.next();
    if (!done) article.append(...present(value));
    return !done;
  };
  const print = button("Print, or save as PDF", () => window.print(), {
    class: "primary",
    disabled: true,
  });
  const tools = h("div", { class: "tools" }, print);
  const report = dialog("Calculation report", "wide report", tools, article);
  // The browser's own command to print cannot be disabled.
  const complete = (): void => {
    while (addPart());
  };
  window.addEventListener("beforeprint", complete);
  report.addEventListener("close", () => window.removeEventListener("beforeprint", complete));
  const proceed = (): void => {
    if (report.open && addPart()) afterFrame(proceed);
    else print.disabled = false;
  };
  afterFrame(proceed);
}

/** Each is made when it is asked for, since all at once would hold up the page. */
function* parts(app: App): Generator<Child[], undefined> {
  const { session, link } = app;
  const { results } = session.view();
  yield [...opening(app, results), ...findings(results), h("h3", {}, "Plots")];
  for (const tab of plotted(results)) yield [plot(session, tab)];
  yield [h("h3", {}, "Tables")];
  for (const table of session.tables("results")) yield* wholeTable(table);
  yield [h("h3", {}, "Inputs and equations")];
  for (const table of session.tables("inputs")) yield* wholeTable(table);
  yield [h("h3", {}, "Link"), h("p", { class: "address" }, h("a", { href: link }, link))];
}

function opening({ library, session }: App, { answers, seed }: Results): Child[] {
  const today = new Date().toISOString().slice(0, 10);
  return [
    h("h3", { class: "subject" }, answers[0]?.name ?? ""),
    h("p", {}, `Beachmark ${library.version}, seed ${seed}, ${today}.`),
    h(
      "p",
      { class: "disclaimer" },
      "This calculation supports an engineer's judgement. It is no code check. Its intervals cover sampling error, and not the error of the model or of its inputs.",
    ),
    image(session, "sketch", "A sketch of the joint"),
  ];
}

function findings(results: Results): Child[] {
  const { answers, doubts, assumptions, notes } = results;
  const warnings = results.warnings.filter((warning) => !warning.doubt);
  return [
    h("h3", {}, "Result"),
    ...answers.flatMap(({ name, lines }) => [
      h("h4", {}, name),
      h("ul", {}, ...lines.map((line) => h("li", {}, h("b", {}, line.main), `. ${line.detail}`))),
    ]),
    ...doubts.map(({ text }) => h("p", { class: "doubt" }, h("b", {}, "Warning: "), text)),
    assumptions !== undefined && h("p", {}, assumptions),
    h("h3", {}, "Warnings and assumptions"),
    warnings.length > 0
      ? h("ul", {}, ...warnings.map((warning) => h("li", {}, warning.text)))
      : h("p", {}, `The run gave no ${doubts.length > 0 ? "other " : ""}warning.`),
    notes !== "" && h("p", { class: "notes" }, notes),
  ];
}

function plotted({ tabs, figure, has_sn }: Results): Tab[] {
  return tabs.filter(({ id }) =>
    id === "sn" ? has_sn : id === figure || ALWAYS_PLOTTED.includes(id),
  );
}

function plot(session: PageSession, { id, title, caption }: Tab): HTMLElement {
  return h("figure", {}, image(session, id, title), h("figcaption", {}, `${title}. ${caption}`));
}

function image(session: PageSession, figure: string, alt: string): Child {
  const picture = onPaper({ figure, specimen: 0, moment: 1 });
  const drawing = session.svg(figure === "sketch" ? { ...picture, size: [420, 240] } : picture);
  return (
    drawing !== undefined &&
    h("img", { src: `data:image/svg+xml,${encodeURIComponent(drawing)}`, alt, class: figure })
  );
}

function* wholeTable(table: Table): Generator<Child[], undefined> {
  const element = tableElement(table, table.title, Infinity);
  const laterRows = [...element.querySelectorAll("tbody tr")].slice(ROWS_PER_FRAME);
  for (const row of laterRows) row.remove();
  const note = table.note !== "" && h("p", { class: "fine" }, table.note);
  yield [h("h4", {}, table.title), element, note];
  while (laterRows.length) {
    element.querySelector("tbody")?.append(...laterRows.splice(0, ROWS_PER_FRAME));
    yield [];
  }
}
