/** The input column: the sketch, a few sliders, the whole form, and messages at their fields. */

import type { FormNode, View } from "../generated/beachmark.js";
import type { App } from "./app.js";
import { Canvas } from "./canvas.js";
import { button, byId, h, redraw } from "./dom.js";
import { Form } from "./form.js";

/** The inputs that a first-time user sees, where the case has them. */
const QUICK = [
  "loading.stress_range",
  "loading.scale",
  "residual_stress.peening.intensity",
  "flaws.depth",
  "analysis.at_cycles",
];
/** In milliseconds. The other half of the column follows typing this much later. */
const ECHO_DELAY = 200;

export interface Inputs {
  /** Chooses the sliders; without `paths`, the usual ones. */
  showSliders(paths?: string[]): void;
}

export function everyNode(nodes: FormNode[]): FormNode[] {
  return nodes.flatMap((node) => [
    node,
    ...(node.control.kind === "variable" ? [] : everyNode(node.children)),
  ]);
}

export function mountInputs(app: App, chosen?: string[]): Inputs {
  const sketch = new Canvas(
    app.session,
    { figure: "sketch" },
    "A sketch of the joint, to scale. Its dimensions are in the form.",
  );
  byId("sketch").append(sketch.element);
  const form = new Form(app, () => showMessages());
  const [quick, whole] = [byId("quick"), byId("form")];
  let sliders = chosen;
  let view: View | undefined;
  let echo: number | undefined;

  const showForm = (except?: Element): void => {
    const nodes = app.session.form();
    const all = everyNode(nodes);
    const picked = (sliders ?? QUICK).flatMap((path) =>
      all.filter((node) => node.path === path && (node.slider || node.control.kind === "text")),
    );
    if (except !== quick) redraw(quick, undefined, () => picked.map((node) => form.quick(node)));
    if (except !== whole) redraw(whole, undefined, () => form.sections(nodes));
    showMessages();
  };

  /** The nearest element at or above a path, in one half of the column. */
  const elementAt = (half: Element, path: string): Element | null =>
    half.querySelector(`[data-path="${CSS.escape(path)}"]`) ??
    (path.includes(".") ? elementAt(half, path.replace(/\.[^.]*$/, "")) : null);

  const showMessages = (): void => {
    for (const old of byId("inputs").querySelectorAll(".message")) old.remove();
    for (const box of byId("inputs").querySelectorAll("[aria-invalid]"))
      box.removeAttribute("aria-invalid");
    const error = view?.error;
    const warnings =
      view?.state === "done" ? view.results.warnings.filter((warning) => warning.at_field) : [];
    for (const [field, text] of error
      ? [[error.field, error.message] as const]
      : warnings.map(({ field, text }) => [field, text] as const)) {
      const place =
        (quick.contains(document.activeElement) ? elementAt(quick, field) : null) ??
        elementAt(whole, field);
      place
        ?.closest(".field, .body")
        ?.append(h("p", { class: error ? "message error" : "message" }, text));
      if (error)
        place?.querySelector("input, textarea, select")?.setAttribute("aria-invalid", "true");
    }
  };

  const reveal = (field: string): void => {
    form.reveal(field);
    showForm();
    const place = elementAt(whole, field);
    place?.scrollIntoView({ block: "center" });
    place?.querySelector<HTMLElement>("input, textarea, select, button")?.focus();
  };

  app.editors.push((source) => {
    window.clearTimeout(echo);
    // The half that is being typed in is left alone, so that it keeps what was typed.
    if (source)
      echo = window.setTimeout(
        () =>
          showForm(
            [quick, whole].find(
              (half) => half.contains(document.activeElement) || half.contains(source),
            ),
          ),
        ECHO_DELAY,
      );
    // In a task of its own, since a joint of many sites has a long form.
    else window.setTimeout(() => showForm());
  });
  let painted = "";
  app.painters.push((next) => {
    view = next;
    const { error } = next;
    redraw(byId("problem"), [error], () => [
      error &&
        h(
          "p",
          {},
          h(
            "span",
            {},
            h("code", {}, error.field),
            " ",
            error.message,
            " The results below are of the last valid case.",
          ),
          error.field !== "" && button("Show the field", () => reveal(error.field)),
        ),
    ]);
    // Neither changes while a run goes on.
    const state = `${next.state} ${document.documentElement.dataset.theme}`;
    if (next.state !== "running" || state !== painted) showMessages();
    if (next.state !== "running" || state !== painted || next.progress === 0) sketch.draw();
    painted = state;
  });
  return {
    showSliders(paths) {
      sliders = paths;
      showForm();
    },
  };
}
