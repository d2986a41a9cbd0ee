/** Starts a run in the page, and notes what is shown until it ends. */

import { visit } from "../tests/harness.js";

/** Of the 95 % interval of β. */
export const SHARP_HALF_WIDTH = 0.05;
/** In milliseconds. A longer run is stopped. */
const PATIENCE = 30_000;

export async function pageOn(browser, site, workers) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  await visit(page, `${site.url}?workers=${workers}`);
  return page;
}

export const watchOpening = (page, joint) =>
  page.evaluate(watch, { file: JSON.stringify(joint), patience: PATIENCE });

/** `key` is the `data-key` of a box or a slider. */
export const watchEdit = (page, key, value) =>
  page.evaluate(watch, { key, value: String(value), patience: PATIENCE });

/**
 * Runs in the page. It reads only text that is shown anyway, so watching costs next to nothing.
 * The times are in milliseconds, and `done` is infinite for a run that had to be stopped.
 */
function watch({ file, key, value, patience }) {
  const [plot, answer] = ["#figure .canvas", "#answer"].map((id) => document.querySelector(id));
  const input = document.querySelector(file ? "#file" : `[data-key="${key}"]`);
  if (file) {
    const transfer = new DataTransfer();
    transfer.items.add(new File([file], "case.json"));
    input.files = transfer.files;
  } else input.value = value;

  const seen = { firstCurve: Infinity, answers: [], done: Infinity };
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const timer = setTimeout(() => document.getElementById("stop").click(), patience);
    // Every paint sets the plot's `data-picture`.
    const watcher = new MutationObserver(() => {
      const time = performance.now() - start;
      const { state } = document.body.dataset;
      if (plot.dataset.picture === "current") seen.firstCurve = Math.min(seen.firstCurve, time);
      if (!answer.classList.contains("waiting"))
        seen.answers.push({ time, text: answer.querySelector(".lines p")?.textContent ?? "" });
      if (state === "running") return;
      watcher.disconnect();
      clearTimeout(timer);
      if (state === "error") reject(new Error(document.getElementById("problem").textContent));
      resolve({ ...seen, done: document.getElementById("resume").hidden ? time : Infinity });
    });
    watcher.observe(plot, { attributeFilter: ["data-picture"] });
    input.dispatchEvent(new Event(file ? "change" : "input"));
  });
}

/** What the first line of an answer says of β. Without an interval, its half-width is undefined. */
export function readAnswer(text) {
  const numbers = text.replaceAll("−", "-");
  const ends = numbers.match(/interval of β (\S+) to (\S+)/);
  return {
    beta: Number(numbers.match(/^β = (\S+)/)?.[1]),
    halfWidth: ends ? Number(((ends[2] - ends[1]) / 2).toFixed(3)) : undefined,
    bound: numbers.match(/^β [<>] \S+/)?.[0],
  };
}

/**
 * From when β at the design life stays sharp, or stays at the bound with which the run ends. An
 * early preview is often a bound too, and does not count. Infinite if neither happens.
 */
export function timeToSharpen({ answers }) {
  const read = answers.map(({ text }) => readAnswer(text));
  const lastBound = read.at(-1)?.bound;
  const isSettled = ({ halfWidth, bound }) =>
    lastBound ? bound === lastBound : halfWidth <= SHARP_HALF_WIDTH;
  return answers[read.findLastIndex((answer) => !isSettled(answer)) + 1]?.time ?? Infinity;
}

export const lastAnswer = ({ answers }) => readAnswer(answers.at(-1)?.text ?? "");
