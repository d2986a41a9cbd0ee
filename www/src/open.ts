/** Open: a case file, or one of the recent cases. */

import type { App } from "./app.js";
import { button, byId, dialog, h } from "./dom.js";
import { forgetRecent, type Recent, recentCases } from "./recent.js";

export function openChooser(app: App): void {
  const item = (recent: Recent): HTMLElement => {
    const reopen = (): void => {
      chooser.close();
      app.reopen(recent);
    };
    const when = new Date(recent.time).toLocaleString([], {
      dateStyle: "medium",
      timeStyle: "short",
    });
    return h("li", {}, button(recent.title, reopen, { class: "link" }), h("small", {}, when));
  };
  const chooseFile = (): void => {
    chooser.close();
    byId("file").click();
  };
  const forget = (): void => {
    forgetRecent();
    list.replaceChildren();
  };
  const recents = recentCases();
  const list = h("ul", { class: "recent" }, ...recents.map(item));
  const chooser = dialog(
    "Open",
    "",
    h("div", { class: "tools" }, button("A case file…", chooseFile, { class: "primary" })),
    h("h3", {}, "Recent cases"),
    list,
    h(
      "p",
      { class: "fine" },
      "The cases that you make or edit are kept in this browser alone. For a record, use Save. ",
      recents.length > 0 && button("Forget them all", forget, { class: "link" }),
    ),
  );
}
