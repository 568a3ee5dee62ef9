import assert from "node:assert/strict";
import { FORMULAS as TRIAL } from "../../src/functions/formulas";
import { readTrialLog } from "../../src/input/log/trialLog";
import { replay, replayPlan, replayScores } from "../../src/model/log/backtest";
import { negativeBinomialCdf } from "../../src/numerics/negativeBinomial";
import { call } from "../support/builtFunctions.mjs";
import { assertClose, between, cellOf, columnOf, forAll, total, wholeBetween } from "../support/checks.mjs";
import { dayAt, PACES, rangesAt, simulateSites } from "../support/simulatedLog.mjs";
import { randomSource } from "../support/simulator.mjs";

const SMALL = { sites: 12, rate: 0.6, cv: 0.8, delay: 4, months: 150 };
const LARGE = { ...SMALL, sites: 80, rate: 0.8, months: 80 };
const simulated = (shape, months, seed = 1) =>
  rangesAt(simulateSites(randomSource(seed), { ...shape, months }), months);

describe("forecasts on simulated trials", () => {
  it("the fit recovers the true rate, cv and delay", () => {
    const { log, list, asOf } = simulated({ ...LARGE, sites: 1500 }, 24);
    const fit = TRIAL.FIT_RECRUITMENT(
      log,
      asOf,
      list.map((row, i) => [...row, i === 0 ? "Started" : dayAt(0)]),
    );
    for (const [row, truth] of Object.entries({ Rate: 0.8, CV: 0.8, Delay: 4, "Delay CV": 0.6 }))
      assertClose(cellOf(fit, row), truth, { rel: 0.06 }, row);
    assert.equal(cellOf(fit, "Delay distribution"), "gamma");
    assert.match(cellOf(fit, "Trend"), /No clear sign/);
  });

  it("the fit's 95% intervals hold about that often", () => {
    const fits = Array.from({ length: 100 }, (_, seed) => simulated({ ...SMALL, sites: 30 }, 14, seed)).map(
      ({ log, asOf, list }) => TRIAL.FIT_RECRUITMENT(log, asOf, list),
    );
    for (const [row, truth] of Object.entries({ Rate: 0.6, CV: 0.8 })) {
      assertClose(
        fits.filter((fit) => cellOf(fit, `${row} low`) < truth && truth < cellOf(fit, `${row} high`)).length,
        94,
        { abs: 5 },
        row,
      );
    }
  });

  it("says how far tiring sites fall in a year", () => {
    const { log, list, asOf } = simulated({ ...LARGE, sites: 400, pace: PACES.tiring }, 24);
    const [, percent] = /falling.* (\d+)%/.exec(cellOf(TRIAL.FIT_RECRUITMENT(log, asOf, list), "Trend"));
    assertClose(Number(percent), 100 * PACES.tiring(12), { abs: 6 });
  });

  it("does not take steady sites for moving ones, which would slow their forecast", () => {
    for (const seed of [1, 2, 3, 4]) {
      const sites = simulateSites(randomSource(seed), { ...LARGE, sites: 150, months: 40 });
      const { log, list, asOf } = rangesAt(sites, 40);
      const gain = columnOf(TRIAL.RECRUIT_OUTLOOK(log, 24, asOf, list), "Expected")[23] - (log.length - 1);
      assertClose(gain, 24 * total(sites.map(({ rate }) => rate)), { rel: 0.04 }, `seed ${seed}`);
    }
  });

  it("counts planned sites in, and closed sites out", () => {
    const { log, list, asOf } = simulated({ ...LARGE, sites: 300 }, 20);
    const gain = (sites) => columnOf(TRIAL.RECRUIT_OUTLOOK(log, 6, asOf, sites), "Expected")[5] - (log.length - 1);
    const planned = Array.from({ length: 100 }, (_, i) => [`New ${i}`, asOf + 61]);
    assertClose(gain([...list, ...planned]) - gain(list), 100 * 0.8 * 4, { rel: 0.12 });
    assert.equal(gain(list.map((row, i) => [...row, i === 0 ? "Closed" : Math.max(asOf, row[1])])), 0);
  });

  it("prices a rescue as a simulation of the true future does", () => {
    const random = randomSource(4);
    const sites = simulateSites(random, { ...LARGE, sites: 150, months: 40 });
    const { log, list, asOf } = rangesAt(sites, 40);
    const args = [log.length - 1 + 3000, log, 1e4, 3e5, asOf, list, 3, 0, 0, [["max sites", 100]]];
    const table = TRIAL.RESCUE_TABLE(...args);
    const pace = total(sites.map(({ rate }) => rate));
    for (const added of [0, 40, 100]) {
      const months = 3 + (3000 - 3 * pace) / (pace + 0.8 * added);
      assertClose(cellOf(table, added, "Remaining cost"), 1e4 * added + 3e5 * months, { rel: 0.05 });
    }
    const costs = columnOf(table, "Remaining cost");
    assert.equal(columnOf(table, "Note").indexOf("Best"), costs.indexOf(Math.min(...costs)));
    assert.equal(cellOf(table, 0, "Finish date"), cellOf(TRIAL.REFORECAST(args[0], log, asOf, list), "P50"));
    assert.deepEqual(TRIAL.RESCUE_TABLE(...args), table);
  });

  it("has a negative binomial that agrees with the engine", () => {
    forAll(
      { count: wholeBetween(1, 5000), ratio: between(0.3, 3), cv: between(0.003, 2) },
      200,
      ({ count, ratio, cv }) => {
        const mean = count * ratio;
        assertClose(
          negativeBinomialCdf(count - 1, mean, (mean * cv) ** 2),
          1 - TRIAL.RECRUIT_PROBABILITY(count, 1, 1, mean, cv),
          { abs: 1e-7 },
        );
      },
    );
  });
});

