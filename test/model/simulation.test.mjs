import { budgetSchedule } from "../../src/model/schedule";
import { accrualBy } from "../../src/model/exact/accrual";
import { expectedTime } from "../../src/model/exact/expectedTime";
import { idleSites } from "../../src/model/exact/idleSites";
import { finishQuantile } from "../../src/model/exact/quantiles";
import { plainGroup, plainStudy } from "../../src/model/study";
import { assertClose, total } from "../support/checks.mjs";
import { randomSource, RAYLEIGH_CV, simulateTrial } from "../support/simulator.mjs";

const group = (sites, rate, cv, mean, delayCv, family) => ({ sites, rate, cv, delay: { mean, cv: delayCv, family } });
const GROUPS = [
  group(14, 0.5, 0.8, 6, 1.6, "gamma"),
  group(12, 0.4, 1.2, 5, 0.7, "lognormal"),
  group(9, 1, 0, 4, RAYLEIGH_CV, "weibull"),
  group(10, 0.6, 0.5, 6, 0.5, "uniform"),
  group(6, 1, 0.5, 7, 0, "gamma"),
];
const PATIENTS = 40;
const processOf = (...cohorts) => ({ cohorts, patients: PATIENTS, uncertainty: 0, giveUp: Infinity });

/** Returns a check that an exact mean lies within four standard errors of 20,000 simulated trials. */
function witness(groups) {
  const random = randomSource(5);
  const trials = Array.from({ length: 20000 }, () => simulateTrial(random, groups, PATIENTS));
  return (what, exact, measure) => {
    const values = trials.map((trial) => Number(measure(trial)));
    const mean = total(values) / values.length;
    const error = Math.sqrt(total(values.map((value) => (value - mean) ** 2))) / values.length;
    assertClose(exact, mean, { abs: 4 * error + 1e-9 }, what);
  };
}

describe("the engine against a patient-by-patient simulation", () => {
  for (const one of GROUPS) {
    it(`a ${one.delay.family} delay with spread ${one.delay.cv.toFixed(1)}`, () => {
      const agrees = witness([one]);
      const p80 = finishQuantile(processOf(one), 0.8);
      agrees("time", expectedTime(processOf(one)), ({ finish }) => finish);
      agrees("P80", 0.8, ({ finish }) => finish <= p80);
      agrees("idle", idleSites(processOf(one)), ({ sites }) => sites.filter((site) => site.patients === 0).length);

      const month = Math.floor(p80) - 1;
      const growth = { base: one.delay.mean, factor: 0, power: 1 };
      const profile = { rate: one.rate, cv: one.cv, growth, delayCv: one.delay.cv, delayFamily: one.delay.family };
      const groups = [plainGroup({ ...profile, prices: { site: 1, upkeep: 1, patient: 1 } })];
      const study = plainStudy({ patients: PATIENTS, groups, monthValue: 1, latePenalty: 1, deadline: month - 0.5 });
      const row = budgetSchedule(study, one.sites)[month - 1];
      const during = (from, to) => Math.max(Math.min(to, month) - Math.max(from, month - 1), 0);
      const count = (items, test) => items.filter(test).length;
      agrees("patients", row.patients, ({ arrivals }) => count(arrivals, (time) => time <= month));
      agrees("open", row.sitesOpen, ({ sites, finish }) =>
        count(sites, ({ opens }) => opens <= month && finish > month),
      );
      agrees("site cost", row.siteCost, ({ sites, finish }) =>
        count(sites, ({ opens }) => Math.ceil(Math.min(opens, finish)) === month),
      );
      agrees("upkeep", row.upkeep, ({ sites, finish }) => total(sites.map(({ opens }) => during(opens, finish))));
      agrees("penalty", row.latePenalty, ({ finish }) => during(month - 0.5, finish));
    });
  }

  it("all five groups in one trial", () => {
    const agrees = witness(GROUPS);
    const [whole] = accrualBy(processOf(...GROUPS), []);
    agrees("time", expectedTime(processOf(...GROUPS)), ({ finish }) => finish);
    assertClose(total(whole.patients), PATIENTS, { rel: 1e-8 });
    GROUPS.forEach((_, g) => {
      const over = (measure) => (trial) =>
        total(trial.sites.filter((site) => site.group === g).map((site) => measure(site, trial)));
      agrees(
        `patients ${g}`,
        whole.patients[g],
        over((site) => site.patients),
      );
      agrees(
        `site-months ${g}`,
        whole.siteMonths[g],
        over((site, { finish }) => Math.max(finish - site.opens, 0)),
      );
    });
  });
});
