/** Undo and redo. */

/** A state of the session. */
export interface Moment {
  snapshot: string;
  /** That of the case among the recent ones, once it is the user's own work. */
  id?: string;
}

const MOST_UNDOS = 200;

export class History {
  private readonly past: Moment[] = [];
  private readonly future: Moment[] = [];
  private lastSource?: Element;

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Changes from one `source` in a row, such as the keys of a number, are one step. */
  record(before: Moment, source?: Element): void {
    if (!source || source !== this.lastSource) this.past.push(before);
    if (this.past.length > MOST_UNDOS) this.past.shift();
    this.future.length = 0;
    this.lastSource = source;
  }

  /** The next change is a step of its own, whatever its source. */
  endStep(): void {
    this.lastSource = undefined;
  }

  undo(now: Moment): Moment | undefined {
    return this.travel(this.past, this.future, now);
  }

  redo(now: Moment): Moment | undefined {
    return this.travel(this.future, this.past, now);
  }

  private travel(from: Moment[], to: Moment[], now: Moment): Moment | undefined {
    const moment = from.pop();
    if (moment) to.push(now);
    this.endStep();
    return moment;
  }
}
