import assert from "node:assert/strict";
import { FORMULAS } from "../../src/functions/formulas";
import { assertClose, between, cellOf, columnOf, forAll, total } from "../support/checks.mjs";
import { cellsOf, exactStudy, simulatedStudy, withRow, withSettings } from "../support/studies.mjs";

const { STUDY_BUDGET, STUDY_COUNTRIES, STUDY_REPORT, STUDY_SCHEDULE, STUDY_UNITS } = FORMULAS;
const yearOf = (serial) => new Date((serial - 25569) * 864e5).getUTCFullYear();

/** A column of the schedule, summed over one calendar year. */
const inYear = (schedule, column, year) =>
  total(columnOf(schedule, column).filter((_, i) => yearOf(schedule[i + 1][0]) === year));

describe("a study's budget", () => {
  for (const [engine, study] of Object.entries({ exact: exactStudy, simulated: simulatedStudy })) {
    it(`has one total by line, category, country, year and month, and in cash: ${engine}`, () =>
      forAll({ study }, 4, ({ study }) => {
        const cells = cellsOf(study);
        const [budget, schedule, units] = [STUDY_BUDGET, STUDY_SCHEDULE, STUDY_UNITS].map((table) => table(...cells));
        const [lines, countries] = [budget.slice(1, -1), columnOf(STUDY_COUNTRIES(...cells), "Cost")];
        const inCategory = (name) => total(lines.filter((line) => line[1] === name).map((line) => line[3]));
        const totals = {
          "the budget's Total": cellOf(budget, "Total", "Cost"),
          lines: total(lines.map((line) => line[3])),
          categories: total(["Fees", "Grants", "Other"].map(inCategory)),
          countries: total(countries.slice(0, -1)),
          "the countries' Total": countries.at(-1),
          years: total(budget.at(-1).slice(4)),
          months: total(columnOf(schedule, "Cost")),
          cash: total(columnOf(schedule, "Cash")),
          "cumulative cost": columnOf(schedule, "Cumulative cost").at(-1),
          "cumulative cash": columnOf(schedule, "Cumulative cash").at(-1),
        };
        const cost = cellOf(STUDY_REPORT(...cells), "Expected cost");
        assert.ok(cost > 1e6 && lines.length === study.costs.length);
        for (const [what, sum] of Object.entries(totals)) assertClose(sum, cost, { rel: 1e-9 }, what);
        for (const year of budget[0].slice(4))
          assertClose(inYear(schedule, "Cost", year), cellOf(budget, "Total", year), { abs: 1e-9 * cost }, year);
        for (const [item, , count, sum, ...years] of lines) {
          assertClose(total(years), sum, { rel: 1e-9 }, item);
          assertClose(total(columnOf(units, item)), count, { rel: 1e-9 }, item);
        }
        for (const row of schedule.slice(1)) assert.ok(row.at(-1) <= row.at(-2) + 1e-9 * cost, "cash before cost");
      }));
  }

  it("has EXPECTED_COST as its special case", () =>
    forAll({ study: exactStudy, timeCost: between(5e4, 5e5) }, 4, ({ study, timeCost }) => {
      const { patients, deadline, "rate uncertainty": uncertainty } = study.settings;
      const { Sites, Rate, CV, Delay, "Delay CV": spread, "Never open": neverOpen } = study.sites[0];
      const options = {
        ...{ "site upkeep": 1500, "patient cost": 9000, "delay distribution": "lognormal", "give up after": 240 },
        ...{ "rate uncertainty": uncertainty, "never open": neverOpen, deadline },
      };
      const released = (more) =>
        FORMULAS.EXPECTED_COST(
          ...[patients, Sites, Rate, CV, 4e4, timeCost, Delay, spread, 0.04],
          Object.entries({ ...options, ...more }),
        );
      const sites = [{ Sites, Rate, CV, Delay, "Delay CV": spread, "Delay growth": 0.04, "Site cost": 4e4 }];
      const report = (more, costs) =>
        STUDY_REPORT(...cellsOf({ settings: { patients, ...options, ...more }, sites, costs }));

      const asSpend = report({}, [{ Item: "Time", Per: "month", Price: timeCost, To: "last patient" }]);
      assertClose(cellOf(asSpend, "Expected cost"), released(), { rel: 1e-5 });
      const asValue = report({ "value of a month": timeCost, "late penalty": 2e5 });
      assertClose(cellOf(asValue, "Decision cost"), released({ "late penalty": 2e5 }), { rel: 1e-5 });
      // Neither the value of a month nor the penalty is booked.
      const spend = released() - timeCost * cellOf(asValue, "Expected time");
      assertClose(cellOf(asValue, "Expected cost"), spend, { abs: 1e-5 * released() });
    }));
});

