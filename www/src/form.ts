/** Draws the engine's description of the form, and sends each change back as an edit. */

import type { FormNode } from "../generated/beachmark.js";
import type { Target } from "../generated/reader.js";
import type { App } from "./app.js";
import { assumedMark, assumedSource } from "./assumed.js";
import { densityOf } from "./density.js";
import { button, type Child, disclosure, h, select } from "./dom.js";
import { helpOf, nameOf, plainHelp, setAside } from "./help.js";
import { openImporter } from "./importer/dialog.js";
import { addPeening, PEENING } from "./peening.js";

/** So that no digit is hidden. The column's width is the limit. */
export function fitToText(box: HTMLElement & { value: string }): void {
  box.style.setProperty("--letters", String(box.value.length));
}

export class Form {
  /** The keys of the sections and details that are open. */
  private readonly opened = new Set<string>();

  constructor(
    private readonly app: App,
    private readonly toggled: () => void,
  ) {}

  /** Opens everything on the way to a field. */
  reveal(path: string): void {
    const keys = path.split(".");
    for (const ancestor of keys.map((_, index) => keys.slice(0, index + 1).join("."))) {
      this.opened.add(ancestor).add(`${ancestor}+`);
    }
    this.opened.add("+");
  }

  sections(nodes: FormNode[]): Child[] {
    const section = (node: FormNode): HTMLElement => {
      if (node.control.kind === "text") return this.field(node);
      const { control } = node;
      const chosen =
        control.kind === "select"
          ? control.options.find(([key]) => key === control.value)?.[1]
          : control.kind === "absent"
            ? "none"
            : "";
      return this.fold(node.path, [node.label, h("small", {}, chosen ?? "")], () =>
        this.contents(node, true),
      );
    };
    // A rare section that the case uses is no longer rare.
    const rare = (node: FormNode): boolean =>
      node.control.kind === "text" ||
      (node.advanced &&
        (node.control.kind === "absent" || ["display", "report"].includes(node.path)));
    return [
      ...nodes.filter((node) => !rare(node)).map(section),
      this.fold("+", ["More", h("small", {}, "title, studies, sites, tests")], () =>
        nodes.filter(rare).map(section),
      ),
    ];
  }

  /** A slider and a box for the value, or the mean, of one input. */
  quick(node: FormNode): HTMLElement {
    const number = node.control.kind === "variable" ? (node.children[0] ?? node) : node;
    const label = number.label === "mean" ? `${node.label}, mean` : node.label;
    const box = this.box(number, label, "quick:");
    const { slider } = node;
    const range =
      slider &&
      h("input", {
        type: "range",
        min: slider.least,
        max: slider.most,
        step: slider.step,
        "aria-label": `${label}, slider`,
        "data-key": `slider:${node.path}`,
      });
    if (range) {
      range.valueAsNumber = slider.value;
      range.addEventListener("input", () => {
        box.value = String(Number(range.valueAsNumber.toPrecision(8)));
        fitToText(box);
        this.app.edit({ kind: "type", path: slider.path, text: box.value }, range);
      });
      box.addEventListener("input", () => {
        if (box.value !== "" && Number.isFinite(Number(box.value))) range.value = box.value;
      });
    }
    return h(
      "div",
      { class: "field quick", "data-path": node.path },
      h(
        "span",
        { class: "name", title: plainHelp(node) },
        ...nameOf({ ...node, label }),
        assumedMark(node),
      ),
      box,
      h("span", { class: "unit" }, number.unit),
      range,
    );
  }

  private fold(key: string, summary: Child[], build: () => Child[]): HTMLElement {
    const remember = (open: boolean): void => {
      if (open) this.opened.add(key);
      else this.opened.delete(key);
      this.toggled();
    };
    return disclosure(summary, this.opened.has(key), build, remember, key);
  }