describe("thin and odd logs", () => {
  const weekly = (site, weeks, from = 45000) => Array.from({ length: weeks }, (_, i) => [site, from + 7 * i]);
  const logOf = (...rows) => [["Site", "Date"], ...rows.flat()];
  const caution = (report) => cellOf(report, "Caution");
  const even = ["A", "B", "C", "D", "E"].map((site) => weekly(site, 30));

  it("one site has a rate and no cv", () => {
    const fit = TRIAL.FIT_RECRUITMENT(logOf(weekly("A", 41)));
    assertClose(cellOf(fit, "Rate"), (40 * 30.4375) / 281, { rel: 1e-9 });
    assert.equal(cellOf(fit, "CV"), "n/a");
    assert.match(caution(fit), /one site/);
  });

  it("no site column is forecast as a whole, and has no review", () => {
    const log = logOf(weekly("A", 41)).map(([, date]) => [date]);
    assert.match(caution(TRIAL.REFORECAST(60, log)), /no site column/);
    assert.throws(() => TRIAL.SITE_REVIEW(log), /Add a column headed Site/);
  });

  it("five patients are answered with a caution, or refused for what is missing", () => {
    assert.match(caution(TRIAL.REFORECAST(20, logOf(weekly("A", 3), weekly("B", 2)))), /Only 3 patients/);
    assert.throws(
      () => TRIAL.REFORECAST(20, logOf(..."ABCDE".split("").map((site) => weekly(site, 1)))),
      /Add a site list/,
    );
  });

  it("equal sites have cv 0", () => {
    const fit = TRIAL.FIT_RECRUITMENT(logOf(...even));
    assert.deepEqual([cellOf(fit, "CV"), cellOf(fit, "Alpha")], [0, "n/a"]);
    assert.match(caution(fit), /cv is 0/);
  });

  it("a pause is named, and does not drag the forecast down", () => {
    const log = logOf(...even, ...["A", "B", "C", "D", "E"].map((site) => weekly(site, 12, 45400)));
    const [, month] = TRIAL.RECRUIT_OUTLOOK(log, 1);
    assertClose(month[1] - 210, (5 * 30) / 7, { rel: 0.12 });
    assert.match(month.at(-1), /No patient from 2023-10-04 to 2024-04-18/);
    assert.match(caution(TRIAL.REFORECAST(400, logOf(...even), 45400)), /No patient since/);
  });

  it("a target already reached gives its day, and one out of reach gives none", () => {
    const reached = TRIAL.REFORECAST(11, logOf(...even), null, null, [["deadline date", 45013]]);
    assert.deepEqual([cellOf(reached, "P90"), cellOf(reached, "On-time probability")], [45014, 0]);
    assert.match(caution(reached), /already been reached/);
    assert.throws(() => TRIAL.RESCUE_TABLE(11, logOf(...even), 1, 1), /already been reached/);
    const far = TRIAL.REFORECAST(100000, logOf(...even));
    assert.equal(cellOf(far, "P50"), "n/a");
    assert.match(caution(far), /out of reach/);
  });

  it("flags slow, silent, planned and closed sites", () => {
    const log = logOf(
      ...even,
      weekly("Stopped", 12),
      [
        ["Slow", 45050],
        ["Slow", 45200],
      ],
      weekly("Shut", 5),
    );
    const list = [
      ["Site", "Opened", "Closed"],
      ...["A", "B", "C", "D", "E", "Stopped", "Slow", "Empty"].map((site) => [site, 45000, ""]),
      ["Shut", 45000, 45040],
      ["Soon", 45300, ""],
    ];
    assert.deepEqual(columnOf(TRIAL.SITE_REVIEW(log, null, list), "Flag"), [
      "",
      "",
      "",
      "",
      "",
      "Silent",
      "Slow",
      "Silent",
      "Closed",
      "Planned",
    ]);
  });
});

