/** How soon each example, without its study, gives a sharp answer. */

import { sample } from "../tests/harness.js";
import { examples, withAnalysis, withoutStudy } from "./cases.js";
import { worst } from "./rounds.js";
import { type Rows, seconds } from "./table.js";
import { lastAnswer, pageOn, SHARP_HALF_WIDTH, timeToSharpen, watchOpening } from "./watch.js";

/** In seconds. */
const TARGET = 2;

async function open(page, { id, joint }) {
  // The page would keep any run that this example shares with the one before.
  await watchOpening(page, withAnalysis(sample("constant-factor"), { samples: 1000 }));
  const seen = await watchOpening(page, withoutStudy(joint));
  const { halfWidth, bound } = lastAnswer(seen);
  const isStopped = seen.done === Infinity;
  return {
    id,
    halfWidth,
    // A deterministic case, or one without a design life, has nothing to sharpen.
    canSharpen: halfWidth !== undefined || bound !== undefined || isStopped,
    sharp: timeToSharpen(seen) / 1000,
    done: seen.done / 1000,
  };
}

function describe({ id, sharp, halfWidth }) {
  return sharp === Infinity ? `${id} ends at ±${halfWidth}` : `${id} takes ${seconds(sharp)}`;
}

export async function openedExamples(browser, site): Promise<Rows> {
  const page = await pageOn(browser, site, 2);
  const runs = [];
  for (const example of examples()) runs.push(await open(page, example));
  const judged = runs.filter((run) => run.canSharpen);
  const slowest = worst(judged, (run) => run.sharp);
  const missed = judged.filter((run) => run.sharp > TARGET);
  const longest = worst(runs, (run) => run.done);
  const details = [
    (missed.length ? missed : [slowest]).map(describe).join(", "),
    `${judged.length - missed.length} of ${judged.length} meet the target`,
    `the last to be done is ${longest.id}: ${seconds(longest.done)}`,
  ];
  const row = {
    work: `Every example without its study, to ±${SHARP_HALF_WIDTH} at the design life or a bound`,
    target: seconds(TARGET),
    measured: seconds(slowest.sharp),
    isMet: missed.length === 0,
    detail: details.join("; "),
  };
  return { main: [row] };
}
