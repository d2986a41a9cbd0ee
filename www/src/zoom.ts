/** Zooms a chart: by a dragged box, a pinch, Ctrl and the wheel, or buttons. */

import type { PageSession, Viewport, Zoom } from "../generated/beachmark.js";
import type { Canvas } from "./canvas.js";
import { button, h } from "./dom.js";

type Point = [x: number, y: number];
type Ends = [low: number, high: number];

const STEP = 1.6;
const MOST_MAGNIFICATION = 500;
/** In pixels. A smaller box is a click. */
const LEAST_BOX = 12;
const ARROWS: Record<string, Point> = {
  ArrowLeft: [40, 0],
  ArrowRight: [-40, 0],
  ArrowUp: [0, 40],
  ArrowDown: [0, -40],
};

export class Zoomer {
  readonly element: HTMLElement;
  private readonly box = h("div", { class: "zoom-box", hidden: true });
  private readonly whole = button("Whole", () => this.set(), { hidden: true });
  /** Where each pointer that is down was last seen, or for a mouse where it went down. */
  private readonly pointers = new Map<number, Point>();

  constructor(
    private readonly session: PageSession,
    private readonly canvas: Canvas,
  ) {
    const title = "Or drag a box, or pinch. The arrow keys then move the view.";
    this.element = h(
      "div",
      { class: "zoom", onkeydown: (event) => this.panByKey(event as KeyboardEvent) },
      this.whole,
      button("+", () => this.magnify(STEP), { "aria-label": "Zoom in", title }),
      button("−", () => this.magnify(1 / STEP), { "aria-label": "Zoom out" }),
    );
    const { element } = canvas;
    element.append(this.box);
    element.addEventListener("pointerdown", (event) => this.press(event));
    element.addEventListener("pointermove", (event) => this.drag(event));
    element.addEventListener("pointerup", (event) => this.release(event));
    element.addEventListener("pointercancel", (event) => this.release(event));
    element.addEventListener("dblclick", () => this.set());
    element.addEventListener("wheel", (event) => this.turnWheel(event), { passive: false });
  }

  /** Without a `zoom`, the whole chart. */
  set(zoom?: Zoom): void {
    if (!zoom && !this.canvas.subject.zoom) return;
    this.canvas.subject.zoom = zoom;
    this.canvas.element.classList.toggle("zoomed", zoom !== undefined);
    if (!zoom && this.whole === document.activeElement)
      (this.whole.nextElementSibling as HTMLElement).focus();
    this.whole.hidden = !zoom;
    this.canvas.draw();
  }

  /** Only a chart can be zoomed. */
  offerIfItApplies(): void {
    this.element.hidden = !this.viewport();
  }

  private viewport(): Viewport | undefined {
    return this.session.viewport(this.canvas.picture);
  }

  /** Shows what now lies between two corners, which may be outside the canvas. */
  private frame(corners: (shown: [Point, Point]) => [Point, Point]): void {
    const now = this.viewport();
    const all = this.session.viewport({ ...this.canvas.picture, zoom: undefined })?.zoom;
    if (!now || !all) return;
    const [[left, top], [right, bottom]] = now.corners;
    const [[newLeft, newTop], [newRight, newBottom]] = corners(now.corners);
    const x = within(all.x, rescaled([newLeft, newRight], [left, right], now.zoom.x));
    const y = within(all.y, rescaled([newBottom, newTop], [bottom, top], now.zoom.y));
    this.set(x === all.x && y === all.y ? undefined : { x, y });
  }

  /** About a point, or the middle, which then moves by `shift`. */
  private magnify(factor: number, about?: Point, [shiftX, shiftY]: Point = [0, 0]): void {
    this.frame(([first, second]) => {
      const [x, y] = about ?? middle(first, second);
      const moved = (corner: Point): Point => [
        x + (corner[0] - x - shiftX) / factor,
        y + (corner[1] - y - shiftY) / factor,
      ];
      return [moved(first), moved(second)];
    });
  }

  private pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.canvas.element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  private press(event: PointerEvent): void {
    if (event.button !== 0 || this.element.hidden) return;
    this.pointers.set(event.pointerId, this.pointOf(event));
    if (event.pointerType === "mouse") (event.target as Element).setPointerCapture(event.pointerId);
  }

  private drag(event: PointerEvent): void {
    const from = this.pointers.get(event.pointerId);
    const to = this.pointOf(event);
    if (!from) return;
    if (event.pointerType === "mouse") {
      this.showBox(...boxOf(from, to));
      return;
    }
    const [, other] = [...this.pointers].find(([id]) => id !== event.pointerId) ?? [];
    this.pointers.set(event.pointerId, to);
    const share = other ? 0.5 : 1;
    const shift: Point = [share * (to[0] - from[0]), share * (to[1] - from[1])];
    if (other)
      this.magnify(distance(to, other) / distance(from, other), middle(from, other), shift);
    else if (this.canvas.subject.zoom) this.magnify(1, undefined, shift);
  }

  private showBox([left, top]: Point, [right, bottom]: Point): void {
    this.box.hidden = false;
    this.box.style.translate = `${left}px ${top}px`;
    this.box.style.width = `${right - left}px`;
    this.box.style.height = `${bottom - top}px`;
  }

  private release(event: PointerEvent): void {
    const from = this.pointers.get(event.pointerId);
    this.pointers.delete(event.pointerId);
    this.box.hidden = true;
    if (!from || event.pointerType !== "mouse" || event.type === "pointercancel") return;
    const [first, second] = boxOf(from, this.pointOf(event));
    if (Math.min(second[0] - first[0], second[1] - first[1]) >= LEAST_BOX)
      this.frame(() => [first, second]);
  }

  /** A plain turn scrolls the page. A pinch on a touchpad comes as one with Ctrl. */
  private turnWheel(event: WheelEvent): void {
    if (!event.ctrlKey || this.element.hidden) return;
    event.preventDefault();
    this.magnify(STEP ** Math.max(-1, Math.min(1, -event.deltaY / 100)), this.pointOf(event));
  }

  private panByKey(event: KeyboardEvent): void {
    const shift = ARROWS[event.key];
    if (!shift || !this.canvas.subject.zoom) return;
    event.preventDefault();
    this.magnify(1, undefined, shift);
  }
}

function rescaled(pixels: Ends, [start, end]: Ends, [low, high]: Ends): Ends {
  const at = (pixel: number): number => low + ((pixel - start) / (end - start)) * (high - low);
  return [at(pixels[0]), at(pixels[1])];
}

/** Moved to lie within `all`, or `all` itself if it is no shorter. */
function within(all: Ends, [low, high]: Ends): Ends {
  const most = all[1] - all[0];
  const span = Math.max(high - low, most / MOST_MAGNIFICATION);
  if (!(span < 0.999 * most)) return all;
  const start = Math.min(Math.max((low + high - span) / 2, all[0]), all[1] - span);
  return [start, start + span];
}

/** Its top left and its bottom right. */
function boxOf([x, y]: Point, [otherX, otherY]: Point): [Point, Point] {
  return [
    [Math.min(x, otherX), Math.min(y, otherY)],
    [Math.max(x, otherX), Math.max(y, otherY)],
  ];
}

function middle([x, y]: Point, [otherX, otherY]: Point): Point {
  return [(x + otherX) / 2, (y + otherY) / 2];
}

function distance([x, y]: Point, [otherX, otherY]: Point): number {
  return Math.max(1, Math.hypot(x - otherX, y - otherY));
}
