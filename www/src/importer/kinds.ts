/** The kinds of table, and where in a case each goes. */

import type { Target } from "../../generated/reader.js";

export interface Destination {
  target: Target;
  path: string;
}

interface Kind extends Destination {
  label: string;
  /** The variant of its section that holds such a table. */
  variant?: string;
  /** The plot of its rows, and what that shows. */
  figure?: [string, string];
}

const SPECTRUM: [string, string] = ["imported_spectrum", "The spectrum that was read"];

/** What a file that was dropped on the page may be. */
export const KINDS: Kind[] = [
  {
    target: "history",
    path: "loading.bins",
    label: "A stress history",
    variant: "histogram",
    figure: SPECTRUM,
  },
  {
    target: "histogram",
    path: "loading.bins",
    label: "A stress-range histogram",
    variant: "histogram",
    figure: SPECTRUM,
  },
  {
    target: "tests",
    path: "tests",
    label: "Test lives",
    figure: ["imported_tests", "The test lives that were read"],
  },
  { target: "lengths", path: "flaws.depth", label: "Flaw depths" },
  {
    target: "y_table",
    path: "geometry.points",
    label: "Y against crack depth",
    variant: "table",
    figure: ["imported_factors", "The geometry factors that were read"],
  },
  {
    target: "wall_stress",
    path: "geometry.stresses",
    label: "Stress through the wall",
    variant: "model_stress",
    figure: ["imported_wall", "The stresses that were read"],
  },
  {
    target: "rate_table",
    path: "growth.points",
    label: "Growth rate against ΔK",
    variant: "table",
    figure: ["imported_rates", "The growth rates that were read"],
  },
  { target: "hot_spots", path: "study.spots", label: "Hot spots", variant: "hot_spots" },
];

export function kindOf(target: Target): Kind | undefined {
  return KINDS.find((kind) => kind.target === target);
}

export function isFitted(target: Target): boolean {
  return ["lengths", "stresses", "intensities", "numbers"].includes(target);
}

export function isLoading(target: Target): boolean {
  return target === "history" || target === "histogram";
}
