import assert from "node:assert/strict";
import { xlsxOf } from "../../src/hosts/xlsx/xlsxFile";
import { studyBook } from "../../src/sheets/study/studyBook";
import { assertSameCells } from "../support/checks.mjs";
import { sheetsOf, useLibreOffice } from "../support/libreOffice.mjs";
import { answer, edited, insertCostRow } from "./edits.mjs";
import { orderFor, STUDIES } from "./studies.mjs";
import { alertIn, assertFigures } from "./workbook.mjs";

describe("the mailed workbook of", () => {
  const recalculate = useLibreOffice();

  for (const [name, inputs] of Object.entries(STUDIES)) {
    it(`${name} recalculates to what it carries, and to the add-in's figures`, async () => {
      const order = orderFor(inputs);
      const bytes = await xlsxOf(studyBook(order, 1));
      const [carried, calculated] = [await sheetsOf(bytes), await recalculate(bytes)];
      for (const sheet of Object.keys(carried)) assertSameCells(calculated[sheet], carried[sheet], sheet);
      await assertFigures(calculated, order.tables);
      assert.equal(alertIn(calculated), "");
    });
  }
});

describe("an edited workbook", () => {
  const recalculate = useLibreOffice();
  let order;
  before(() => (order = orderFor(STUDIES["an untidy cost table"])));
  const afterEdit = (edit, form) => edited(recalculate, order, edit, form);

  const alerts = {
    "a renamed line": [/renamed/, (set) => set("costs", "Team", "item", "Staff")],
    "an added line": [/added/, (_, book) => insertCostRow(book, 3, ["Audit", "Fees", "study", 5000])],
    "an inflation that is no number": [/not a number/, (set) => set("settings", "Inflation", "", "high")],
    "a price typed over on the budget sheet": [
      /typed over/,
      (_, { sheets }) => sheets.find(({ role }) => role === "budget").put(9, 5, { value: 1234 }),
    ],
    "a changed rate": [/has changed/, (set) => set("sites", "Spain", "rate", 0.501)],
    "a visit moved to another month": [/has changed/, (set) => set("costs", "Visit?", "after", 4)],
    "sites moved between countries": [
      /has changed/,
      (set) => {
        set("sites", "Spain", "sites", 10);
        set("sites", "=2+2", "sites", 14);
      },
    ],
  };
  for (const [name, [alert, edit]] of Object.entries(alerts))
    it(`alerts to ${name}`, async () => assert.match(alertIn((await afterEdit(edit)).sheets), alert));

  it("in its live form follows a change of the study", async () => {
    const { sheets, tables } = await afterEdit((set, book, changed) => {
      set("sites", "Spain", "sites", 20);
      set("costs", "Visit?", "after", 4);
      return answer(book, changed);
    }, "live");
    await assertFigures(sheets, tables);
    assert.equal(alertIn(sheets), "");
    assert.match(sheets["Trial summary"][1][0], /open 38 sites/);
  });
});
