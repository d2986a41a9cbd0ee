/** New: the choice of a detail, and the few questions about it. The engine words and checks them. */

import type { Asked, DetailView, Edit } from "../../generated/beachmark.js";
import type { App } from "../app.js";
import {
  button,
  type Child,
  dialog,
  disclosure,
  h,
  markup,
  messageOf,
  redraw,
  select,
} from "../dom.js";
import { nameOf } from "../help.js";
import { drawing } from "./drawings.js";

/** It outlives the dialog, so that closing that loses nothing. The units are those of the page. */
const typedByUnits = new Map<string, Record<string, string>>();

/** The question that the user came with, if the page knows it. */
export type Purpose = "life" | "plan" | "found_crack";

const FOUND_CRACK = "found_crack";
const PLANNING: Edit[] = [
  { kind: "add", path: "study" },
  { kind: "choose", path: "study", text: "inspection_plan" },
];

export function openNewCase(app: App, purpose?: Purpose): void {
  const newCase = new NewCase(app, purpose);
  const detail = app.library.details.find(({ key }) => key === purpose);
  if (detail) newCase.showQuestions(detail);
  else newCase.showDetails();
}

class NewCase {
  private readonly body = h("div");
  private readonly questions = h("div", { class: "questions" });
  private readonly element = dialog("New case", "new-case", this.body);
  private readonly typed: Record<string, string>;
  private readonly today = today();
  private isMoreOpen = false;

  constructor(
    private readonly app: App,
    private readonly purpose?: Purpose,
  ) {
    const { units } = app.session.view();
    this.typed = typedByUnits.get(units) ?? {};
    typedByUnits.set(units, this.typed);
  }

  showDetails(): void {
    const card = (detail: DetailView): HTMLElement =>
      h(
        "button",
        { type: "button", class: "card", onclick: () => this.showQuestions(detail) },
        drawing(detail.key),
        detail.label,
      );
    const isUncracked = this.purpose === "life" || this.purpose === "plan";
    const details = this.app.library.details.filter(
      ({ key }) => !isUncracked || key !== FOUND_CRACK,
    );
    const question = isUncracked
      ? "Which detail is it?"
      : "Which detail is it, or have you found a crack?";
    this.body.replaceChildren(
      h("p", {}, `${question} The crack is drawn in red.`),
      h("div", { class: "cards" }, ...details.map(card)),
    );
    this.body.querySelector("button")?.focus();
  }

  showQuestions({ key, label, about }: DetailView): void {
    this.typed.type = key;
    const another = button("Another detail", () => this.showDetails(), { class: "link" });
    const submit = (event: Event): void => {
      event.preventDefault();
      this.create();
    };
    this.body.replaceChildren(
      h(
        "div",
        { class: "chosen-detail" },
        drawing(key),
        h("div", {}, h("h3", {}, label), h("p", {}, about, " ", another)),
      ),
      h(
        "form",
        { onsubmit: submit },
        this.questions,
        h(
          "div",
          { class: "tools accept" },
          h("button", { type: "submit", class: "primary" }, "Create"),
          h("span", { class: "fine" }, "The rest is filled in, and marked as assumed."),
        ),
      ),
    );
    this.update();
    this.questions.querySelector("input")?.focus();
  }

  /** The boxes are built anew only when other questions apply, so that typing is not disturbed. */
  private update(): void {
    const asked = this.app.session.questions(this.typed, this.today);
    const rare = asked.filter(({ node }) => node.advanced);
    const focused = document.activeElement;
    const caret = focused instanceof HTMLInputElement ? focused.selectionStart : null;
    redraw(this.questions, [this.typed.type, asked.map(({ node }) => node.path)], () => [
      ...asked.filter(({ node }) => !node.advanced).map((one) => this.question(one)),
      disclosure(
        ["More options"],
        this.isMoreOpen || rare.some(({ node }) => this.typed[node.path]),
        () => rare.map((one) => this.question(one)),
        (open) => {
          this.isMoreOpen = open;
        },
        "more",
      ),
    ]);
    if (caret !== null && focused !== document.activeElement)
      (document.activeElement as HTMLInputElement).setSelectionRange?.(caret, caret);
    for (const { node, otherwise } of asked)
      this.control(node.path)?.setAttribute("placeholder", placeholder(otherwise));
  }

  private question(asked: Asked): HTMLElement {
    const { node } = asked;
    const columns = node.control.kind === "table" && node.control.columns.join("; ");
    return h(
      "div",
      { class: `question ${node.control.kind}` },
      h(
        "label",
        { for: `new-${node.path}` },
        ...nameOf(node),
        node.unit !== "" && ` (${node.unit})`,
      ),
      this.input(asked),
      h("p", { class: "help" }, columns && `One row on each line: ${columns}. `, markup(node.help)),
    );
  }

  private input({ node: { control, path }, otherwise }: Asked): Child {
    const attributes = { id: `new-${path}`, "data-key": path };
    const answer = (text: string): void => {
      this.typed[path] = text;
      this.clearError();
      this.update();
    };
    if (control.kind === "select")
      return select(control.options, control.value, answer, attributes);
    const box =
      control.kind === "table"
        ? h("textarea", { ...attributes, rows: 4 })
        : h("input", {
            ...attributes,
            type: control.kind === "flag" ? "checkbox" : "text",
            checked: control.kind === "flag" && control.on,
            placeholder: placeholder(otherwise),
            autocomplete: "off",
          });
    box.value = this.typed[path] ?? "";
    box.addEventListener("input", () =>
      answer(box.type === "checkbox" ? String(box.matches(":checked")) : box.value),
    );
    return box;
  }

  private control(key: string): HTMLElement | null {
    return this.questions.querySelector(`[data-key="${CSS.escape(key)}"]`);
  }

  private create(): void {
    try {
      const json = this.app.session.newCase(this.typed, this.today);
      this.element.close();
      this.app.create(json, this.purpose === "plan" ? PLANNING : []);
    } catch (cause) {
      this.showError((cause as { field?: string }).field ?? "", messageOf(cause));
    }
  }

  private showError(key: string, text: string): void {
    this.clearError();
    const control = this.control(key);
    const words = control ? text.replace(`${key}: `, "") : text;
    (control?.parentElement ?? this.questions).append(
      h("p", { class: "message error", role: "alert" }, words),
    );
    control?.closest("details")?.setAttribute("open", "");
    control?.setAttribute("aria-invalid", "true");
    control?.focus();
  }

  private clearError(): void {
    this.questions.querySelector(".message")?.remove();
    this.questions.querySelector("[aria-invalid]")?.removeAttribute("aria-invalid");
  }
}

/** The year, with its decimals. */
function today(): number {
  const now = new Date();
  const year = now.getFullYear();
  const start = new Date(year, 0).getTime();
  return year + (now.getTime() - start) / (new Date(year + 1, 0).getTime() - start);
}

function placeholder(otherwise: string): string {
  return otherwise && `assumed: ${otherwise}`;
}
