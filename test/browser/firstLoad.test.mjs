// The ways in which the first minute in Excel can fail. docs/platform.md has the sources.
import assert from "node:assert/strict";
import { EXAMPLES } from "../../src/functions/examples";
import { assertAccessible } from "../support/accessibility.mjs";
import { cellOf } from "../support/checks.mjs";
import { usePlanner } from "../support/planner.mjs";

const EXAMPLE = "=TRIAL.OPTIMAL_SITES(600,0.5,0.8,40000,300000,3,0,0.04)";
const WITH_UNDO = { excelApi: "1.20", requiredApi: "1.20" };

describe("the first load", () => {
  const { inExcel } = usePlanner();

  it("answers a waiting cell when the function script is late", async () => {
    const prepare = async (excel) => {
      excel.delayFunctionsScript(1500);
      await excel.type("Sheet1", "A1", EXAMPLE, { wait: false });
    };
    const pane = await inExcel({ prepare });
    assert.equal(await pane.excel.value("Sheet1", "A1"), 84);
    await pane.recommends("Open 84 sites");
  });

  for (const blocked of ["old", "new"]) {
    it(`gives 84 in a cell and in the pane with Office.js's ${blocked} host blocked`, async () => {
      const { excel, ...pane } = await inExcel({ prepare: (excel) => excel.blockOfficeJs(blocked) });
      await pane.recommends("Open 84 sites");
      assert.equal(await pane.page.getByRole("button", { name: "Build in workbook" }).count(), 1);
      await excel.type("Sheet1", "A1", EXAMPLE);
      assert.equal(await excel.value("Sheet1", "A1"), 84);
    });
  }

  it("says so when Office.js cannot load, and recovers", async () => {
    const pane = await inExcel({ prepare: (excel) => excel.blockOfficeJs("new", "old") }, { width: 320 });
    await pane.sees("Office.js did not load");
    assert.equal(await pane.page.getByText("Download .xlsx").count(), 0);
    pane.page.errors.splice(0);
    await assertAccessible(pane);
    pane.excel.blockOfficeJs();
    await pane.press("Try again");
    await pane.recommends("Open 84 sites");
  });

  for (const options of [{}, { excelApi: "1.11", requiredApi: "1.11" }]) {
    it(`says what it waits for while a cell is being edited, with ${JSON.stringify(options)}`, async () => {
      const pane = await inExcel({ ...options, prepare: (excel) => excel.editCell() });
      await pane.sees("press Enter or Esc");
      pane.excel.editCell(false);
      await pane.recommends("Open 84 sites");
    });
  }

  describe("when the functions did not register", () => {
    it("builds no live sheets, gives the cure, and offers values", async () => {
      const { excel, ...pane } = await inExcel({ prepare: (excel) => excel.registerFunctions(false) });
      assert.match(await pane.build(), /has not loaded the TRIAL functions.*Home, Add-ins.*Nothing was added/s);
      assert.deepEqual([excel.sheetNames(), excel.names()], [["Sheet1"], []]);
      await pane.press("Build values only");
      await pane.sees("Added “Trial plan”");
      assert.equal(await excel.named("Trial_Sites"), 84);

      await pane.view("Countries");
      await pane.press("Try an example");
      await pane.sees("Sites by country");
      assert.match(await pane.outcomeOf("Write live sheets"), /has not loaded.*Build values only/s);
    });

    it("does not blame the inputs on a live sheet, and re-enters our formulas alone", async () => {
      const { excel, ...pane } = await inExcel(WITH_UNDO);
      await pane.build();
      excel.registerFunctions(false);
      await excel.type("Trial plan", "B6", excel.formula("Trial plan", "B6"));
      const theirs = ['=THEIRS("TRIAL.X(")', "=1/0"];
      await excel.type("Sheet1", "A1", [[EXAMPLE, EXAMPLE.replace("TRIAL.", "_xldudf_TRIAL_"), ...theirs]]);
      assert.match(await excel.value("Trial plan", "A2"), /add-in, which is not loaded/);

      await excel.reopen();
      await pane.sees("#NAME? shows in 3 TRIAL formulas");
      assert.match(await pane.outcomeOf("Re-enter the formulas"), /still show #NAME\?.*Home, Add-ins/s);
      excel.registerFunctions();
      assert.equal(await excel.value("Sheet1", "A1"), "#NAME?");
      const steps = excel.undoSteps();
      await pane.press("Re-enter the formulas");
      await pane.sees("Re-entered 3 formulas.");
      assert.equal(excel.undoSteps(), steps + 1);
      assert.deepEqual(await excel.values("Sheet1"), [[84, 84, "#NAME?", "#DIV/0!"]]);
      assert.equal(excel.formula("Sheet1", "C1"), theirs[0]);
      assert.match(await excel.value("Trial plan", "A2"), /^Open 84 sites/);
    });
  });

  const SERIES = ["Total cost", "Site cost", "Time cost", "Recommended"];
  for (const [note, pattern, times, series] of [
    ["checks on typed inputs", { type: "Excel.DataValidation", member: "rule" }, Infinity, SERIES],
    ["highlights", { type: "Excel.ConditionalFormatCollection", member: "add" }, Infinity, SERIES],
    ["cell styling", { member: "merge" }, Infinity, SERIES],
    ["chart lines", { member: "setValues" }, 1, SERIES.slice(1)],
    ["charts", { type: "Excel.ChartCollection", member: "add" }, 1, undefined],
  ]) {
    it(`keeps the build when Excel refuses ${note}`, async () => {
      const { excel, build } = await inExcel();
      excel.failWhen(pattern, { times });
      assert.match(await build("Values only"), new RegExp(`^Added.*refused some ${note}; the figures are complete`));
      assert.equal(await excel.named("Trial_Sites"), 84);
      assert.deepEqual(
        excel.charts("Trial plan")[0]?.series.map(({ name }) => name),
        series,
      );
      assert.ok(excel.charts("Trial risk").length > 0 && excel.layoutOf("Trial cost").frozen);
    });
  }

  it("tries in the check every call that a build makes", async () => {
    const { excel, ...pane } = await inExcel();
    const calls = () =>
      new Set(excel.batches.splice(0).flatMap(({ actions }) => actions.map((a) => `${a.type}.${a.member}`)));
    await pane.recommends("Open 84 sites");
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

  it("makes a build one undo step, and builds all the same if Excel cannot group it", async () => {
    const { excel, ...pane } = await inExcel(WITH_UNDO);
    await pane.build();
    assert.equal(excel.undoSteps(), 1);
    excel.failWhen({ type: "Excel.PageLayout" }, { code: "UndoNotSupported", times: 1 });
    assert.match(
      await pane.build("Values only"),
      /^Added “Trial plan 2” and 4 more sheets. The usual names were taken[^.]*.$/,
    );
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
