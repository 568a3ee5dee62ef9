// The ways in which the first minute in Excel can fail. docs/platform.md has the sources.
import assert from "node:assert/strict";
import { EXAMPLES } from "../../src/functions/examples";
import { assertAccessible } from "../support/accessibility.mjs";
import { cellOf } from "../support/checks.mjs";
import { assertBuilt, assertWarns, EXAMPLE, notices, WITH_UNDO } from "../support/firstLoad.mjs";
import { usePlanner } from "../support/planner.mjs";

describe("the first load", () => {
  const { inExcel } = usePlanner();

  /** Opens a workbook whose cells were entered, sheet by sheet, before the functions had loaded. */
  const withStuck = (sheets, { prepare, ...options } = {}) =>
    inExcel({
      ...options,
      async prepare(excel) {
        excel.registerFunctions(false);
        for (const [sheet, cells] of Object.entries(sheets)) {
          if (sheet !== "Sheet1") excel.addSheet(sheet);
          await excel.type(sheet, "A1", [cells]);
        }
        excel.registerFunctions();
        prepare?.(excel);
      },
    });

  it("answers a waiting cell when the function script is late", async () => {
    const prepare = async (excel) => {
      excel.delayFunctionsScript(1500);
      await excel.type("Sheet1", "A1", EXAMPLE, { wait: false });
    };
    const pane = await inExcel({ prepare });
    assert.equal(await pane.excel.value("Sheet1", "A1"), 84);
    await pane.recommends("Open 86 sites");
  });

  for (const blocked of ["old", "new"]) {
    it(`answers in a cell and in the pane with Office.js's ${blocked} host blocked`, async () => {
      const { excel, ...pane } = await inExcel({ prepare: (excel) => excel.blockOfficeJs(blocked) });
      await pane.recommends("Open 86 sites");
      assert.equal(await pane.page.getByRole("button", { name: "Build in workbook" }).count(), 1);
      await excel.type("Sheet1", "A1", EXAMPLE);
      assert.equal(await excel.value("Sheet1", "A1"), 84);
    });
  }

  it("says so when Office.js cannot load, and recovers", async () => {
    const pane = await inExcel({ prepare: (excel) => excel.blockOfficeJs("new", "old") }, { width: 320 });
    await pane.sees("Office.js did not load");
    assert.equal(await pane.page.getByText("Download .xlsx").count(), 0);
    await assertAccessible(pane);
    pane.excel.blockOfficeJs();
    await pane.press("Try again");
    await pane.recommends("Open 86 sites");
  });

  for (const options of [{}, { excelApi: "1.11", requiredApi: "1.11" }]) {
    it(`says what it waits for while a cell is being edited, with ${JSON.stringify(options)}`, async () => {
      const pane = await inExcel({ ...options, prepare: (excel) => excel.editCell() });
      await pane.sees("press Enter or Esc");
      pane.excel.editCell(false);
      await pane.recommends("Open 86 sites");
    });
  }

  describe("when the functions did not register", () => {
    it("builds no live sheets, gives the cure, and offers values", async () => {
      const { excel, ...pane } = await inExcel({ prepare: (excel) => excel.registerFunctions(false) });
      assert.match(await pane.build(), /has not loaded the TRIAL functions.*Home, Add-ins.*Nothing was added/s);
      assert.deepEqual([excel.sheetNames(), excel.names()], [["Sheet1"], []]);
      await pane.press("Build without them");
      await pane.sees("Added “Trial summary”");
      await assertBuilt(excel);
    });

    it("drops the offer to re-enter while a build says that they are missing", async () => {
      const pane = await withStuck({ Sheet1: [EXAMPLE] }, { prepare: (excel) => excel.registerFunctions(false) });
      await pane.sees("#NAME? shows in 1 TRIAL formula.");
      await pane.press("Build in workbook");
      await pane.sees("Build without them");
      assert.equal(await notices(pane).count(), 1);
    });
  });

  describe("re-entering formulas", () => {
    const reenter = async (pane, outcome) => {
      await pane.press("Re-enter the formulas");
      await pane.sees(outcome);
    };

    it("mends those that IFERROR hides, and leaves texts and text cells alone", async () => {
      const cells = [EXAMPLE, `=IFERROR(${EXAMPLE.slice(1)},0)`, `'${EXAMPLE}`, EXAMPLE];
      const pane = await withStuck({ Sheet1: cells }, { prepare: (excel) => excel.formatAs("Sheet1", "D1", "@") });
      await reenter(pane, "Re-entered 2 formulas. Enter D1 on “Sheet1” again yourself");
      assert.deepEqual(await pane.excel.values("Sheet1"), [[84, 84, EXAMPLE, "#NAME?"]]);
    });

    it("counts those on a protected sheet, though Excel will not search it", async () => {
      const prepare = (excel) => {
        excel.protectSheet("Locked, final");
        excel.failWhen({ member: "getSpecialCellsOrNullObject", sheet: "Locked, final" });
      };
      const sheets = { Sheet1: [EXAMPLE], "Locked, final": [EXAMPLE, EXAMPLE, `'${EXAMPLE}`] };
      const pane = await withStuck(sheets, { prepare });
      await pane.sees("#NAME? shows in 3 TRIAL formulas");
      await reenter(pane, "Re-entered 1 formula; 2 are on protected sheet “Locked, final”.");
      await assertWarns(pane, "Re-entered");
      await pane.sees("#NAME? shows in 2 TRIAL formulas");
      pane.excel.protectSheet("Locked, final", false);
      await reenter(pane, "Re-entered 3 formulas.");
      assert.deepEqual(await pane.excel.values("Locked, final"), [[84, 84, EXAMPLE]]);
    });

    it("goes on past a sheet that cannot be read, and names it", async () => {
      const prepare = (excel) => excel.failWhen({ sheet: "Sheet1" });
      const pane = await withStuck({ Sheet1: [EXAMPLE], Other: [EXAMPLE] }, { prepare });
      await reenter(pane, /Re-entered 1 formula\..*search all of “Sheet1”/);
      assert.equal(await pane.excel.value("Other", "A1"), 84);
    });

    it("loses only the formula that Excel refuses, in one undo step", async () => {
      const inArray = "=TRIAL.RECRUIT_MEAN(3,2,1,0)";
      const prepare = (excel) => excel.failWhen(({ member, args }) => member === "formulas" && `${args}` === inArray);
      const pane = await withStuck({ Sheet1: [EXAMPLE, inArray, EXAMPLE] }, { ...WITH_UNDO, prepare });
      await reenter(pane, /Re-entered 2 formulas\. Enter B1 on “Sheet1” again yourself.*array formula/);
      assert.deepEqual(await pane.excel.values("Sheet1"), [[84, "#NAME?", 84]]);
      assert.equal(pane.excel.undoSteps(), 1);
    });

    for (const pattern of [{ grouped: true }, { grouped: true, member: "formulas" }]) {
      it(`works when Excel refuses ${JSON.stringify(pattern)}`, async () => {
        const prepare = (excel) => excel.failWhen(pattern);
        const pane = await withStuck({ Sheet1: [EXAMPLE, EXAMPLE] }, { ...WITH_UNDO, prepare });
        await reenter(pane, /^Re-entered 2 formulas\.$/);
        assert.deepEqual(await pane.excel.values("Sheet1"), [[84, 84]]);
      });
    }

    it("gives the address of a misspelt function, and does not blame loading", async () => {
      const pane = await withStuck({ Sheet1: [1, "=TRIAL.OPTIMAL_SITE(600)"] });
      await assertWarns(pane, "Check the spelling in B1 on “Sheet1”: there is no such TRIAL function.");
      assert.equal(await pane.page.getByText("Re-enter the formulas").count(), 0);

      await pane.excel.type("Sheet1", "C1", "=TRIAL.RECRUIT_MEAN(3,B1,1,0)");
      await pane.view("Check");
      await reenter(pane, "Re-entered 1 formula. #NAME? stays in C1 on “Sheet1”");
      await assertWarns(pane, "Re-entered");
      assert.doesNotMatch((await notices(pane).allInnerTexts()).join(), /load/);
    });
  });

  it("tries in the check every call that a build makes", async () => {
    const { excel, ...pane } = await inExcel();
    const calls = () =>
      new Set(excel.batches.splice(0).flatMap(({ actions }) => actions.map((a) => `${a.type}.${a.member}`)));
    await pane.recommends("Open 86 sites");
    await pane.view("Check");
    await pane.sees("clears Excel’s Undo list");
    await pane.press("Check this installation");
    await pane.sees(/All \d+ checks passed/);
    const tried = calls();
    await pane.view("Plan");
    await pane.build();
    assert.deepEqual(
      [...calls()].filter((call) => !tried.has(call)),
      [],
    );
  });

  it("fails the check when a chart cannot read another sheet", async () => {
    const { excel, ...pane } = await inExcel();
    excel.failWhen({ member: "setXAxisValues" });
    await pane.view("Check");
    await pane.press("Check this installation");
    assert.match(await pane.field("Report").inputValue(), /FAIL {2}A chart of another sheet: 0 series/);
  });

  it("builds no second copy beside sheets that it could not remove", async () => {
    const { excel, buildForMailing } = await inExcel(WITH_UNDO);
    excel.failWhen({ member: "formulas", grouped: true });
    excel.failWhen({ type: "Excel.Worksheet", member: "delete" });
    assert.match(await buildForMailing(), /Delete these unfinished sheets yourself: “Trial summary”/);
    assert.equal(excel.sheetNames().length, 8);
  });

  it("says that cancelling a build cleared the Undo list", async () => {
    const pane = await inExcel(WITH_UNDO);
    const held = pane.excel.hold({ member: "numberFormat" });
    await pane.press("Build in workbook");
    await held.reached;
    await pane.press("Cancel");
    held.release();
    await pane.sees("Cancelled. Nothing was added. Cleaning up cleared Excel’s Undo list.");
  });

  for (const [options, format] of [
    [{}, undefined],
    [{ functionsRuntime: "1.4", excelApi: "1.16", requiredApi: "1.16" }, "d mmm yyyy"],
    [{ functionsRuntime: "1.4", excelApi: "1.19", requiredApi: "1.19" }, "d mmm yyyy"],
  ]) {
    it(`returns dates ${format ? "as dates" : "as plain numbers"} with ${JSON.stringify(options)}`, async () => {
      const { excel } = await inExcel(options);
      const date = (cell) => (format ? { ...cell } : { value: cell, format });
      const [, [month, ...counts]] = await excel.call("RECRUIT_OUTLOOK", ...EXAMPLES.RECRUIT_OUTLOOK);
      assert.deepEqual(date(month), { value: 45808, format });
      assert.ok(counts.slice(0, 4).every(Number.isFinite));
      const report = await excel.call("REFORECAST", ...EXAMPLES.REFORECAST);
      assert.deepEqual(
        [date(cellOf(report, "As of")), cellOf(report, "Patients so far")],
        [{ value: 45777, format }, 63],
      );
    });
  }

  it("offers no download on a Mac", async () => {
    const pane = await inExcel({ platform: "Mac" });
    await pane.view("Check");
    await pane.press("Check this installation");
    await pane.sees("Copy the report");
    assert.equal(await pane.page.getByText("Save as text").count(), 0);
  });
});
