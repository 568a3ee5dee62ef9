// A study with its log. Right values are closed forms and sums by hand.
import assert from "node:assert/strict";
import { FORMULAS as TRIAL } from "../../src/functions/formulas";
import { studyReport } from "../../src/library";
import { serialOf } from "../reference/study.mjs";
import { assertClose, assertSameCells, cellOf, columnOf, total } from "../support/checks.mjs";
import { cellsOf, COSTS, rangeOf, START, withRow, withSettings } from "../support/studies.mjs";

const MONTH = 30.4375;
const [LOG, LIST] = [
  ["Site", "Country", "Date"],
  ["Site", "Country", "Opened", "Closed"],
];

/** Days count from the start, and `days` of them have passed. */
function ask(id, study, days, log, list) {
  const dated = (rows) => rows.map((row) => row.map((cell, k) => (k > 1 && cell !== "" ? START + cell : cell)));
  return TRIAL[`STUDY_${id}`](
    ...cellsOf(withSettings(study, { "as of": START + days - 1 })),
    [LOG, ...dated(log)],
    list ? [LIST, ...dated(list.map((row) => [...row, ""].slice(0, 4)))] : null,
  );
}

const sitesIn = (country, length, day = 0) => Array.from({ length }, (_, i) => [`${country}${i + 1}`, country, day]);

/** So many patients, evenly from one day to another, at the sites in turn. */
const enrolled = (sites, length, from, to) =>
  Array.from({ length }, (_, i) => [
    ...sites[i % sites.length].slice(0, 2),
    Math.floor(from + ((to - from) * (i + 0.5)) / length),
  ]);

const [A, B] = [sitesIn("A", 10), sitesIn("B", 10)];
/** Twenty sites that open at once and bring 20 patients a month. */
const PLAIN = {
  settings: { patients: 300, cv: 0.3 },
  sites: ["A", "B"].map((Country) => ({ Country, Sites: 10, Rate: 1 })),
};
/** Its first six months, as planned. */
const ON_PLAN = [183, enrolled([...A, ...B], 120, 0, 183), [...A, ...B]];

describe("a study with an empty log on its start date", () => {
  const study = {
    settings: { patients: 60, cv: 0.6, delay: 2, "rate uncertainty": 0.2, "follow up": 6 },
    sites: ["A", "B"].map((Country) => ({ Country, Sites: 5, "Max sites": 7, Rate: 0.8 })),
    costs: COSTS,
  };
  for (const id of ["REPORT", "SCHEDULE", "COUNTRIES", "BUDGET", "UNITS", "OPTIMUM", "COST_TABLE"]) {
    it(`is the plan in STUDY_${id}`, () => {
      const plan = TRIAL[`STUDY_${id}`](...cellsOf(study));
      for (const log of [[[""]], [LOG], [LOG, ["", "", ""]]]) {
        const got = TRIAL[`STUDY_${id}`](...cellsOf(withSettings(study, { "as of": START })), log);
        const isShared = ([label]) => id !== "REPORT" || cellOf(plan, label) !== undefined;
        assertSameCells(got.filter(isShared), plan);
      }
    });
  }

  it("stays near the plan a day later", () => {
    const [plan, later] = [TRIAL.STUDY_REPORT(...cellsOf(study)), ask("REPORT", study, 2, [])];
    for (const row of ["Expected time", "P10 time", "P90 time", "Expected cost"])
      assertClose(cellOf(later, row), cellOf(plan, row), { rel: 0.02 }, row);
  });
});