  /** What a section or a group holds. */
  private contents(node: FormNode, explained: boolean): Child[] {
    const usual = node.children.filter((child) => !child.advanced);
    const rare = node.children.filter((child) => child.advanced);
    return [
      h(
        "div",
        { class: "field", "data-path": node.path },
        this.control(node),
        setAside(node),
        explained && helpOf(node),
        assumedSource(node),
        explained && this.presets(node),
      ),
      ...usual.map((child) => this.field(child)),
      rare.length > 0 &&
        this.fold(`${node.path}+`, ["More options"], () => rare.map((child) => this.field(child))),
      this.tools(node),
    ];
  }

  /** The buttons that add to a section or a group, or remove it. */
  private tools(node: FormNode): HTMLElement {
    const { control, path } = node;
    const name = h("input", {
      type: "text",
      "aria-label": `Name of the new ${node.label}`,
      placeholder: "name",
    });
    const add = (label: string): HTMLElement =>
      button(
        `Add: ${label}`,
        () => {
          this.reveal(`${path}.${node.children.length}`.replace(/\.0$/, ""));
          this.opened.delete(`${path}+`);
          this.app.edit({ kind: "add", path, text: name.value });
        },
        { "data-key": `add:${path}` },
      );
    return h(
      "div",
      { class: "tools" },
      control.kind === "absent" && add(node.label),
      control.kind === "list" && control.item !== "" && control.named && name,
      control.kind === "list" && control.item !== "" && add(control.item),
      path === "loading" &&
        button(
          "Count a stress history…",
          () => openImporter(this.app, { target: "history", path: "loading.bins" }),
          { "data-key": "history" },
        ),
      node.removable &&
        control.kind !== "absent" &&
        button(`Remove: ${node.label}`, () => this.app.edit({ kind: "remove", path }), {
          class: "link",
          "data-key": `add:${path}`,
        }),
    );
  }

  private field(node: FormNode): HTMLElement {
    const { control, path } = node;
    if (control.kind === "absent") {
      const press = (): void =>
        path === PEENING ? addPeening(this.app) : this.app.edit({ kind: "add", path });
      const add = button(`Add: ${node.label}`, press, {
        class: "link",
        title: plainHelp(node),
        "data-key": `add:${path}`,
      });
      return h("div", { class: "field", "data-path": path }, add);
    }
    if (
      control.kind === "group" ||
      control.kind === "list" ||
      (control.kind === "select" && node.children.length > 0)
    ) {
      // The items of long lists stay folded, which keeps a joint of many sites readable.
      if (/^(system\.sites|study\.specimens)\.\d+$/.test(path))
        return this.fold(path, [node.label], () => this.contents(node, false));
      return h(
        "fieldset",
        { class: "body" },
        h("legend", {}, node.label),
        ...this.contents(node, !/\.\d+$/.test(path) || control.kind === "select"),
      );
    }
    return this.singleInput(node);
  }

  /** An input with its name, and its help and options behind a button. */
  private singleInput(node: FormNode): HTMLElement {
    const { control, path } = node;
    const details = h(
      "div",
      { class: "extra", hidden: !this.opened.has(`${path}+`) },
      helpOf(node),
      assumedSource(node),
      ...this.extras(node),
    );
    const toggle = (): void => {
      details.hidden = !details.hidden;
      more.setAttribute("aria-expanded", String(!details.hidden));
      if (details.hidden) this.opened.delete(`${path}+`);
      else this.opened.add(`${path}+`);
    };
    const more = button("?", toggle, {
      class: "round",
      "aria-label": `Help and options: ${node.label}`,
      "aria-expanded": String(!details.hidden),
      "data-key": `help:${path}`,
    });
    const remove =
      node.removable &&
      button("×", () => this.app.edit({ kind: "remove", path }), {
        class: "round",
        "aria-label": `Remove: ${node.label}`,
        "data-key": `add:${path}`,
      });
    const head = h(
      "div",
      { class: "head" },
      control.kind === "flag"
        ? h("label", { class: "name" }, this.control(node), ...nameOf(node))
        : h("span", { class: "name" }, ...nameOf(node)),
      node.unit !== "" && h("span", { class: "unit" }, node.unit),
      assumedMark(node),
      remove,
      more,
    );
    return h(
      "div",
      { class: "field", "data-path": path },
      head,
      control.kind !== "flag" && this.control(node),
      setAside(node),
      control.kind === "variable" && densityOf(node),
      details,
    );
  }

