/** Loads a module that the page either links to or, as one file, holds in base64. */

import { XzReadableStream } from "xz-decompress";

type ModuleId = "engine-wasm" | "reader-wasm";

const fetchedAhead = new Map<ModuleId, ArrayBuffer>();

/** False for the one-file app. */
export function isHosted(): boolean {
  return document.getElementById("engine-wasm") instanceof HTMLLinkElement;
}

export async function compile(id: ModuleId): Promise<WebAssembly.Module> {
  const bytes = fetchedAhead.get(id) ?? (await bytesOf(id));
  fetchedAhead.delete(id);
  return WebAssembly.compile(id === "engine-wasm" ? await unpacked(bytes) : bytes);
}

/** The engine is most of the download, so it comes packed by xz. */
function unpacked(bytes: ArrayBuffer): Promise<ArrayBuffer> {
  return new Response(new XzReadableStream(new Blob([bytes]).stream())).arrayBuffer();
}

/** Keeps a module's bytes until `compile` needs them. After a failure, `compile` fetches them itself. */
export function fetchAhead(id: ModuleId): Promise<void> {
  return bytesOf(id).then(
    (bytes) => void fetchedAhead.set(id, bytes),
    () => {},
  );
}

async function bytesOf(id: ModuleId): Promise<ArrayBuffer> {
  const holder = document.getElementById(id);
  if (holder instanceof HTMLLinkElement) {
    const response = await fetch(holder.href);
    if (!response.ok) throw new Error(`${response.status} for ${holder.href}`);
    return response.arrayBuffer();
  }
  const text = atob(holder?.textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes.buffer;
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
