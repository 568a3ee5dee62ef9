import assert from "node:assert/strict";
import { readTrialLog } from "../../src/input/log/trialLog";
import { dress } from "../support/dressing.mjs";
import { rangesAt, simulateSites } from "../support/simulatedLog.mjs";
import { randomSource } from "../support/simulator.mjs";

const CASES = 400;
const monthOf = (day) => new Date((day - 25569) * 864e5).toISOString().slice(0, 7);

/** Every patient as "site day", or as "site month". */
const listed = (pairs, isMonthly) => pairs.map(([site, day]) => `${site} ${isMonthly ? monthOf(day) : day}`).sort();

const patientsIn = ({ history, asOf }) =>
  history.sites.flatMap(({ name, arrivals }) =>
    arrivals.flatMap(({ time, count }) => Array(count).fill([name, Math.floor(asOf + 1 + time * 30.4375)])),
  );

describe("a clean log in random dress", () => {
  it("is read as the clean one or refused, and is seldom refused", () => {
    const refusals = [];
    for (let seed = 1; seed <= CASES; seed++) {
      const random = randomSource(seed);
      const sites = simulateSites(random, { sites: 5 + (seed % 6), rate: 1.5, cv: 0.5, delay: 1, months: 10 });
      const patients = rangesAt(sites, 10)
        .log.slice(1)
        .map(([site, day]) => [site.replace("Site ", seed % 2 ? "10" : "Clinic "), day]);
      const { range, isMonthly } = dress(patients, random);
      const shown = `Seed ${seed}:\n${range
        .slice(0, 6)
        .map((row) => row.join(" | "))
        .join("\n")}`;
      try {
        assert.deepEqual(
          listed(patientsIn(readTrialLog(range, null, null, null)), isMonthly),
          listed(patients, isMonthly),
          shown,
        );
      } catch (error) {
        if (!error.faults) throw error;
        refusals.push(`${shown}\n${error.message}`);
      }
    }
    assert.ok(refusals.length <= 0.01 * CASES, `${refusals.length} refused. ${refusals.slice(0, 6).join("\n")}`);
  });
});
