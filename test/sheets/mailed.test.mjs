import assert from "node:assert/strict";
import { xlsxOf } from "../../src/hosts/xlsx/xlsxFile";
import { studyBook } from "../../src/sheets/study/studyBook";
import { serialOf } from "../reference/study.mjs";
import { call } from "../support/builtFunctions.mjs";
import { assertClose, assertSameCells, cellOf, columnOf } from "../support/checks.mjs";
import { sheetsOf, useLibreOffice } from "../support/libreOffice.mjs";
import { answer, edited, insertCostRow } from "./edits.mjs";
import { argumentsOf, orderFor, STUDIES } from "./studies.mjs";
import { alertIn, assertFigures, assertNoErrors, MONEY, tableAt } from "./workbook.mjs";

describe("a study's workbook in LibreOffice", () => {
  const recalculate = useLibreOffice();
  let order, carried, calculated;
  before(async () => {
    order = { ...orderFor(STUDIES["an untidy cost table"]), title: "=3+3" };
    const bytes = await xlsxOf(studyBook(order, 1));
    [carried, calculated] = [await sheetsOf(bytes), await recalculate(bytes)];
  });

  const afterEdit = (edit, form) => edited(recalculate, order, edit, form);

  it("recalculates to the add-in's figures, which add up every way", async () => {
    await assertFigures(calculated, order.tables);
    assert.equal(alertIn(calculated), "");
  });

  it("carries the values that it recalculates to", () => {
    for (const name of Object.keys(carried)) assertSameCells(calculated[name], carried[name], name);
  });

  it("has every calendar month once, from a start on 31 January", () => {
    const months = columnOf(tableAt(calculated["Trial months"], "Month"), "Month").slice(0, -1);
    assert.ok(months.length > 36);
    months.forEach((month, i) => assert.equal(month, serialOf(2027 + Math.floor(i / 12), 1 + (i % 12), 1)));
  });

  it("keeps the user's text as text", () => {
    assert.equal(calculated["Trial summary"][0][0], "=3+3");
    for (const sheet of ["Trial budget", "Trial costs"]) assert.equal(cellOf(calculated[sheet], "=1+1"), "=SUM(A1)");
    assert.equal(cellOf(calculated["Trial inputs"], "=2+2"), 10);
  });

  it("follows a price, an overhead, payment terms and the inflation", async () => {
    const { sheets, tables } = await afterEdit((set) => {
      set("costs", "Visit*", "price", 5200);
      set("costs", "Donated drug", "price", 310);
      set("costs", "Team", "overhead", 0.4);
      set("costs", "Team", "paidAfter", 0.75);
      set("costs", "Visit?", "holdback", 0.3);
      set("costs", "Visit?", "paidAfter", 2.5);
      set("settings", "Inflation", "", 0.09);
    });
    await assertFigures(sheets, tables);
    assert.equal(alertIn(sheets), "");
    assert.ok(cellOf(sheets["Trial summary"], "Expected cost") > 1.1 * order.ledger.cost);
  });

  it("finds each line's price after rows are inserted, though two lines and a section share a name", async () => {
    const { sheets } = await afterEdit((_, book) => {
      insertCostRow(book, 1, []);
      insertCostRow(book, 15, ["Team"]);
    });
    await assertFigures(sheets, order.tables);
    assert.equal(alertIn(sheets), "");
  });

  it("gives the reason for a refused study, and no errors", async () => {
    const { sheets, tables } = await afterEdit((set, book, changed) => {
      set("costs", "Team", "price", "lots");
      return answer(book, changed);
    }, "live");
    const refusal = await call("STUDY_REPORT", ...argumentsOf(tables)).catch((error) => error);
    assert.equal(sheets["Trial summary"][1][0], `There is no plan yet. ${refusal.message}`);
    assertNoErrors(sheets);
    assert.equal(cellOf(sheets["Trial summary"], "Expected cost"), "");
  });

  it("prices a fixed line as a hand calculation does", () => {
    // All 190 patients come, whatever the luck, and a study's fee falls in the first year.
    const budget = tableAt(calculated["Trial budget"], "Item");
    assertClose(cellOf(budget, "=1+1", "2027"), 120000, MONEY);
    assertClose(cellOf(budget, "Courier", "Units"), 190 / 0.7, { rel: 1e-5 });
  });
});