describe("a study with no randomness in its costs", () => {
  // All sites open after a month and fill the study about a month later. So the last visit is in the autumn of 2028
  // and the end early in 2029, and no unit's year is in doubt.
  const staying = (months) => 0.8 ** (months / 18);
  const monthsOnDrug = (18 * (staying(18) - staying(13))) / Math.log(0.8);
  const lines = [
    // The line, its units, their year, and the share of its cash that is paid in 2029.
    [{ Item: "Protocol", Per: "study", Price: 150000 }, 1, 2027],
    [{ Item: "Report", Per: "study", Price: 90000, From: "end" }, 1, 2029],
    [
      { Item: "Team", Per: "month", Price: 50000, From: "last patient", To: "last visit", After: 12, Every: 2 },
      3,
      2028,
    ],
    [{ Item: "Approval", Per: "country", Price: 25000 }, 2, 2027],
    [{ Item: "Contract", Per: "site started", Price: 9000 }, 6, 2027],
    [{ Item: "Contract", Per: "site started", Price: 12000, Country: "B" }, 4, 2027],
    [{ Item: "Initiation", Per: "site opened", Price: 14000, Overhead: 0.25 }, 10, 2027],
    [{ Item: "Close-out", Per: "site closed", Price: 3500, "Paid after": 9 }, 10, 2028, 1],
    [{ Item: "Screening", Per: "screened", Price: 1000 }, 125, 2027],
    [{ Item: "Failure fee", Per: "screen failure", Price: 400 }, 25, 2027],
    [{ Item: "Baseline", Per: "patient", Price: 4000, Holdback: 0.1 }, 100, 2027, 0.1],
    [{ Item: "Visit", Per: "patient", Price: 2000, After: 15 }, 100 * staying(15), 2028],
    [{ Item: "Drug", Per: "patient month", Price: 500, After: 13 }, 100 * monthsOnDrug, 2028],
  ].map(([line, units, year, deferred = 0]) => {
    const cost = units * line.Price * (1 + (line.Overhead ?? 0)) * 1.05 ** (year - 2027);
    return { line, units, year, deferred, cost };
  });
  const exact = {
    settings: { patients: 100, "follow up": 18, "close out": 7, dropout: 0.2, inflation: 0.05 },
    sites: [6, 4].map((Sites, c) => ({ Country: "AB"[c], Sites, Rate: 10, CV: 0, Delay: 1, "Screen failure": 0.2 })),
    costs: lines.map(({ line }) => line),
  };
  const studies = {
    exact,
    simulated: withRow(exact, 0, { "Site cap": 12 }),
    "with a value on time": withSettings(exact, { "value of a month": 1e6 }),
  };

  for (const [name, study] of Object.entries(studies)) {
    it(`matches a hand calculation: ${name}`, () => {
      const [budget, report, schedule] = [STUDY_BUDGET, STUDY_REPORT, STUDY_SCHEDULE].map((table) =>
        table(...cellsOf(study)),
      );
      const cost = total(lines.map((one) => one.cost));
      for (const { line, units, year, cost } of lines) {
        const item = line.Country ? `${line.Item} (${line.Country})` : line.Item;
        for (const [column, want] of [
          ["Units", units],
          ["Cost", cost],
          [year, cost],
        ])
          // prettier-ignore
          assertClose(cellOf(budget, item, column), want, { rel: 1e-5 }, `${item}, ${column}`);
      }
      assertClose(cellOf(report, "Expected cost"), cost, { rel: 1e-5 });
      for (const label of ["P50 cost", "P80 cost", "P90 cost"])
        assertClose(cellOf(report, label), cost, { rel: 1e-5 }, label);
      for (const year of [2027, 2028, 2029]) {
        const share = (one) => (one.year === year ? 1 - one.deferred : 0) + (year === 2029 ? one.deferred : 0);
        const want = total(lines.map((one) => one.cost * share(one)));
        assertClose(inYear(schedule, "Cash", year), want, { rel: 1e-5 }, `cash in ${year}`);
      }
    });
  }
});
