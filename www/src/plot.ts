/** The tabs, the plot, and the tools and table under it. */

import type { Picture, Results, Tab, View } from "../generated/beachmark.js";
import type { App } from "./app.js";
import { Canvas } from "./canvas.js";
import { button, byId, type Child, disclosure, download, h, redraw, select } from "./dom.js";
import { tableElement } from "./tables.js";
import { ON_PAPER } from "./theme.js";

const MOST_TABS = 6;
const OF_ONE_LIFE = ["surface", "shape", "rates"];
const PLAY_SECONDS = 9;

/** A picture as it is exported and printed: the same on every screen. */
export function onPaper(picture: Pick<Picture, "figure" | "specimen" | "moment">): Picture {
  return { ...picture, size: [840, picture.figure === "heat" ? 640 : 500], theme: ON_PAPER };
}

/** With `fixed`, only that figure is shown. */
export function mountPlot(app: App, fixed?: string): void {
  const plot = new Plot(app);
  app.painters.push((view) => {
    const { tabs, figure } = view.results;
    const tab = tabs.find(({ id }) => id === fixed) ?? tabs.find(({ id }) => id === figure);
    if (tab) plot.paint(tab, view);
  });
}

class Plot {
  private readonly canvas: Canvas;
  private readonly tools = h("div", { class: "tools" });
  private readonly caption = h("figcaption");
  private readonly data = h("div", { class: "data" });
  private readonly player = new Player((moment) => {
    this.canvas.subject.moment = moment;
    this.canvas.draw();
  });
  private isDataOpen = false;
  /** Kept through a restart, so that the tools do not flicker. */
  private specimens: string[] = [];

  constructor(private readonly app: App) {
    this.canvas = new Canvas(app.session, { figure: "" }, "Plot");
    byId("figure").append(
      this.canvas.element,
      this.tools,
      h("div", { class: "under" }, this.data, exportButtons(app, this.canvas)),
      this.caption,
    );
  }

  paint(tab: Tab, { results, state }: View): void {
    const { canvas } = this;
    const switched = canvas.subject.figure !== tab.id;
    if (tab.id !== "surface") this.player.pause();
    canvas.subject.figure = tab.id;
    canvas.element.dataset.figure = tab.id;
    canvas.describe(`${tab.title}. ${tab.caption} Its data follow as a table.`);
    this.caption.textContent = tab.caption;
    if (results.specimens.length) this.specimens = results.specimens;
    redraw(byId("tabs"), [results.tabs, tab.id], () => tabs(this.app, results, tab.id));
    redraw(this.tools, [tab.id, this.specimens, results.has_sn], () =>
      tab.id === "sn" ? snTools(this.app, results) : this.lifeTools(tab.id),
    );
    canvas.draw();
    if (switched || state !== "running") this.showData();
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
        select(lives, String(subject.specimen ?? 0), choose, {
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
}

function exportButtons({ session }: App, canvas: Canvas): HTMLElement {
  const save = (ending: string, content: Blob | string): void =>
    download(`${canvas.subject.figure}.${ending}`, content);
  return h(
    "div",
    { class: "exports" },
    button("PNG", () => {
      const sheet = h("canvas");
      if (session.draw(sheet, onPaper(canvas.picture), 2))
        sheet.toBlob((image) => image && save("png", image));
    }),
    button("SVG", () => save("svg", session.svg(onPaper(canvas.picture)) ?? "")),
    button("CSV", () => save("csv", session.csv({ figure: canvas.picture }, 0))),
  );
}

function tabs(app: App, { tabs }: Results, current: string): Child[] {
  const more = tabs.slice(MOST_TABS);
  const options = more.map((tab): [string, string] => [tab.id, tab.title]);
  const chosen = more.some((tab) => tab.id === current);
  return [
    ...tabs.slice(0, MOST_TABS).map((tab) =>
      button(tab.title, () => app.showFigure(tab.id), {
        "aria-pressed": String(tab.id === current),
        "data-key": tab.id,
      }),
    ),
    more.length > 0 &&
      select(
        [["", "More plots…"], ...options],
        chosen ? current : "",
        (id) => id && app.showFigure(id),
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

/** Play and a slider over one life. */
class Player {
  readonly element: HTMLElement;
  private readonly toggle = button(
    "Play",
    () => (this.frame === undefined ? this.play() : this.pause()),
    { class: "primary" },
  );
  private readonly slider = h("input", {
    type: "range",
    min: 0,
    max: 1,
    step: 0.001,
    "aria-label": "Share of the life",
  });
  private frame?: number;

  constructor(private readonly show: (moment: number) => void) {
    this.slider.value = "1";
    this.slider.addEventListener("input", () => {
      this.pause();
      show(this.slider.valueAsNumber);
    });
    this.element = h("div", { class: "player" }, this.toggle, this.slider);
  }

  pause(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.frame = undefined;
    this.toggle.textContent = "Play";
  }

  private play(): void {
    const start = performance.now() - (this.slider.valueAsNumber % 1) * PLAY_SECONDS * 1000;
    const advance = (): void => {
      const moment = Math.min(1, (performance.now() - start) / 1000 / PLAY_SECONDS);
      this.slider.valueAsNumber = moment;
      this.show(moment);
      if (moment < 1) this.frame = requestAnimationFrame(advance);
      else this.pause();
    };
    this.toggle.textContent = "Pause";
    advance();
  }
}
