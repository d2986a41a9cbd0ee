/** The guided lessons: a few sentences beside the plot, and the sliders that they speak of. */

import type { Bookmark, Lesson } from "../generated/beachmark.js";
import type { App } from "./app.js";
import { button, byId, dialog, h, redraw } from "./dom.js";
import type { Inputs } from "./inputs.js";

export class Lessons {
  private readonly panel = byId("lesson");
  private painted?: string;

  constructor(
    private readonly app: App,
    private readonly inputs: Inputs,
  ) {
    // The case holds the step, so that a link, a reload and undo all come back to it.
    app.painters.push(({ lesson }) => this.paint(lesson));
  }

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
            this.goTo(lesson, 0);
            this.panel.querySelector<HTMLElement>(".primary")?.focus();
          },
          { class: "link" },
        ),
      );
    const list = dialog(
      "Lessons",
      "",
      h("p", {}, "Each takes a few minutes. Your own case is kept, under Open."),
      h("ol", { class: "lessons" }, ...this.app.library.lessons.map(item)),
    );
  }

  /** Past the last step, the lesson ends. */
  private goTo(lesson: Lesson, index: number): void {
    const step = lesson.steps[index];
    this.app.show("lesson", step ? { name: lesson.name, step: index + 1 } : null);
    if (step) this.app.show("figure", step.figure);
  }

  private paint(bookmark?: Bookmark): void {
    if (JSON.stringify(bookmark) === this.painted) return;
    this.painted = JSON.stringify(bookmark);
    const [lesson] = this.app.library.lessons.find(([{ name }]) => name === bookmark?.name) ?? [];
    const index = (bookmark?.step ?? 1) - 1;
    const isEmbedded = document.body.classList.contains("embedded");
    const step = isEmbedded ? undefined : lesson?.steps[index];
    if (!step && this.panel.hidden) return;
    this.panel.hidden = !step;
    document.body.classList.toggle("teaching", step !== undefined);
    this.inputs.showSliders(step?.sliders);
    if (lesson && step) this.showStep(lesson, index, step.text);
  }

  private showStep(lesson: Lesson, index: number, text: string): void {
    const last = index + 1 === lesson.steps.length;
    redraw(this.panel, undefined, () => [
      h("h2", {}, lesson.title, h("small", {}, `${index + 1} of ${lesson.steps.length}`)),
      h("p", { "aria-live": "polite" }, text),
      h(
        "div",
        { class: "tools" },
        button(last ? "Finish" : "Next", () => this.goTo(lesson, index + 1), {
          class: "primary",
          "data-key": "next",
        }),
        index > 0 &&
          button("Back", () => this.goTo(lesson, index - 1), {
            "data-key": index > 1 ? "back" : "next",
          }),
        !last && button("Leave the lesson", () => this.goTo(lesson, Infinity), { class: "link" }),
      ),
    ]);
  }
}
