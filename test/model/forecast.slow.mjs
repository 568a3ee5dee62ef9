import { FORMULAS as TRIAL } from "../../src/functions/formulas";
import { assertClose, cellOf } from "../support/checks.mjs";
import { dayAt, PACES, rangesAt, simulateSites } from "../support/simulatedLog.mjs";
import { randomSource } from "../support/simulator.mjs";

const SMALL = { sites: 12, rate: 0.6, cv: 0.8, delay: 4, months: 150 };
const LARGE = { ...SMALL, sites: 80, rate: 0.8, months: 80 };

describe("the forecast's ranges on simulated trials", () => {
  // With this many trials, chance moves a coverage by about 1.4 points, a fifth of the margin allowed.
  const runs = 800;
  for (const [size, shape, patients] of [
    ["small", SMALL, 80],
    ["large", LARGE, 800],
  ]) {
    for (const [name, pace] of Object.entries(PACES)) {
      it(`the 80% interval of the finish date holds 74% to 88% of the time: ${size}, ${name}`, function () {
        const random = randomSource(11);
        let held = 0;
        for (let run = 0; run < runs; run++) {
          const sites = simulateSites(random, { ...shape, pace });
          const times = sites.flatMap((site) => site.times).sort((a, b) => a - b);
          const { log, list, asOf } = rangesAt(sites, times[Math.floor(0.45 * patients)] ?? shape.months);
          const report = TRIAL.REFORECAST(patients, log, asOf, list);
          const [low, high] = ["P10", "P90"]
            .map((row) => cellOf(report, row))
            .map((day) => (day === "n/a" ? Infinity : day));
          const finish = dayAt(times[patients - 1] ?? Infinity);
          held += low <= finish && finish <= high;
        }
        this.test.title += ` (${Math.round((100 * held) / runs)}%)`;
        assertClose(held / runs, 0.81, { abs: 0.07 });
      });
    }
  }
});
