/**
 * The benchmark: `cargo xtask bench`. It prints a table and judges nothing.
 *
 * Rates are those of the page itself, from opening a case until it is done. The two sides of a
 * ratio take turns, and the median of the rounds is given, since a shared machine's speed drifts.
 */

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import {
  DOWNLOAD_BUDGET,
  downloadUntilFirstCurve,
  expect,
  openExample,
  root,
  sample,
  settled,
  showFigure,
  test,
  visit,
} from "../tests/harness.js";

const ROUNDS = 5;
/** Otherwise glibc returns NumPy's temporaries to the system, which can halve the peer's speed. */
const KEEP_MEMORY = { MALLOC_TRIM_THRESHOLD_: "1000000000", MALLOC_MMAP_THRESHOLD_: "1000000000" };
const median = (values) => values.toSorted((low, high) => low - high)[values.length >> 1];
const figure = (value) => Number(value.toPrecision(3)).toLocaleString("en");
const percent = (share) => `${Number((100 * share).toPrecision(2))} %`;

async function rounds(measure) {
  const all = [];
  for (let round = 0; round < ROUNDS; round++) all.push(await measure());
  return (quantity) => median(all.map(quantity));
}

let seed = 100;

/** Lives per second. */
async function rate(page, joint, samples) {
  const text = JSON.stringify({ ...joint, analysis: { ...joint.analysis, samples, seed: seed++ } });
  const elapsed = await page.evaluate(
    (text) =>
      new Promise((resolve) => {
        const [input, transfer] = [document.getElementById("file"), new DataTransfer()];
        transfer.items.add(new File([text], "case.json"));
        input.files = transfer.files;
        const start = performance.now();
        const watcher = new MutationObserver(() => {
          if (document.body.dataset.state !== "done") return;
          watcher.disconnect();
          resolve(performance.now() - start);
        });
        watcher.observe(document.body, { attributeFilter: ["data-state"] });
        input.dispatchEvent(new Event("change"));
      }),
    text,
  );
  return (1000 * samples) / elapsed;
}

/** The lives of one of the schemes in src/interface/web/bench.rs, and their rate. */
const lives = (page, joint, scheme, blocks) =>
  page.evaluate(
    async ([text, scheme, blocks]) => {
      const module = await import("./bench.js");
      await module.default({ module_or_path: "./bench.wasm" });
      const start = performance.now();
      const values = [...module.lives(text, scheme, blocks)];
      return { values, rate: (1000 * values.length) / (performance.now() - start) };
    },
    [JSON.stringify(joint), scheme, blocks],
  );

/** The relative error that a `share` of lives stay within. */
async function error(page, joint, scheme, blocks, share) {
  const [computed, exact] = [
    await lives(page, joint, scheme, blocks),
    await lives(page, joint, "exact", blocks),
  ];
  const errors = computed.values.map((life, index) =>
    life === exact.values[index] ? 0 : Math.abs(life / exact.values[index] - 1),
  );
  return percent(errors.sort((low, high) => low - high)[Math.ceil(share * errors.length) - 1]);
}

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
          if (!/cycles at the target/.test(document.querySelector("#answer .lines").textContent))
            return;
          const { curve } = JSON.parse(await snapshot());
          const band = Math.max(
            ...curve
              .filter(({ beta }) => beta <= 5)
              .map(({ interval }) => (interval.beta[1] - interval.beta[0]) / 2),
          );
          if (band > 0.05 || !curve.some(({ beta }) => beta > 5)) return;
          watcher.disconnect();
          resolve({ first, sharp: elapsed, band });
        });
        watcher.observe(plot, { attributeFilter: ["data-picture"] });
        slider.value = value;
        slider.dispatchEvent(new Event("input"));
      }),
    String(value),
  );

async function workerMemory(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize } = await session.send("Runtime.getHeapUsage");
  return (
    usedSize +
    (await page.evaluate(() => window.wasmBytes())) +
    (await page.workers()[0].evaluate(() => self.wasmBytes()))
  );
}

/** Runs before the page's scripts, and before each worker's. */
function recordMemories() {
  const memories = [];
  const exports = Object.getOwnPropertyDescriptor(WebAssembly.Instance.prototype, "exports").get;
  Object.defineProperty(WebAssembly.Instance.prototype, "exports", {
    get() {
      memories.push(exports.call(this).memory);
      return exports.call(this);
    },
  });
  globalThis.wasmBytes = () => memories[0].buffer.byteLength;
}

