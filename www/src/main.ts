/** Starts the page. */

import init from "../generated/beachmark.js";
import { mountAnswer } from "./answer.js";
import { App } from "./app.js";
import { byId, h, messageOf } from "./dom.js";
import { Inputs } from "./inputs.js";
import { Lessons } from "./lessons.js";
import { keepOffline } from "./offline.js";
import { mountPlot } from "./plot.js";
import { mountResults } from "./results.js";
import { mountSites } from "./sites.js";
import { offerQuestions } from "./start.js";
import { applyTheme } from "./theme.js";
import { mountToolbar } from "./toolbar.js";
import { compile } from "./wasm.js";

const MOST_WORKERS = 16;

async function main(): Promise<void> {
  const query = new URLSearchParams(location.search);
  document.body.classList.toggle("embedded", query.has("embed"));
  applyTheme();
  const module = await compile("engine-wasm");
  await init({ module_or_path: module });
  const workers = Math.trunc(Number(query.get("workers"))) || navigator.hardwareConcurrency || 2;
  const app = new App(module, Math.min(Math.max(workers, 1), MOST_WORKERS));

  const inputs = new Inputs(
    app,
    query.get("sliders")?.split(",") ?? (query.has("embed") ? [] : undefined),
  );
  mountAnswer(app);
  mountResults(app);
  mountPlot(app, query.get("embed") || undefined);
  mountSites(app);
  mountToolbar(app, new Lessons(app, inputs));

  const openAddress = (): boolean => location.hash.length > 1 && app.open(location.hash);
  const opening = app.library.examples[0]?.case ?? "{}";
  const isOfALink = openAddress();
  if (!isOfALink) {
    const refusal = byId("notice").querySelector("span")?.textContent;
    app.load(opening);
    if (refusal) app.notify(`${refusal} An example is shown instead.`);
  }
  // After a reload, the address holds the opening example itself.
  if (!isOfALink || app.session.view().results.answer.name === JSON.parse(opening).title)
    offerQuestions(app);
  window.addEventListener("hashchange", openAddress);

  keepOffline(app).catch(() =>
    console.info("This browser does not keep Beachmark for use offline."),
  );
}

main().catch((cause: unknown) => {
  document.body.dataset.state = "error";
  byId("answer").replaceChildren();
  byId("problem").append(
    h(
      "p",
      {},
      `Beachmark could not start (${messageOf(cause)}). Reload the page. It needs a browser from 2023 or later, with WebAssembly.`,
    ),
  );
});
