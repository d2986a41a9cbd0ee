/** Ties the session to the workers, the undo history, the address bar and the repainting. */

import { type Edit, PageSession, type View } from "../generated/beachmark.js";
import { button, byId, type Child, h, messageOf } from "./dom.js";
import { Pool } from "./pool.js";

/** In milliseconds. Painting takes time from the workers, so it grows rarer as a run goes on. */
const PAINT_INTERVAL = { first: 70, last: 700 };
/** In milliseconds. After typing, the paint waits this long for the first curve. */
const FIRST_CURVE_PATIENCE = 60;
const ADDRESS_DELAY = 120;
const MOST_UNDOS = 200;

export class App {
  readonly session = new PageSession();
  readonly library = PageSession.library();
  /** Called after the results may have changed. */
  readonly painters: ((view: View) => void)[] = [];
  /** Called after the case has changed, with the element that was typed in, if any. */
  readonly editors: ((source?: Element) => void)[] = [];
  private readonly pool: Pool;
  private readonly past: string[] = [];
  private readonly future: string[] = [];
  private lastSource?: Element;
  private paintTimer?: number;
  private addressTimer?: number;
  private paintedMilestones = 0;
  /** Whether the case has changed since the last paint. */
  private isPaintOwed = false;
  private changedAt = 0;

  constructor(module: WebAssembly.Module, workers: number) {
    this.pool = new Pool(this.session, module, workers, {
      progressed: () => this.paintSoon(),
      crashed: (fatal) => {
        if (fatal) this.session.stopValidation();
        if (fatal) this.stop();
        this.notify(
          fatal
            ? "A worker crashed twice on the same task, so the run was stopped. Its results are incomplete."
            : "A worker crashed and was replaced. Its work is done again.",
        );
      },
    });
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  get link(): string {
    return location.href.replace(/[?#].*/, "") + this.session.link();
  }

  /** Edits from one `source` in a row, such as the keys of a number, are one step to undo. */
  edit(edits: Edit | Edit[], source?: Element): void {
    this.change(() => {
      for (const edit of [edits].flat()) this.session.edit(edit);
    }, source);
  }

  /** Takes a case of the library's, or one that the engine offered. */
  load(json: string): void {
    this.notify();
    this.change(() => this.session.restore(json));
  }

  /** Takes a user's file or link. If it is refused, the case in hand stays. */
  open(what: Uint8Array | string): boolean {
    try {
      this.change(() =>
        typeof what === "string" ? this.session.openLink(what) : this.session.openFile(what),
      );
      this.notify();
      return true;
    } catch (cause) {
      this.notify(
        `The ${typeof what === "string" ? "link" : "file"} was not opened. ${messageOf(cause)}`,
      );
      return false;
    }
  }

  showFigure(id: string): void {
    this.session.edit({
      kind: "set",
      path: "display.figure",
      text: JSON.stringify(id),
    });
    this.paint();
    this.updateAddressSoon();
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  stop(): void {
    this.session.stop();
    this.pool.clear();
    this.paint();
  }

  /** Starts work that changes nothing in the case. */
  start(work: () => void): void {
    work();
    this.pool.changed();
    this.paint();
  }

  /** Shows a message above the results; without one, clears it. */
  notify(text?: string, action?: Child): void {
    const content = text
      ? [
          h(
            "p",
            {},
            h("span", {}, text),
            action,
            button("Dismiss", () => this.notify()),
          ),
        ]
      : [];
    byId("notice").replaceChildren(...content);
  }

  paint(): void {
    this.cancelPaint();
    const view = this.session.view();
    this.isPaintOwed = false;
    this.paintedMilestones = this.session.milestones();
    for (const painter of this.painters) painter(view);
    document.body.dataset.state = view.state === "stopped" ? "done" : view.state;
  }

  private paintSoon(): void {
    const { first, last } = PAINT_INTERVAL;
    const paced = Math.min(last, Math.max(first, (performance.now() - this.changedAt) / 3));
    const isUrgent = this.pool.isIdle || this.session.milestones() > this.paintedMilestones;
    if (isUrgent) this.cancelPaint();
    this.paintAfter(isUrgent ? 0 : paced);
  }

  /** Unless a paint is due already. */
  private paintAfter(delay: number): void {
    this.paintTimer ??= window.setTimeout(() => this.paint(), delay);
  }

  private cancelPaint(): void {
    window.clearTimeout(this.paintTimer);
    this.paintTimer = undefined;
  }

  private change(apply: () => void, source?: Element): void {
    const before = this.session.file();
    apply();
    if (before !== this.session.file() && before.startsWith("{")) {
      if (!source || source !== this.lastSource) this.past.push(before);
      if (this.past.length > MOST_UNDOS) this.past.shift();
      this.future.length = 0;
    }
    this.lastSource = source;
    this.changed(source);
  }

  private travel(from: string[], to: string[]): void {
    const json = from.pop();
    if (json === undefined) return;
    to.push(this.session.file());
    this.session.restore(json);
    this.lastSource = undefined;
    this.changed();
  }

  private changed(source?: Element): void {
    this.changedAt = performance.now();
    for (const editor of this.editors) editor(source);
    if (source && this.session.isBlank()) this.awaitFirstCurve();
    else this.paint();
    // Last, so that the workers do not take the cores from this thread while it is busy.
    this.pool.changed();
    this.updateAddressSoon();
  }

  /** A paint would only show that a run has begun, and would hold that run up. */
  private awaitFirstCurve(): void {
    document.body.dataset.state = "running";
    this.paintedMilestones = 0;
    // A paint that the last run asked for may be far off. Asking anew at every move of a slider
    // would put it off for ever.
    if (!this.isPaintOwed) this.cancelPaint();
    this.isPaintOwed = true;
    this.paintAfter(FIRST_CURVE_PATIENCE);
  }

  /** Only a valid case goes there, since only that could be opened again. */
  private updateAddressSoon(): void {
    window.clearTimeout(this.addressTimer);
    this.addressTimer = window.setTimeout(() => {
      if (!this.session.view().error) history.replaceState(null, "", this.session.link());
    }, ADDRESS_DELAY);
  }
}
