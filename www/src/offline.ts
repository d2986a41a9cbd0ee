/** Installs the site for use offline, and offers a new release when there is one. */

import type { App } from "./app.js";
import { fetchAhead, isHosted } from "./assets.js";
import { button } from "./dom.js";

export async function keepOffline(app: App): Promise<void> {
  if (!isHosted()) return;
  // The network is left to the first answer. Files from a service worker do not use it.
  const answered = firstAnswer(app);
  if (!navigator.serviceWorker?.controller) await answered;
  // Another tab may take an update, and then neither the host nor the cache has this release.
  await Promise.all((["reader-wasm", "pictures-json", "manual-json"] as const).map(fetchAhead));
  await answered;
  offerUpdates(app, await navigator.serviceWorker.register("service-worker.js"));
}

function firstAnswer(app: App): Promise<void> {
  return new Promise((resolve) =>
    app.painters.push((view) => view.state !== "running" && resolve()),
  );
}

function offerUpdates(app: App, registration: ServiceWorkerRegistration): void {
  const offer = (): void => {
    if (!registration.waiting || !registration.active) return;
    const reload = button("Reload", () => takeUpdate(registration));
    app.notify("A new version of Beachmark is ready.", reload);
  };
  const watch = (): void => registration.installing?.addEventListener("statechange", offer);
  offer();
  watch();
  registration.addEventListener("updatefound", watch);
}

/** Reloads this tab alone. The case is in the address, so it survives. */
function takeUpdate({ waiting }: ServiceWorkerRegistration): void {
  if (waiting) {
    waiting.addEventListener("statechange", () => location.reload(), { once: true });
    waiting.postMessage("take over");
  } else {
    // The new worker has taken over already, as when another tab asked.
    location.reload();
  }
}
