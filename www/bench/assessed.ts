/** What the failure assessment diagram adds to the cost of a life. */

import { command, sample } from "../tests/harness.js";
import { lives, pageForSchemes } from "./rates.js";
import { rounds } from "./rounds.js";
import { figure, type Row, type Rows } from "./table.js";

const ROUNDS = 7;
const MOST_SLOWING = 3;

export async function assessedLives(browser, site): Promise<Rows> {
  const page = await pageForSchemes(browser, site);
  const row = async (work, joint, failure, blocks): Promise<Row> => {
    const rate = async (failure) =>
      (await lives(page, { ...joint, failure }, "engine", blocks)).rate;
    const typical = await rounds(ROUNDS, async () => ({
      plain: await rate({ depth: failure.depth }),
      assessed: await rate(failure),
    }));
    const slowing = typical((rates) => rates.plain / rates.assessed);
    return {
      work,
      target: `${MOST_SLOWING} × the time of a plain life`,
      measured: `${figure(slowing)} ×`,
      isMet: slowing <= MOST_SLOWING,
      detail: `${figure(typical((rates) => rates.assessed))} lives/s`,
    };
  };

  const plate = sample("plate-surface-crack");
  const once = { ...plate.failure, ...sample("assessment-now").failure };
  const renewed = { ...once, assessment: { ...once.assessment, renewed_every: 20000 } };
  const found = JSON.parse(command(["example", "found-crack"]));
  found.analysis = {};
  return {
    further: [
      await row(
        "plate-surface-crack.json with the diagram of assessment-now.json",
        plate,
        once,
        2000,
      ),
      await row("The same, with the extreme stress renewed", plate, renewed, 600),
      await row("The example found-crack: free, and renewed", found, found.failure, 100),
    ],
  };
}
