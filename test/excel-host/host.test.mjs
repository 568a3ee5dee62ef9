import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { after, before, describe, it } from "mocha";
import { serveFolder, useBrowser } from "../support/browser.mjs";
import { openInExcel } from "./index.mjs";

describe("the stand-in for Excel", () => {
  const browser = useBrowser();
  let server;
  before(async () => (server = await serveFolder(fileURLToPath(new URL("fixture", import.meta.url)))));
  after(() => server?.close());

  /** `run(body)` runs `body(sheet, workbook, sync)` in the page, and gives its result or its error's code. */
  async function open(options) {
    const page = await browser.newPage();
    const excel = await openInExcel(page, `${server.url}/index.html`, { requiredApi: "1.9", ...options });
    const run = (body) =>
      page.evaluate(`Excel.run(async (context) =>
        (${body})(context.workbook.worksheets.getActiveWorksheet(), context.workbook, () => context.sync()),
      ).catch((error) => error.code ?? error.message)`);
    return { page, excel, run };
  }

  it("moves cells, names and formulas with whole rows that are inserted or deleted", async () => {
    const { excel, run } = await open();
    excel.addSheet("Other");
    await excel.type("Sheet1", "A1", [[1], [2], [4], ["=SUM(A1:A3)+$A$3"]]);
    await excel.type("Other", "A3", "=Sheet1!A3+A4");
    const names = { Above: "$A$1", Across: "$A$1:$A$3", Below: "$A$2:$A$3" };
    for (const [name, address] of Object.entries(names)) excel.addName(name, `=Sheet1!${address}`);
    const places = () => Object.keys(names).map((name) => excel.addressOf(name)?.address);
    await run((sheet) => void sheet.getRange("2:3").insert("Down"));
    assert.deepEqual((await excel.values("Sheet1")).flat(), [1, "", "", 2, 4, 11]);
    assert.deepEqual(places(), ["A1", "A1:A5", "A4:A5"]);
    assert.equal(excel.formula("Sheet1", "A6"), "=SUM(A1:A5)+$A$5");
    assert.equal(excel.formula("Other", "A3"), "=Sheet1!A5+A4");
    excel.deleteRows("Sheet1", 4, 2);
    assert.deepEqual(places(), ["A1", "A1:A3", undefined]);
    assert.equal(excel.formula("Sheet1", "A4"), "=SUM(A1:A3)+#REF!");
  });

  it("finds a chart by the name that it was given, and removes page breaks", async () => {
    const { excel, run } = await open();
    await run((sheet) => {
      for (const name of ["Ours", "Theirs"]) sheet.charts.add("Line", sheet.getRange("A1:A3")).name = name;
      sheet.horizontalPageBreaks.add("A5");
    });
    assert.deepEqual(excel.layoutOf("Sheet1").pageBreaks, [5]);
    await run((sheet) => {
      sheet.charts.getItem("Ours").delete();
      sheet.horizontalPageBreaks.removePageBreaks();
    });
    assert.deepEqual(
      excel.charts("Sheet1").map(({ name }) => name),
      ["Theirs"],
    );
    assert.equal(excel.layoutOf("Sheet1").pageBreaks, undefined);
  });

  it("spills a custom function fed by names, and recalculates it", async () => {
    const { page, excel, run } = await open();
    await run(async (_, workbook, sync) => {
      const sheet = workbook.worksheets.add("Ann's plan");
      const inputs = sheet.getRange("A1:A3");
      inputs.values = [[200], [3], [5]];
      await sync();
      workbook.names.add("Count", inputs.getCell(0, 0));
      workbook.names.add("Step", inputs.getCell(2, 0));
      sheet.names.add("Step", inputs.getCell(1, 0));
      sheet.getRange("C1").formulas = [["=TRIAL.MULTIPLES(Count, Step)"]];
      sheet.getRange("C1:D300").conditionalFormats.add("Custom").custom.rule.formula = "=AND($D1=12, ROW()>1)";
    });
    await excel.type("Sheet1", "A1", [["=Step", "='Ann''s plan'!Step", "=MAX('Ann''s plan'!D1:D300)"]]);
    assert.deepEqual(await excel.values("Sheet1"), [[5, 3, 600]]);
    assert.deepEqual(await excel.highlighted("Ann's plan"), { addresses: ["C4", "D4"], rows: [4] });

    await excel.type("Ann's plan", "A1", [[100], [4]]);
    assert.deepEqual((await excel.values("Ann's plan", "D100:D101")).flat(), [400, ""]);
    assert.equal(await excel.value("Sheet1", "C1"), 400);
    await excel.type("Ann's plan", "D50", "in the way");
    assert.equal(await excel.value("Ann's plan", "C1"), "#SPILL!");
    await excel.type("Ann's plan", "A1", 0);
    assert.deepEqual(await excel.errors("Ann's plan"), [{ address: "C1", code: "#N/A", message: "No rows." }]);

    excel.deleteSheet("Ann's plan");
    assert.equal(await excel.named("Count"), "#REF!");
    assert.deepEqual([excel.rejections, page.errors, page.refused], [[], [], []]);
  });

  it("follows a chain of spills in any order", async () => {
    const { excel } = await open();
    const link = (cell) => `=TRIAL.MULTIPLES(2, ${cell})`;
    await excel.type("Sheet1", "A1", [["=C2", link("E2"), "", link("G2"), "", link("I2"), "", link("1")]]);
    assert.equal(await excel.value("Sheet1", "A1"), 16);
  });

  it("does not spill into merged cells or tables, and shows a circular reference", async () => {
    const { excel, run } = await open();
    await run((sheet) => sheet.getRange("A2:B2").merge());
    excel.addTable("Sheet1", "D1:E5", "Log");
    await excel.type("Sheet1", "A1", [["=TRIAL.MULTIPLES(3,1)", "", "", "=TRIAL.MULTIPLES(3,1)", "", "=F1+1"]]);
    assert.deepEqual(await excel.values("Sheet1"), [["#SPILL!", "", "", "#SPILL!", "", "#CIRCULAR!"]]);
  });

  it("shapes arguments, shows #BUSY! and cancels", async () => {
    const { page, excel, run } = await open({ blank: "" });
    await excel.type("Sheet1", "A1", [[7, "=TRIAL.ECHO(A1)", "=TRIAL.ECHO(A1, A1:A2)"]]);
    assert.deepEqual(await excel.values("Sheet1", "B1:C1"), [["[7,null]", '[7,[[7],[""]]]']]);
    assert.equal(await excel.call("ECHO", "a", 2), '["a",[[2]]]');
    assert.equal((await excel.call("MULTIPLES", "many", 2)).code, "#VALUE!");

    await excel.type("Sheet1", "A5", "=TRIAL.FOREVER()", { wait: false });
    await page.waitForFunction(() => globalThis.started);
    const shown = await run(async (sheet, _, sync) => {
      const cell = sheet.getRange("A5").load("values");
      await sync();
      return cell.values;
    });
    assert.deepEqual(shown, [["#BUSY!"]]);
    await excel.type("Sheet1", "A5", "");
    await page.waitForFunction(() => globalThis.cancelled);
  });

  it("converts text as Excel does", async () => {
    const { excel, run } = await open();
    await run((sheet) => {
      sheet.getRange("F1").numberFormat = [["@"]];
      sheet.getRange("A1:G1").values = [["007", "'007", "2026-01-01", "-1-1", "kept", "007", "- note"]];
      sheet.getRange("E1").values = [[null]];
    });
    assert.deepEqual(await excel.values("Sheet1"), [[7, "007", 46023, -2, "kept", "007", "#NAME?"]]);
    assert.equal(await excel.text("Sheet1", "C1"), "2026-01-01");
  });

  it("refuses what Excel refuses, and what it cannot vouch for", async () => {
    const { run } = await open();
    const refusals = {
      InvalidArgument: [
        (_, workbook) => workbook.worksheets.add("a/b"),
        (sheet) => sheet.names.add("P80", sheet.getRange("A1")),
        (sheet) => (sheet.getRange("A1:B1").values = [[1]]),
        (sheet) => (sheet.getRange("A1").formulas = [["=ROUND(1;2)"]]),
        (sheet) => (sheet.getRange("A1").formulas = [["=SUM(1,2"]]),
        (sheet) => (sheet.getRange("A1").formulas = [[`="${"x".repeat(256)}"`]]),
        (sheet) => (sheet.getRange("A1").format.horizontalAlignment = "Middle"),
        (sheet) => (sheet.getRange("A1").dataValidation.prompt = { title: "x".repeat(33), message: "" }),
      ],
      ItemAlreadyExists: [(_, workbook) => workbook.worksheets.add("SHEET1")],
      ItemNotFound: [(_, workbook) => workbook.names.getItem("Missing").load()],
      InvalidOperation: [(sheet) => sheet.delete()],
      ApiNotFound: [(sheet) => sheet.getRange("A1").load("hasSpill"), (sheet) => sheet.copy()],
      RequestPayloadSizeLimitExceeded: [(_, workbook) => workbook.settings.add("big", "x".repeat(6e6))],
    };
    for (const [code, bodies] of Object.entries(refusals)) {
      for (const body of bodies) assert.equal(await run(body), code, String(body));
    }
  });

  it("keeps charts, formats and layout", async () => {
    const { excel, run } = await open();
    await excel.type("Sheet1", "A1", [
      ["x", "y"],
      [1, 2],
      [3, 4],
    ]);
    await run(async (sheet, _, sync) => {
      const chart = sheet.charts.add("XYScatterLines", sheet.getRange("A1:B3"), "Columns");
      chart.series.load("count,items/name");
      await sync();
      chart.series.items[0].delete();
      const series = chart.series.add("Cost");
      series.setXAxisValues(sheet.getRange("A2:A3"));
      series.setValues(sheet.getRange("B2:B3"));
      series.format.fill.setSolidColor("#112233");
      chart.title.text = "Costs";
      chart.axes.valueAxis.majorGridlines.visible = false;
      chart.axes.valueAxis.minimum = 0;
      chart.setPosition("D2", sheet.getRange("J12"));
      const cell = sheet.getRange("A1");
      cell.format.font.bold = true;
      cell.format.borders.getItem("EdgeBottom").style = "Continuous";
      cell.dataValidation.rule = { list: { inCellDropDown: true, source: sheet.getRange("A2:A3") } };
      sheet.freezePanes.freezeRows(1);
      sheet.pageLayout.zoom = { horizontalFitToPages: 1 };
      sheet.pageLayout.setPrintTitleRows("$1:$1");
      sheet.pageLayout.headersFooters.defaultForAllPages.centerFooter = "&P";
      sheet.horizontalPageBreaks.add("A20");
    });
    assert.deepEqual(excel.rejections, []);
    const [{ type, title, position, series }] = excel.charts("Sheet1");
    assert.deepEqual([type, title, position], ["XYScatterLines", "Costs", "D2:J12"]);
    assert.deepEqual(
      series.map(({ x, y }) => [x, y]),
      [["Sheet1!A2:A3", "Sheet1!B2:B3"]],
    );
    assert.equal(excel.formatOf("Sheet1", "A1").dataValidation.rule.list.source, "=Sheet1!$A$2:$A$3");
    assert.equal(excel.formatOf("Sheet1", "A1").font.bold, true);
    assert.equal(excel.layoutOf("Sheet1").frozen, "1:1");
  });

  it("finds the selection's region and table, and keeps the workbook over a reload", async () => {
    const { excel, run } = await open();
    await excel.type("Sheet1", "B2", [
      ["Site", "Date"],
      ["A", "2026-01-01"],
    ]);
    excel.addTable("Sheet1", "B2:C3", "Log");
    excel.addName("Two", "=1+1");
    excel.select("Sheet1", "C3");
    await run((_, workbook) => void workbook.settings.add("plan", { sites: 84 }));
    await excel.reopen();
    const seen = await run(async (_, workbook, sync) => {
      const region = workbook.getSelectedRange().getSurroundingRegion().load("address,worksheet/name");
      const tables = region.getTables().load("items/name");
      const names = workbook.names.load();
      const [plan, other] = ["plan", "other"].map((key) => workbook.settings.getItemOrNullObject(key).load("value"));
      await sync();
      const table = tables.items[0].getRange().load("text");
      await sync();
      return [
        region.address,
        region.worksheet.name,
        table.text[1],
        names.items[0].value,
        plan.value,
        other.isNullObject,
      ];
    });
    assert.deepEqual(seen, ["Sheet1!B2:C3", "Sheet1", ["A", "2026-01-01"], 2, { sites: 84 }, true]);
    assert.deepEqual(await excel.call("MULTIPLES", 1, 2), [[1, 2]]);
  });

  it("counts a total row in a table's range, but not in its body", async () => {
    const { excel, run } = await open();
    excel.addTable("Sheet1", "A1:B4", "Log", { showTotals: true });
    const seen = await run(async (_, workbook, sync) => {
      const table = workbook.tables.getItem("Log").load("showTotals");
      const ranges = [table.getRange(), table.getDataBodyRange()].map((range) => range.load("address"));
      await sync();
      return [table.showTotals, ...ranges.map(({ address }) => address)];
    });
    assert.deepEqual(seen, [true, "Sheet1!A1:B4", "Sheet1!A2:B3"]);
  });

  it("keeps a formula as text in a text cell, and keeps error cells from functions", async () => {
    const { excel } = await open();
    excel.formatAs("Sheet1", "A1", "@");
    await excel.type("Sheet1", "A1", [["=1+1", "=1/0", "=TRIAL.ECHO(1, A1:B1)"]]);
    assert.deepEqual([await excel.values("Sheet1"), excel.calls], [[["=1+1", "#DIV/0!", "#DIV/0!"]], []]);
  });

  it("can withhold its theme, and its date system from workbook.functions", async () => {
    const { page, run } = await open({ theme: null, date1904: true, functionsIgnore1904: true });
    await assert.rejects(page.evaluate("Office.context.officeTheme"), /JSON/);
    const serial = await run(async (_, workbook, sync) => {
      const date = workbook.functions.date(2000, 1, 1).load("value");
      await sync();
      return date.value;
    });
    assert.equal(serial, 36526);
  });

  it("tells its host, platform and version", async () => {
    const { page } = await open();
    assert.deepEqual(await page.evaluate("Office.context.diagnostics"), {
      host: "Excel",
      platform: "PC",
      version: "16.0.14326.20000",
    });
  });

  it("in manual mode, calculates only when a range, a sheet or the application is told to", async () => {
    const { excel, run } = await open({ calculationMode: "Manual" });
    await excel.type("Sheet1", "A1", [[0, "=TRIAL.MULTIPLES(1, A1)"]]);
    const requests = [
      (sheet) => sheet.getRange("B1").calculate(),
      (sheet) => sheet.calculate(true),
      (_, workbook) => workbook.application.calculate("Full"),
    ];
    for (const [i, request] of requests.entries()) {
      await excel.type("Sheet1", "A1", i + 1);
      assert.notEqual(await excel.value("Sheet1", "C1"), i + 1);
      await run(request);
      assert.equal(await excel.value("Sheet1", "C1"), i + 1);
    }
  });

  it("has faults to switch on", async () => {
    const { page, excel, run } = await open();
    const write = (sheet) => void (sheet.getRange("A1").values = [[1]]);
    const addTwo = (_, workbook) => ["One", "Two"].forEach((name) => workbook.worksheets.add(name));
    excel.editCell();
    assert.equal(await run(write), "InvalidOperationInCellEditMode");
    const delayed = page.evaluate(() =>
      Excel.run({ delayForCellEdit: true }, async (c) => void c.workbook.load("name")),
    );
    await page.waitForTimeout(100);
    excel.editCell(false);
    await delayed;

    excel.protectSheet("Sheet1");
    excel.protectWorkbook();
    assert.deepEqual([await run(write), await run(addTwo)], ["AccessDenied", "AccessDenied"]);
    excel.protectWorkbook(false);

    excel.failWhen(({ member, args }) => member === "add" && args[0] === "Two", { times: 1 });
    const hold = excel.hold({ type: "Excel.WorksheetCollection", member: "add" });
    const outcome = run(addTwo);
    await hold.reached;
    hold.release();
    assert.equal(await outcome, "GeneralException");
    assert.deepEqual(excel.sheetNames(), ["Sheet1", "One"]);
  });

  it("can be an old, dark, German Excel with 1904 dates", async () => {
    const { page, excel, run } = await open({ excelApi: "1.7", theme: "dark", dataLocale: "de-DE", date1904: true });
    const context = await page.evaluate(() => {
      const { requirements, contentLanguage, officeTheme } = Office.context;
      return [requirements.isSetSupported("ExcelApi", "1.9"), contentLanguage, officeTheme.bodyBackgroundColor];
    });
    assert.deepEqual(context, [false, "de-DE", "#262626"]);
    assert.equal(await run((sheet) => (sheet.showGridlines = false)), "ApiNotFound");
    await excel.type("Sheet1", "A1", [["=DATE(2026,1,1)", "2026-01-01"]]);
    assert.deepEqual(await excel.values("Sheet1"), [[44561, 44561]]);
  });
});
