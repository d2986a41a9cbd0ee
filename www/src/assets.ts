/** The files that the page either links to or, as one file, holds in base64. */

export type Asset = "engine-wasm" | "reader-wasm" | "pictures-json" | "manual-json";

const fetchedAhead = new Map<Asset, ArrayBuffer>();

/** False for the one-file app. */
export function isHosted(): boolean {
  return document.getElementById("engine-wasm") instanceof HTMLLinkElement;
}

export async function bytesOf(id: Asset): Promise<ArrayBuffer> {
  return fetchedAhead.get(id) ?? (await read(id));
}

export async function jsonOf<T>(id: Asset): Promise<T> {
  return new Response(await bytesOf(id)).json();
}

/** Keeps a file's bytes until they are needed. After a failure, they are fetched then. */
export function fetchAhead(id: Asset): Promise<void> {
  return read(id).then(
    (bytes) => void fetchedAhead.set(id, bytes),
    () => {},
  );
}

async function read(id: Asset): Promise<ArrayBuffer> {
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
