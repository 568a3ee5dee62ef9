import assert from "node:assert/strict";
import { differences } from "../../src/planner/differences";
import { withEntry } from "../../src/planner/fields";
import { withCell } from "../../src/planner/inputs";
import { exampleInputs } from "../../src/planner/presets";
import { editsFor } from "../../src/planner/sheetEdits";
import { settled, tablesOf } from "../../src/planner/tables";

const example = exampleInputs(46000);
const base = tablesOf(example);
const rowOf = (label) => base.settings.findIndex(([first]) => first === label);

function merged(id, entry, sheets = {}) {
  const { inputs, problems } = settled(withEntry(example, id, entry), ".");
  return editsFor(base, tablesOf(inputs), { ...base, ...sheets }, problems);
}

describe("the pane's edits to the sheets", () => {
  const edit = (table, row, column, cell) => ({ table, row, column, cell });

  it("are the changed cells alone, whatever else the sheet has changed", () => {
    assert.deepEqual(merged("patients", 600).edits, []);
    const settings = withCell(base.settings, rowOf("Delay"), 1, 9);
    assert.deepEqual(merged("patients", "700", { settings }).edits, [edit("settings", rowOf("Patients"), 1, 700)]);
    assert.deepEqual(merged("sitePrice", "45k").edits, [edit("costs", 1, 3, 45000)]);
  });

  it("follow a row that has moved", () => {
    const costs = base.costs.toSpliced(1, 0, ["Audit", "Study", "study", 1, ""]);
    assert.deepEqual(merged("sitePrice", 1, { costs }).edits, [edit("costs", 2, 3, 1)]);
  });

  it("add a line after those that the sheet has gained", () => {
    const costs = [...base.costs, ["Audit", "Study", "study", 1, ""]];
    const cells = ["Patient cost", "Patients", "patient", 900];
    assert.deepEqual(
      merged("patientPrice", 900, { costs }).edits,
      cells.map((cell, column) => edit("costs", 4, column, cell)),
    );
  });

  it("give a deleted setting a new row", () => {
    const settings = base.settings.toSpliced(rowOf("Delay"), 1);
    assert.deepEqual(merged("delay", 5, { settings }).edits, [
      edit("settings", settings.length, 0, "Delay"),
      edit("settings", settings.length, 1, 5),
    ]);
  });

  it("clash, and write nothing, if their row or columns are gone", () => {
    for (const costs of [base.costs.toSpliced(1, 1), base.costs.map((cells) => cells.toReversed())]) {
      const { edits, clashes } = merged("sitePrice", 1, { costs });
      assert.deepEqual([edits, clashes], [[], true]);
    }
  });

  it("leave out an entry that cannot be read", () => {
    const { edits, sent } = merged("sitePrice", "€5");
    assert.deepEqual([edits, sent.costs, merged("patients", "many").edits], [[], base.costs, []]);
  });
});

describe("the differences between studies", () => {
  const between = (...all) => differences(all.map(tablesOf)).map(({ label, cells }) => [label, ...cells]);

  it("are the inputs that differ, by name", () => {
    assert.deepEqual(between(example, example), []);
    assert.deepEqual(between(example, withEntry(withEntry(example, "patients", 700), "sitePrice", 1)), [
      ["Patients to randomise", 600, 700],
      ["Site cost: price", 40000, 1],
    ]);
  });

  it("include a hold, whose pace is 0", () => {
    const paced = (pace) => ({
      ...example,
      calendar: [example.calendar[0], ["2027-01-01", "2027-02-01", pace, "", ""]],
    });
    assert.deepEqual(between(paced(0), paced(0.5)), [["Period 1: pace", 0, 0.5]]);
  });

  it("include a named site that has no figures of its own", () => {
    const named = (...names) => ({ ...example, sites: [["Site"], ...names.map((name) => [name])] });
    assert.deepEqual(between(named("Oslo"), named("Oslo", "Bergen")), [["Bergen", "", "Listed"]]);
  });
});
