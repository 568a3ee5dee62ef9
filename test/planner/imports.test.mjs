// A user's own tables of sites and costs, brought into the pane and then asked of a formula.
import assert from "node:assert/strict";
import { FORMULAS as TRIAL } from "../../src/functions/formulas";
import { importTable } from "../../src/planner/importTable";
import { exampleInputs } from "../../src/planner/presets";
import { withSites } from "../../src/planner/siteRows";
import { cellOf, columnOf } from "../support/checks.mjs";

const bringIn = (name, rows) => importTable(name, rows, { mark: ".", currency: "USD" });
const SETTINGS = [
  ["patients", 100],
  ["start date", "2027-01-01"],
];
const SITES = [
  ["Sites", "Rate"],
  [10, 1],
];

describe("a table of sites", () => {
  it("is read under a feasibility team's headings, with shares as hundredths", () => {
    const { grid, notes } = bringIn("sites", [
      ["Country", "Pts/site/month", "Start-up (months)", "Min % of patients", "Max patients (%)", "Screen failure %"],
      ["USA", 0.3, 3, "20%", "", 35],
      ["China", 0.6, 8, "N/A", 15, 25],
    ]);
    assert.deepEqual(grid, [
      ["Country", "Rate", "Delay", "Min patients", "Max patients", "Screen failure"],
      ["USA", 0.3, 3, 0.2, "", 0.35],
      ["China", 0.6, 8, "", 0.15, 0.25],
    ]);
    assert.deepEqual(notes, ['"Start-up (months)" is read as Delay.']);
  });

  const priced = [
    ["Country", "Sites", "Rate", "Site cost"],
    ["Spain", 5, 1, 30000],
    ["UK", 5, 1, ""],
  ];

  it("keeps the plan's price where a new column is blank", () => {
    const { inputs, notes } = withSites(exampleInputs(46000), priced);
    assert.deepEqual(columnOf(inputs.sites, "Site cost"), [30000, 40000]);
    assert.match(notes.join(), /Site cost was blank in row 3/);
  });

  it("says in a formula that a blank price counts as 0", () =>
    assert.match(cellOf(TRIAL.STUDY_REPORT(SETTINGS, priced), "Note"), /Site cost is blank in row 3 of sites/));

  it("has one country for its name and its code", () => {
    const named = [
      ["Site", "Country", "Rate"],
      ...["Germany", "DE", "China", "CHN"].map((land, i) => [`H${i}`, land, 1]),
    ];
    const table = TRIAL.STUDY_COUNTRIES(SETTINGS, named);
    assert.deepEqual([cellOf(table, "Germany", "Sites"), cellOf(table, "China", "Sites")], [2, 2]);
  });

  it("refuses a range of rates that Excel has turned into a date", () =>
    assert.throws(() => TRIAL.STUDY_REPORT(SETTINGS, SITES.with(1, [10, 46024])), /row 2.*is a date/));
});

describe("a supplier's bid", () => {
  const bid = [
    ["Task / Activity", "Unit", "No. of units", "Unit price"],
    ["A. Oversight", "", "", ""],
    ["Safety board meeting", "one-off", 4, 5000],
    ["Subtotal", "", "", 20000],
    ["B. Conduct", "", "", ""],
    ["Week 4", "per visit", 450, 900],
    ["Interim monitoring visit", "per visit", 1150, 1850],
  ];

  it("keeps its sections and the quantities of its one-off lines", () =>
    assert.deepEqual(bringIn("costs", bid).grid, [
      ["Item", "Per", "Price", "Category"],
      ["Safety board meeting (× 4)", "study", 20000, "A. Oversight"],
      ["Week 4", "patient", 900, "B. Conduct"],
      ["Interim monitoring visit", "per visit", 1850, "B. Conduct"],
    ]));

  it("does not have a visit to a site priced by the patient", () =>
    assert.throws(() => TRIAL.STUDY_BUDGET(SETTINGS, SITES, bid), /"Interim monitoring visit".*a visit to a site/));
});