  private control(node: FormNode): Child {
    const { control, path, label } = node;
    const choose = (option: string): void => this.app.edit({ kind: "choose", path, text: option });
    switch (control.kind) {
      case "text":
        return this.box(node, label, "");
      case "table":
        return h(
          "div",
          {},
          h("p", { class: "help" }, `One row on each line: ${control.columns.join("; ")}`),
          this.box(node, label, ""),
          button(
            "Import a file or cells…",
            () => openImporter(this.app, { target: node.imports as Target, path }),
            { "data-key": `import:${path}` },
          ),
        );
      case "select":
        return select(control.options, control.value, choose, {
          "aria-label": label,
          "data-key": path,
        });
      case "variable": {
        const family = select(control.options, control.value, choose, {
          "aria-label": `${label}, fixed or random`,
          "data-key": `family:${path}`,
        });
        return h(
          "div",
          { class: "numbers" },
          family,
          ...node.children
            .filter((child) => !child.advanced)
            .map((child) => this.number(node, child)),
        );
      }
      case "flag":
        return h("input", {
          type: "checkbox",
          checked: control.on,
          "data-key": path,
          onchange: () => this.app.edit({ kind: "set", path, text: String(!control.on) }),
        });
      default:
        return undefined;
    }
  }

  /** One of a variable's numbers. */
  private number(variable: FormNode, parameter: FormNode): HTMLElement {
    const fixed = parameter.path === variable.path;
    return h(
      "label",
      { "data-path": fixed ? undefined : parameter.path },
      !fixed && parameter.label,
      this.box(parameter, fixed ? variable.label : `${variable.label}, ${parameter.label}`, ""),
    );
  }

  private extras(node: FormNode): Child[] {
    if (node.control.kind !== "variable") return [];
    const { path } = node;
    const other = { sd: "cov", cov: "sd" }[node.children[1]?.label ?? ""];
    return [
      h(
        "div",
        { class: "numbers" },
        ...node.children.filter((child) => child.advanced).map((child) => this.number(node, child)),
      ),
      this.presets(node),
      h(
        "div",
        { class: "tools" },
        other !== undefined &&
          button(`Give the ${other}`, () => this.app.edit({ kind: "choose", path, text: other }), {
            "data-key": `scatter:${path}`,
          }),
        node.imports !== "" &&
          button(
            "Fit to data…",
            () => openImporter(this.app, { target: node.imports as Target, path }),
            { "data-key": `import:${path}` },
          ),
      ),
    ];
  }

  private presets({ presets, path, label }: FormNode): Child {
    const options = presets.map((source, index): [string, string] => [String(index), source]);
    const take = (index: string): void => this.app.edit({ kind: "preset", path, text: index });
    return (
      options.length > 0 &&
      select([["", "From the literature…"], ...options], "", take, {
        "aria-label": `${label}, from the literature`,
        "data-key": `preset:${path}`,
      })
    );
  }

  private box(
    { control, path }: FormNode,
    label: string,
    prefix: string,
  ): HTMLInputElement | HTMLTextAreaElement {
    const attributes = {
      "aria-label": label,
      "data-key": prefix + path,
      spellcheck: "false",
      autocomplete: "off",
    };
    const long = control.kind === "table" || (control.kind === "text" && control.long);
    const box = long
      ? h("textarea", { ...attributes, rows: control.kind === "table" ? 5 : 3 })
      : h("input", { ...attributes, type: "text" });
    box.value = "text" in control ? control.text : "";
    fitToText(box);
    box.addEventListener("input", () => {
      fitToText(box);
      this.app.edit({ kind: "type", path, text: box.value }, box);
    });
    return box;
  }
}
