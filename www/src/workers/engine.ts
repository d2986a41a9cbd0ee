/** Runs the engine's tasks. The first message is the compiled module. */

import { initSync, PageEngine } from "../../generated/beachmark.js";

let engine: PageEngine | undefined;

self.onmessage = ({ data }: MessageEvent<WebAssembly.Module | Uint8Array>): void => {
  if (data instanceof Uint8Array) {
    const reply = engine?.perform(data) ?? new Uint8Array();
    self.postMessage(reply, { transfer: [reply.buffer] });
  } else {
    initSync({ module: data });
    engine = new PageEngine();
  }
};
