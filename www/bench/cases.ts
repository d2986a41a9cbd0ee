/** The cases that the command offers: its examples and its templates. */

import { command } from "../tests/harness.js";

/** Of the reliability index at the design life. */
const RELIABLE = { least: 3.5, most: 4 };
/** In β for each unit of ln stress: the search's first guess. */
const USUAL_SLOPE = -3;
const MOST_TRIALS = 8;

export const withAnalysis = (joint, settings) => ({
  ...joint,
  analysis: { ...joint.analysis, ...settings },
});

export const withoutStudy = (joint) => ({
  ...joint,
  study: undefined,
  pinned: joint.pinned?.map(withoutStudy),
});

export function examples() {
  const ids = command(["example"]).match(/^\S+/gm);
  return ids.map((id) => ({ id, joint: JSON.parse(command(["example", id])) }));
}

/**
 * Every detail as welded, and peened where it may be. Each has the `words` that make it. A found crack
 * has no usual answers, and is among the examples.
 */
export function templates() {
  const details = command(["new", "--help"])
    .match(/(?<=^\s+- )\w+(?=:)/gm)
    .filter((detail) => detail !== "found_crack");
  const treated = (detail) => [
    { name: detail, words: ["new", detail] },
    { name: `${detail}, peened`, words: ["new", detail, "--treatment", "peened"] },
  ];
  return details.flatMap(treated).flatMap((template) => {
    const joint = unlessTreatmentIsRefused(template.words);
    return joint ? [{ ...template, joint }] : [];
  });
}

function unlessTreatmentIsRefused(words) {
  try {
    return JSON.parse(command(words));
  } catch (error) {
    if (error.stderr?.includes("--treatment")) return undefined;
    throw error;
  }
}

/** A stress range at which a template is about as reliable as the codes ask, by the secant rule. */
export function reliableStress({ name, words, joint }) {
  const goal = (RELIABLE.least + RELIABLE.most) / 2;
  let stress = joint.loading.stress_range / 2;
  let last = null;
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const beta = roughBeta(words, stress);
    if (beta >= RELIABLE.least && beta <= RELIABLE.most) return stress;
    const secant = last && (beta - last.beta) / Math.log(stress / last.stress);
    const slope = secant < 0 ? secant : USUAL_SLOPE;
    last = { stress, beta };
    stress = Number((stress * Math.exp((goal - beta) / slope)).toPrecision(3));
  }
  throw new Error(`No stress range was found that gives ${name} a β of about ${goal}`);
}

function roughBeta(words, stress) {
  const joint = JSON.parse(command([...words, "--stress-range", String(stress)]));
  // Without its template, a case spends no time on weighing the assumed values.
  const rough = withAnalysis({ ...joint, template: undefined }, { samples: 2000 });
  const [{ beta, interval }] = JSON.parse(command(["run", "--json", "-"], rough)).reliability;
  return beta ?? interval.beta[0];
}
