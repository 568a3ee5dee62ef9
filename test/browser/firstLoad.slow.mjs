// Those troubles of the first minute in Excel that take a whole build each.
import assert from "node:assert/strict";
import { assertBuilt, assertWarns, EXAMPLE, notices, WITH_UNDO } from "../support/firstLoad.mjs";
import { usePlanner } from "../support/planner.mjs";

describe("a first build that Excel hinders", () => {
  const { inExcel } = usePlanner();

  it("does not blame the inputs on a live sheet, and re-enters our formulas alone", async () => {
    const { excel, ...pane } = await inExcel(WITH_UNDO);
    await pane.build();
    excel.registerFunctions(false);
    const { sheet, address } = excel.addressOf("TrialStudy_Data_first");
    await excel.type(sheet, address, excel.formula(sheet, address));
    const theirs = ['=THEIRS("TRIAL.X(")', "=1/0"];
    await excel.type("Sheet1", "A1", [[EXAMPLE, EXAMPLE.replace("TRIAL.", "_xldudf_TRIAL_"), ...theirs]]);
    assert.match(await excel.value("Trial summary", "A2"), /add-in, which is not loaded/);

    // The sheets' other formulas inherit the error.
    const ours = [];
    for (const sheet of excel.sheetNames()) {
      const errors = await excel.errors(sheet);
      const isOurs = ({ address }) => /(?<!")TRIAL[._]/.test(excel.formula(sheet, address) ?? "");
      ours.push(...errors.filter((error) => error.code === "#NAME?" && isOurs(error)));
    }
    await excel.reopen();
    await pane.sees(`#NAME? shows in ${ours.length} TRIAL formulas. This can happen when`);
    await pane.press("Re-enter the formulas");
    await pane.sees(/#NAME\? stays.*has not loaded.*Home, Add-ins/);
    assert.equal(await notices(pane).count(), 1);
    excel.registerFunctions();
    assert.equal(await excel.value("Sheet1", "A1"), "#NAME?");
    const steps = excel.undoSteps();
    await pane.press("Try again");
    await pane.sees(/^Re-entered \d+ formulas\.$/);
    assert.equal(await notices(pane).count(), 1);
    assert.equal(excel.undoSteps(), steps + 1);
    assert.deepEqual(await excel.values("Sheet1"), [[84, 84, "#NAME?", "#DIV/0!"]]);
    assert.equal(excel.formula("Sheet1", "C1"), theirs[0]);
    await assertBuilt(excel);
  });

  const SERIES = ["Middle case", "Low case", "High case"];
  for (const [note, pattern, times, series] of [
    ["checks on typed inputs", { type: "Excel.DataValidation", member: "rule" }, Infinity, SERIES],
    ["highlights", { type: "Excel.ConditionalFormatCollection", member: "add" }, Infinity, SERIES],
    ["cell styling", { member: "merge" }, Infinity, SERIES],
    ["chart lines", { member: "setValues" }, 1, SERIES.slice(1)],
    ["charts", { type: "Excel.ChartCollection", member: "add" }, 1, undefined],
  ]) {
    it(`keeps the build when Excel refuses ${note}`, async () => {
      const { excel, buildForMailing } = await inExcel();
      excel.failWhen(pattern, { times });
      assert.match(
        await buildForMailing(),
        new RegExp(`^Added.*refused some ${note} on “Trial [^;]+; the figures are complete`),
      );
      await assertBuilt(excel);
      assert.deepEqual(
        excel.charts("Trial summary")[0]?.series.map(({ name }) => name),
        series,
      );
      assert.ok(excel.charts("Trial sites").length > 0 && excel.layoutOf("Trial budget").frozen);
    });
  }

  it("ends with a warning that names the sheet whose decoration was refused", async () => {
    const pane = await inExcel();
    pane.excel.failWhen({ member: "numberFormat", sheet: "Trial months" });
    assert.match(
      await pane.build(),
      /goes to the sheets\. Excel refused some number formats on “Trial months”; [^.]*\.$/,
    );
    await assertWarns(pane, "Added");
  });

  it("makes a build one undo step, and builds all the same if Excel cannot group it", async () => {
    const { excel, ...pane } = await inExcel(WITH_UNDO);
    await pane.build();
    assert.equal(excel.undoSteps(), 1);
    excel.failWhen({ type: "Excel.PageLayout" }, { code: "UndoNotSupported", times: 1 });
    await pane.view("Workbook");
    await pane.outcomeOf("Start a second study");
    assert.match(
      await pane.buildForMailing(),
      /^Added “Trial summary 2” and 6 more sheets. The usual names were taken.*cleared Excel’s Undo list\./,
    );
  });

  const ADD_SHEET = { type: "Excel.WorksheetCollection", member: "add" };
  for (const [when, pattern, late, cleared] of [
    ["at once", {}, false, false],
    ["after it has added a sheet", ADD_SHEET, true, true],
    ["midway", { type: "Excel.NamedItemCollection", member: "add" }, true, true],
  ]) {
    it(`builds one copy when an undo group fails ${when}`, async () => {
      const { excel, buildForMailing } = await inExcel(WITH_UNDO);
      excel.failWhen({ ...pattern, grouped: true }, { late });
      const message = await buildForMailing();
      assert.match(message, /^Added “Trial summary” and 6 more sheets/);
      assert.equal(/cleared Excel’s Undo list/.test(message), cleared);
      assert.equal(excel.sheetNames().length, 8);
      await assertBuilt(excel);
    });
  }
});
