/** The memory of a page with one worker: its heap, and the wasm memory of both threads. */

import { visit } from "../tests/harness.js";

/** Runs before the page's scripts, and before each worker's. */
function recordMemories() {
  const memories = [];
  const exports = Object.getOwnPropertyDescriptor(WebAssembly.Instance.prototype, "exports").get;
  Object.defineProperty(WebAssembly.Instance.prototype, "exports", {
    get() {
      memories.push(exports.call(this).memory);
      return exports.call(this);
    },
  });
  globalThis.wasmBytes = () => memories[0].buffer.byteLength;
}

/** The page starts its workers from blobs, the only ones that it gives a type. */
function prefixWorkers(script) {
  globalThis.Blob = class extends Blob {
    constructor(parts, kind) {
      super(kind ? [script, ...parts] : parts, kind);
    }
  };
}

export async function pageWithMemory(browser, site) {
  const page = await browser.newPage();
  await page.addInitScript(recordMemories);
  await page.addInitScript(prefixWorkers, `(${recordMemories})();`);
  await visit(page, `${site.url}?workers=1`);
  return page;
}

/** In bytes. */
export async function memoryInUse(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize } = await session.send("Runtime.getHeapUsage");
  return (
    usedSize +
    (await page.evaluate(() => window.wasmBytes())) +
    (await page.workers()[0].evaluate(() => self.wasmBytes()))
  );
}
