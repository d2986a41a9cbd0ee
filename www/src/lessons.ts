/** The guided lessons: a few sentences above the plot, and the sliders that they speak of. */

import type { Lesson } from "../generated/beachmark.js";
import type { App } from "./app.js";
import { button, byId, dialog, h, redraw } from "./dom.js";
import type { Inputs } from "./inputs.js";

export class Lessons {
  private readonly panel = byId("lesson");

  constructor(
    private readonly app: App,
    private readonly inputs: Inputs,
  ) {}

  choose(): void {
    const item = ([lesson, json]: [Lesson, string]): HTMLElement =>
      h(
        "li",
        {},
        button(
          lesson.title,
          () => {
            list.close();
            this.app.load(json);
            this.show(lesson, 0);
            this.panel.querySelector<HTMLElement>(".primary")?.focus();
          },
          { class: "link" },
        ),
      );
    const list = dialog(
      "Lessons",
      "",
      h("p", {}, "Each takes a few minutes. Undo brings your own case back."),
      h("ol", { class: "lessons" }, ...this.app.library.lessons.map(item)),
    );
  }

  close(): void {
    if (this.panel.hidden) return;
    this.panel.hidden = true;
    document.body.classList.remove("teaching");
    this.inputs.showSliders();
  }

  private show(lesson: Lesson, index: number): void {
    const step = lesson.steps[index];
    if (!step) {
      this.close();
      return;
    }
    const last = index + 1 === lesson.steps.length;
    this.panel.hidden = false;
    document.body.classList.add("teaching");
    redraw(this.panel, undefined, () => [
      h("h2", {}, lesson.title, h("small", {}, `${index + 1} of ${lesson.steps.length}`)),
      h("p", { "aria-live": "polite" }, step.text),
      h(
        "div",
        { class: "tools" },
        button(last ? "Finish" : "Next", () => this.show(lesson, index + 1), {
          class: "primary",
          "data-key": "next",
        }),
        index > 0 &&
          button("Back", () => this.show(lesson, index - 1), {
            "data-key": index > 1 ? "back" : "next",
          }),
        !last && button("Leave the lesson", () => this.close(), { class: "link" }),
      ),
    ]);
    this.inputs.showSliders(step.sliders);
    this.app.showFigure(step.figure);
  }
}
