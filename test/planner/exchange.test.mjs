import assert from "node:assert/strict";
import { withEntry } from "../../src/planner/fields";
import { exampleInputs } from "../../src/planner/presets";
import { tablesOf } from "../../src/planner/tables";
import { exchange } from "../../src/taskpane/state/sheetExchange";

describe("an exchange with the sheets", () => {
  const inputs = exampleInputs(46000);
  const base = tablesOf(inputs);

  /** The values sent to study 1, if the pane comes to hold 300 patients of this study while the sheets are being read. */
  async function sentWhenPaneTurnsTo(copy) {
    let draft = { inputs, binding: { copy: 1, base } };
    const sent = [];
    const workbook = {
      async readStudy() {
        draft = { inputs: withEntry(inputs, "patients", 300), binding: { copy, base } };
        return { tables: base, formulas: {}, deleted: [] };
      },
      editStudy: async (_, edits) => sent.push(...edits.map(({ cell }) => cell)),
    };
    await exchange({ workbook, decimalMark: "." }, { latest: () => draft, update: () => {} });
    return sent;
  }

  it("sends what was typed while it read", async () => assert.deepEqual(await sentWhenPaneTurnsTo(1), [300]));

  it("never writes one study's inputs over another's", async () => assert.deepEqual(await sentWhenPaneTurnsTo(2), []));
});
