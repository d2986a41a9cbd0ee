/** Imports a table: drop or paste, check the preview, choose columns and units. */

import type { Edit } from "../generated/beachmark.js";
import type { Imported, ImportOptions, Preview, Suggestion, Target } from "../generated/reader.js";
import source from "../generated/reader-worker.txt";
import type { App } from "./app.js";
import { Canvas } from "./canvas.js";
import { button, type Child, dialog, h, messageOf, redraw, select } from "./dom.js";
import { tableBlock, tableElement } from "./tables.js";
import { compile, startWorker } from "./wasm.js";
import type { ReadReply } from "./workers/messages.js";

export interface Destination {
  target: Target;
  path: string;
}

interface Kind extends Destination {
  label: string;
  /** The variant of its section that holds such a table. */
  variant?: string;
}

/** What a file that was dropped on the page may be. */
const KINDS: Kind[] = [
  { target: "history", path: "loading.bins", label: "A stress history", variant: "histogram" },
  {
    target: "histogram",
    path: "loading.bins",
    label: "A stress-range histogram",
    variant: "histogram",
  },
  { target: "tests", path: "tests", label: "Test lives" },
  { target: "lengths", path: "flaws.depth", label: "Flaw depths" },
  { target: "y_table", path: "geometry.points", label: "Y against crack depth", variant: "table" },
  {
    target: "rate_table",
    path: "growth.points",
    label: "Growth rate against ΔK",
    variant: "table",
  },
];
const FITTED: Target[] = ["lengths", "stresses", "intensities", "numbers"];

let module: Promise<WebAssembly.Module> | undefined;

export function openImporter(app: App, destination?: Destination, file?: Blob): void {
  document.querySelector("dialog")?.close();
  const importer = new Importer(app, destination);
  if (file) importer.take(file);
}

class Importer {
  private readonly dialog: HTMLDialogElement;
  private readonly stage = h("div");
  private readonly problem = h("div", { role: "alert" });
  private destination: Destination;
  private file?: Blob;
  private options: ImportOptions;
  private worker?: Worker;
  private requests = 0;

  constructor(
    private readonly app: App,
    given?: Destination,
  ) {
    this.destination = given ?? { target: "history", path: "loading.bins" };
    this.options = this.freshOptions();
    const chooser = h("input", {
      type: "file",
      "aria-label": "Table file",
      onchange: () => this.take(chooser.files?.[0]),
    });
    const cells = h("textarea", {
      rows: 4,
      "aria-label": "Pasted cells",
      placeholder: "…or paste cells here",
      oninput: () => this.take(new Blob([cells.value])),
    });
    this.dialog = dialog(
      FITTED.includes(this.destination.target) ? "Fit a distribution to data" : "Import a table",
      "wide",
      h(
        "p",
        {},
        "Drop or choose a CSV, TSV, text or xlsx file. It stays on your machine; of a stress history, only the counted spectrum enters the case.",
      ),
      h("div", { class: "tools" }, chooser, !given && this.kindChooser()),
      cells,
      this.problem,
      this.stage,
    );
    this.dialog.addEventListener("drop", (event) => {
      if (!event.dataTransfer?.files[0]) return;
      event.preventDefault();
      this.take(event.dataTransfer.files[0]);
    });
    this.dialog.addEventListener("close", () => {
      this.requests++;
      this.worker?.terminate();
    });
  }

  take(file?: Blob): void {
    this.file = file;
    this.options = this.freshOptions();
    void this.ask(false);
  }

  private kindChooser(): HTMLElement {
    const choose = (target: string): void => {
      this.destination = KINDS.find((kind) => kind.target === target) ?? this.destination;
      this.take(this.file);
    };
    const options = KINDS.map(({ target, label }): [string, string] => [target, label]);
    return select(options, "history", choose, { "aria-label": "What the table holds" });
  }

  private freshOptions(): ImportOptions {
    return {
      target: this.destination.target,
      sheet: undefined,
      separator: undefined,
      mark: undefined,
      picks: [],
    };
  }

  /** Each request has a worker of its own, so that a long import ends when it is no longer wanted. */
  private async ask(whole: boolean): Promise<void> {
    const request = ++this.requests;
    const { file, options } = this;
    const progress = h("progress", { max: 1, "aria-label": "Progress of the import" });
    const fail = (text: string): void => {
      progress.remove();
      if (!whole) redraw(this.stage, undefined, () => [this.dialectTools([])]);
      this.problem.replaceChildren(h("p", { class: "message error" }, text));
    };
    this.worker?.terminate();
    this.problem.replaceChildren(whole ? progress : "");
    if (!file) return;
    try {
      module ??= compile("reader-wasm");
      const compiled = await module;
      if (request !== this.requests) return;
      this.worker = startWorker(source, compiled);
    } catch (cause) {
      module = undefined;
      return fail(`The table reader could not be loaded (${messageOf(cause)}).`);
    }
    this.worker.onerror = () =>
      fail("The table reader crashed. The file may be too large for this browser.");
    this.worker.onmessage = ({ data }: MessageEvent<ReadReply>): void => {
      if ("progress" in data) progress.value = data.progress;
      else if ("preview" in data) redraw(this.stage, undefined, () => this.previewOf(data.preview));
      else if ("error" in data) fail(data.error);
      else {
        try {
          progress.remove();
          this.finish(data.imported);
        } catch (cause) {
          fail(messageOf(cause));
        }
      }
    };
    this.worker.postMessage({ file, options, whole });
  }

