/** A canvas that the engine draws on, sharp at any density, with values on hover. */

import type { PageSession, Picture } from "../generated/beachmark.js";
import { h } from "./dom.js";
import { themeOf } from "./theme.js";

export type Subject = Pick<Picture, "figure"> &
  Partial<Pick<Picture, "specimen" | "moment" | "zoom" | "rows">>;

export class Canvas {
  readonly element: HTMLElement;
  private readonly canvas = h("canvas", { role: "img" });
  private readonly marker = h("div", { class: "marker", hidden: true });
  private readonly tip = h("div", { class: "tip", hidden: true });
  private shown?: string;
  /** Kept, since asking the element would force a layout in the middle of each paint. */
  private size: [number, number] = [0, 0];

  constructor(
    private readonly session: PageSession,
    public subject: Subject,
    label: string,
  ) {
    this.element = h("div", { class: "canvas" }, this.canvas, this.marker, this.tip);
    this.describe(label);
    new ResizeObserver(() => {
      this.size = [this.element.clientWidth, this.element.clientHeight];
      this.draw();
    }).observe(this.element);
    this.canvas.addEventListener("pointermove", (event) => this.hover(event));
    this.canvas.addEventListener("pointerdown", (event) => this.hover(event));
    this.canvas.addEventListener(
      "pointerleave",
      (event) => event.pointerType === "mouse" && this.hover(),
    );
  }

  get picture(): Picture {
    return {
      moment: 1,
      ...this.subject,
      size: this.size,
      theme: themeOf(this.element),
    };
  }

  describe(label: string): void {
    this.canvas.setAttribute("aria-label", label);
  }

  /** Until there is something new to draw, the same figure's last picture stays, faded. */
  draw(): void {
    const { picture } = this;
    if (picture.size.includes(0)) return;
    const drawn = this.session.draw(this.canvas, picture, devicePixelRatio);
    if (drawn) this.shown = picture.figure;
    this.element.dataset.picture = drawn
      ? "current"
      : this.shown === picture.figure
        ? "stale"
        : "none";
    this.hover();
  }

  private hover(event?: PointerEvent): void {
    const spot = event && this.session.spot(this.picture, event.offsetX, event.offsetY);
    this.marker.hidden = !spot;
    this.tip.hidden = !spot;
    if (!spot) return;
    const [x, y] = spot.place;
    this.tip.replaceChildren(...spot.lines.map((line) => h("div", {}, line)));
    const left =
      x + 14 + this.tip.offsetWidth < this.element.clientWidth
        ? x + 14
        : Math.max(0, x - 14 - this.tip.offsetWidth);
    const top = y > this.tip.offsetHeight + 10 ? y - this.tip.offsetHeight - 10 : y + 14;
    this.marker.style.translate = `${x}px ${y}px`;
    this.tip.style.translate = `${left}px ${top}px`;
  }
}
