/** Installs the site for use offline, and offers a new release when there is one. */

import type { App } from "./app.js";
import { button } from "./dom.js";

export async function keepOffline(app: App): Promise<void> {
  const isSite = document.getElementById("engine-wasm") instanceof HTMLLinkElement;
  if (!isSite || !("serviceWorker" in navigator)) return;
  const { serviceWorker } = navigator;
  const registration = await serviceWorker.register("service-worker.js");
  const offer = (): void => {
    const waiting = registration.waiting;
    if (waiting && registration.active) {
      app.notify(
        "A new version of Beachmark is ready.",
        button("Reload", () => waiting.postMessage("take over")),
      );
    }
  };
  offer();
  registration.addEventListener("updatefound", () =>
    registration.installing?.addEventListener("statechange", offer),
  );
  // The case is in the address, so it survives.
  serviceWorker.addEventListener("controllerchange", () => location.reload());
}
