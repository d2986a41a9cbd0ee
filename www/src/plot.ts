/** The tabs, the plot, and the tools and table under it. */

import type { Picture, Results, Tab, View } from "../generated/beachmark.js";
import type { App } from "./app.js";
import { Canvas } from "./canvas.js";
import {
  button,
  byId,
  type Child,
  disclosure,
  download,
  h,
  narrow,
  redraw,
  select,
} from "./dom.js";
import { Player } from "./player.js";
import { tableElement } from "./tables.js";
import { ON_PAPER } from "./theme.js";
import { Zoomer } from "./zoom.js";

const MOST_TABS = 4;
const OF_ONE_LIFE = ["surface", "shape", "rates"];

/** With `fixed`, only that figure is shown. */
export function mountPlot(app: App, fixed?: string): void {
  const plot = new Plot(app);
  narrow.addEventListener("change", () => app.paint());
  app.painters.push((view) => {
    const { tabs, figure } = view.results;
    const tab = tabs.find(({ id }) => id === fixed) ?? tabs.find(({ id }) => id === figure);
    if (tab) plot.paint(tab, view);
  });
}

class Plot {
  private readonly canvas: Canvas;
  private readonly tools = h("div", { class: "tools" });
  private readonly caption = h("p", { class: "fine" });
  private readonly data = h("div", { class: "data" });
  private readonly player = new Player((moment) => {
    this.canvas.subject.moment = moment;
    this.canvas.draw();
  });
  private readonly zoomer: Zoomer;
  private sizeOnPaper: [number, number] = [0, 0];
  /** What the axes measure. A zoom means nothing on others. */
  private axes = "";
  private isDataOpen = false;
  /** Kept through a restart, so that the tools do not flicker. */
  private specimens: string[] = [];
  private usual = 0;

  constructor(private readonly app: App) {
    this.canvas = new Canvas(app.session, { figure: "" }, "Plot");
    this.zoomer = new Zoomer(app.session, this.canvas);
    byId("figure").append(this.canvas.element, this.tools);
    byId("under").append(this.zoomer.element, this.exportButtons());
    byId("about-plot").append(this.caption, this.data);
    app.replacers.push(() => {
      this.canvas.subject.specimen = undefined;
      this.zoomer.set();
    });
  }

  paint(tab: Tab, { results, state, units, time_unit }: View): void {
    const { canvas } = this;
    const switched = canvas.subject.figure !== tab.id;
    if (tab.id !== "surface") this.player.pause();
    canvas.subject.figure = tab.id;
    const axes = [tab.id, units, time_unit].join();
    if (axes !== this.axes) this.zoomer.set();
    this.axes = axes;
    this.sizeOnPaper = tab.size_on_paper;
    canvas.element.dataset.figure = tab.id;
    canvas.describe(`${tab.title}. ${tab.caption} Its data follow as a table.`);
    this.caption.textContent = tab.caption;
    if (results.specimens.length)
      [this.specimens, this.usual] = [results.specimens, results.specimen];
    redraw(byId("tabs"), [results.tabs, tab.id, narrow.matches], () =>
      tabs(this.app, results, tab.id),
    );
    redraw(this.tools, [tab.id, this.specimens, this.usual, results.has_sn], () =>
      tab.id === "sn" ? snTools(this.app, results) : this.lifeTools(tab.id),
    );
    canvas.draw();
    if (switched || state !== "running") this.showData();
    if (state !== "running") this.zoomer.offerIfItApplies();
  }

  private lifeTools(figure: string): Child[] {
    const { subject } = this.canvas;
    const lives = this.specimens.map((name, index): [string, string] => [String(index), name]);
    const choose = (index: string): void => {
      subject.specimen = Number(index);
      this.app.paint();
    };
    return [
      OF_ONE_LIFE.includes(figure) &&
        lives.length > 1 &&
        select(lives, String(subject.specimen ?? this.usual), choose, {
          "aria-label": "Which life",
          "data-key": "life",
        }),
      figure === "surface" && this.player.element,
    ];
  }

  private showData(): void {
    const rows = (): Child[] =>
      this.app.session
        .tables({ figure: this.canvas.picture })
        .map((table) => tableElement(table, "The plot's data"));
    const remember = (open: boolean): void => {
      this.isDataOpen = open;
    };
    redraw(this.data, undefined, () => [
      disclosure(["The plot as a table"], this.isDataOpen, rows, remember, "data"),
    ]);
  }

  private exportButtons(): HTMLElement {
    const { canvas } = this;
    const { session } = this.app;
    const onPaper = (): Picture => ({ ...canvas.picture, size: this.sizeOnPaper, theme: ON_PAPER });
    const save = (ending: string, content: Blob | string): void =>
      download(`${canvas.subject.figure}.${ending}`, content);
    return h(
      "div",
      { class: "exports" },
      button("PNG", () => {
        const sheet = h("canvas");
        if (session.draw(sheet, onPaper(), 2)) sheet.toBlob((image) => image && save("png", image));
      }),
      button("SVG", () => save("svg", session.svg(onPaper()) ?? "")),
      button("CSV", () => save("csv", session.csv({ figure: canvas.picture }, 0))),
    );
  }
}

function tabs(app: App, { tabs }: Results, current: string): Child[] {
  const count = narrow.matches ? 2 : MOST_TABS;
  const more = tabs.slice(count);
  const options = more.map((tab): [string, string] => [tab.id, tab.title]);
  const chosen = more.some((tab) => tab.id === current);
  return [
    ...tabs.slice(0, count).map((tab) =>
      button(tab.title, () => app.show("figure", tab.id), {
        "aria-pressed": String(tab.id === current),
        "data-key": tab.id,
      }),
    ),
    more.length > 0 &&
      select(
        [["", "More plots…"], ...options],
        chosen ? current : "",
        (id) => id && app.show("figure", id),
        { "aria-label": "More plots", "data-key": "more", class: chosen ? "chosen" : undefined },
      ),
  ];
}

function snTools(app: App, results: Results): Child[] {
  const curves = app.library.design_curves.map(([label, json]): [string, string] => [json, label]);
  const overlay = (json: string): void => {
    chooser.value = "";
    app.edit(
      json === "none"
        ? { kind: "remove", path: "display.design_curves" }
        : { kind: "append", path: "display.design_curves", text: json },
    );
  };
  const chooser = select(
    [["", "Overlay a design curve…"], ["none", "Remove all"], ...curves],
    "",
    overlay,
    { "aria-label": "Overlay a design curve", "data-key": "overlay" },
  );
  return [
    !results.has_sn &&
      button("Compute S–N curves", () => app.edit({ kind: "add", path: "analysis.sn_curves" }), {
        class: "primary",
        "data-key": "overlay",
      }),
    chooser,
  ];
}
