import assert from "node:assert/strict";
import { readCountryTable } from "../../src/input/countries/countryTable";
import { call } from "../support/builtFunctions.mjs";
import { assertClose, cellOf } from "../support/checks.mjs";

const TABLE = [
  ["Country", "Rate", "CV", "Delay", "Site cost", "Min sites", "Max sites", "Sites"],
  ["Côte d’Ivoire", 0.5, 0.8, 3, 40000, 0, 12, 6],
  ["=1+1", 0.9, 0.6, 5, 30000, 1, 8, 4],
  ["007", 0.3, 0.5, 2, 25000, 0, 5, 0],
];
const [HEADINGS, ...ROWS] = TABLE;
const blank = (cell) => HEADINGS.map(() => cell);
const changed = (row, heading, value) => TABLE.with(row, TABLE[row].with(HEADINGS.indexOf(heading), value));
const without = (heading) => TABLE.map((cells) => cells.toSpliced(HEADINGS.indexOf(heading), 1));
const best = (table, ...options) => call("OPTIMAL_COUNTRY_MIX", 80, table, 90000, options.length ? options : null);
const given = (table, ...options) => call("COUNTRY_PLAN", 80, table, 90000, options.length ? options : null);

describe("a table of countries", () => {
  const same = {
    "columns in another order": TABLE.map((cells) => cells.toReversed()),
    "headings in another case, with underscores and units": [
      ["COUNTRY", " rate ", "cv", "Delay (months)", "site_cost", "MinSites", "Max sites:", "sites"],
      ...ROWS,
    ],
    "other headings": [
      [
        "Region",
        "Enrolment rate",
        "CV",
        "Months to open",
        "Cost per site",
        "Minimum sites",
        "Maximum sites",
        "Planned sites",
      ],
      ...ROWS,
    ],
    "a title and blank rows": [
      blank("").with(0, "Sites by country"),
      blank(0),
      HEADINGS,
      ROWS[0],
      blank(null),
      ...ROWS.slice(1),
    ],
    "a totals row": [...TABLE, ["Total", 0.57, "", "", 95000, 1, 25, 10]],
    "an average, a German total and a source": [
      ...TABLE,
      ROWS[0].with(0, "Average"),
      ROWS[0].with(0, "Gesamt"),
      blank("").with(0, "Source: a bid"),
    ],
    "long headings": [
      [
        "Country",
        "Rate",
        "CV",
        "Start-up time (months)",
        "Site activation cost",
        "Minimum number of sites",
        "Available sites",
        "Number of sites",
      ],
      ...ROWS,
    ],
    "a totals row with no label": [...TABLE, [0, 0, 0, 0, 95000, 1, 25, 10]],
    "numbers as text": TABLE.with(1, [" Côte d’Ivoire ", "0,5", "80%", "3", "$40k", "", "12", "6"]),
    "other columns, Region among them": TABLE.map((cells, i) => [
      i ? "West" : "Region",
      ...cells,
      i ? 7 : "Population",
    ]),
  };
  for (const [what, table] of Object.entries(same)) {
    it(`reads the same with ${what}`, async () => {
      assert.deepEqual([await best(table), await given(table)], [await best(TABLE), await given(TABLE)]);
    });
  }

  it("reads 40.000 by the user's decimal mark where that is known, and otherwise asks", () => {
    const table = changed(1, "Site cost", "40.000 €");
    assert.equal(readCountryTable(table, ",").rows[0].siteCost, 40000);
    assert.throws(() => readCountryTable(table), /Site cost of "Côte d’Ivoire".*could mean 40 or 40000/);
  });

  it("keeps names as text, and ends with Study time and a Total that adds up", async () => {
    const table = await given(changed(3, "Country", 44));
    assert.deepEqual(
      table.map(([name]) => name),
      ["Country", "Côte d’Ivoire", "=1+1", "44", "Study time", "Total"],
    );
    const costs = table.slice(1, -1).reduce((sum, cells) => sum + cells[3], 0);
    assertClose(cellOf(table, "Total", "Cost"), costs, { rel: 1e-12 });
    assert.deepEqual(table.at(-1).slice(1, 3), [10, 80]);
  });

  for (const cell of [0, "", null]) {
    it(`leaves a country out, and says so, where Max sites is ${JSON.stringify(cell)}`, async () => {
      const [table, rest] = [[...TABLE, ["Later", "tbc", "", "", "", 2, cell, 3]], await best(TABLE)];
      assert.deepEqual((await best(table)).toSpliced(4, 1), rest);
      assert.deepEqual((await best(table))[4], ["Later", 0, 0, 0, "Left out: Max sites is 0 or blank."]);
      assert.match(cellOf(await given(table), "Later", "Note"), /Left out.*Sites do not count/);
    });
  }

  it("has no bound without a Max sites column", async () => {
    assert.ok(cellOf(await best(without("Max sites")), "=1+1", "Sites") > 8);
  });

  it("takes an option for a column that it lacks", async () => {
    const column = TABLE.map((cells, i) => [...cells, i ? 900 : "Site upkeep"]);
    assert.deepEqual(await given(TABLE, ["site upkeep", 900]), await given(column, ["site upkeep", 5]));
    assert.notDeepEqual(await given(TABLE), await given(column));
  });

  it("reads a monthly site cost as upkeep", () => {
    for (const heading of ["Site cost (per month)", "Monthly site cost"]) {
      const [row] = readCountryTable(changed(0, "Site cost", heading)).rows;
      assert.deepEqual([row.siteCost, row.siteUpkeep], [undefined, 40000]);
    }
  });

  for (const [heading, as, id, value] of [
    ["Site cost", "Site cost EUR", "siteCost", 40000],
    ["Site cost", "Site cost ($k)", "siteCost", 40000 * 1000],
    ["Delay", "Delay (weeks)", "delay", (3 * 7) / 30.4375],
    ["Rate", "Rate per year", "rate", 0.5 / 12],
  ])
    it(`reads ${as} in its own unit`, () =>
      assertClose(readCountryTable(changed(0, heading, as)).rows[0][id], value, { rel: 1e-12 }));

  it("reports on the best mix when asked", async () => {
    const report = await call("COUNTRY_REPORT", 80, without("Sites"), 90000, [["country mix", "best"]]);
    assert.equal(cellOf(report, "Expected cost"), cellOf(await best(TABLE), "Total", "Cost"));
    assert.equal(cellOf(report, "On-time probability"), "n/a");
  });

  for (const [heading, as, note] of [
    ["Delay", "Dealy", /"Dealy" is not read.*Delay/],
    ["Delay", "Delay (weeks)", /"Delay \(weeks\)" is converted to months/],
  ]) {
    it(`warns of the heading ${as}`, async () => {
      assert.match(cellOf(await given(changed(0, heading, as)), "Total", "Note"), note);
    });
  }

  it("ignores a study's columns, and points to the functions that read them", async () => {
    const [table, plain] = [
      await given(TABLE.map((cells, i) => [...cells, i ? 0.3 : "Never open"])),
      await given(TABLE),
    ];
    const figures = (rows) => rows.map((cells) => cells.slice(0, -1));
    assert.deepEqual(figures(table), figures(plain));
    assert.match(cellOf(table, "Total", "Note"), /Not read here: "Never open".*STUDY_/);
  });

  const many = (count) => [HEADINGS, ...Array.from({ length: count }, (_, c) => ROWS[0].with(0, `C${c}`))];
  const refused = {
    'Rate of "=1+1" is "fast"': () => best(changed(2, "Rate", "fast")),
    'Rate of "007" is 0': () => best(changed(3, "Rate", 0)),
    'CV of "007" is blank': () => best(changed(3, "CV", "")),
    'Site cost of "007" is -1': () => best(changed(3, "Site cost", -1)),
    'Max sites of "007" is 2.5': () => best(changed(3, "Max sites", 2.5)),
    'Min sites of "007" is 9, which is above': () => best(changed(3, "Min sites", 9)),
    'Delay distribution of "=1+1" is "normal"': () =>
      best(TABLE.map((cells, i) => [...cells, ["Delay distribution", "", "normal", 0][i]])),
    'Delay CV of "Côte d’Ivoire" is 0.9, but a uniform': () =>
      best(
        TABLE.map((cells, i) => [...cells, i ? 0.9 : "Delay CV"]),
        ["delay distribution", "uniform"],
      ),
    'names "CÔTE  d’ivoire" twice, again in row 4': () => best(changed(3, "Country", "CÔTE  d’ivoire")),
    "Country is blank in row 3": () => best(changed(2, "Country", "")),
    "no column headed CV": () => best(without("CV")),
    "no column headed Country": () => best(ROWS),
    "no column headed Sites": () => given(without("Sites")),
    "two columns for the same thing": () => best(changed(0, "Delay", "RATE")),
    "Prices are in € and ¥": () => best(changed(1, "Site cost", "€50,000").with(2, ROWS[1].with(4, "¥3,000,000"))),
    'The row of "007" has more cells': () => best(TABLE.with(3, [...ROWS[2], "000"])),
    "no rows": () => best([HEADINGS]),
    "101 countries, and the limit is 100": () => best(many(101)),
    "more than 100 countries": () => best(many(4000)),
    "Sites add up to 0": () => given([HEADINGS, ROWS[2]]),
    "leaves them all out": () => best([HEADINGS, ROWS[0].with(6, 0)]),
    "Max sites add up to 25, but at least 30": () => best(TABLE, ["min sites", 30]),
    "Min sites add up to 5, above the option max sites, 3": () => best(changed(1, "Min sites", 4), ["max sites", 3]),
    "there is no deadline": () => given(TABLE, ["stop at", "deadline"]),
    "there is no confidence": () => best(TABLE, ["stop at", "deadline"], ["deadline", 20]),
    'stop at is "never"': () => best(TABLE, ["stop at", "never"]),
  };
  const unanswered = {
    "Sites add up to 6: with their CV": () => given([HEADINGS, ROWS[0].with(2, 2.5)]),
    "At most 5 sites are allowed": () => best([HEADINGS, ROWS[2].with(2, 2.5)]),
    "still falling": () =>
      best([
        ["Country", "Rate", "CV"],
        ["Free", 1, 0.5],
      ]),
    "best probability within reach is under 0.1%": () => best(TABLE, ["deadline", 1], ["confidence", 0.8]),
  };
  for (const [code, cases] of Object.entries({ "#VALUE!": refused, "#N/A": unanswered })) {
    for (const [words, ask] of Object.entries(cases)) {
      it(`gives ${code}: ${words}`, () =>
        assert.rejects(ask, (error) => {
          assert.ok(error.message.includes(words) && error.message.endsWith("."), error.message);
          return error.code === code;
        }));
    }
  }
});
