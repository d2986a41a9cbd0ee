/** Loads a module that the page either links to or, as one file, holds in base64. */

export async function compile(id: "engine-wasm" | "reader-wasm"): Promise<WebAssembly.Module> {
  const holder = document.getElementById(id);
  if (holder instanceof HTMLLinkElement) {
    const response = await fetch(holder.href);
    if (!response.ok) throw new Error(`${response.status} for ${holder.href}`);
    return WebAssembly.compile(await response.arrayBuffer());
  }
  const text = atob(holder?.textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return WebAssembly.compile(bytes);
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
