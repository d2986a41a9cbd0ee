/** The engine's tables as HTML. */

import type { Cell, Table, Tables } from "../generated/beachmark.js";
import type { App } from "./app.js";
import { button, type Child, download, h } from "./dom.js";

/** A browser lays out more rows than this too slowly. The CSV has them all. */
const MOST_ROWS = 300;
const MOST_RANKED = 40;

export function tableElement({ head, rows, is_ranked }: Table, label: string): HTMLElement {
  const stride = Math.max(1, Math.ceil(rows.length / MOST_ROWS));
  const shown = is_ranked
    ? rows.slice(0, MOST_RANKED)
    : rows.filter((_, index) => index % stride === 0);
  const part = is_ranked ? `The first ${shown.length} rows are` : `One row in ${stride} is`;
  return h(
    "div",
    { class: "table", tabindex: 0, role: "group", "aria-label": label },
    h(
      "table",
      {},
      shown.length < rows.length &&
        h("caption", {}, `${part} shown. The CSV holds all ${rows.length}.`),
      h("thead", {}, h("tr", {}, ...head.map((name) => h("th", { scope: "col" }, name)))),
      h(
        "tbody",
        {},
        ...shown.map((row) => h("tr", {}, ...row.map((cell) => h("td", {}, cell.text)))),
      ),
    ),
  );
}

/** Sentences wrap badly in a table, so each row becomes a list under its first cell. */
function proseElement({ head, rows }: Table): HTMLElement {
  const entry = ({ text }: Cell, index: number): HTMLElement =>
    h("div", {}, h("dt", {}, head[index + 1] ?? ""), h("dd", {}, text));
  const blocks = rows.flatMap(([first, ...rest]) => [
    h("h4", {}, first?.text ?? ""),
    h("dl", {}, ...rest.map(entry)),
  ]);
  return h("div", { class: "prose" }, ...blocks);
}

/** A table with its note, its offers and its download. `taken` is called after an offer. */
export function tableBlock(
  app: App,
  table: Table,
  which: Tables,
  index: number,
  taken?: () => void,
): Child[] {
  const take = (json: string): void => {
    app.take(json);
    taken?.();
  };
  return [
    table.is_prose ? proseElement(table) : tableElement(table, table.title),
    table.note !== "" && h("p", { class: "fine" }, table.note),
    h(
      "div",
      { class: "tools" },
      ...table.offers.map((offer, rank) =>
        button(offer.label, () => take(offer.case), { class: rank === 0 && "primary" }),
      ),
      button("CSV", () => download(`${table.title}.csv`, app.session.csv(which, index)), {
        "aria-label": `CSV of ${table.title}`,
      }),
    ),
  ];
}
