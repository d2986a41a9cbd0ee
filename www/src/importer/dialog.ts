/** Imports a table: drop or paste it, answer what is in doubt, and see what was read. */

import type { Preview, Question, Report } from "../../generated/reader.js";
import type { App } from "../app.js";
import { button, type Child, dialog, h, messageOf, redraw, select } from "../dom.js";
import type { ReadReply } from "../workers/messages.js";
import { furtherTools, rareTools, roleTools } from "./choices.js";
import { type Destination, isFitted, KINDS } from "./kinds.js";
import { Reading } from "./reading.js";
import { resultOf, summaryOf } from "./result.js";
import { rawRows, revealChosen } from "./rows.js";
import { Settings } from "./settings.js";

const NO_PREVIEW: Preview = { sheets: [], rows: [], columns: [], roles: [] };

export function openImporter(app: App, destination?: Destination, file?: Blob): void {
  document.querySelector("dialog")?.close();
  const importer = new Importer(app, destination);
  if (file) importer.take(file);
}

class Importer {
  private readonly dialog: HTMLDialogElement;
  private readonly chooser: HTMLInputElement = h("input", {
    type: "file",
    "aria-label": "Table file",
    onchange: () => this.take(this.chooser.files?.[0]),
  });
  private readonly rows = h("div");
  private readonly roles = h("div");
  private readonly further = h("div");
  private readonly rare = h("div");
  private readonly forget = button(
    "Forget my choices",
    () => this.answer(() => this.settings.clear()),
    { class: "link" },
  );
  private readonly choices = h(
    "div",
    { class: "choices", hidden: true },
    this.rows,
    h(
      "div",
      {},
      this.roles,
      this.further,
      h("details", {}, h("summary", {}, "More options"), this.rare),
      this.forget,
    ),
  );
  private readonly problem = h("div", { role: "alert" });
  private readonly summary = h("div", { role: "status", tabindex: -1 });
  private readonly result = h("div");
  private readonly keepsRate = h("input", { type: "checkbox" });
  private readonly progress = h("progress", {
    max: 1,
    hidden: true,
    "aria-label": "Progress of the import",
  });
  private readonly settings = new Settings(() => this.read());
  private destination: Destination;
  private file?: Blob;
  private pastedLine?: string;
  private reading?: Reading;
  private preview = NO_PREVIEW;
  private report?: Report;

  constructor(
    private readonly app: App,
    given?: Destination,
  ) {
    this.destination = given ?? { target: "history", path: "loading.bins" };
    this.dialog = dialog(
      isFitted(this.destination.target) ? "Fit a distribution to data" : "Import a table",
      "wide importer",
      ...this.sources(!given),
      this.choices,
      this.progress,
      this.summary,
      this.problem,
      this.result,
    );
    this.dialog.addEventListener("drop", (event) => {
      if (!event.dataTransfer?.files[0]) return;
      event.preventDefault();
      this.take(event.dataTransfer.files[0]);
    });
    this.dialog.addEventListener("close", () => this.reading?.cancel());
  }

  take(file?: Blob): void {
    // The chooser names the file in hand, also one that was dropped.
    const shown = new DataTransfer();
    if (file instanceof File) shown.items.add(file);
    this.chooser.files = shown.files;
    this.file = file;
    this.preview = NO_PREVIEW;
    this.report = undefined;
    this.further.replaceChildren();
    this.rare.replaceChildren();
    this.settings.clear();
  }

  /** Cells under the same first line are the same table, and keep what was said of it. */
  private paste(text: string): void {
    const [firstLine] = text.split("\n");
    const isEdit = this.file && !(this.file instanceof File) && firstLine === this.pastedLine;
    this.pastedLine = firstLine;
    this.file = text ? new Blob([text]) : undefined;
    if (isEdit) this.read();
    else this.take(this.file);
  }

  /** The button that was pressed goes away, so the focus moves to where the outcome will be. */
  private answer(change: () => void): void {
    this.summary.focus({ preventScroll: true });
    change();
  }

  private sources(asksForKind: boolean): Child[] {
    const cells = h("textarea", {
      rows: 2,
      "aria-label": "Pasted cells",
      placeholder: "…or paste cells here",
      oninput: () => this.paste(cells.value),
    });
    const chooseKind = (target: string): void => {
      this.destination = KINDS.find((kind) => kind.target === target) ?? this.destination;
      this.settings.clearColumns();
    };
    const kinds = KINDS.map(({ target, label }): [string, string] => [target, label]);
    return [
      h(
        "p",
        {},
        "Drop or choose a text file or a workbook. It stays on your machine; of a stress history, only the counted spectrum enters the case.",
      ),
      h(
        "div",
        { class: "tools" },
        this.chooser,
        asksForKind &&
          select(kinds, "history", chooseKind, { "aria-label": "What the table holds" }),
      ),
      cells,
    ];
  }

  /** The last result goes at once, so that it cannot be accepted under new choices. */
  private read(): void {
    this.reading?.cancel();
    this.problem.replaceChildren();
    this.summary.replaceChildren();
    this.result.replaceChildren();
    this.forget.hidden = this.settings.all.length === 0;
    this.choices.hidden = !this.file;
    this.progress.hidden = !this.file;
    this.progress.removeAttribute("value");
    if (!this.file) return;
    const options = {
      target: this.destination.target,
      usual_units: this.app.session.view().units,
      settings: this.settings.all,
    };
    this.reading = new Reading({ file: this.file, options }, (reply) => this.receive(reply));
  }

  private receive(reply: ReadReply): void {
    if ("progress" in reply) {
      this.progress.value = reply.progress;
      return;
    }
    this.progress.hidden = !("preview" in reply);
    if ("preview" in reply) this.preview = reply.preview;
    else if ("question" in reply) this.ask(reply.question);
    else if ("error" in reply) this.fail(reply.error);
    else {
      this.report = reply.imported.report;
      this.summary.replaceChildren(...summaryOf(reply.imported));
      try {
        const done = (): void => this.dialog.close();
        redraw(this.result, undefined, () =>
          resultOf(this.app, this.destination, reply.imported, this.keepsRate, done),
        );
      } catch (cause) {
        this.fail(messageOf(cause));
      }
    }
    this.showChoices();
  }

  private ask({ text, answers }: Question): void {
    const buttons = answers.map(({ label, settings }) =>
      button(label, () => this.answer(() => this.settings.add(settings))),
    );
    this.problem.replaceChildren(
      h("p", { class: "message" }, text),
      h("div", { class: "tools" }, ...buttons),
    );
    this.reveal();
  }

  private fail(text: string): void {
    this.problem.replaceChildren(h("p", { class: "message error" }, text));
    this.reveal();
  }

  /** Not while the user is typing, whose box would scroll away. */
  private reveal(): void {
    if (document.activeElement?.matches("textarea, input[type=text]")) return;
    requestAnimationFrame(() => this.problem.scrollIntoView({ block: "nearest" }));
  }

  private showChoices(): void {
    const { preview, report, settings } = this;
    redraw(this.rows, preview, () => [preview.rows.length > 0 && rawRows(preview)]);
    revealChosen(this.rows, preview);
    redraw(this.roles, preview, () =>
      preview.roles.map((role) => roleTools(role, preview.columns, settings)),
    );
    // A box that is being typed in stays as it is.
    const typing = document.activeElement?.matches("input") ? document.activeElement : null;
    if (!this.further.contains(typing))
      redraw(this.further, undefined, () => [
        furtherTools(this.destination.target, preview, report, settings),
      ]);
    if (!this.rare.contains(typing))
      redraw(this.rare, undefined, () => rareTools(preview, settings));
  }
}
