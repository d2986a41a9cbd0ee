/** The answer, the progress, the warnings and the tables. */

import {
  type Answer,
  type Doubt,
  PageSession,
  type Table,
  type View,
} from "../generated/beachmark.js";
import type { App } from "./app.js";
import { button, byId, type Child, disclosure, h, redraw } from "./dom.js";
import { tableBlock } from "./tables.js";

/** A table that is longer than this starts closed. */
const MOST_OPEN_ROWS = 40;
const ASSUMED_VALUES = 'details[data-section="Assumed values"]';

export function mountResults(app: App): void {
  byId("stop").addEventListener("click", () => app.stop());
  byId("resume").addEventListener("click", () => app.start(() => app.session.resume()));
  byId("reseed").addEventListener("click", () =>
    app.edit({ kind: "type", path: "analysis.seed", text: String(PageSession.newSeed()) }),
  );
  const opened = new Map<string, boolean>();
  const section = (key: string, title: string, open: boolean, build: () => Child[]): HTMLElement =>
    disclosure(
      [title],
      opened.get(key) ?? open,
      build,
      (now) => (now === open ? opened.delete(key) : opened.set(key, now)),
      key,
    );

  app.painters.push((view) => {
    const { results, state } = view;
    const waiting = state === "running" && !results.answers[0]?.lines.length;
    // The last answer stays, faded, until the next has something to say.
    byId("workspace").classList.toggle("outdated", state === "error");
    byId("answer").classList.toggle("waiting", waiting);
    if (!waiting)
      redraw(
        byId("answer"),
        [results.answers, results.doubts, results.assumptions, view.can_pin],
        () => answers(app, view),
      );
    document.title = `${results.answers[0]?.name ?? ""} – Beachmark`;
    showStatus(view);
    byId("notes").textContent = results.notes;
    // Warnings and tables would jump about during a run, so the last ones stay, faded.
    byId("details").classList.toggle("waiting", state === "running");
    if (state === "running") return;
    const warnings = results.warnings.filter((warning) => !warning.doubt);
    const minor = warnings.every((warning) => warning.minor);
    redraw(byId("warnings"), warnings, () => [
      warnings.length > 0 &&
        section(
          "warnings",
          `${warnings.length} ${minor ? "minor " : ""}warning${warnings.length > 1 ? "s" : ""}`,
          !minor,
          () => [h("ul", {}, ...warnings.map((warning) => h("li", {}, warning.text)))],
        ),
    ]);
    const tables = app.session.tables("results");
    redraw(byId("tables"), tables, () =>
      tables.map((table, index) =>
        section(table.title, table.title, startsOpen(table), () =>
          tableBlock(app, table, "results", index),
        ),
      ),
    );
  });
}

function startsOpen({ open, is_ranked, rows }: Table): boolean {
  return open && (is_ranked || rows.length <= MOST_OPEN_ROWS);
}

function answers(app: App, { results, can_pin }: View): Child[] {
  const [current, ...pinned] = results.answers;
  const pinnedItem = ({ name, lines }: Answer, index: number): HTMLElement =>
    h(
      "li",
      { class: `series-${(index + 1) % 6}` },
      h("span", {}, h("b", {}, name), " ", lines.map((line) => line.main).join("; ")),
      button("Edit", () => app.edit({ kind: "swap", path: `pinned.${index}` }), {
        class: "link",
        "aria-label": `Edit ${name}`,
        "data-key": `swap${index}`,
      }),
      button("Unpin", () => app.edit({ kind: "remove", path: `pinned.${index}` }), {
        class: "link",
        "aria-label": `Unpin ${name}`,
        "data-key": "pin",
      }),
    );
  return [
    h(
      "div",
      { class: "name series-0" },
      h("h2", {}, current?.name ?? ""),
      button("Pin to compare", () => app.edit({ kind: "pin", path: "" }), {
        disabled: !can_pin,
        "data-key": "pin",
      }),
    ),
    h(
      "div",
      { class: current?.lines[0]?.is_verdict ? "lines judged" : "lines" },
      ...(current?.lines ?? []).map((line) =>
        h("p", {}, h("strong", {}, line.main), " ", h("span", {}, line.detail)),
      ),
    ),
    pinned.length > 0 && h("ul", { class: "pinned" }, ...pinned.map(pinnedItem)),
    ...results.doubts.map((found) => doubt(app, found)),
    results.assumptions !== undefined && weightiest(results.assumptions),
  ];
}

function doubt(app: App, { text, offers }: Doubt): HTMLElement {
  const remedies = offers.map((offer) =>
    button(offer.label, () => app.load(offer.case), { "data-key": "pin" }),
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

function showStatus({ state, progress, results }: View): void {
  const text = {
    running: "Computing…",
    done: `Done, with seed ${results.seed}`,
    stopped: "Stopped: the results are incomplete",
    error: "Not computed",
  }[state];
  if (byId("status-text").textContent !== text) byId("status-text").textContent = text;
  byId<HTMLProgressElement>("progress").value = progress;
  byId("progress").hidden = state !== "running";
  byId("stop").hidden = state !== "running";
  byId("resume").hidden = state !== "stopped";
  byId("reseed").hidden = state !== "done";
}
