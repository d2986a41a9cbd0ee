/** The calculation report, made for printing. */

import type { Table } from "../generated/beachmark.js";
import type { App } from "./app.js";
import { button, type Child, dialog, h } from "./dom.js";
import { onPaper } from "./plot.js";
import { tableElement } from "./tables.js";

const ALWAYS_PLOTTED = ["reliability", "sweep", "heat", "study", "sites", "growth", "sensitivity"];

export function openReport(app: App): void {
  const { session, link } = app;
  const { answers, notes, warnings, tabs, figure, seed, has_sn } = session.view().results;
  const table = (table: Table): Child[] => [
    h("h4", {}, table.title),
    tableElement(table, table.title, Infinity),
    table.note !== "" && h("p", { class: "fine" }, table.note),
  ];
  const plotted = tabs.filter(({ id }) =>
    id === "sn" ? has_sn : id === figure || ALWAYS_PLOTTED.includes(id),
  );
  const image = (id: string, alt: string): Child => {
    const picture = onPaper({ figure: id, specimen: 0, moment: 1 });
    const drawing = session.svg(id === "sketch" ? { ...picture, size: [420, 240] } : picture);
    return (
      drawing !== undefined &&
      h("img", { src: `data:image/svg+xml,${encodeURIComponent(drawing)}`, alt, class: id })
    );
  };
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
      h("h3", { class: "subject" }, answers[0]?.name ?? ""),
      h(
        "p",
        {},
        `Beachmark ${app.library.version}, seed ${seed}, ${new Date().toISOString().slice(0, 10)}.`,
      ),
      h(
        "p",
        { class: "disclaimer" },
        "This calculation supports an engineer's judgement. It is no code check. Its intervals cover sampling error, and not the error of the model or of its inputs.",
      ),
      image("sketch", "A sketch of the joint"),
      h("h3", {}, "Result"),
      ...answers.flatMap(({ name, lines }) => [
        h("h4", {}, name),
        h("ul", {}, ...lines.map((line) => h("li", {}, h("b", {}, line.main), `. ${line.detail}`))),
      ]),
      h("h3", {}, "Warnings and assumptions"),
      warnings.length > 0
        ? h("ul", {}, ...warnings.map((warning) => h("li", {}, warning.text)))
        : h("p", {}, "The run gave no warning."),
      notes !== "" && h("p", { class: "notes" }, notes),
      h("h3", {}, "Plots"),
      ...plotted.map((tab) =>
        h(
          "figure",
          {},
          image(tab.id, tab.title),
          h("figcaption", {}, `${tab.title}. ${tab.caption}`),
        ),
      ),
      h("h3", {}, "Tables"),
      ...session.tables("results").flatMap(table),
      h("h3", {}, "Inputs and equations"),
      ...session.tables("inputs").flatMap(table),
      h("h3", {}, "Link"),
      h("p", { class: "address" }, h("a", { href: link }, link)),
    ),
  );
}
