/** The manual, a page at a time. The build sets it from docs/. */

import { jsonOf } from "./assets.js";
import { button, dialog, h, markup, messageOf } from "./dom.js";

const CONTENTS = "contents";

/** `place` is the name of a page, with any `#` and anchor. */
export function openManual(place = CONTENTS): void {
  const article = h("article", { tabindex: -1 });
  const pages = jsonOf<Record<string, string>>("manual-json");
  const show = async (wanted: string): Promise<void> => {
    const [name = "", anchor = ""] = wanted.split("#");
    try {
      article.replaceChildren(markup((await pages)[name] ?? ""));
    } catch (cause) {
      article.replaceChildren(`The manual could not be loaded (${messageOf(cause)}).`);
    }
    element.scrollTop = 0;
    article.querySelector(`[data-anchor="${CSS.escape(anchor)}"]`)?.scrollIntoView();
    article.focus({ preventScroll: true });
  };
  article.addEventListener("click", (event) => {
    const link = (event.target as Element).closest<HTMLElement>("[data-place]");
    if (!link) return;
    event.preventDefault();
    void show(link.dataset.place ?? CONTENTS);
  });
  const element = dialog("Manual", "wide manual", article);
  element.querySelector("h2")?.after(button("Contents", () => void show(CONTENTS)));
  void show(place);
}
