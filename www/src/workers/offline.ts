/**
 * The service worker: keeps one whole release for use offline.
 *
 * A release installs only if every file matches its hash, and takes over only when the pages of the
 * old one have closed or the user asks. So old and new files are never mixed.
 */

declare const self: ServiceWorkerGlobalScope;
/** Each file's name and hash, and a hash of them all. The build defines both. */
declare const FILES: [string, string][];
declare const RELEASE: string;

const prefix = `beachmark ${self.registration.scope} `;
const cacheName = prefix + RELEASE;

async function install(): Promise<void> {
  const cache = await caches.open(cacheName);
  await cache.addAll(
    FILES.map(([name, integrity]) => new Request(name, { integrity, cache: "no-cache" })),
  );
}

async function dropOthers(): Promise<void> {
  const others = (await caches.keys()).filter(
    (name) => name.startsWith(prefix) && name !== cacheName,
  );
  await Promise.all(others.map((name) => caches.delete(name)));
}

async function respond(request: Request): Promise<Response> {
  const address = request.url.replace(/[?#].*/, "");
  const cached = await caches.match(address === self.registration.scope ? "index.html" : address, {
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
