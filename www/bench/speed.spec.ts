/**
 * The benchmark: `cargo xtask bench`, or `cargo xtask bench GROUP` for one group of rows. It prints
 * two tables with the misses in bold. A miss does not make it fail.
 */

import { cpus } from "node:os";
import { test } from "../tests/harness.js";
import { assessedLives } from "./assessed.js";
import { openedExamples } from "./examples.js";
import { hotSpots } from "./hot-spots.js";
import { longestTask } from "./main-thread.js";
import { openingExample } from "./opening.js";
import { againstPeer, rowsOfFlaws, scaling } from "./rates.js";
import { againstRelease, inspectionPlan } from "./release.js";
import { type Rows, table } from "./table.js";
import { editedTemplates } from "./templates.js";

/** In the order of their rows. */
const GROUPS = {
  release: againstRelease,
  plan: inspectionPlan,
  templates: editedTemplates,
  examples: openedExamples,
  peer: againstPeer,
  "main-thread": longestTask,
  rows: rowsOfFlaws,
  assessed: assessedLives,
  scaling,
  "hot-spots": hotSpots,
  opening: openingExample,
};

const measured: Rows[] = [];

for (const [name, measure] of Object.entries(GROUPS))
  test(name, async ({ browser, site }) => {
    measured.push(await measure(browser, site));
    for (const context of browser.contexts()) await context.close();
  });

test.afterAll(({ browser }) => {
  const machine = `${cpus().length} cores of ${cpus()[0].model}, Chromium ${browser.version()}`;
  const tables = ["main", "further"].map((key) =>
    table(measured.flatMap((rows) => rows[key] ?? [])),
  );
  console.log(`\n${[machine, ...tables].filter(Boolean).join("\n\n")}\n`);
});
