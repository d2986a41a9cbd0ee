/** Compiles the WebAssembly modules, and starts workers on them. */

import { XzReadableStream } from "xz-decompress";
import { bytesOf } from "./assets.js";

export async function compile(id: "engine-wasm" | "reader-wasm"): Promise<WebAssembly.Module> {
  const bytes = await bytesOf(id);
  return WebAssembly.compile(id === "engine-wasm" ? await unpacked(bytes) : bytes);
}

/** The engine is most of the download, so it comes packed by xz. */
function unpacked(bytes: ArrayBuffer): Promise<ArrayBuffer> {
  return new Response(new XzReadableStream(new Blob([bytes]).stream())).arrayBuffer();
}

const addresses = new Map<string, string>();

/** Starts a worker from its source and hands it the compiled module. */
export function startWorker(source: string, module: WebAssembly.Module): Worker {
  const address =
    addresses.get(source) ?? URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  addresses.set(source, address);
  const worker = new Worker(address);
  worker.postMessage(module);
  return worker;
}