  private reread(changes: Partial<ImportOptions>): void {
    this.options = { ...this.options, ...changes, picks: [] };
    void this.ask(false);
  }

  private dialectTools(sheets: string[]): HTMLElement {
    const chooser = (
      key: "sheet" | "separator" | "mark",
      label: string,
      options: [string, string][],
    ): HTMLElement =>
      h(
        "label",
        {},
        `${label} `,
        select(
          [["", "automatic"], ...options],
          this.options[key] ?? "",
          (value) => this.reread({ [key]: value || undefined }),
          { "data-key": key },
        ),
      );
    const plain = (names: string[]): [string, string][] => names.map((name) => [name, name]);
    return h(
      "div",
      { class: "tools" },
      sheets.length > 1 && chooser("sheet", "Sheet", plain(sheets)),
      sheets.length === 0 &&
        chooser(
          "separator",
          "Separator",
          plain(["comma", "semicolon", "tab", "space", "bar", "none"]),
        ),
      chooser("mark", "Decimal mark", plain(["point", "comma"])),
    );
  }

  private previewOf({ sheets, question, columns, rows, skipped, roles }: Preview): Child[] {
    if (question) {
      const answers = question.answers.map(([label, separator, mark]) =>
        button(label, () => this.reread({ separator, mark })),
      );
      return [
        h("p", { class: "message" }, question.text),
        h("div", { class: "tools" }, ...answers),
      ];
    }
    const table = {
      title: "",
      head: columns,
      rows: rows.map((row) => row.map((text) => ({ text }))),
      note: "",
      offers: [],
      open: true,
    };
    return [
      tableElement(table, "The first rows, as they were read"),
      skipped > 0 && h("p", { class: "fine" }, `The data start in line ${skipped + 1}.`),
      ...roles.map((role, slot) => this.roleTools(role, slot, columns)),
      this.dialectTools(sheets),
      button(
        FITTED.includes(this.destination.target) ? "Fit" : "Import",
        () => void this.ask(true),
        { class: "primary" },
      ),
    ];
  }

  /** The choice of a column and a unit for one role. They go into the options at `slot`. */
  private roleTools(role: Suggestion, slot: number, columns: string[]): HTMLElement {
    const shownSystem = ["si", "si_metres", "us"].indexOf(this.app.session.view().units);
    // Without a unit in the heading, the one that the page shows is the likeliest.
    const usual = role.units[role.units.length === 3 ? shownSystem : Math.floor(shownSystem / 2)];
    const choice = { column: role.column, unit: role.stated_units[role.column ?? -1] ?? usual };
    this.options.picks[slot] = choice;
    // A unit that the file names but the reader does not know is left for the user to settle.
    const offered = (): string => role.units.find((name) => name === choice.unit) ?? "";
    const unit = select(
      [["", "Choose the unit…"], ...role.units.map((name): [string, string] => [name, name])],
      offered(),
      (name) => (choice.unit = name),
      { "aria-label": `${role.label}, unit` },
    );
    const chooseColumn = (index: string): void => {
      choice.column = index === "" ? undefined : Number(index);
      choice.unit = role.stated_units[choice.column ?? -1] ?? choice.unit;
      unit.value = offered();
    };
    const names = columns.map((name, index): [string, string] => [String(index), name]);
    const column = select(
      [["", role.optional ? "none" : "Choose…"], ...names],
      String(role.column ?? ""),
      chooseColumn,
      { "aria-label": `${role.label}, column` },
    );
    return h(
      "div",
      { class: "tools" },
      h("b", {}, role.label),
      column,
      role.units.length > 0 && unit,
      !role.sure && h("span", { class: "message" }, "Another column could be meant: please check."),
    );
  }

  private finish({ json, note }: Imported): void {
    const { app } = this;
    const { target, path } = this.destination;
    if (FITTED.includes(target)) {
      app.session.fit(path, json);
      const plot = new Canvas(
        app.session,
        { figure: "fit" },
        "The data and the fitted distributions. The fits follow as a table.",
      );
      redraw(this.stage, undefined, () => [
        h("p", {}, note),
        plot.element,
        ...app.session
          .tables("fits")
          .flatMap((table) => tableBlock(app, table, "fits", 0, () => this.dialog.close())),
      ]);
      return;
    }
    const variant = KINDS.find((kind) => kind.target === target)?.variant;
    const switched: Edit[] = variant
      ? [{ kind: "choose", path: path.replace(/\..*/, ""), text: variant }]
      : [];
    this.dialog.close();
    app.edit([...switched, { kind: "set", path, text: json }]);
    app.notify(note);
  }
}
