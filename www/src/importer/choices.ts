/** The controls by which the user says how a file is to be read. */

import type { Meaning, Preview, Report, RoleView, Target } from "../../generated/reader.js";
import { type Child, h, select } from "../dom.js";
import { isLoading } from "./kinds.js";
import type { Key, Settings } from "./settings.js";

type Options = [string, string][];

const plain = (names: string[]): Options => names.map((name) => [name, name]);

/** The column of one role, what it holds, and its unit. */
export function roleTools(view: RoleView, columns: string[], settings: Settings): HTMLElement {
  const { role, label } = view;
  const named = (what: string): Record<string, string> => ({
    "aria-label": `${label}, ${what}`,
    "data-key": `${role}:${what}`,
  });
  const names = columns.map((name, index): [string, string] => [String(index), name]);
  const unchosen: Options = view.optional
    ? [["", "none"]]
    : view.columns.length > 0
      ? []
      : [["", "Choose…"]];
  const column =
    view.columns.length > 1
      ? h("span", {}, `${view.columns.length} columns`)
      : select(
          [...unchosen, ...names],
          String(view.columns[0] ?? ""),
          (index) => settings.chooseColumn(role, index === "" ? undefined : Number(index)),
          named("column"),
        );
  const meaning =
    view.meanings.length > 1 &&
    select(
      view.meanings,
      view.meaning,
      (key) => settings.add([{ meaning: [role, key as Meaning] }]),
      named("meaning"),
    );
  const unit =
    view.units.length > 0 &&
    select(
      [...(view.unit ? [] : ([["", "Choose the unit…"]] as Options)), ...plain(view.units)],
      view.unit ?? "",
      (name) => settings.add([{ unit: [role, name] }]),
      named("unit"),
    );
  return h(
    "div",
    { class: "tools role" },
    h("b", {}, label),
    column,
    meaning,
    unit,
    view.is_assumed && h("span", { class: "message" }, "assumed: the file names no unit"),
  );
}

/** Those that this file gives cause for. */
export function furtherTools(
  target: Target,
  preview: Preview,
  report: Report | undefined,
  settings: Settings,
): HTMLElement {
  const gaps: Options = [
    ["join", "join the pieces"],
    ["split", "count each piece on its own"],
  ];
  const points: Options = [
    ["middle", "their middles"],
    ["upper", "their upper limits"],
  ];
  return h(
    "div",
    { class: "tools" },
    preview.sheets.length > 1 && chooser(settings, "sheet", "Sheet", automatic(preview.sheets)),
    preview.roles.some((role) => role.is_strain) &&
      textBox(settings, "modulus", "Young's modulus", "210 GPa"),
    isLoading(target) &&
      preview.roles.length > 0 &&
      textBox(settings, "duration", "It lasted", "such as 24 h"),
    report?.has_gaps && chooser(settings, "gaps", "At gaps", gaps),
    report?.has_classes && chooser(settings, "class_point", "Classes stand at", points),
  );
}

/** Those that are seldom needed. */
export function rareTools(preview: Preview, settings: Settings): Child[] {
  const separators = automatic(["comma", "semicolon", "tab", "space", "bar", "none"]);
  const encodings = automatic([
    "utf-8",
    "windows-1250",
    "windows-1251",
    "windows-1252",
    "gbk",
    "big5",
    "shift_jis",
    "euc-kr",
  ]);
  const isText = preview.sheets.length === 0;
  const skip = h("input", {
    type: "number",
    min: 0,
    "data-key": "skip",
    value: settings.get("skip"),
    max: 1e9,
    oninput: () =>
      settings.set("skip", skip.value && skip.reportValidity() ? skip.valueAsNumber : ""),
  });
  return [
    h(
      "div",
      { class: "tools" },
      isText && chooser(settings, "separator", "Separator", separators),
      chooser(settings, "mark", "Decimal mark", automatic(["point", "comma"])),
      isText && chooser(settings, "encoding", "Encoding", encodings),
      h("label", {}, "Lines to skip at the top ", skip),
      textBox(settings, "omit", "Lines to leave out", "7, 12-14"),
    ),
  ];
}

function automatic(names: string[]): Options {
  return [["", "automatic"], ...plain(names)];
}

function chooser(settings: Settings, key: Key, label: string, options: Options): HTMLElement {
  const value = String(settings.get(key) ?? options[0]?.[0]);
  const choose = (value: string): void => settings.set(key, value);
  return h("label", {}, `${label} `, select(options, value, choose, { "data-key": key }));
}

function textBox(
  settings: Settings,
  key: "modulus" | "duration" | "omit",
  label: string,
  placeholder: string,
): HTMLElement {
  const box = h("input", {
    type: "text",
    placeholder,
    "data-key": key,
    value: settings.get(key),
    oninput: () => settings.set(key, box.value),
  });
  return h("label", {}, `${label} `, box);
}
