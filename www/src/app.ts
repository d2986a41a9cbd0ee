/** Ties the session to the workers, the undo history, the recent cases and the repainting. */

import { type Edit, PageSession, type View } from "../generated/beachmark.js";
import { button, byId, type Child, h, messageOf } from "./dom.js";
import { History, type Moment } from "./history.js";
import { Pool } from "./pool.js";
import { keepRecent, newId, type Recent, recentCases } from "./recent.js";
import { recall, remember } from "./storage.js";

/** In milliseconds. Painting takes time from the workers, so it grows rarer as a run goes on. */
const PAINT_INTERVAL = { first: 70, last: 700 };
/** In milliseconds. After typing, the paint waits this long for the first curve. */
const FIRST_CURVE_PATIENCE = 60;
const ADDRESS_DELAY = 120;
const UNITS = "display.units";

export class App {
  readonly session = new PageSession();
  readonly library = PageSession.library();
  /** Called after the results may have changed. */
  readonly painters: ((view: View) => void)[] = [];
  /** Called after the case has changed, with the element that was typed in, if any. */
  readonly editors: ((source?: Element) => void)[] = [];
  /** Called after another case has taken the place of the one in hand. */
  readonly replacers: (() => void)[] = [];
  readonly history = new History();
  private readonly pool: Pool;
  /** Among the recent cases. An example or a link has none until it is edited. */
  private id?: string;
  /** What this tab last read or wrote under each id. */
  private readonly keptLinks = new Map<string, string>();
  private chosenUnits = recall("units") ?? "";
  private hasCase = false;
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
    document.addEventListener("focusout", () => this.history.endStep());
  }

  get link(): string {
    return location.href.replace(/[?#].*/, "") + this.session.link();
  }

  edit(edits: Edit | Edit[], source?: Element): void {
    this.change(() => {
      for (const edit of [edits].flat()) {
        this.session.edit(edit);
        if (edit.path === UNITS) this.chooseUnits(edit.text);
        else this.id ??= newId();
      }
    }, source);
  }

  /** Takes the case that a remedy or a study's answer leads to. */
  take(json: string): void {
    this.change(() => {
      this.session.take(json);
      this.id ??= newId();
    });
  }

  /** Takes an example or a lesson, in the units that the user last chose. */
  load(json: string): void {
    this.replace(() => this.session.load(json, this.chosenUnits));
  }

  /** Takes a case that the user has just described, with any further `edits`. */
  create(json: string, edits: Edit[]): void {
    this.replace(() => {
      this.session.load(json, "");
      for (const edit of edits) this.session.edit(edit);
    }, newId());
  }

  reopen(recent: Recent): void {
    this.replace(() => this.resume(recent), recent.id);
  }

  /** Takes a user's file or link. If it is refused, the case in hand stays. */
  open(what: Uint8Array | string): boolean {
    try {
      if (typeof what === "string") this.openLink(what);
      else this.replace(() => this.session.openFile(what), newId());
      return true;
    } catch (cause) {
      this.notify(
        `The ${typeof what === "string" ? "link" : "file"} was not opened. ${messageOf(cause)}`,
      );
      return false;
    }
  }

  /** Changes what is looked at. That is no step to undo, and runs nothing anew. */
  show(key: "figure" | "lesson", value: unknown): void {
    this.session.edit({ kind: "set", path: `display.${key}`, text: JSON.stringify(value) });
    this.paint();
    this.keepSoon();
  }

  undo(): void {
    this.goTo(this.history.undo(this.moment));
  }

  redo(): void {
    this.goTo(this.history.redo(this.moment));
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

  private get moment(): Moment {
    return { snapshot: this.session.snapshot(), id: this.id };
  }

  private chooseUnits(units = ""): void {
    this.chosenUnits = units;
    remember("units", units);
  }

  /** After a reload, the tab goes on with its own recent case. */
  private openLink(link: string): void {
    const own = recentCases().find((one) => one.link === link && one.id === history.state?.id);
    this.replace(() => (own ? this.resume(own) : this.session.openLink(link)), own?.id);
  }

  /** The link comes first, since a snapshot with a faulty input has no results to show. */
  private resume({ id, link, snapshot }: Recent): void {
    this.session.openLink(link);
    this.session.restore(snapshot);
    this.keptLinks.set(id, link);
  }

  private replace(apply: () => void, id?: string): void {
    const kept = this.keepAmongRecent();
    const wasOwn = this.id !== undefined && this.id !== id;
    this.change(() => {
      apply();
      this.id = id;
    });
    this.hasCase = true;
    for (const replacer of this.replacers) replacer();
    const undo = button("Undo", () => this.undo());
    if (kept && wasOwn) this.notify(`“${kept}” is kept, under Open.`, undo);
    else this.notify();
  }

  private change(apply: () => void, source?: Element): void {
    const before = this.moment;
    apply();
    if (this.hasCase && before.snapshot !== this.session.snapshot())
      this.history.record(before, source);
    this.changed(source);
  }

  private goTo(moment?: Moment): void {
    if (!moment) return;
    if (moment.id !== this.id) {
      this.keepAmongRecent();
      this.notify();
    }
    this.id = moment.id;
    this.session.restore(moment.snapshot);
    this.changed();
  }

  private changed(source?: Element): void {
    this.changedAt = performance.now();
    for (const editor of this.editors) editor(source);
    if (source && this.session.isBlank()) this.awaitFirstCurve();
    else this.paint();
    // Last, so that the workers do not take the cores from this thread while it is busy.
    this.pool.changed();
    this.keepSoon();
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

  private keepSoon(): void {
    window.clearTimeout(this.addressTimer);
    this.addressTimer = window.setTimeout(() => {
      const view = this.session.view();
      const link = this.lastValidLink(view);
      this.keepAmongRecent(view, link);
      history.replaceState({ id: this.id }, "", link);
    }, ADDRESS_DELAY);
  }

  /** Only a valid case goes into the address, since only that could be opened by others. */
  private lastValidLink(view: View): string {
    return view.error ? location.hash : this.session.link();
  }

  /** Returns its title, if it is there. Play with a lesson or an embedded plot is no work to keep. */
  private keepAmongRecent(view: View = this.session.view(), known?: string): string | undefined {
    if (!this.id || view.lesson || document.body.classList.contains("embedded")) return undefined;
    // Another tab has gone on with the same case, and its work must stay.
    const stored = recentCases().find((one) => one.id === this.id);
    if (stored && stored.link !== this.keptLinks.get(this.id)) this.id = newId();
    const [id, title] = [this.id, view.results.answer.name];
    const link = known ?? this.lastValidLink(view);
    const recent = { id, title, link, time: Date.now(), snapshot: this.session.snapshot() };
    if (!link || !keepRecent(recent)) return undefined;
    this.keptLinks.set(id, link);
    return title;
  }
}
