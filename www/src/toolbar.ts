/** The bar at the top, the keyboard's shortcuts, and files dropped on the page. */

import type { View } from "../generated/beachmark.js";
import type { App } from "./app.js";
import { byId, download, narrow } from "./dom.js";
import { openGallery } from "./gallery.js";
import { openImporter } from "./importer/dialog.js";
import type { Lessons } from "./lessons.js";
import { openManual } from "./manual.js";
import { openNewCase } from "./new-case/dialog.js";
import { openChooser } from "./open.js";
import { openReport } from "./report.js";
import { openShare } from "./share.js";
import { applyTheme, isDark, switchTheme, systemDark } from "./theme.js";
import { openValidation } from "./validation.js";

/** A little over the engine's limit, so that it refuses a huge file without reading it all. */
const CASE_BYTES = 2_000_001;

export function mountToolbar(app: App, lessons: Lessons): void {
  mountMenu();
  listenToButtons(app, lessons);
  listenToKeys(app);
  listenForFiles(app);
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

/** More: what is seldom needed, and on a phone also what the bar has no room for. */
function mountMenu(): void {
  const [menu, toggle] = [byId("menu"), byId("menu-toggle")];
  const setOpen = (isOpen: boolean): void => {
    toggle.setAttribute("aria-expanded", String(isOpen));
    if (!isOpen && menu.contains(document.activeElement)) toggle.focus();
    menu.hidden = !isOpen;
  };
  const places = [...document.querySelectorAll("nav > .roomy")].map((item) => ({
    item,
    next: item.nextSibling,
  }));
  const arrange = (): void => {
    if (narrow.matches) menu.prepend(...places.map(({ item }) => item));
    else for (const { item, next } of places) next?.before(item);
  };
  const closeUnlessRepeated = ({ target }: Event): void => {
    const stays = target instanceof Element && target.closest("#menu-toggle, #undo, #redo, #units");
    if (!stays) setOpen(false);
  };
  toggle.addEventListener("click", () => setOpen(Boolean(menu.hidden)));
  // Before a dialog opens, so that closing it brings the focus back to the bar.
  window.addEventListener("click", closeUnlessRepeated, { capture: true });
  window.addEventListener("keydown", ({ key }) => key === "Escape" && setOpen(false));
  narrow.addEventListener("change", arrange);
  arrange();
}

function listenToButtons(app: App, lessons: Lessons): void {
  const { session } = app;
  const fileName = (ending: string): string =>
    `${session
      .view()
      .results.answer.name.replace(/[^\p{L}\p{N}]+/gu, "-")
      .slice(0, 60)}${ending}`;
  const actions: Record<string, () => void> = {
    new: () => openNewCase(app),
    examples: () => openGallery(app),
    lessons: () => lessons.choose(),
    share: () => openShare(app),
    open: () => openChooser(app),
    manual: () => openManual(),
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
function listenForFiles(app: App): void {
  const openCase = async (file: File): Promise<void> => {
    app.open(new Uint8Array(await file.slice(0, CASE_BYTES).arrayBuffer()));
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
    undo: !app.history.canUndo,
    redo: !app.history.canRedo,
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
