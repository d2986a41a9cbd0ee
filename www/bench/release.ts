/** The command against that of the first release. The two take turns on the same case file. */

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { root, sample } from "../tests/harness.js";
import { withAnalysis, withoutStudy } from "./cases.js";
import { rounds } from "./rounds.js";
import { figure, type Row, type Rows, seconds } from "./table.js";

const SEEDS = 3;
/** A narrower interval of β is of no more use, and earns nothing. */
const NARROWEST_WIDTH = 0.02;
/** A plan is given up after this many times its target. */
const PLAN_PATIENCE = 3;
const PLAN_HALF_WIDTH = 0.1;
/** Node.js does not tell a child's CPU time. The first argument is a limit in seconds. */
const TIMED = 'ulimit -c 0 -t "$1"; shift; TIMEFORMAT="%3U %3S"; time "$@"';
/** A shell's status is higher than this if a signal ended the command. */
const SIGNALLED = 128;

/** The CPU time in seconds, and the result unless the time ran out. */
function run(program, joint, limit = "hard") {
  const words = [program, "run", "--json", "--threads", "1", "-"];
  const { error, status, stdout, stderr } = spawnSync("bash", ["-c", TIMED, "-", limit, ...words], {
    input: JSON.stringify(joint),
    encoding: "utf8",
    env: { ...process.env, LC_ALL: "C" },
    maxBuffer: 1e8,
  });
  if (error) throw error;
  const [user, system] = stderr.trim().split("\n").at(-1).split(" ").map(Number);
  const time = user + system;
  if (status > SIGNALLED && Math.ceil(time) >= Number(limit)) return { time };
  if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
  return { time, result: JSON.parse(stdout) };
}

/** Infinite where there is no interval, or only a bound. */
function widthOf(probability) {
  const [low, high] = probability?.interval?.beta ?? [null, null];
  return probability?.resolved && low !== null && high !== null ? high - low : Infinity;
}

function effort(program, joint) {
  const { time, result } = run(program, joint);
  const [reached] = result.reliability;
  const width = widthOf(reached);
  return { time, beta: reached.beta, width, cost: time * Math.max(width, NARROWEST_WIDTH) ** 2 };
}

async function comparison(work, joint, target): Promise<Row> {
  const typical = await rounds(SEEDS, (round) => {
    const seeded = withAnalysis(joint, { seed: round + 1 });
    const released = effort(process.env.RELEASED_BEACHMARK, seeded);
    return { released, current: effort(process.env.BEACHMARK, seeded) };
  });
  const describe = (side) => {
    const [time, beta, width] = ["time", "beta", "width"].map((key) =>
      typical((round) => round[side][key]),
    );
    return `${seconds(time)} for β = ${beta?.toFixed(3)} ± ${(width / 2).toFixed(3)}`;
  };
  const gain = typical(({ released, current }) => released.cost / current.cost);
  return {
    work,
    target: `${target} × the release`,
    measured: `${figure(gain)} ×`,
    isMet: gain >= target,
    detail: `${describe("current")}; the release ${describe("released")}`,
  };
}

export async function againstRelease(): Promise<Rows> {
  // The release's own example, which both programs can read.
  const bridge = JSON.parse(readFileSync(`${root}tests/releases/1/examples/bridge.json`, "utf8"));
  return {
    main: [
      await comparison("waves-free.json", sample("waves-free"), 20),
      await comparison(
        "The bridge example without its study, at 10 million cycles",
        withAnalysis(withoutStudy(bridge), { at_cycles: [1e7] }),
        5,
      ),
      await comparison(
        "k-joint-site-peened.json by the automatic method, at 150,000 cycles",
        withAnalysis(sample("k-joint-site-peened"), { type: "auto", at_cycles: [1.5e5] }),
        3,
      ),
    ],
  };
}

export function inspectionPlan(): Rows {
  const allowed = run(process.env.RELEASED_BEACHMARK, sample("waves-free")).time;
  const limit = String(Math.ceil(PLAN_PATIENCE * allowed));
  const { time, result } = run(process.env.BEACHMARK, sample("waves-free-plan"), limit);
  const row = {
    work: "waves-free-plan.json",
    target: `1 × the release's time for waves-free.json, with β within ±${PLAN_HALF_WIDTH}`,
  };
  const times = `${seconds(time)} against ${seconds(allowed)}`;
  if (!result) {
    const measured = `over ${figure(time / allowed)} ×`;
    return { main: [{ ...row, measured, isMet: false, detail: `Given up after ${times}` }] };
  }
  const { schedules } = result.study;
  const halfWidth = Math.max(...schedules.flatMap(({ intervals }) => intervals.map(widthOf))) / 2;
  const outcome = ({ cycles, verdict }) => `${cycles.length} inspections (${verdict})`;
  const measured = `${figure(time / allowed)} ×, ±${halfWidth.toFixed(3)}`;
  const isMet = time <= allowed && halfWidth <= PLAN_HALF_WIDTH;
  const detail = `${times}; ${schedules.map(outcome).join(" and ")}`;
  return { main: [{ ...row, measured, isMet, detail }] };
}