describe("the books of a running study", () => {
  // From 1 October 2027 to 31 March 2028: 92 days at the first year's prices, and 91 at 10% more.
  const start = serialOf(2027, 10, 1);
  const opening = (day) => start + day;
  const list = [LIST, ["1", "A", opening(10), ""], ["2", "A", opening(40), opening(99)], ["3", "B", opening(120), ""]];
  const patients = [["1", "A", 20], ["2", "A", 50], ["1", "A", 70], ["1", "A", 100], ["3", "B", 150], ["3", "B", 182]]; // prettier-ignore
  const log = [
    [...LOG, "Status"],
    ...patients.map(([site, country, day]) => [site, country, start + day, "Randomised"]),
    ...[30, 31, 60].map((day) => ["1", "A", start + day, "Screen failure"]),
  ];
  const cells = (costs) => [
    ...cellsOf({
      settings: { patients: 40, "start date": start, "as of": start + 182, inflation: 0.1, "follow up": 12, dropout: 0.2 }, // prettier-ignore
      sites: ["A", "B"].map((Country) => ({ Country, Sites: 3, Rate: 0.7, CV: 0.5, Delay: 3, "Delay CV": 0.6 })),
      costs,
    }),
    log,
    list,
  ];

  for (const [name, line, units] of [
    ["months, with inflation", { Per: "month" }, (92 + 91 * 1.1) / MONTH],
    ["sites started, open or not", { Per: "site started" }, 6],
    ["sites opened", { Per: "site opened" }, 2 + 1.1],
    ["patients, with overhead", { Per: "patient", Overhead: 0.25 }, 1.25 * (3 + 3 * 1.1)],
    ["visits that have fallen due", { Per: "patient", After: 2 }, 0.8 ** (2 / 12) * (1 + 3 * 1.1)],
    ["site months, to a closing", { Per: "site month", To: "last patient" }, (82 + 52 + 1.1 * (91 + 8 + 63)) / MONTH],
    ["a closed site's months of follow-up", { Per: "site month" }, (82 + 52 + 1.1 * (91 + 91 + 63)) / MONTH],
    ["the log's screen failures", { Per: "screen failure" }, (3 / 4) * (3 + 1.1)],
    ["one country's line", { Per: "patient", Country: "B" }, 2 * 1.1],
  ]) {
    it(`cost so far counts ${name}`, () => {
      const report = TRIAL.STUDY_REPORT(...cells([{ Item: "Line", Price: 1000, ...line }]));
      assertClose(cellOf(report, "Cost so far"), 1000 * units, { rel: 1e-6 });
    });
  }

  it("lines, countries and months sum to the total", () => {
    const [report, budget, countries, schedule] = ["REPORT", "BUDGET", "COUNTRIES", "SCHEDULE"].map((id) =>
      TRIAL[`STUDY_${id}`](...cells(COSTS)),
    );
    for (const parts of [
      ...[budget, countries].map((table) => columnOf(table, "Cost").slice(0, -1)),
      ...["Cost", "Cash"].map((column) => columnOf(schedule, column)),
      ["Cost so far", "Cost to complete"].map((row) => cellOf(report, row)),
    ])
      assertClose(total(parts), cellOf(report, "Expected cost"), { rel: 1e-9 });
    assertClose(columnOf(schedule, "Cumulative cost")[5], cellOf(report, "Cost so far"), { rel: 1e-6 });
    assertClose(cellOf(countries, "Total", "Patients"), 40, { rel: 1e-3 });
  });

  it("past months are the log", () => {
    const past = TRIAL.STUDY_SCHEDULE(...cells(COSTS)).slice(0, 7);
    for (const column of ["Patients", "Patients P10", "Patients P90"])
      assertSameCells([columnOf(past, column)], [[1, 2, 3, 4, 5, 6]], column);
    // The site that closed in January still follows its patients.
    assertSameCells([columnOf(past, "Sites open")], [[1, 2, 2, 3, 3, 3]]);
  });
});

