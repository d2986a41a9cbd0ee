/** What the user has said of a file, by answering questions and by choosing. */

import type { Role, Setting } from "../../generated/reader.js";

type KeyOf<Union> = Union extends unknown ? keyof Union : never;
export type Key = KeyOf<Setting>;
export type ValueOf<K extends Key> = Extract<Setting, Record<K, unknown>>[K];

/** Those that decide where the table lies. What was said of its columns holds only for them. */
const OF_FILE: Key[] = ["sheet", "encoding", "separator", "table"];
const OF_COLUMNS: Key[] = ["column", "without", "meaning", "unit", "ignore", "run_out_marks"];

function keyOf(setting: Setting): Key {
  return Object.keys(setting)[0] as Key;
}

function roleOf(setting: Setting): Role | undefined {
  if ("column" in setting) return setting.column[0];
  if ("meaning" in setting) return setting.meaning[0];
  if ("unit" in setting) return setting.unit[0];
  if ("without" in setting) return setting.without;
  return "run_out_marks" in setting ? "outcome" : undefined;
}

export class Settings {
  all: Setting[] = [];

  constructor(private readonly changed: () => void) {}

  get<K extends Key>(key: K): ValueOf<K> | undefined {
    const found = [...this.all].reverse().find((setting) => keyOf(setting) === key);
    return found && (Object.values(found)[0] as ValueOf<K>);
  }

  /** An empty value leaves it to the reader again. */
  set(key: Key, value: string | number): void {
    const dropped = OF_FILE.includes(key) ? [key, ...OF_COLUMNS] : [key];
    this.all = this.all.filter((setting) => !dropped.includes(keyOf(setting)));
    this.add(value === "" ? [] : [{ [key]: value } as Setting]);
  }

  /** Lines to leave out add up in one list, which the user can edit. */
  add(settings: Setting[]): void {
    for (const setting of settings) {
      const earlier = "omit" in setting && this.get("omit");
      this.all = this.all.filter((other) => !earlier || keyOf(other) !== "omit");
      this.all.push(
        earlier && "omit" in setting ? { omit: `${earlier}, ${setting.omit}` } : setting,
      );
    }
    this.changed();
  }

  /** The unit and the meaning that were chosen for another column do not carry over. */
  chooseColumn(role: Role, column?: number): void {
    this.all = this.all.filter((setting) => roleOf(setting) !== role);
    this.add([column === undefined ? { without: role } : { column: [role, column] }]);
  }

  /** For another kind of table from the same file. */
  clearColumns(): void {
    this.all = this.all.filter((setting) => !OF_COLUMNS.includes(keyOf(setting)));
    this.changed();
  }

  clear(): void {
    this.all = [];
    this.changed();
  }
}
