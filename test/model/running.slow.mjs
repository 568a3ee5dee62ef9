// Trials from the reference simulation, stopped at month 8 and forecast from their plan and their log.
import assert from "node:assert/strict";
import { FORMULAS as TRIAL } from "../../src/functions/formulas";
import { randomFrom, readStudy, recruit, simulate } from "../reference/study.mjs";
import { assertClose, cellOf, total } from "../support/checks.mjs";
import { cellsOf, START } from "../support/studies.mjs";

const [MONTH, DAYS, TRIALS] = [30.4375, 244, 70];
const [settings, sites] = cellsOf({
  settings: { patients: 250, "rate factor": 0.8, "rate uncertainty": 0.5, cv: 0.7, "delay cv": 0.5, "never open": 0.1 },
  sites: [
    { Country: "A", Sites: 20, Rate: 0.5, Start: 0, Delay: 4 },
    { Country: "B", Sites: 15, Rate: 0.8, Start: 2, Delay: 4 },
    { Country: "C", Sites: 15, Rate: 0.6, Start: 5, Delay: 5 },
  ],
});

function* trials() {
  const [study, random] = [readStudy([settings, sites]), randomFrom(8)];
  for (let done = 0; done < TRIALS;) {
    const trial = recruit(study, random, random.normal());
    const rowsOf = (events) =>
      events
        .filter(({ time }) => time * MONTH < DAYS)
        .map(({ site, time }) => [`S${trial.sites.indexOf(site)}`, site.row.country, START + Math.floor(time * MONTH)]);
    const [log, list] = [trial.patients, trial.sites.map((site) => ({ site, time: site.opens }))].map(rowsOf);
    if (log.length < 5 || log.length > 200) continue;
    done++;
    const opened = new Map(list.map(([site, , day]) => [site, day]));
    const headings = ["Site", "Country", "Date"];
    yield {
      end: trial.end,
      "a site list": [
        [headings, ...log],
        [["Site", "Country", "Opened"], ...list],
      ],
      "opening dates in the log": [
        [[...headings, "Site activation date"], ...log.map((row) => [...row, opened.get(row[0])])],
      ],
      "no opening dates": [[headings, ...log]],
    };
  }
}

describe("a running study on simulated trials", () => {
  for (const form of ["a site list", "opening dates in the log", "no opening dates"]) {
    it(`halves the plan's error, with a range that holds, given ${form}`, function () {
      const planned = simulate([settings, sites], 2000).timeAt(0.5);
      const results = [...trials()].map(({ end, [form]: [log, list = null] }) => {
        const given = [...settings, ["as of", START + DAYS - 1]];
        const report = TRIAL.STUDY_REPORT(given, sites, null, null, log, list);
        const [low, middle, high] = ["P10", "P50", "P90"].map((name) => cellOf(report, `${name} time`));
        return { held: low <= end && end <= high, miss: Math.log(middle / end), plan: Math.log(planned / end) };
      });
      const mean = (value) => total(results.map(value)) / TRIALS;
      const [error, plan] = ["miss", "plan"].map((key) => mean((each) => Math.abs(each[key])));
      const [held, bias] = ["held", "miss"].map((key) => mean((each) => each[key]));
      this.test.title += ` (${Object.entries({ error, plan, held, bias }).map(([key, x]) => `${key} ${Math.round(100 * x)}%`).join(", ")})`; // prettier-ignore
      assert.ok(error < plan / 2, `${error} against ${plan}`);
      assertClose(held, 0.82, { abs: 0.1 });
      assertClose(bias, 0, { abs: 0.05 });
    });
  }
});
