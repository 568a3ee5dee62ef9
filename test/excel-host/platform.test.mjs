// The built add-in against the awkward sides of Excel that docs/platform.md lists.
import assert from "node:assert/strict";
import { serialOf } from "../reference/study.mjs";
import { inputHolds, typeInput } from "../support/example.mjs";
import { usePlanner } from "../support/planner.mjs";

describe("the add-in in an awkward Excel", () => {
  const { inExcel } = usePlanner();

  it("opens the stored plan when started while a cell is being edited", async () => {
    const { excel, page, ...pane } = await inExcel({ excelApi: "1.11", requiredApi: "1.11", culture: "de-DE" });
    await pane.fill({ Patients: "777" });
    while (Object.keys(excel.settings).length === 0) await page.waitForTimeout(50);
    excel.editCell();
    await excel.reopen();
    await page.waitForTimeout(500);
    excel.editCell(false);
    assert.equal(await pane.field("Patients").inputValue(), "777");
    await pane.step("Sites");
    assert.match(await pane.field("Patients per site per month").inputValue(), /^\d+,\d+$/);
  });

  it("opens without a theme", async () => {
    await (await inExcel({ theme: null })).sees("How many patients?");
  });

  for (const [source, options] of Object.entries({
    "editing language": { dataLocale: "es-ES_tradnl" },
    "regional settings": { excelApi: "1.11", requiredApi: "1.11", culture: "es-ES_tradnl", dataLocale: "" },
  })) {
    it(`reads a Windows locale name from the ${source}`, async () => {
      const pane = await inExcel(options);
      await pane.step("Sites");
      assert.match(await pane.field("Patients per site per month").inputValue(), /^\d+,\d+$/);
    });
  }

  it("writes and reads 1904 dates even if workbook.functions does not know of them", async () => {
    const { excel, ...pane } = await inExcel({ date1904: true, functionsIgnore1904: true });
    await pane.step("Start-up");
    await pane.fill({ Date: "2031-03-18" });
    await pane.buildForMailing();
    await inputHolds(excel, ["Settings", "Start date"], serialOf(2031, 3, 18) - 1462);
    await typeInput(excel, ["Settings", "Start date"], serialOf(2032, 4, 19) - 1462);
    await pane.view("Plan");
    await pane.holds("Date", "2032-04-19");
    await pane.fill({ Date: "2033-05-20" });
    await inputHolds(excel, ["Settings", "Start date"], serialOf(2033, 5, 20) - 1462);
  });

  for (const [how, read] of Object.entries({
    "by name": (pane) => pane.field("Or use a table").selectOption("Countries"),
    "by one of its cells": (pane) => (pane.excel.select("Sheet1", "B5"), pane.press("Use the selection")),
    "by its columns": (pane) => (pane.excel.select("Sheet1", "A:B"), pane.press("Use the selection")),
  })) {
    it(`leaves out the total row of a table chosen ${how}, whatever its label`, async () => {
      const countries = Array.from({ length: 5 }, (_, i) => [`Country ${i}`, 0.5]);
      const prepare = async (excel) => {
        await excel.type("Sheet1", "A1", [["Country", "Rate"], ...countries, ["Ergebnis", 2.5]]);
        excel.addTable("Sheet1", "A1:B7", "Countries", { showTotals: true });
      };
      const pane = await inExcel({ prepare });
      await pane.step("Sites");
      await pane.press("Plan by country or by site");
      await pane.press("Bring in a table");
      await read(pane);
      await pane.sees("Read 5 rows of sites");
    });
  }

  it("inserts a working formula in a text cell, and no spill in a table", async () => {
    const { excel, page, ...pane } = await inExcel();
    excel.addTable("Sheet1", "C2:D3", "Mine");
    excel.formatAs("Sheet1", "A5", "@");
    await pane.view("Formulas");
    await page.getByText("TRIAL.COST_TABLE", { exact: true }).click();
    assert.match(await pane.outcomeOf("Insert at the selection"), /cannot spill it into the table Mine/);
    excel.select("Sheet1", "A5");
    await pane.press("Insert at the selection");
    await pane.sees("Inserted in Sheet1!A5");
    assert.equal(await excel.value("Sheet1", "A8"), 84);
  });
});