test("speed", async ({ browser, site }) => {
  site.files.set("bench.js", readFileSync(`${root}target/bench/beachmark.js`));
  site.files.set("bench.wasm", readFileSync(`${root}target/bench/beachmark_bg.wasm`));
  const [plate, peened, cover] = ["plate-surface-crack", "k-joint-site-peened", "cover-plate"].map(
    sample,
  );
  const [one, two, tools] = [
    await browser.newPage(),
    await browser.newPage({ viewport: { width: 1400, height: 900 } }),
    await browser.newPage(),
  ];
  await one.addInitScript(
    `(${recordMemories})(); { const Plain = Blob; Blob = class extends Plain { constructor(parts, kind) { super(kind ? [${JSON.stringify(`(${recordMemories})();`)}, ...parts] : parts, kind); } }; }`,
  );
  const visitor = await browser.newPage();
  const download = await downloadUntilFirstCurve(visitor, site);
  await visitor.close();
  await visit(two, `${site.url}?workers=2`);
  await visit(one, `${site.url}?workers=1`);
  await tools.goto(`${site.url}case.schema.json`);
  const rows = [];
  const row = (...cells) => rows.push(`| ${cells.join(" | ")} |`);

  await two.evaluate(() => {
    window.longest = 0;
    new PerformanceObserver((list) => {
      for (const task of list.getEntries())
        window.longest = Math.max(window.longest, task.duration);
    }).observe({ type: "longtask" });
  });
  let intensity = 0.4;
  const edit = await rounds(async () => {
    intensity += 0.04;
    const times = await afterEdit(two, intensity.toFixed(2));
    await settled(two);
    return times;
  });

  const peer = () =>
    JSON.parse(
      execFileSync(process.env.PEER_PYTHON, [`${root}benches/peer.py`], {
        encoding: "utf8",
        env: { ...process.env, ...KEEP_MEMORY },
      }),
    );
  expect(peer().pf).toBeCloseTo(0.0527, 2);
  const single = await rounds(async () => ({
    plate: await rate(one, plate, 3e6),
    peer: peer().rate,
    peened: await rate(one, peened, 4e5),
  }));
  const long = structuredClone(cover);
  long.flaws.row.weld_length *= 10;
  const rowed = await rounds(async () => ({
    steps: (await lives(tools, cover, "steps", 2)).rate,
    cover: await rate(one, cover, 2e4),
    long: await rate(one, long, 4096),
  }));
  const scaling = await rounds(async () => ({
    one: await rate(one, peened, 1e6),
    two: await rate(two, peened, 1e6),
    tenth: await rate(one, peened, 1e5),
  }));
  const memory = [];
  for (const samples of [2e5, 2e6]) {
    await rate(one, peened, samples);
    memory.push(await workerMemory(one));
  }
  for (const id of [
    "cover-plate",
    "whole-joint",
    "table-4",
    "inspections",
    "calibration",
    "k-joint",
  ])
    await openExample(two, id);
  await showFigure(two, "sn");
  const longest = await two.evaluate(() => window.longest);

  row(
    "plate-surface-crack, one worker",
    "25 × the peer",
    `${figure(single((r) => r.plate / r.peer))} ×`,
    `${figure(single((r) => r.plate))} lives/s; peer ${figure(single((r) => r.peer))}; largest error ${await error(tools, plate, "engine", 40, 1)}`,
  );
  row(
    "k-joint-site-peened, one worker",
    "3 × the peer on the plate",
    `${figure(single((r) => r.peened / r.peer))} ×`,
    `${figure(single((r) => r.peened))} lives/s; largest error ${await error(tools, peened, "engine", 80, 1)}`,
  );
  row(
    "The paper's 100,000 samples, one worker",
    "2 s",
    `${figure(scaling((r) => 1e5 / r.tenth))} s`,
    "",
  );
  row(
    "cover-plate, one worker",
    "50 × the 100-cycle scheme",
    `${figure(rowed((r) => r.cover / r.steps))} ×`,
    `${figure(rowed((r) => r.cover))} lives/s; 99 % of lives within ${await error(tools, cover, "engine", 8, 0.99)}, the scheme's within ${await error(tools, cover, "steps", 8, 0.99)}`,
  );
  row(
    "A weld ten times longer",
    "15 × the time",
    `${figure(rowed((r) => r.cover / r.long))} ×`,
    "",
  );
  row("Two workers against one", "1.8 ×", `${figure(scaling((r) => r.two / r.one))} ×`, "");
  row("Edit to first curve", "50 ms", `${figure(edit((r) => r.first))} ms`, "");
  row(
    "Edit to a curve within ±0.05 up to β = 5",
    "500 ms",
    `${figure(edit((r) => r.sharp))} ms`,
    `the band is then within ±${edit((r) => r.band).toFixed(3)}`,
  );
  row(
    "Longest task on the main thread",
    "50 ms",
    longest ? `${longest} ms` : "under 50 ms",
    "over these runs and six examples",
  );
  row(
    "Ten times the samples",
    "11 × the time, no more memory",
    `${figure(scaling((r) => (10 * r.tenth) / r.one))} ×`,
    memory.map((bytes) => `${figure(bytes / 1e6)} MB`).join(", then "),
  );
  row(
    "Download until the first curve",
    `${DOWNLOAD_BUDGET} kB with gzip`,
    `${figure(download)} kB`,
    "",
  );
  console.log(
    `\n${cpus().length} cores of ${cpus()[0].model}, Chromium ${browser.version()}\n\n| Work | Target | Measured | Detail |\n|---|---|---|---|\n${rows.join("\n")}\n`,
  );
});
