/** Lives per second in the page, from opening a case until it is done, and their errors. */

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, root, sample } from "../tests/harness.js";
import { withAnalysis } from "./cases.js";
import { memoryInUse, pageWithMemory } from "./memory.js";
import { rounds } from "./rounds.js";
import { figure, percent, type Row, type Rows, seconds } from "./table.js";
import { pageOn, watchOpening } from "./watch.js";

const ROUNDS = 5;
/** The heap differs by up to this factor between two looks at the same page. */
const MEMORY_NOISE = 1.05;
/** Otherwise glibc returns NumPy's temporaries to the system, which can halve the peer's speed. */
const KEEP_MEMORY = { MALLOC_TRIM_THRESHOLD_: "1000000000", MALLOC_MMAP_THRESHOLD_: "1000000000" };

let seed = 100;

async function rate(page, joint, samples) {
  const { done } = await watchOpening(page, withAnalysis(joint, { samples, seed: seed++ }));
  return (1000 * samples) / done;
}

/** A page without the app, which can load the module of reference schemes. */
export async function pageForSchemes(browser, site) {
  site.files.set("bench.js", readFileSync(`${root}target/bench/beachmark.js`));
  site.files.set("bench.wasm", readFileSync(`${root}target/bench/beachmark_bg.wasm`));
  const page = await browser.newPage();
  await page.goto(`${site.url}case.schema.json`);
  return page;
}

/** The lives of one of the schemes in src/interface/web/bench.rs, and their rate. */
export const lives = (page, joint, scheme, blocks) =>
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

const peer = () =>
  JSON.parse(
    execFileSync(process.env.PEER_PYTHON, [`${root}benches/peer.py`], {
      encoding: "utf8",
      env: { ...process.env, ...KEEP_MEMORY },
    }),
  );

function atLeast(work, ratio, target, of, detail = ""): Row {
  const measured = `${figure(ratio)} ×`;
  return { work, target: `${target} × ${of}`, measured, isMet: ratio >= target, detail };
}

export async function againstPeer(browser, site): Promise<Rows> {
  const [plate, peened] = ["plate-surface-crack", "k-joint-site-peened"].map(sample);
  const [page, schemes] = [await pageOn(browser, site, 1), await pageForSchemes(browser, site)];
  expect(peer().pf).toBeCloseTo(0.0527, 2);
  const typical = await rounds(ROUNDS, async () => ({
    plate: await rate(page, plate, 3e6),
    peer: peer().rate,
    peened: await rate(page, peened, 4e5),
  }));
  const speed = (key) => `${figure(typical((rates) => rates[key]))} lives/s`;
  const ratio = (key) => typical((rates) => rates[key] / rates.peer);
  const largestError = async (joint, blocks) =>
    `largest error ${await error(schemes, joint, "engine", blocks, 1)}`;
  const ofPlate = `${speed("plate")}; peer ${speed("peer")}; ${await largestError(plate, 40)}`;
  const ofPeened = `${speed("peened")}; ${await largestError(peened, 80)}`;
  return {
    main: [
      atLeast("plate-surface-crack.json, one worker", ratio("plate"), 40, "the peer", ofPlate),
    ],
    further: [
      atLeast(
        "k-joint-site-peened.json, one worker",
        ratio("peened"),
        3,
        "the peer on the plate",
        ofPeened,
      ),
    ],
  };
}

export async function rowsOfFlaws(browser, site): Promise<Rows> {
  const [cover, long] = [sample("cover-plate"), sample("cover-plate")];
  long.flaws.row.weld_length *= 10;
  const [page, schemes] = [await pageOn(browser, site, 1), await pageForSchemes(browser, site)];
  const typical = await rounds(ROUNDS, async () => ({
    steps: (await lives(schemes, cover, "steps", 2)).rate,
    cover: await rate(page, cover, 2e4),
    long: await rate(page, long, 4096),
  }));
  const within = (scheme) => error(schemes, cover, scheme, 8, 0.99);
  const errors = `99 % of lives within ${await within("engine")}, the scheme's within ${await within("steps")}`;
  const detail = `${figure(typical((rates) => rates.cover))} lives/s; ${errors}`;
  const gain = typical((rates) => rates.cover / rates.steps);
  const slowing = typical((rates) => rates.cover / rates.long);
  return {
    further: [
      atLeast("cover-plate.json, one worker", gain, 50, "the 100-cycle scheme", detail),
      {
        work: "A weld ten times longer",
        target: "15 × the time",
        measured: `${figure(slowing)} ×`,
        isMet: slowing <= 15,
      },
    ],
  };
}

export async function scaling(browser, site): Promise<Rows> {
  const peened = sample("k-joint-site-peened");
  const [one, two] = [await pageWithMemory(browser, site), await pageOn(browser, site, 2)];
  const typical = await rounds(ROUNDS, async () => ({
    one: await rate(one, peened, 1e6),
    two: await rate(two, peened, 1e6),
    tenth: await rate(one, peened, 1e5),
  }));
  const memory = [];
  for (const samples of [2e5, 2e6]) {
    await rate(one, peened, samples);
    memory.push(await memoryInUse(one));
  }
  const paperTime = typical((rates) => 1e5 / rates.tenth);
  const slowing = typical((rates) => (10 * rates.tenth) / rates.one);
  return {
    further: [
      {
        work: "The paper's 100,000 samples, one worker",
        target: "2 s",
        measured: seconds(paperTime),
        isMet: paperTime <= 2,
      },
      atLeast(
        "Two workers",
        typical((rates) => rates.two / rates.one),
        1.8,
        "one",
      ),
      {
        work: "Ten times the samples",
        target: "11 × the time, no more memory",
        measured: `${figure(slowing)} ×`,
        isMet: slowing <= 11 && memory[1] <= MEMORY_NOISE * memory[0],
        detail: memory.map((bytes) => `${figure(bytes / 1e6)} MB`).join(", then "),
      },
    ],
  };
}
