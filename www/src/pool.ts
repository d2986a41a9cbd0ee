/** Carries the session's tasks to Web Workers and their replies back. */

import type { PageSession } from "../generated/beachmark.js";
import source from "../generated/engine-worker.txt";
import { startWorker } from "./wasm.js";

/** One task runs while the next waits, which hides the time that messages take. */
const TASKS_PER_WORKER = 2;
/** In milliseconds. A worker that is still on an unwanted task after this long is replaced. */
const PATIENCE = 150;

interface Task {
  id: number;
  bytes: Uint8Array;
  crashes: number;
}

interface Slot {
  worker: Worker;
  /** In the order in which they will be answered. */
  tasks: Task[];
}

export interface PoolEvents {
  progressed(): void;
  /** `fatal` if the same task has crashed before. */
  crashed(fatal: boolean): void;
}

export class Pool {
  private readonly slots: Slot[];
  private readonly returned: Task[] = [];
  private nextId = 0;
  private watchdog?: number;

  constructor(
    private readonly session: PageSession,
    private readonly module: WebAssembly.Module,
    size: number,
    private readonly events: PoolEvents,
  ) {
    this.slots = Array.from({ length: size }, () => this.start());
  }

  get isIdle(): boolean {
    return this.slots.every((slot) => slot.tasks.length === 0);
  }

  /** Call after anything that may have started or cancelled work. */
  changed(): void {
    this.feed();
    this.watchdog ??= window.setTimeout(() => {
      this.watchdog = undefined;
      if (this.slots.some((slot) => this.isWasted(slot))) this.recheck();
    }, PATIENCE);
  }

  /** Ends unwanted tasks at once. */
  clear(): void {
    for (const slot of this.slots.filter((slot) => this.isWasted(slot))) this.replace(slot);
    this.feed();
  }

  /** While a slider is dragged there is always some unwanted task, but never the same one for long. */
  private recheck(): void {
    const suspects = new Set(this.slots.map((slot) => slot.tasks[0]));
    window.setTimeout(() => {
      for (const slot of this.slots)
        if (this.isWasted(slot) && suspects.has(slot.tasks[0])) this.replace(slot);
      this.changed();
    }, PATIENCE);
  }

  private isWasted(slot: Slot): boolean {
    return slot.tasks[0] !== undefined && !this.session.awaits(slot.tasks[0].id);
  }

  private start(): Slot {
    const slot: Slot = { worker: startWorker(source, this.module), tasks: [] };
    slot.worker.onmessage = ({ data }: MessageEvent<Uint8Array>): void => {
      const task = slot.tasks.shift();
      if (task) this.session.receive(task.id, data);
      this.feed();
      this.events.progressed();
    };
    slot.worker.onerror = (event): void => {
      event.preventDefault();
      const task = slot.tasks[0];
      // A worker that fails while idle is replaced when it is next needed.
      if (!task) {
        slot.worker.onmessage = null;
        return;
      }
      this.replace(slot);
      this.events.crashed(++task.crashes > 1);
      this.feed();
    };
    return slot;
  }

  private replace(slot: Slot): void {
    slot.worker.onmessage = null;
    slot.worker.onerror = null;
    slot.worker.terminate();
    this.returned.push(...slot.tasks);
    this.slots[this.slots.indexOf(slot)] = this.start();
  }

  private next(): Task | undefined {
    for (let task = this.returned.shift(); task; task = this.returned.shift()) {
      if (this.session.awaits(task.id)) return task;
    }
    const bytes = this.session.nextTask(this.nextId);
    if (!bytes) return undefined;
    const id = this.nextId;
    this.nextId = (id + 1) % 2 ** 32;
    return { id, bytes, crashes: 0 };
  }

  private feed(): void {
    for (let load = 0; load < TASKS_PER_WORKER; load++) {
      for (const [index, candidate] of this.slots.entries()) {
        if (candidate.tasks.length !== load) continue;
        const task = this.next();
        if (!task) return;
        if (!candidate.worker.onmessage) this.replace(candidate);
        const slot = this.slots[index] ?? candidate;
        slot.tasks.push(task);
        slot.worker.postMessage(task.bytes);
      }
    }
  }
}
