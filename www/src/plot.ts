/** The tabs, the plot, and the tools and table under it. */

import type { Picture, Results, View } from "../generated/beachmark.js";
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
  const { session } = app;
  const canvas = new Canvas(session, { figure: "" }, "Plot");
  const [tools, caption, data] = [
    h("div", { class: "tools" }),
    h("figcaption"),
    h("div", { class: "data" }),
  ];
  const player = new Player((moment) => {
    canvas.subject.moment = moment;
    canvas.draw();
  });
  const exports = h(
    "div",
    { class: "exports" },
    button("PNG", () => {
      const sheet = h("canvas");
      if (session.draw(sheet, onPaper(canvas.picture), 2))
        sheet.toBlob((image) => image && download(`${canvas.subject.figure}.png`, image));
    }),
    button("SVG", () =>
      download(`${canvas.subject.figure}.svg`, session.svg(onPaper(canvas.picture)) ?? ""),
    ),
    button("CSV", () =>
      download(`${canvas.subject.figure}.csv`, session.csv({ figure: canvas.picture }, 0)),
    ),
  );
  byId("figure").append(
    canvas.element,
    tools,
    h("div", { class: "under" }, data, exports),
    caption,
  );

  let dataOpen = false;
  const showData = (): void => {
    const rows = (): Child[] =>
      session
        .tables({ figure: canvas.picture })
        .map((table) => tableElement(table, "The plot's data"));
    redraw(data, undefined, () => [
      disclosure(["The plot as a table"], dataOpen, rows, (open) => (dataOpen = open), "data"),
    ]);
  };

  const toolsOf = (figure: string, results: Results): Child[] => {
    if (figure === "sn") return snTools(app, results);
    const lives = results.specimens.map((name, index): [string, string] => [String(index), name]);
    const choose = (index: string): void => {
      canvas.subject.specimen = Number(index);
      app.paint();
    };
    return [
      OF_ONE_LIFE.includes(figure) &&
        lives.length > 1 &&
        select(lives, String(canvas.subject.specimen ?? 0), choose, {
          "aria-label": "Which life",
          "data-key": "life",
        }),
      figure === "surface" && player.element,
    ];
  };

  let specimens: string[] = [];
  app.painters.push(({ results, state }: View) => {
    const tab =
      results.tabs.find((tab) => tab.id === fixed) ??
      results.tabs.find((tab) => tab.id === results.figure);
    if (!tab) return;
    const switched = canvas.subject.figure !== tab.id;
    if (tab.id !== "surface") player.pause();
    canvas.subject.figure = tab.id;
    canvas.element.dataset.figure = tab.id;
    canvas.describe(`${tab.title}. ${tab.caption} Its data follow as a table.`);
    caption.textContent = tab.caption;
    // The list of lives is kept through a restart, so that the tools do not flicker.
    if (results.specimens.length) specimens = results.specimens;
    redraw(byId("tabs"), [results.tabs, tab.id], () => tabs(app, results, tab.id));
    redraw(tools, [tab.id, specimens, results.has_sn], () =>
      toolsOf(tab.id, { ...results, specimens }),
    );
    canvas.draw();
    if (switched || state !== "running") showData();
  });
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
