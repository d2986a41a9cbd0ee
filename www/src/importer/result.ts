/** What was read, in words and in plots, and the press that puts it into the case. */

import type { Edit } from "../../generated/beachmark.js";
import type { Imported } from "../../generated/reader.js";
import type { App } from "../app.js";
import { Canvas, type Subject } from "../canvas.js";
import { button, type Child, h } from "../dom.js";
import { tableBlock } from "../tables.js";
import { type Destination, isFitted, isLoading, kindOf } from "./kinds.js";

const RATE = "loading.cycles_per_year";

/** It throws if no distribution can be fitted. `done` is called once the case has changed. */
export function resultOf(
  app: App,
  destination: Destination,
  imported: Imported,
  keepsRate: HTMLInputElement,
  done: () => void,
): Child[] {
  if (isFitted(destination.target)) return fits(app, destination, imported, done);
  const rate = isLoading(destination.target)
    ? new RateChoice(app, keepsRate, imported.cycles_per_year)
    : undefined;
  return rows(app, destination, imported, rate, done);
}

export function summaryOf({ summary, report }: Imported): HTMLElement[] {
  const warnings = report.warnings.map((warning) => h("p", { class: "message" }, warning));
  return [...warnings, h("p", {}, h("b", {}, summary))];
}

function account({ report }: Imported): HTMLElement {
  return h("p", { class: "fine" }, report.notes.join(" "));
}

function fits(app: App, { path }: Destination, imported: Imported, done: () => void): Child[] {
  app.session.fit(path, imported.json);
  const label = "The data and the fitted distributions. The fits follow as a table.";
  return [
    h("div", { class: "plots" }, new Canvas(app.session, { figure: "fit" }, label).element),
    account(imported),
    ...app.session.tables("fits").flatMap((table) => tableBlock(app, table, "fits", 0, done)),
  ];
}

function rows(
  app: App,
  { target, path }: Destination,
  imported: Imported,
  rate: RateChoice | undefined,
  done: () => void,
): Child[] {
  const { json, trace, summary, report } = imported;
  const { figure, variant, path: usualPath } = kindOf(target) ?? {};
  const plot = (subject: Subject, label: string): HTMLElement =>
    new Canvas(app.session, subject, label).element;
  const accept = (): void => {
    const section = path.replace(/\..*/, "");
    const switched: Edit[] =
      variant && path === usualPath ? [{ kind: "choose", path: section, text: variant }] : [];
    done();
    app.edit([...switched, { kind: "set", path, text: json }, ...(rate?.edits() ?? [])]);
    app.notify([summary, rate?.outcome(), ...report.warnings].filter(Boolean).join(" "));
  };
  return [
    h(
      "div",
      { class: "plots" },
      trace.length > 0 &&
        plot(
          { figure: "imported_history", rows: JSON.stringify(trace) },
          "The history that was read",
        ),
      figure && plot({ figure: figure[0], rows: json }, figure[1]),
    ),
    account(imported),
    h(
      "div",
      { class: "tools accept" },
      button("Import", accept, { class: "primary" }),
      rate?.element,
    ),
  ];
}

/** The case's cycles per year belong to its old loading, so they stay only on request. */
class RateChoice {
  readonly element?: HTMLElement;
  private readonly former?: string;

  constructor(
    app: App,
    private readonly keeps: HTMLInputElement,
    private readonly rate?: number,
  ) {
    const former: unknown = JSON.parse(app.session.file()).loading?.cycles_per_year;
    if (typeof former !== "number") return;
    this.former = `${former.toLocaleString("en")} cycles per year`;
    this.element = h("label", {}, this.keeps, ` Keep the case's ${this.former}`);
  }

  edits(): Edit[] {
    if (this.keeps.checked) return [];
    return [{ kind: this.rate ? "set" : "remove", path: RATE, text: String(this.rate) }];
  }

  outcome(): string {
    if (this.keeps.checked) return `The ${this.former} were kept.`;
    const lives = this.former ? " Times that are shown in years stay in years." : "";
    if (this.rate) return `That makes ${this.rate.toLocaleString("en")} cycles per year.${lives}`;
    return this.former
      ? `The old loading's ${this.former} were removed, so lives are in cycles.`
      : "";
  }
}
