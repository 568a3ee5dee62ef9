import assert from "node:assert/strict";
import { withSettings } from "../../src/planner/fields";
import { withRecords } from "../../src/planner/inputs";
import { NO_COSTS, PRESETS } from "../../src/planner/presets";
import { visitLines, visitMonths, withStarterCosts } from "../../src/planner/starterCosts";
import { settled, tablesOf } from "../../src/planner/tables";
import { call } from "../support/builtFunctions.mjs";
import { assertClose, cellOf, columnOf, total } from "../support/checks.mjs";

function ask(id, inputs) {
  const sites = [
    ["Sites", "Rate"],
    [60, 1],
  ];
  const read = settled({ ...withSettings(inputs, { startDate: "2027-01-01", countryMix: "given" }), sites }, ".");
  assert.deepEqual(read.problems, {});
  const { settings, costs } = tablesOf(read.inputs);
  return call(id, settings, sites, costs);
}

describe("a visit schedule", () => {
  const schedules = [
    ["0, 1, then every 3 to 12", ".", [0, 1, 3, 6, 9, 12]],
    ["0; 0,5; 1,5", ",", [0, 0.5, 1.5]],
    ["Months 6, 1 and 3, 3", ".", [1, 3, 6]],
    ["every 0.1 to 0.3", ".", [0.1, 0.2, 0.3]],
    ["0, 4, then every 3 months until 12", ".", [0, 4, 6, 9, 12]],
    ["every 2 to 6; every 3 to 12", ".", [2, 4, 6, 9, 12]],
    ["0, 1 then every 3 to 6", ".", [0, 1, 3, 6]],
  ];
  for (const [text, mark, months] of schedules)
    it(`reads "${text}"`, () => assert.deepEqual(visitMonths(text, mark), months));

  it("refuses what is no list of months", () => {
    for (const text of ["", "weekly", "-1", "241", "every 0 to 12", "every 6 to 3", "every 0.001 to 200", "50%"])
      assert.throws(() => visitMonths(text, "."), /not a list of months/, text);
  });

  it("costs its price for the share of patients still there", async () => {
    const months = [0, 3, 12];
    const costs = withRecords("costs", NO_COSTS, visitLines(months, 1000));
    const budget = await ask("STUDY_BUDGET", { ...withSettings(PRESETS["Phase II"], { followUp: 12 }), costs });
    assertClose(cellOf(budget, "Total", "Cost"), total(months.map((m) => 190e3 * 0.85 ** (m / 12))), { rel: 1e-5 });
  });
});

describe("a starter budget", () => {
  for (const [name, preset] of Object.entries(PRESETS)) {
    it(`for ${name} is read with no caution, and says that it is illustrative`, async () => {
      const inputs = withStarterCosts(preset, name);
      assert.equal(cellOf(await ask("STUDY_REPORT", inputs), "Note"), "None");
      const budget = (await ask("STUDY_BUDGET", inputs)).slice(0, -1);
      assert.equal(budget.length, inputs.costs.length);
      for (const category of columnOf(budget, "Category")) assert.match(category, /illustrative/);
      for (const cost of columnOf(budget, "Cost")) assert.ok(cost > 0);
    });
  }

  it("keeps the user's longer follow-up and own close-out", () => {
    const { settings } = withStarterCosts(withSettings(PRESETS["Phase II"], { followUp: 18, closeOut: 1 }), "Phase II");
    assert.deepEqual([settings.followUp, settings.closeOut], [18, 1]);
  });
});