describe("a trial in trouble", () => {
  const sitesOf = (length) => [["Site", "Opened"], ...Array.from({ length }, (_, i) => [`S${i}`, 45000])];
  /** So many patients in a year, at the first sites in turn. */
  const yearOf = (length, sites) => [
    ["Site", "Date"],
    ...Array.from({ length }, (_, i) => [`S${i % sites}`, 45000 + Math.floor((365 * (i + 0.5)) / length)]),
  ];
  const AS_OF = 45364;
  const rescue = (options) =>
    call("RESCUE_TABLE", 1000, yearOf(240, 20), 1e5, 1e4, AS_OF, sitesOf(20), 2, 0, 0, Object.entries(options));

  it("finds the sites that meet a deadline, though the first hundred have no chance", async () => {
    const table = await rescue({ "deadline date": AS_OF + 243, confidence: 0.8 });
    const best = columnOf(table, "Note").indexOf("Best");
    // 760 to go, of whom the 20 sites bring 160. The rest take 100 sites of six months each for an even chance.
    assertClose(best, 120, { abs: 15 });
    assert.ok(cellOf(table, best, "On-time probability") >= 0.8);
    assert.ok(cellOf(table, best - 1, "On-time probability") < 0.8);
  });

  it("gives a row for each of 501 added sites, and one for none", async () => {
    const added = columnOf(await rescue({ "max sites": 501 }), "Sites added");
    assert.deepEqual(added, [...Array(502).keys()]);
  });

  it("answers for 60 patients at 96 listed sites, with a spread of delays", async () => {
    for (const [patients, delayCv] of [
      [60, 0.5],
      [60, 1.5],
      [300, 0.8],
    ]) {
      const table = await call(
        "RESCUE_TABLE",
        patients,
        yearOf(25, 20),
        2e4,
        3e5,
        AS_OF,
        sitesOf(96),
        4,
        delayCv,
        0.02,
      );
      assert.ok(columnOf(table, "Note").includes("Best"));
    }
  });

  it("answers for them as a study too", async () => {
    const settings = { patients: 60, "start date": 44900, "as of": AS_OF, cv: 0.8, delay: 4, "delay cv": 0.6 };
    const sites = sitesOf(96).map(([site], i) => [site, i === 0 ? "Rate" : 0.02 + 0.0001 * i]);
    const report = await call("STUDY_REPORT", Object.entries(settings), sites, null, null, yearOf(25, 20), sitesOf(80));
    assert.deepEqual([cellOf(report, "Sites"), cellOf(report, "Patients so far")], [96, 25]);
  });

  it("says how many open sites have enrolled nobody", () => {
    const list = [...sitesOf(81), ["Planned", 45400]];
    assert.match(TRIAL.SITE_REVIEW(yearOf(40, 34), AS_OF, list)[1].at(-1), /^47 of 81 open sites have enrolled nobody/);
  });

  it("counts the back-test's windows with no patients", () => {
    const { history } = readTrialLog(yearOf(240, 20), AS_OF + 183, sitesOf(20), null);
    const { months, cuts } = replayPlan(history);
    const replays = cuts.map((cut) => replay(history, cut, months));
    assert.ok(replays.some(({ actual, expected }) => actual === 0 && expected > 0));
    const window = { low: 5, high: 15, expected: 10, recentPace: 12, textbook: 20 };
    assert.deepEqual(replayScores([10, 0].map((actual) => ({ ...window, actual }))), {
      expected: 1,
      recentPace: 1.4,
      textbook: 3,
      held: 1,
    });
  });
});

describe("FIT_DELAY_GROWTH", () => {
  const fitted = (rows) =>
    TRIAL.FIT_DELAY_GROWTH(rows)
      .slice(0, 3)
      .map(([, value]) => value);

  it("recovers a power law, and keeps to a line where the trials cannot show more", () => {
    fitted([10, 30, 60, 120, 200].map((m) => [m, 2 + 0.3 * m ** 0.6])).forEach((value, i) =>
      assertClose(value, [2, 0.3, 0.6][i], { rel: 1e-5 }),
    );
    fitted([
      ["Delay", "Sites"],
      [4, 25],
      [7, 100],
    ]).forEach((value, i) => assertClose(value, [3, 0.04, 1][i], { rel: 1e-12 }));
    assert.deepEqual(
      fitted([
        [10, 6],
        [50, 4],
      ]),
      [5, 0, 1],
    );
    assert.throws(
      () =>
        fitted([
          [10, 6],
          [10, 4],
        ]),
      /two different numbers of sites/,
    );
  });
});
