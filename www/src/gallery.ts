/** The examples by question, each with a picture of its result. */

import type { ExampleView } from "../generated/beachmark.js";
import type { App } from "./app.js";
import { jsonOf } from "./assets.js";
import { dialog, h } from "./dom.js";

type Pictures = Record<string, { svg: string } | undefined>;

export function openGallery(app: App): void {
  const open = (example: ExampleView): void => {
    gallery.close();
    app.load(example.case);
  };
  const cards = new Map(app.library.examples.map((example) => [example, card(example, open)]));
  const questions = [...new Set(app.library.examples.map(({ question }) => question))];
  const groups = questions.map((question) => {
    const own = [...cards].filter(([example]) => example.question === question);
    const elements = own.map(([, element]) => element);
    return h("section", {}, h("h3", {}, question), h("div", { class: "cards" }, ...elements));
  });
  const count = h("p", { class: "fine", role: "status" });
  const search = h("input", {
    type: "text",
    "aria-label": "Search the examples",
    placeholder: "Search: monopile, peening, Park, Fig. 12…",
    oninput: () => {
      for (const [example, element] of cards) element.hidden = !matches(example, search.value);
      for (const group of groups) group.hidden = !group.querySelector(".card:not([hidden])");
      const found = [...cards.values()].filter((element) => !element.hidden).length;
      count.textContent = found ? `${found} of ${cards.size}` : "No example has all these words.";
    },
  });
  const tools = h("div", { class: "tools" }, search, count);
  const gallery = dialog("Examples", "wide gallery", tools, ...groups);
  // A phone's keyboard would cover the examples.
  if (matchMedia("(pointer: fine)").matches) search.focus();
  // The gallery works without them.
  jsonOf<Pictures>("pictures-json").then(
    (pictures) => addPictures(cards, pictures),
    () => {},
  );
}

function card(example: ExampleView, open: (example: ExampleView) => void): HTMLElement {
  return h(
    "button",
    { type: "button", class: "card", "data-example": example.id, onclick: () => open(example) },
    h("span", { class: "picture" }),
    example.title,
    h("small", {}, example.source),
  );
}

function addPictures(cards: Map<ExampleView, HTMLElement>, pictures: Pictures): void {
  for (const [{ id }, element] of cards) {
    const src = `data:image/svg+xml,${encodeURIComponent(pictures[id]?.svg ?? "")}`;
    element.firstElementChild?.append(h("img", { src, alt: "", loading: "lazy" }));
  }
}

/** Every word that is sought must begin one of the example's, and a number must be one of them. */
function matches({ id, question, title, source }: ExampleView, sought: string): boolean {
  const wordsOf = (text: string): string[] => text.toLowerCase().match(/\p{L}+|\p{N}+/gu) ?? [];
  const own = wordsOf([id, question, title, source].join(" "));
  const isFound = (word: string): boolean =>
    /^\d+$/.test(word) ? own.includes(word) : own.some((one) => one.startsWith(stem(word)));
  return wordsOf(sought).every(isFound);
}

/** So that “peened” finds “peening”, and “inspections” finds “inspected”. */
function stem(word: string): string {
  return word.replace(/(?<=\p{L}{3})(ions?|ing|ed|ures?|s)$/u, "");
}