describe("a running study's forecast", () => {
  const finish = (...args) => cellOf(ask("REPORT", ...args), "P50 time");

  it("keeps to a plan that the log bears out", () => assertClose(finish(PLAIN, ...ON_PLAN), 15, { rel: 0.06 }));

  it("counts the patients already in towards a site's cap", () => {
    const table = ask("COUNTRIES", withRow(PLAIN, 0, { "Site cap": 7 }), ...ON_PLAN);
    assertClose(cellOf(table, "A", "Patients"), 70, { abs: 0.1 });
  });

  it("counts them towards a country's limits, and keeps those beyond one", () => {
    for (const [limit, patients] of [
      [{ "Max patients": 70 }, 70],
      [{ "Max patients": 50 }, 60],
      [{ "Site cap": 4 }, 60],
      [{ "Min patients": 230 }, 230],
      [{ "Min patients": 280 }, 240],
    ]) {
      const table = ask("COUNTRIES", withRow(PLAIN, 0, limit), ...ON_PLAN);
      assertClose(cellOf(table, "A", "Patients"), patients, { abs: 0.5 }, JSON.stringify(limit));
    }
    assert.match(cellOf(ask("REPORT", withRow(PLAIN, 0, { "Min patients": 280 }), ...ON_PLAN), "Note"), /lowered/);
  });

  for (const patients of [120, 100]) {
    it(`ends with the last patient when 120 of ${patients} are in`, () => {
      const study = { ...withSettings(PLAIN, { patients, "max sites": 24 }), costs: [{ Item: "Fee", Per: "patient", Price: 10 }] }; // prettier-ignore
      const report = ask("REPORT", study, 250, ...ON_PLAN.slice(1));
      for (const row of ["P10 date", "P90 date", "Last patient date"]) assert.equal(cellOf(report, row), START + 182);
      assertClose(cellOf(report, "Expected cost"), 1200, { rel: 1e-9 });
      assertClose(cellOf(report, "Cost to complete"), 0, { abs: 1e-6 });
      assert.match(cellOf(report, "Note"), /has been reached/);
      assert.equal(cellOf(ask("OPTIMUM", study, 250, ...ON_PLAN.slice(1)), "Total", "Sites"), 0);
    });
  }

  it("still expects sites that are overdue under a fixed delay", () => {
    const study = withRow(PLAIN, 1, { Delay: 2 });
    const report = ask("REPORT", study, 122, enrolled(A, 40, 0, 122), A);
    // Were B to open now the trial would end at 17 months, and without B at 30.
    assertClose(cellOf(report, "P50 time"), 23.5, { abs: 6 });
    assert.ok(cellOf(report, "Sites opened") > 12);
  });

  it("does not call start-up slow for one late site, where the rest kept to a fixed delay", () => {
    const list = [...sitesIn("A", 10, 61), ...sitesIn("B", 9, 61)];
    const report = ask("REPORT", withSettings(PLAIN, { delay: 2 }), 122, enrolled(list, 38, 61, 122), list);
    assert.equal(cellOf(report, "Note"), "None");
  });

  it("asks whether a log that is still empty is out of date", () =>
    assert.match(cellOf(ask("REPORT", PLAIN, 91, [], []), "Note"), /No patient since 2027-01-01/));

  it("takes a long-overdue site to be ever more likely never to open", () => {
    const study = {
      settings: { patients: 1000, cv: 0.3, delay: 3, "delay cv": 1, "never open": 0.2 },
      sites: [{ Country: "A", Sites: 11, Rate: 1 }],
    };
    const list = A.map(([site, country], i) => [site, country, Math.round(-3 * MONTH * Math.log(1 - (i + 0.5) / 10))]);
    const chances = [10, 14, 24].map((months) => {
      const days = Math.round(months * MONTH);
      const log = list.flatMap((site) => enrolled([site], Math.round((days - site[2]) / MONTH), site[2], days));
      const [chance, late] = [cellOf(ask("REPORT", study, days, log, list), "Sites opened") - 10, 0.8 * Math.exp(-months / 3)]; // prettier-ignore
      assertClose(chance, late / (late + 0.2), { abs: 0.015 });
      return chance;
    });
    assert.ok(chances[0] > chances[1] && chances[1] > chances[2]);
  });

  it("lets a rate that the plan took as known give way to a third of it", () => {
    const report = ask("REPORT", PLAIN, 365, enrolled([...A, ...B], 80, 0, 365), [...A, ...B]);
    assertClose(cellOf(report, "P50 time"), 45, { rel: 0.15 });
    assert.ok(cellOf(report, "P10 time") < 45 && 45 < cellOf(report, "P90 time"));
  });

  it("reads a monthly log as it does a daily one", () => {
    const months = [1, 2, 3, 4, 5, 6].flatMap((month) => [...A, ...B].map(([site, country]) => [site, country, `2027-0${month}`, 1])); // prettier-ignore
    const args = [...cellsOf(PLAIN), [["Site", "Country", "Month", "Patients"], ...months]];
    const list = [LIST.slice(0, 3), ...[...A, ...B].map(([site, country]) => [site, country, START])];
    for (const sites of [list, null]) {
      const report = TRIAL.STUDY_REPORT(...args, sites);
      assertClose(cellOf(report, "P50 time"), 15, { rel: 0.06 });
      assert.equal(cellOf(report, "As of"), serialOf(2027, 6, 30));
      const past = columnOf(TRIAL.STUDY_SCHEDULE(...args, sites), "Patients").slice(0, 6);
      assertSameCells([past], [[20, 40, 60, 80, 100, 120]]);
    }
  });

  it("waits out a hold, and does not blame the sites for one", () => {
    const held = (from, to) => ({ ...PLAIN, calendar: [{ From: START + from, To: START + to - 1, Pace: 0 }] });
    assertClose(finish(held(200, 291), ...ON_PLAN), 18, { rel: 0.06 }, "to come");
    assertClose(finish(held(183, 305), 274, ...ON_PLAN.slice(1)), 19, { rel: 0.06 }, "under way");
    const log = [...enrolled([...A, ...B], 60, 0, 91), ...enrolled([...A, ...B], 60, 183, 274)];
    assertClose(finish(held(91, 183), 274, log, [...A, ...B]), 18, { rel: 0.06 }, "past");
    const during = cellOf(ask("REPORT", held(183, 305), 274, ...ON_PLAN.slice(1)), "Note");
    assert.doesNotMatch(during, /out of date/);
  });

  it("expects nothing more of a closed site", () => {
    const list = [...A, ...B.map((site) => [...site, 182])];
    assertClose(cellOf(ask("COUNTRIES", PLAIN, 183, ON_PLAN[1], list), "B", "Patients"), 60, { abs: 1e-6 });
    assertClose(finish(PLAIN, 183, ON_PLAN[1], list), 24, { rel: 0.1 });
  });

  it("says so when every site has closed", () => {
    const report = ask("REPORT", PLAIN, 183, ON_PLAN[1], [...A, ...B].map((site) => [...site, 182])); // prettier-ignore
    assert.equal(cellOf(report, "Probability of filling"), 0);
  });

  it("matches countries by their codes, and refuses one that the plan lacks", () => {
    const study = withRow(withRow(PLAIN, 0, { Country: "Germany" }), 1, { Country: "United States" });
    const coded = (a, b) => ON_PLAN.slice(1).map((rows) => rows.map((row) => row.with(1, row[1] === "A" ? a : b)));
    const want = ask("COUNTRIES", study, 183, ...coded("Germany", "United States"));
    assert.deepEqual(ask("COUNTRIES", study, 183, ...coded("DEU", "USA")), want);
    assert.deepEqual(ask("COUNTRIES", study, 183, ...coded("de", "US")), want);
    assert.throws(() => ask("COUNTRIES", study, 183, ...coded("FRA", "US")), /"FRA".* no such country/);
  });

  it("is the same in the library", () => {
    const [days, log, list] = ON_PLAN;
    const dated = (rows, heading) => rangeOf(rows.map(([Site, Country, day]) => ({ Site, Country, [heading]: START + day }))); // prettier-ignore
    const [settings, sites] = cellsOf(withSettings(PLAIN, { "as of": START + days - 1 }));
    assert.deepEqual(
      studyReport({ settings, sites, log: dated(log, "Date"), siteList: dated(list, "Opened") }),
      ask("REPORT", PLAIN, ...ON_PLAN),
    );
  });
});

