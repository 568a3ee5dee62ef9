import assert from "node:assert/strict";
import { FORMULAS as TRIAL } from "../../src/functions/formulas";
import { cellOf, total } from "../support/checks.mjs";
import { dayAt, PACES, rangesAt, restlessSites, simulateSites } from "../support/simulatedLog.mjs";
import { randomSource } from "../support/simulator.mjs";

const SMALL = { sites: 12, rate: 0.6, cv: 0.8, delay: 4, months: 150, patients: 80 };
const LARGE = { ...SMALL, sites: 80, rate: 0.8, months: 80, patients: 800 };
/** With this many trials, chance moves a coverage by about 1.8 points. */
const RUNS = 500;

/** The share of trials, cut at 45% of their patients, that finish within the 80% range, and by the P80 date. */
function coverage(test, simulate, shape) {
  const [random, { patients }] = [randomSource(11), shape];
  let [held, kept] = [0, 0];
  for (let run = 0; run < RUNS; run++) {
    const sites = simulate(random, shape);
    const times = sites.flatMap((site) => site.times).sort((a, b) => a - b);
    const { log, list, asOf } = rangesAt(sites, times[Math.floor(0.45 * patients)] ?? shape.months);
    const report = TRIAL.REFORECAST(patients, log, asOf, list);
    const [low, sure, high] = ["P10", "P80", "P90"]
      .map((row) => cellOf(report, row))
      .map((day) => (day === "n/a" ? Infinity : day));
    const finish = dayAt(times[patients - 1] ?? Infinity);
    held += low <= finish && finish <= high;
    kept += finish <= sure;
  }
  test.title += ` (range ${Math.round((100 * held) / RUNS)}%, P80 ${Math.round((100 * kept) / RUNS)}%)`;
  return { held: held / RUNS, kept: kept / RUNS };
}

// The ranges must hold on real logs, which are wilder than these trials. So here they may be wide, and must not be narrow.
describe("the forecast on simulated trials with steady, tiring and fading sites", () => {
  for (const [size, shape] of Object.entries({ small: SMALL, large: LARGE })) {
    for (const [rates, simulate] of Object.entries({ "never move": simulateSites, jump: restlessSites })) {
      it(`keeps its promises in a ${size} trial whose rates ${rates}`, function () {
        this.timeout(400_000);
        const all = Object.values(PACES).map((pace) => coverage(this.test, simulate, { ...shape, pace }));
        for (const { held } of all) assert.ok(held >= 0.74 && held <= 0.95, `The range held ${held}.`);
        const kept = total(all.map((each) => each.kept)) / all.length;
        assert.ok(kept >= 0.77, `The P80 date was kept in ${kept}.`);
      });
    }
  }
});
