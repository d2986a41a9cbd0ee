/** The input column: the sketch, a few sliders, the whole form, and messages at their fields. */

import type { FormNode, Problem, View } from "../generated/beachmark.js";
import type { App } from "./app.js";
import { refreshMarks } from "./assumed.js";
import { Canvas } from "./canvas.js";
import { refreshDensities } from "./density.js";
import { button, byId, h, redraw } from "./dom.js";
import { Form, fitToText } from "./form.js";

/** The inputs that a first-time user sees, where the case has them. */
const QUICK = [
  "loading.stress_range",
  "loading.scale",
  "residual_stress.peening.intensity",
  "flaws.depth",
  "analysis.at_cycles",
];
/** In a case from a template, whose user knows the plate and not the flaw. */
const QUICK_IN_A_TEMPLATE = [
  "loading.stress_range",
  "loading.scale",
  "geometry.thickness",
  "analysis.at_cycles",
];
const QUICK_FOR_A_FOUND_CRACK = [
  "flaws.found.0.depth",
  "loading.stress_range",
  "loading.scale",
  "failure.assessment.extreme_stress",
  "failure.toughness_from.service_temperature",
];
/** In milliseconds. The other half of the column follows typing this much later. */
const ECHO_DELAY = 200;

export function everyNode(nodes: FormNode[]): FormNode[] {
  return nodes.flatMap((node) => [
    node,
    ...(node.control.kind === "variable" ? [] : everyNode(node.children)),
  ]);
}

export class Inputs {
  private readonly quick = byId("quick");
  private readonly whole = byId("form");
  private readonly form: Form;
  private readonly sketch: Canvas;
  private view?: View;
  private echoTimer?: number;
  /** The theme in which the sketch shows the case in hand, if it does. */
  private sketchedIn?: string;

  /** `sliders` holds the paths of the inputs that have one; without it, the usual ones do. */
  constructor(
    private readonly app: App,
    private sliders?: string[],
  ) {
    this.sketch = new Canvas(
      app.session,
      { figure: "sketch" },
      "A sketch of the joint, to scale. Its dimensions are in the form.",
    );
    byId("sketch").append(this.sketch.element);
    this.form = new Form(app, () => this.showMessages());
    app.editors.push((source) => this.followEdit(source));
    app.painters.push((view) => this.paint(view));
  }

  /** Chooses the sliders; without `paths`, the usual ones. */
  showSliders(paths?: string[]): void {
    this.sliders = paths;
    this.showForm();
  }

  private followEdit(source?: Element): void {
    this.sketchedIn = undefined;
    window.clearTimeout(this.echoTimer);
    if (!source) {
      // In a task of its own, since a joint of many sites has a long form.
      window.setTimeout(() => this.showForm());
      return;
    }
    // The half that is being typed in is left alone, so that it keeps what was typed.
    const isTypedIn = (half: Element): boolean =>
      half.contains(document.activeElement) || half.contains(source);
    const echo = (): void => this.showForm([this.quick, this.whole].find(isTypedIn));
    this.echoTimer = window.setTimeout(echo, ECHO_DELAY);
  }

  private paint(view: View): void {
    const wasRunning = this.view?.state === "running";
    this.view = view;
    const { error } = view;
    redraw(byId("problem"), [error], () => [error && this.problem(error)]);
    // The messages do not change while a run goes on.
    if (!wasRunning || view.state !== "running") this.showMessages();
    const { theme } = document.documentElement.dataset;
    // In a task of its own, so that the curve comes first.
    if (theme !== this.sketchedIn) window.setTimeout(() => this.sketch.draw());
    this.sketchedIn = theme;
  }

  private problem({ field, label, message }: Problem): HTMLElement {
    return h(
      "p",
      {},
      h(
        "span",
        {},
        label !== "" && h("b", {}, `${label}: `),
        message,
        " The results below are of the last valid case.",
      ),
      field !== "" && button("Show the field", () => this.reveal(field)),
    );
  }

  private showForm(except?: Element): void {
    const { form, quick, whole } = this;
    const nodes = this.app.session.form();
    const all = everyNode(nodes);
    const quickNodes = (this.sliders ?? usualSliders(all)).flatMap((path) =>
      all.filter((node) => node.path === path && (node.slider || node.control.kind === "text")),
    );
    if (except !== quick)
      redraw(quick, undefined, () => quickNodes.map((node) => form.quick(node)));
    if (except !== whole) redraw(whole, undefined, () => form.sections(nodes));
    if (except) refresh(except, all);
    this.showMessages();
  }

  private showMessages(): void {
    for (const old of byId("inputs").querySelectorAll(".message")) old.remove();
    for (const box of byId("inputs").querySelectorAll("[aria-invalid]"))
      box.removeAttribute("aria-invalid");
    const { view } = this;
    if (view?.error) {
      const { field, label, message } = view.error;
      // A box of rows cannot point at one of them.
      const row = /row \d+.*/.exec(label)?.[0];
      const place = this.showMessage(
        field,
        row ? `In ${row}: ${message}` : message,
        "message error",
      );
      place?.querySelector("input, textarea, select")?.setAttribute("aria-invalid", "true");
    } else if (view?.state === "done") {
      for (const { field, text, at_field } of view.results.warnings)
        if (at_field) this.showMessage(field, text, "message");
    }
  }

  /** Returns the element of the field. */
  private showMessage(field: string, text: string, kind: string): Element | null {
    const { quick, whole } = this;
    const place =
      (quick.contains(document.activeElement) ? elementAt(quick, field) : null) ??
      elementAt(whole, field);
    place?.closest(".field, .body")?.append(h("p", { class: kind }, text));
    return place;
  }

  private reveal(field: string): void {
    this.form.reveal(field);
    this.showForm();
    const place = elementAt(this.whole, field);
    place?.scrollIntoView({ block: "center" });
    place?.querySelector<HTMLElement>("input, textarea, select, button")?.focus();
  }
}

function usualSliders(nodes: FormNode[]): string[] {
  const has = (wanted: string): boolean => nodes.some(({ path }) => path === wanted);
  if (has("flaws.found.0")) return QUICK_FOR_A_FOUND_CRACK;
  return has("template") ? QUICK_IN_A_TEMPLATE : QUICK;
}

/** Updates what follows from the box that is being typed in, and leaves that box alone. */
function refresh(half: Element, nodes: FormNode[]): void {
  const inputs = nodes.flatMap((node) => (node.control.kind === "variable" ? node.children : node));
  const texts = new Map(inputs.map(({ path, control }) => [path, control]));
  for (const box of half.querySelectorAll<HTMLInputElement>("input[type=text][data-key]")) {
    const control = texts.get(box.dataset.key?.replace("quick:", "") ?? "");
    if (control?.kind === "text" && box !== document.activeElement) box.value = control.text;
    fitToText(box);
  }
  const byPath = new Map(nodes.map((node) => [node.path, node]));
  refreshMarks(half, byPath);
  refreshDensities(half, byPath);
}

/** The nearest element at or above a path, in one half of the column. */
function elementAt(half: Element, path: string): Element | null {
  return (
    half.querySelector(`[data-path="${CSS.escape(path)}"]`) ??
    (path.includes(".") ? elementAt(half, path.replace(/\.[^.]*$/, "")) : null)
  );
}