describe("sites to add to a running study", () => {
  // With 180 patients to go at 1 a site and month, n more sites cost 20 n + 100 × 180 / (20 + n), which is least at 10.
  const priced = (site, most = 40) => ({
    settings: PLAIN.settings,
    sites: [{ ...PLAIN.sites[0], "Max sites": most }, { ...PLAIN.sites[1], "Max sites": 10 }], // prettier-ignore
    costs: [
      { Item: "Site", Per: "site started", Price: site },
      { Item: "Team", Per: "month", Price: 100 },
    ],
  });
  const added = (study) => cellOf(ask("OPTIMUM", study, ...ON_PLAN), "Total", "Sites");

  it("are as many as pay, within Max sites", () => {
    assertClose(added(priced(20)), 10, { abs: 2 });
    assert.equal(added(priced(200)), 0);
    assert.equal(added(priced(20, 13)), 3);
    assert.equal(added(withSettings(priced(20), { "max sites": 22 })), 2);
    assert.equal(added(priced(20, 10)), 0);
  });

  it("are the fewest that meet a deadline with confidence", () => {
    const study = withSettings(priced(200), { deadline: 12, confidence: 0.8 });
    const [sites, table] = [added(study), ask("COST_TABLE", study, ...ON_PLAN)];
    // Ten more would give an even chance.
    assertClose(sites, 15, { abs: 4 });
    assert.ok(cellOf(table, 20 + sites, "On-time probability") >= 0.8);
    assert.ok(cellOf(table, 19 + sites, "On-time probability") < 0.8);
    assert.equal(cellOf(table, 20 + sites, "Above optimum"), 0);
    assert.match(ask("OPTIMUM", withSettings(study, { deadline: 5 }), ...ON_PLAN).at(-1)[3], /No mix found meets/);
  });

  it("are priced from the study as it stands", () => {
    const study = priced(200);
    const table = ask("COST_TABLE", study, ...ON_PLAN);
    assert.equal(table[1][0], 20);
    assertClose(cellOf(table, 20, "Total cost"), cellOf(ask("REPORT", study, ...ON_PLAN), "Expected cost"), { rel: 0.01 }); // prettier-ignore
    for (const sites of [20, 21, 22]) assertClose(cellOf(table, sites, "Site cost"), 200 * sites, { rel: 1e-9 });
  });

  it("come from the reserves, where sites are named", () => {
    const rows = [["Oak", 1, 1], ["Elm", 3, 1], ["Ash", 0.1, 0], ["Fir", 3, 0], ["Yew", 0.3, 0]]; // prettier-ignore
    const study = {
      ...priced(250),
      settings: { patients: 100, cv: 0.3 },
      sites: rows.map(([Site, Rate, Sites]) => ({ Country: "A", Site, Rate, Sites, "Max sites": 1 })),
    };
    const list = [["ELM", "A", 0], ["oak", "A", 0]]; // prettier-ignore
    const log = [...enrolled([list[0]], 18, 0, 183), ...enrolled([list[1]], 6, 0, 183)];
    assert.deepEqual(
      ask("OPTIMUM", study, 183, log, list).slice(1, -1).map((row) => row.slice(2)), // prettier-ignore
      [[0, "Already in the study."], [0, "Already in the study."], [0, "Reserve 2"], [1, "Chosen"], [0, "Reserve 1"]], // prettier-ignore
    );
    const report = ask("REPORT", study, 183, log, list);
    assertClose(cellOf(report, "P50 time"), 25, { rel: 0.1 });
    assert.equal(cellOf(report, "Note"), "None");
  });
});
