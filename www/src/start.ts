/** The user's own questions, beside the opening example. They go with it. */

import type { App } from "./app.js";
import { button, byId, h } from "./dom.js";
import { openNewCase, type Purpose } from "./new-case/dialog.js";

const QUESTIONS: [string, Purpose][] = [
  ["Will it last?", "life"],
  ["When to inspect?", "plan"],
  ["I found a crack", "found_crack"],
];

export function offerQuestions(app: App): void {
  const start = byId("start");
  const buttons = QUESTIONS.map(([label, purpose]) =>
    button(label, () => openNewCase(app, purpose)),
  );
  start.append(h("h2", {}, "Ask about your own joint"), h("div", { class: "tools" }, ...buttons));
  start.hidden = false;
  app.replacers.push(() => {
    start.hidden = true;
  });
}
