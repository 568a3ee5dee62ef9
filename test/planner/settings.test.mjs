import assert from "node:assert/strict";
import { readStudy } from "../../src/input/study/readStudy";
import { paperEquivalent } from "../../src/model/budget/paperEquivalent";
import { serialOf } from "../reference/study.mjs";
import { call } from "../support/builtFunctions.mjs";
import { assertClose, cellOf, columnOf } from "../support/checks.mjs";
import { cellsOf, mixesUpTo, withMix, withSettings } from "../support/studies.mjs";

const report = (study) => call("STUDY_REPORT", ...cellsOf(study));
const optimum = async (study) => columnOf(await call("STUDY_OPTIMUM", ...cellsOf(study)), "Sites").slice(0, -1);

describe("the settings in a user's own terms", () => {
  // Equal sites that open together: the wait for n patients is n / (sites × rate).
  const plain = { settings: { patients: 100, cv: 0, delay: 2 }, sites: [{ Sites: 10, Rate: 0.5 }] };
  const assertTime = async (settings, months) =>
    assertClose(cellOf(await report(withSettings(plain, settings)), "Expected time"), months, { rel: 1e-5 });

  it("enrol enough for the evaluable patients, rounding up only a true fraction", async () => {
    await assertTime({ patients: "", "evaluable patients": 85, dropout: 0.15 }, 2 + 100 / 5);
    await assertTime({ patients: "", "evaluable patients": 86, dropout: 0.15 }, 2 + 102 / 5);
    await assert.rejects(report(withSettings(plain, { "evaluable patients": 85 })), /Both patients/);
  });

  it("slow a rate that counts people screened, and no other", async () => {
    await assertTime({ "screen failure": 0.2, "rate counts": "screened" }, 2 + 100 / 4);
    await assertTime({ "screen failure": 0.2, "rate counts": "enrolled" }, 2 + 100 / 5);
  });

  it("work the start back from the date of the first site", async () => {
    const day = serialOf(2028, 3, 1);
    const anchored = withSettings(plain, { "start date": "", "first site date": day });
    const decided = await report(anchored);
    assert.deepEqual([cellOf(decided, "First site date"), cellOf(decided, "Start date")], [day, day - 60]);
    const searched = { "country mix": "best", "delay growth": 0.05, "site cost": 3e4, "value of a month": 1e5 };
    assert.equal(cellOf(await report(withSettings(anchored, searched)), "First site date"), day);
    await assert.rejects(report(withSettings(plain, { "first site date": day })), /Both start date/);
  });
});

describe("the best plan of a budget that comes down to the paper's prices", () => {
  const costs = [
    { Item: "Protocol", Per: "study", Price: 1e5 },
    { Item: "Team", Per: "month", Price: 16000, Every: 2, Overhead: 0.25 },
    { Item: "Contract", Per: "site started", Price: 20000, Overhead: 0.5 },
    { Item: "Upkeep", Per: "site month", Price: 3000, Every: 3, To: "last patient" },
    { Item: "Screening", Per: "screened", Price: 800 },
    { Item: "Visit", Per: "patient", Price: 3000, After: 6 },
  ];
  const settings = { patients: 40, cv: 0.4, delay: 2, "follow up": 12, dropout: 0.3, "value of a month": 4000 };
  const studies = {
    "one group": { settings: { ...settings, "delay growth": 0.1 }, sites: [{ Rate: 0.8, "Max sites": 9 }], costs },
    "two countries with prices of their own": {
      settings,
      sites: [
        { Country: "A", Rate: 1.2, "Screen failure": 0.5, "Min sites": 1, "Max sites": 3 },
        { Country: "B", Rate: 0.9, "Screen failure": 0.1, "Min sites": 0, "Max sites": 3 },
      ],
      costs: [...costs, { Item: "Visit", Per: "patient", Price: 500, After: 6, Country: "B" }],
    },
  };
  for (const [name, study] of Object.entries(studies)) {
    it(`is that of an exhaustive search, for ${name}`, async () => {
      const [settingCells, sites, costCells] = cellsOf(study);
      assert.ok(paperEquivalent(readStudy({ settings: settingCells, sites, costs: costCells }).study));
      const ranked = [];
      for (const mix of mixesUpTo(study.sites.map((row) => row["Max sites"])).filter(([first]) => first > 0))
        ranked.push([cellOf(await report(withMix(study, mix)), "Decision cost"), mix]);
      assert.deepEqual(await optimum(study), ranked.sort(([a], [b]) => a - b)[0][1]);
    });
  }
});

describe("a plan that is cheap only because it stalls", () => {
  const study = {
    settings: { patients: 200, cv: 0.8, "country mix": "best" },
    sites: [{ Rate: 0.4, "Site cost": 30000, "Max sites": 40 }],
    costs: [
      { Item: "Patient", Per: "patient", Price: 30000 },
      { Item: "Team", Per: "month", Price: 10000 },
    ],
  };
  const variants = {
    "a known rate": {},
    "an uncertain rate": { "rate uncertainty": 0.35 },
    inflation: { inflation: 0.02 },
  };
  for (const [name, more] of Object.entries(variants)) {
    it(`is never the best, with ${name}`, async () =>
      assert.ok(cellOf(await report(withSettings(study, more)), "Probability of filling") >= 0.99));
  }

  it("is not called nearly as good", async () => {
    const [, fewest] = await call("WORKINGS", "curve", 17, 11, ...cellsOf(study));
    const decided = withSettings(withMix(study, [fewest[0]]), { "country mix": "given" });
    assert.ok(cellOf(await report(decided), "Probability of filling") < 0.98);
    assert.equal(fewest.at(-1), "May not fill");
  });
});
