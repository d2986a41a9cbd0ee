/**
 * The service worker: keeps one whole release for use offline.
 *
 * A release installs only if every file matches its hash, and takes over only when the pages of the
 * old one have closed or the user asks. Pages that stay open hold all that they need, so old and new
 * files are never mixed.
 */

declare const self: ServiceWorkerGlobalScope;
/** Each file's name and hash, and a hash of them all. The build defines both. */
declare const FILES: [string, string][];
declare const RELEASE: string;

const prefix = `beachmark ${self.registration.scope} `;
const cacheName = prefix + RELEASE;

/** The names under which hosts serve the page. */
const PAGE_NAMES = ["", "index", "index.html"];

async function install(): Promise<void> {
  const files = await Promise.all(
    FILES.map(async ([name, integrity]) => ({ name, response: await download(name, integrity) })),
  );
  const cache = await caches.open(cacheName);
  await Promise.all(files.map(({ name, response }) => cache.put(name, response)));
}

async function download(name: string, integrity: string): Promise<Response> {
  const response = await fetch(name, { integrity, cache: "no-cache" });
  if (!response.ok) throw new Error(`${response.status} for ${name}`);
  // A browser refuses to open a page from a response that was redirected. A copy bears no such mark.
  return new Response(await response.blob(), { headers: response.headers });
}

async function dropOthers(): Promise<void> {
  const others = (await caches.keys()).filter(
    (name) => name.startsWith(prefix) && name !== cacheName,
  );
  await Promise.all(others.map((name) => caches.delete(name)));
}

async function respond(request: Request): Promise<Response> {
  const address = request.url.replace(/[?#].*/, "");
  const isPage = PAGE_NAMES.some((name) => address === self.registration.scope + name);
  const cached = await caches.match(isPage ? "index.html" : address, {
    cacheName,
    ignoreVary: true,
  });
  return cached ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(dropOthers()));
self.addEventListener("fetch", (event) => event.respondWith(respond(event.request)));
self.addEventListener("message", () => self.skipWaiting());

export {};
