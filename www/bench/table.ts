/** The rows of the benchmark, and the two tables that it prints. */

export interface Row {
  work: string;
  target: string;
  measured: string;
  isMet: boolean;
  detail?: string;
}

/** What one group of measurements adds to each table. */
export interface Rows {
  main?: Row[];
  further?: Row[];
}

export const figure = (value) => Number(value.toPrecision(3)).toLocaleString("en");
export const percent = (share) => `${Number((100 * share).toPrecision(2))} %`;
export const milliseconds = (time) => (Number.isFinite(time) ? `${figure(time)} ms` : "never");
export const seconds = (time) => (Number.isFinite(time) ? `${figure(time)} s` : "never");

export function table(rows: Row[]): string {
  const line = ({ work, target, measured, isMet, detail = "" }: Row) =>
    `| ${work} | ${target} | ${isMet ? measured : `**${measured}**`} | ${detail} |`;
  const head = ["| Work | Target | Measured | Detail |", "|---|---|---|---|"];
  return rows.length ? [...head, ...rows.map(line)].join("\n") : "";
}
