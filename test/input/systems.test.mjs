// Exports whose right figures can be counted by hand: 3 sites screen 12 people, of whom every other one is randomised.
import assert from "node:assert/strict";
import { readProgress } from "../../src/input/log/trialLog";
import { Options } from "../../src/input/options";
import { accountOf } from "../../src/tables/log/account";

const people = Array.from({ length: 12 }, (_, i) => ({
  site: 101 + (i % 3),
  id: `${101 + (i % 3)}-${100 + i}`,
  screened: 46000 + 3 * i,
  randomised: i % 2 ? undefined : 46007 + 3 * i,
}));
const read = (rows, list = null) => readProgress(rows, "", list, new Options([]));
const patientsBySite = ({ history }) => history.sites.map(({ name, arrivals }) => [name, arrivals.length]).sort();
const TWO_EACH = ["101", "102", "103"].map((name) => [name, 2]);

describe("an export with a row for each visit", () => {
  const visits = (first, second) => [
    ["Subject", "Site", "Visit Name", "Visit Date"],
    ...people.flatMap(({ id, site, screened, randomised }) => [
      [id, site, first, screened],
      ...(randomised ? [[id, site, second, randomised]] : []),
    ]),
  ];

  for (const names of [
    ["V1 Screening", "V2 Baseline/Day 1"],
    ["Visit 1 - Screening", "Visit 2 - Randomisation"],
    ["01_Screening", "02_Randomization"],
    ["Day -14 (Screening)", "Day 1 (Randomization)"],
  ])
    it(`counts only those who came to ${names[1]}`, () =>
      assert.deepEqual(patientsBySite(read(visits(...names))), TWO_EACH));

  it("says that it may count people screened if its visits have only numbers", () =>
    assert.match(read(visits("Visit 1", "Visit 2")).cautions.join(), /this counts people screened/));
});

describe("an export with a row for each person", () => {
  const rows = (country, status) => [
    ["Subject ID", "Country", "Site Number", "Randomization Date", "Subject Status"],
    ...people.map(({ id, site, randomised = "N/A" }, i) => [id, country(i), site, randomised, status(i)]),
  ];

  it("has one site however its country is spelt, there and in the site list", () => {
    const log = rows(
      (i) => ["Spain", "ESP", "ES", "spain"][i % 4],
      (i) => (i % 2 ? "Screen Failure" : "Randomized"),
    );
    const list = [["Site", "Country", "Opened"], ...[101, 102, 103].map((site) => [site, "ESP", 45990])];
    for (const each of [null, list]) assert.deepEqual(patientsBySite(read(log, each)), TWO_EACH);
  });

  it("takes someone who left with no randomisation for a screen failure, and counts one who left after it", () => {
    const statuses = ["Withdrawn", "SF", "Randomized", "Withdrew consent", "Discontinued", "In Screening"];
    const log = rows(
      () => "Spain",
      (i) => statuses[i % 6],
    );
    assert.equal(accountOf(read(log)), "12 rows: 6 randomised, 4 screen failures, 2 in screening.");
  });
});

describe("counts with their months across", () => {
  const log = read([
    ["Country", "Site", "Activated", "Jan 2026", "Feb 2026", "Mar 2026", "Total"],
    ["Spain", 101, "2025-12-01", 1, 2, 0, 3],
    ["Spain", 102, "2025-12-15", "", "", "", ""],
    ["Spain total", "", "", 1, 2, 0, 3],
    ["Italy", 201, "2026-01-10", 0, 1, 4, 5],
    ["Grand Total", "", "", 1, 3, 4, 8],
  ]);

  it("leave out totals that are named in the column of countries", () =>
    assert.match(accountOf(log), /^15 cells: .* 8 randomised.* 6 totals/));

  it("stand for a site list if they show a site with nobody", () => assert.equal(log.hasList, true));
});
