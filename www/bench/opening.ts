/** The example that a first visit shows: its download, and how it follows a slider. */

import { DOWNLOAD_BUDGET, downloadUntilFirstCurve, settled } from "../tests/harness.js";
import { rounds } from "./rounds.js";
import { figure, milliseconds, type Row, type Rows } from "./table.js";
import { pageOn } from "./watch.js";

const EDITS = 5;

/** Milliseconds from a move of the intensity slider to a new curve, and to a sharp one. */
const afterEdit = (page, value) =>
  page.evaluate(
    (value) =>
      new Promise((resolve) => {
        const slider = document.querySelector(
          '[data-key="slider:residual_stress.peening.intensity"]',
        );
        const [plot, start] = [document.querySelector("#figure .canvas"), performance.now()];
        // The result as it stands, by way of its button but without a download.
        const snapshot = () => {
          const [create, click] = [URL.createObjectURL, HTMLAnchorElement.prototype.click];
          let text = null;
          URL.createObjectURL = (blob) => {
            text = blob.text();
            return "";
          };
          HTMLAnchorElement.prototype.click = () => {};
          const button = document.getElementById("result-json");
          button.disabled = false;
          button.click();
          [URL.createObjectURL, HTMLAnchorElement.prototype.click] = [create, click];
          return text;
        };
        let first = null;
        const watcher = new MutationObserver(async () => {
          if (plot.dataset.picture !== "current") return;
          const elapsed = performance.now() - start;
          first ??= elapsed;
          const isRunning = document.body.dataset.state === "running";
          // The band is not shown as text. Fetching it is costly, so that waits for the rare end.
          const lines = document.querySelector("#answer .lines").textContent;
          if (isRunning && !/cycles at the target/.test(lines)) return;
          const { curve } = JSON.parse(await snapshot());
          const band = Math.max(
            ...curve
              .filter(({ beta }) => beta <= 5)
              .map(({ interval }) => (interval.beta[1] - interval.beta[0]) / 2),
          );
          const isSharp = band <= 0.05 && curve.some(({ beta }) => beta > 5);
          if (!isSharp && isRunning) return;
          watcher.disconnect();
          resolve({ first, sharp: isSharp ? elapsed : Infinity, band });
        });
        watcher.observe(plot, { attributeFilter: ["data-picture"] });
        slider.value = value;
        slider.dispatchEvent(new Event("input"));
      }),
    String(value),
  );

function within(work, time, target, detail = ""): Row {
  return {
    work,
    target: `${target} ms`,
    measured: milliseconds(time),
    isMet: time <= target,
    detail,
  };
}

export async function openingExample(browser, site): Promise<Rows> {
  const visitor = await browser.newPage();
  const download = await downloadUntilFirstCurve(visitor, site);
  await visitor.close();
  const page = await pageOn(browser, site, 2);
  const typical = await rounds(EDITS, async (round) => {
    const times = await afterEdit(page, (0.44 + 0.04 * round).toFixed(2));
    await settled(page);
    return times;
  });
  const [first, sharp, band] = ["first", "sharp", "band"].map((key) =>
    typical((edit) => edit[key]),
  );
  return {
    further: [
      within("The opening example, from an edit to a first curve", first, 50),
      within(
        "The same, to a curve within ±0.05 up to β = 5",
        sharp,
        500,
        `The band is then within ±${band.toFixed(3)}`,
      ),
      {
        work: "Download until the first curve",
        target: `${DOWNLOAD_BUDGET} kB with gzip`,
        measured: `${figure(download)} kB`,
        isMet: download <= DOWNLOAD_BUDGET,
      },
    ],
  };
}
