/** The progress, the warnings and the tables. */

import { PageSession, type Table, type View, type Warning } from "../generated/beachmark.js";
import type { App } from "./app.js";
import { byId, type Child, disclosure, h, redraw } from "./dom.js";
import { tableBlock } from "./tables.js";

/** A table that is longer than this starts closed. */
const MOST_OPEN_ROWS = 40;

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
    showStatus(view);
    byId("notes").textContent = results.notes;
    // Warnings and tables would jump about during a run, so the last ones stay, faded.
    byId("details").classList.toggle("waiting", state === "running");
    if (state === "running") return;
    const warnings = results.warnings.filter((warning) => !warning.doubt);
    const weighty = warnings.filter((warning) => !warning.minor);
    const minor = warnings.filter((warning) => warning.minor);
    const title = `${weighty.length} warning${weighty.length > 1 ? "s, the weightiest first" : ""}`;
    redraw(byId("warnings"), weighty, () => [
      weighty.length > 0 && section("warnings", title, true, () => listed(weighty)),
    ]);
    redraw(byId("minor"), minor, () => [
      minor.length > 0 &&
        section("minor", "Remarks with next to no effect on the answer", false, () =>
          listed(minor),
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

function listed(warnings: Warning[]): Child[] {
  return [h("ul", {}, ...warnings.map((warning) => h("li", {}, warning.text)))];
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
