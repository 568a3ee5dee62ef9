import assert from "node:assert/strict";
import { FORMULAS } from "../../src/functions/formulas";
import { simulate } from "../reference/study.mjs";
import { assertClose, cellOf, columnOf, forAll, total } from "../support/checks.mjs";
import { cellsOf, COMPLICATIONS, exactStudy, mixesUpTo, withMix, withSettings } from "../support/studies.mjs";

const { STUDY_BUDGET, STUDY_COUNTRIES, STUDY_OPTIMUM, STUDY_REPORT, STUDY_SCHEDULE } = FORMULAS;

/** What a simulated figure is promised to. */
const [MEAN, QUANTILE, PROBABILITY] = [{ rel: 0.01 }, { rel: 0.02 }, { abs: 0.015 }];
const toleranceOf = (label) => (/^P\d/.test(label) ? QUANTILE : /probability/i.test(label) ? PROBABILITY : MEAN);

describe("the simulated engine", () => {
  it("agrees with the exact one where both apply", () =>
    forAll({ study: exactStudy }, 30, ({ study }) => {
      // A ramp-up of five minutes changes nothing but the engine.
      const [exact, simulated] = [study, withSettings(study, { "ramp up": 1e-4 })].map((one) => {
        const tables = [STUDY_REPORT, STUDY_BUDGET, STUDY_COUNTRIES, STUDY_SCHEDULE].map((id) => id(...cellsOf(one)));
        return { report: tables[0], budget: tables[1], countries: tables[2], schedule: tables[3] };
      });
      assert.match(cellOf(exact.report, "Method"), /^Exact/);
      assert.doesNotMatch(cellOf(simulated.report, "Method"), /^Exact/);
      for (const [label, want] of exact.report.filter(([label]) => !/date$|^Method|^Note/.test(label)))
        assertClose(cellOf(simulated.report, label), want, toleranceOf(label), label);

      const agree = (table, rows, column, tolerance) => {
        for (const [row] of rows)
          assertClose(
            cellOf(simulated[table], row, column),
            cellOf(exact[table], row, column),
            tolerance,
            `${table}, ${row}, ${column}`,
          );
      };
      agree("budget", exact.budget.slice(1), "Cost", MEAN);
      for (const column of ["Sites opened", "Screened", "Patients", "Cost"])
        agree("countries", exact.countries.slice(1, -2), column, MEAN);
      // Each schedule's last row carries all later spend. A month's count is judged against the whole, as it starts at 0.
      const months = exact.schedule.slice(1, Math.min(exact.schedule.length, simulated.schedule.length) - 1);
      assert.ok(months.length > 6);
      agree("schedule", months, "Probability done", PROBABILITY);
      agree("schedule", months, "Patients", { abs: MEAN.rel * study.settings.patients });
      for (const column of ["Cumulative cost", "Cumulative cash"]) agree("schedule", months, column, MEAN);
    }));

  for (const [name, complicate] of Object.entries(COMPLICATIONS)) {
    it(`agrees with a plain patient-by-patient simulation, with ${name}`, () =>
      forAll({ study: exactStudy }, 2, ({ study }) => {
        const cells = cellsOf(complicate(study));
        const { mean, time, cost, timeAt, costAt } = simulate(cells, 20000);
        const [report, budget, countries] = [STUDY_REPORT, STUDY_BUDGET, STUDY_COUNTRIES].map((id) => id(...cells));
        for (const [label, want] of Object.entries({
          ...{ "Expected time": time, "P10 time": timeAt(0.1), "P50 time": timeAt(0.5), "P90 time": timeAt(0.9) },
          ...{ "Expected cost": cost, "P50 cost": costAt(0.5), "P80 cost": costAt(0.8) },
          ...{ "On-time probability": mean.onTime, "Probability of filling": mean.full, "Sites opened": mean.opened },
        }))
          assertClose(cellOf(report, label), want, toleranceOf(label), label);
        mean.cost.forEach((want, k) => assertClose(columnOf(budget, "Cost")[k], want, MEAN, budget[k + 1][0]));
        mean.patients.forEach((want, c) => assertClose(columnOf(countries, "Patients")[c], want, MEAN, `country ${c}`));
      }));
  }
});

describe("STUDY_OPTIMUM equals an exhaustive search", () => {
  const VARIANTS = {
    "the whole cost": [2, (study) => study],
    "a late penalty": [1, (study) => withSettings(study, { "late penalty": 2e5, deadline: 9 })],
    "a confidence": [2, (study) => withSettings(study, { confidence: 0.9 })],
    "a country's maximum": [1, COMPLICATIONS["a country's maximum"]],
  };
  for (const [name, [runs, vary]] of Object.entries(VARIANTS)) {
    it(`with ${name}`, () =>
      forAll({ given: exactStudy }, runs, ({ given }) => {
        // Dear sites keep the optimum inside the bounds.
        const sites = given.sites
          .slice(0, 2)
          .map((row) => ({ ...row, "Site cost": 6e4, "Min sites": 1, "Max sites": 8 }));
        const study = vary(withSettings({ ...given, sites }, { patients: 40, "value of a month": 2e4 }));
        const plans = mixesUpTo([7, 7])
          .map((mix) => mix.map((sites) => sites + 1))
          .map((mix) => ({ mix, ...Object.fromEntries(STUDY_REPORT(...cellsOf(withMix(study, mix)))) }));
        const sure = plans.filter((plan) => plan["On-time probability"] >= (study.settings.confidence ?? 0));
        const [{ mix }] =
          sure.length > 0
            ? sure.sort((a, b) => a["Decision cost"] - b["Decision cost"])
            : plans.sort((a, b) => b["On-time probability"] - a["On-time probability"]);
        assert.deepEqual(columnOf(STUDY_OPTIMUM(...cellsOf(study)), "Sites"), [...mix, total(mix)]);
      }));
  }
});
