/** The bar at the top, the keyboard's shortcuts, and files dropped on the page. */

import type { View } from "../generated/beachmark.js";
import type { App } from "./app.js";
import { byId, download } from "./dom.js";
import { openGallery } from "./gallery.js";
import { openImporter } from "./importer/dialog.js";
import type { Inputs } from "./inputs.js";
import { Lessons } from "./lessons.js";
import { openNewCase } from "./new-case/dialog.js";
import { openReport } from "./report.js";
import { openShare } from "./share.js";
import { applyTheme, isDark, switchTheme, systemDark } from "./theme.js";
import { openValidation } from "./validation.js";

/** A little over the engine's limit, so that it refuses a huge file without reading it all. */
const CASE_BYTES = 2_000_001;

export function mountToolbar(app: App, inputs: Inputs): void {
  const lessons = new Lessons(app, inputs);
  listenToButtons(app, lessons);
  listenToKeys(app);
  listenForFiles(app, lessons);
  const units = byId<HTMLSelectElement>("units");
  units.addEventListener("change", () =>
    app.edit({ kind: "choose", path: "display.units", text: units.value }),
  );
  systemDark.addEventListener("change", () => {
    applyTheme();
    app.paint();
  });
  app.painters.push((view) => paint(app, view));
}

function listenToButtons(app: App, lessons: Lessons): void {
  const { session } = app;
  const fileName = (ending: string): string =>
    `${(session.view().results.answers[0]?.name ?? "").replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60)}${ending}`;
  const actions: Record<string, () => void> = {
    new: () => openNewCase(app, () => lessons.close()),
    examples: () => openGallery(app, () => lessons.close()),
    lessons: () => lessons.choose(),
    share: () => openShare(app),
    "menu-toggle": () =>
      byId("menu-toggle").setAttribute(
        "aria-expanded",
        String(byId("menu").classList.toggle("open")),
      ),
    open: () => byId("file").click(),
    save: () => download(fileName(".json"), session.file()),
    "result-json": () => download(fileName("-result.json"), session.resultJson()),
    report: () => openReport(app),
    validation: () => openValidation(app),
    undo: () => app.undo(),
    redo: () => app.redo(),
    present: () => present(app, !document.body.classList.contains("presenting")),
    theme: () => {
      switchTheme();
      app.paint();
    },
  };
  for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
}

function present(app: App, on: boolean): void {
  document.body.classList.toggle("presenting", on);
  byId("present").setAttribute("aria-pressed", String(on));
  app.paint();
}

function listenToKeys(app: App): void {
  window.addEventListener("keydown", (event) => {
    if (document.querySelector("dialog")) return;
    if (event.key === "Escape") present(app, false);
    // A text box has an undo of its own.
    const typing =
      event.target instanceof Element && event.target.matches("input[type=text], textarea");
    const key = event.key.toLowerCase();
    if (typing || !(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key)) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) app.redo();
    else app.undo();
  });
}

/** Files that are chosen under Open, or dropped on the page. */
function listenForFiles(app: App, lessons: Lessons): void {
  const openCase = async (file: File): Promise<void> => {
    if (app.open(new Uint8Array(await file.slice(0, CASE_BYTES).arrayBuffer()))) lessons.close();
  };
  const chooser = byId<HTMLInputElement>("file");
  chooser.addEventListener("change", () => {
    for (const file of chooser.files ?? []) void openCase(file);
    chooser.value = "";
  });
  window.addEventListener(
    "dragover",
    (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
  );
  window.addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file || event.defaultPrevented) return;
    event.preventDefault();
    if (/\.json$/i.test(file.name)) void openCase(file);
    else openImporter(app, undefined, file);
  });
}

function paint(app: App, view: View): void {
  const disabled = {
    undo: !app.canUndo,
    redo: !app.canRedo,
    share: !!view.error,
    save: !!view.error,
    report: view.state !== "done",
    "result-json": view.state !== "done",
  };
  for (const [id, off] of Object.entries(disabled)) byId<HTMLButtonElement>(id).disabled = off;
  byId("theme").textContent = isDark() ? "Light" : "Dark";
  byId<HTMLSelectElement>("units").value = view.units;
  if (document.body.classList.contains("embedded") && view.state !== "running")
    byId<HTMLAnchorElement>("full").href = app.link;
}
