/** The longest task on the page's main thread, over what a user does. */

import { examples, templates } from "./cases.js";
import { worst } from "./rounds.js";
import { milliseconds, type Rows } from "./table.js";
import { pageOn, watchEdit } from "./watch.js";

/** In milliseconds. */
const TARGET = 50;
/** In milliseconds. A longer study is stopped; by then it has shown every kind of task. */
const PATIENCE = 6000;
/** In milliseconds: time for the form, the address bar and the frame that follow an action. */
const AFTERMATH = { run: 250, figure: 40, dialog: 1500 };
const LONGEST_REPORTS = ["whole-joint", "table-4"];
/** It holds little but the tasks, so tracing slows the page little. */
const TASKS = "disabled-by-default-devtools.timeline";

// Playwright's own clicks and searches would run long scripts on the thread that is measured.
const press = (page, selector) =>
  page.evaluate((selector) => document.querySelector(selector).click(), selector);

const type = (page, selector, text) =>
  page.evaluate(
    ([selector, text]) => {
      const box = document.querySelector(selector);
      box.value = text;
      box.dispatchEvent(new Event("input"));
    },
    [selector, text],
  );

async function finish(page, patience = PATIENCE) {
  await page.evaluate(
    (patience) =>
      new Promise((resolve) => {
        const timer = setTimeout(() => document.getElementById("stop").click(), patience);
        const check = () => document.body.dataset.state !== "running" && resolve(timer);
        new MutationObserver(check).observe(document.body, { attributeFilter: ["data-state"] });
        check();
      }).then(clearTimeout),
    patience,
  );
  await page.waitForTimeout(AFTERMATH.run);
}

async function openExample(page, id) {
  await press(page, "#examples");
  await page.waitForTimeout(AFTERMATH.run);
  await press(page, `[data-example="${id}"]`);
  // A run that was stopped has no report.
  await finish(page, LONGEST_REPORTS.includes(id) ? 10 * PATIENCE : PATIENCE);
}

async function showEveryFigure(page) {
  const figures = await page.evaluate(() =>
    [...document.querySelectorAll("#tabs button, #tabs option")]
      .map((element) => element.dataset.key ?? element.value)
      .filter(Boolean),
  );
  for (const id of figures) {
    await page.evaluate((id) => {
      const tab = document.querySelector(`#tabs button[data-key="${id}"]`);
      if (tab) return tab.click();
      const more = document.querySelector("#tabs select");
      more.value = id;
      more.dispatchEvent(new Event("change"));
    }, id);
    await page.waitForTimeout(AFTERMATH.figure);
  }
}

async function showDialog(page, id) {
  await press(page, `#${id}`);
  await page.waitForTimeout(AFTERMATH.dialog);
  await page.evaluate(() => document.querySelector("dialog").close());
}

/** `place` is that of the detail in the dialog, from 1. */
async function createAndEdit(page, place) {
  for (const selector of ["#new", `dialog .card:nth-child(${place})`]) {
    await press(page, selector);
    await page.waitForTimeout(AFTERMATH.run);
  }
  await type(page, "#new-thickness", "20");
  await type(page, "#new-stress_range", "40");
  await press(page, "dialog [type=submit]");
  await finish(page);
  await watchEdit(page, "quick:loading.stress_range", 45);
  await finish(page);
}

/** Pairs of a name and what to do in the page. */
export function actions(page) {
  const details = new Set(templates().map(({ joint }) => joint.template.type));
  return [
    ...examples().flatMap(({ id }) => [
      [`opening ${id}`, () => openExample(page, id)],
      [`the figures of ${id}`, () => showEveryFigure(page)],
      ...(LONGEST_REPORTS.includes(id) ? ["report", "share"] : []).map((dialog) => [
        `the ${dialog} dialog of ${id}`,
        () => showDialog(page, dialog),
      ]),
    ]),
    ...[...details].map((detail, index) => [
      `a new ${detail}`,
      () => createAndEdit(page, index + 1),
    ]),
  ];
}

/** The main thread's tasks during an action, with their times in milliseconds. */
async function trace(browser, page, during, act) {
  await browser.startTracing(page, { categories: [TASKS, "blink.user_timing"] });
  // The mark tells the page's main thread from all others in the trace.
  await page.evaluate((name) => void performance.mark(name), during);
  await act();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const { pid, tid } = traceEvents.find(({ name }) => name === during);
  return traceEvents
    .filter((event) => event.name === "RunTask" && event.pid === pid && event.tid === tid)
    .map(({ dur = 0, tdur = 0 }) => ({ during, elapsed: dur / 1000, cpu: tdur / 1000 }));
}

export async function longestTask(browser, site): Promise<Rows> {
  const page = await pageOn(browser, site, 2);
  const traces = [];
  for (const [name, act] of actions(page)) traces.push(await trace(browser, page, name, act));
  const tasks = traces.flat();
  const longest = worst(tasks, (task) => task.elapsed);
  const heaviest = worst(tasks, (task) => task.cpu);
  const tooLong = tasks.filter((task) => task.elapsed > TARGET).length;
  const details = [
    `In ${longest.during}, with ${milliseconds(longest.cpu)} of CPU time`,
    `${tooLong} of ${tasks.length.toLocaleString("en")} tasks are too long`,
    `the most CPU time is ${milliseconds(heaviest.cpu)}, in ${heaviest.during}`,
  ];
  const row = {
    work: "Longest task on the main thread",
    target: milliseconds(TARGET),
    measured: milliseconds(longest.elapsed),
    isMet: tooLong === 0,
    detail: details.join("; "),
  };
  return { main: [row] };
}
