/** The calculation report, made for printing. */

import type { PageSession, Results, Table } from "../generated/beachmark.js";
import type { App } from "./app.js";
import { button, type Child, dialog, h } from "./dom.js";
import { onPaper } from "./plot.js";
import { tableElement } from "./tables.js";

const ALWAYS_PLOTTED = ["reliability", "sweep", "heat", "study", "sites", "growth", "sensitivity"];

export function openReport(app: App): void {
  const { session, link } = app;
  const { results } = session.view();
  dialog(
    "Calculation report",
    "wide report",
    h(
      "div",
      { class: "tools" },
      button("Print, or save as PDF", () => window.print(), { class: "primary" }),
    ),
    h(
      "article",
      {},
      ...opening(app, results),
      ...findings(results),
      h("h3", {}, "Plots"),
      ...plots(session, results),
      h("h3", {}, "Tables"),
      ...session.tables("results").flatMap(wholeTable),
      h("h3", {}, "Inputs and equations"),
      ...session.tables("inputs").flatMap(wholeTable),
      h("h3", {}, "Link"),
      h("p", { class: "address" }, h("a", { href: link }, link)),
    ),
  );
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

function plots(session: PageSession, { tabs, figure, has_sn }: Results): Child[] {
  const plotted = tabs.filter(({ id }) =>
    id === "sn" ? has_sn : id === figure || ALWAYS_PLOTTED.includes(id),
  );
  return plotted.map(({ id, title, caption }) =>
    h("figure", {}, image(session, id, title), h("figcaption", {}, `${title}. ${caption}`)),
  );
}

function image(session: PageSession, figure: string, alt: string): Child {
  const picture = onPaper({ figure, specimen: 0, moment: 1 });
  const drawing = session.svg(figure === "sketch" ? { ...picture, size: [420, 240] } : picture);
  return (
    drawing !== undefined &&
    h("img", { src: `data:image/svg+xml,${encodeURIComponent(drawing)}`, alt, class: figure })
  );
}

function wholeTable(table: Table): Child[] {
  return [
    h("h4", {}, table.title),
    tableElement(table, table.title, Infinity),
    table.note !== "" && h("p", { class: "fine" }, table.note),
  ];
}
