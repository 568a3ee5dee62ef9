import assert from "node:assert/strict";
import { exampleInputs } from "../../src/planner/presets";
import { readStored, storedText } from "../../src/planner/stored";
import { gapOf } from "../../src/planner/track/gap";
import { NO_RECORD, valueOn, withUpdate } from "../../src/planner/track/record";
import { remedies } from "../../src/planner/track/remedies";
import { withAdded } from "../../src/planner/track/replan";
import { serialOf } from "../reference/study.mjs";
import { PLANNED_SITES, runningTrial } from "../support/runningTrial.mjs";

describe("the gap to a baseline", () => {
  const due = { patients: 100, siteMonths: 200, screenFailure: 0.2 };

  it("is split as by hand", () =>
    // A quarter of the site months are lost. Of 90 screened 72 were to pass, and 54 did. 75 were due of 150 site months.
    assert.deepEqual(gapOf([{ patients: 54, siteMonths: 150, failures: 36, due }]), {
      total: -46,
      late: -25,
      screening: -18,
      slow: -3,
    }));

  it("lays nothing on screening where the log lists only patients", () =>
    assert.deepEqual(gapOf([{ patients: 54, siteMonths: 200, failures: 0, due }]), {
      total: -46,
      late: 0,
      screening: undefined,
      slow: -46,
    }));
});

describe("what is stored of a running trial", () => {
  it("reads a baseline between its months, and holds its ends", () => {
    const on = (...date) => valueOn({ start: serialOf(2027, 3, 22) }, [0, 10, 40], serialOf(...date));
    assert.deepEqual(
      [on(2027, 1, 1), on(2027, 3, 26), on(2027, 3, 31), on(2027, 4, 15), on(2030, 1, 1)],
      [0, 5, 10, 25, 40],
    );
  });

  it("keeps one update for each day, in order", () =>
    assert.deepEqual(withUpdate([{ asOf: 1 }, { asOf: 5, cost: 1 }, { asOf: 9 }], { asOf: 5, cost: 2 }), [
      { asOf: 1 },
      { asOf: 5, cost: 2 },
      { asOf: 9 },
    ]));

  it("comes back whole, and is left alone if damaged", () => {
    const stored = (tracking) => readStored(storedText({ name: "", inputs: exampleInputs(46000), tracking }, "."));
    const tracking = { ...NO_RECORD, reading: { dateColumn: "B" }, invoiced: 1250.5 };
    assert.deepEqual(stored(tracking).tracking, tracking);
    assert.equal(stored({ ...tracking, baselines: [{}] }), "damaged");
  });
});

describe("advice on a running trial whose deadline is out of reach", () => {
  const start = serialOf(2027, 1, 1);
  const { rows: log, list } = runningTrial(start).by(serialOf(2027, 9, 30));
  const aimsWith = (sites) => {
    const settings = [
      ["patients", 450],
      ["start date", start],
      ["deadline date", "2028-01-31"],
      ["cv", 0.8],
    ];
    const question = {
      tables: {
        settings,
        sites,
        costs: [
          ["Item", "Per", "Price"],
          ["Site", "site started", 35000],
        ],
        calendar: [],
      },
    };
    return remedies(question, { log, list, asOf: "", options: [] }, 0.8).ways.map(({ aims }) => aims.at(-1));
  };

  it("offers the soonest date, and a smaller step towards it", () =>
    assert.deepEqual(aimsWith(PLANNED_SITES), ["cheapest", "step", "soonest"]));

  it("offers no sites where the trial waits for a country that can have no more", () => {
    const held = PLANNED_SITES.map((row, i) =>
      i === 2 ? [...row.with(4, row[1]), 300] : [...row, i ? "" : "Min patients"],
    );
    assert.deepEqual(aimsWith(held), ["cheapest"]);
  });
});

describe("sites added to the plan", () => {
  it("start on their own day, within the row's most, and a reserve keeps its row", () => {
    const sites = [
      ["Country", "Site", "Sites", "Max sites", "Rate"],
      ["Spain", "", 10, 25, 0.5],
      ["Spain", "La Paz", 0, 1, 0.9],
    ];
    const added = [1, 2].map((rowOfGrid) => ({ rowOfGrid, sites: rowOfGrid === 1 ? 4 : 1 }));
    assert.deepEqual(withAdded({ sites }, added, serialOf(2027, 10, 1)).sites, [
      [...sites[0], "Start"],
      ["Spain", "", 10, 21, 0.5, ""],
      ["Spain", "La Paz", 1, 1, 0.9, "2027-10-01"],
      ["Spain", "", 4, 4, 0.5, "2027-10-01"],
    ]);
  });
});
