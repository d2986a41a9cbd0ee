/** How soon each template answers an edit of its stress range. */

import { reliableStress, templates } from "./cases.js";
import { rounds, worst } from "./rounds.js";
import { milliseconds, type Row, type Rows } from "./table.js";
import {
  lastAnswer,
  pageOn,
  SHARP_HALF_WIDTH,
  timeToSharpen,
  watchEdit,
  watchOpening,
} from "./watch.js";

const EDITS = 3;
/** Each edit moves the stress by this share, since the page keeps a run whose case is unchanged. */
const NUDGE = 0.005;

async function editsNear(page, name, stress) {
  const typical = await rounds(EDITS, (round) => {
    const nudged = (stress * (1 + NUDGE * (round + 1))).toPrecision(4);
    return watchEdit(page, "quick:loading.stress_range", nudged);
  });
  const beta = typical((seen) => lastAnswer(seen).beta);
  const halfWidth = typical((seen) => lastAnswer(seen).halfWidth);
  return {
    name: `${name} at ${stress} MPa (β = ${beta} ± ${halfWidth})`,
    firstCurve: typical((seen) => seen.firstCurve),
    sharp: typical(timeToSharpen),
  };
}

function slowest(trials, key, work, target): Row {
  const { name, [key]: time } = worst(trials, (trial) => trial[key]);
  const inTime = trials.filter((trial) => trial[key] <= target).length;
  return {
    work,
    target: `${target} ms`,
    measured: milliseconds(time),
    isMet: time <= target,
    detail: `${name}; ${inTime} of ${trials.length} meet the target`,
  };
}

export async function editedTemplates(browser, site): Promise<Rows> {
  const page = await pageOn(browser, site, 2);
  const trials = [];
  for (const template of templates()) {
    const stresses = [template.joint.loading.stress_range, reliableStress(template)];
    await watchOpening(page, template.joint);
    for (const stress of stresses) trials.push(await editsNear(page, template.name, stress));
  }
  const sharp = `Any template, from an edit to ±${SHARP_HALF_WIDTH} at the design life`;
  return {
    main: [
      slowest(trials, "firstCurve", "Any template, from an edit to a first curve", 50),
      slowest(trials, "sharp", sharp, 500),
    ],
  };
}
