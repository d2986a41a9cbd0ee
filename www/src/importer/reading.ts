/** Reads a file in a worker of its own, so that a long import ends when it is no longer wanted. */

import source from "../../generated/reader-worker.txt";
import { messageOf } from "../dom.js";
import { compile, startWorker } from "../wasm.js";
import type { ReadReply, ReadRequest } from "../workers/messages.js";

let module: Promise<WebAssembly.Module> | undefined;

export class Reading {
  private worker?: Worker;
  private cancelled = false;

  constructor(
    request: ReadRequest,
    private readonly receive: (reply: ReadReply) => void,
  ) {
    void this.start(request);
  }

  cancel(): void {
    this.cancelled = true;
    this.worker?.terminate();
  }

  private async start(request: ReadRequest): Promise<void> {
    try {
      module ??= compile("reader-wasm");
      const compiled = await module;
      if (this.cancelled) return;
      this.worker = startWorker(source, compiled);
    } catch (cause) {
      module = undefined;
      return this.reply({ error: `The table reader could not be loaded (${messageOf(cause)}).` });
    }
    this.worker.onerror = () =>
      this.reply({
        error: "The table reader crashed. The file may be too large for this browser.",
      });
    this.worker.onmessage = ({ data }: MessageEvent<ReadReply>) => this.reply(data);
    this.worker.postMessage(request);
  }

  private reply(reply: ReadReply): void {
    if (!this.cancelled) this.receive(reply);
  }
}
