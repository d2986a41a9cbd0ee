/** The raw rows of a file, with its block of data and the chosen columns marked. */

import type { Preview, RawRow } from "../../generated/reader.js";
import { h } from "../dom.js";

export function rawRows({ rows, columns, roles }: Preview): HTMLElement {
  const roleOf = (column: number): string | undefined =>
    roles.find((role) => role.columns.includes(column))?.label;
  const width = Math.max(1, columns.length);
  const cells = ({ cells, part }: RawRow): HTMLElement[] =>
    cells.length < width || part === "other"
      ? [h("td", { colspan: width }, h("div", { class: "whole" }, cells.join(" ")))]
      : cells.map((text, column) => h("td", { class: roleOf(column) && "chosen" }, text));
  const body = rows.map((row, index) => {
    const skips = row.line > (rows[index - 1]?.line ?? row.line) + 1;
    return h(
      "tr",
      { class: skips ? `${row.part} skips` : row.part },
      h("th", { scope: "row" }, String(row.line)),
      ...cells(row),
    );
  });
  const head = columns.map((_, column) =>
    h("th", { scope: "col", class: roleOf(column) && "chosen" }, roleOf(column) ?? "not used"),
  );
  return h(
    "div",
    { class: "table raw", tabindex: 0, role: "group", "aria-label": "The rows of the file" },
    h(
      "table",
      {},
      head.length > 0 && h("thead", {}, h("tr", {}, h("th", { scope: "col" }, "Line"), ...head)),
      h("tbody", {}, ...body),
    ),
  );
}

/** Brings the first role's column into view where the table is wider than the dialog. */
export function revealChosen(parent: Element, { roles }: Preview): void {
  const table = parent.querySelector(".raw");
  const chosen = parent.querySelectorAll("thead th")[1 + (roles[0]?.columns[0] ?? 0)];
  if (!table || !chosen) return;
  table.scrollLeft += Math.max(
    0,
    chosen.getBoundingClientRect().right - table.getBoundingClientRect().right,
  );
}
