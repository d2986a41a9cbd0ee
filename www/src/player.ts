/** Play and a slider over one life. */

import { button, h } from "./dom.js";

const PLAY_SECONDS = 9;

export class Player {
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
