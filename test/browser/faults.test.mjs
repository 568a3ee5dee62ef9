import assert from "node:assert/strict";
import { cellOf } from "../support/checks.mjs";
import { usePlanner } from "../support/planner.mjs";

describe("faults while building", () => {
  const { inExcel } = usePlanner();

  async function withTyping(options) {
    const pane = await inExcel({ expectRejections: true, ...options });
    await pane.fill({ Patients: "1,234" });
    return pane;
  }

  async function assertUntouched({ excel, field }, sheets = ["Sheet1"]) {
    assert.deepEqual([excel.sheetNames(), excel.names()], [sheets, []]);
    assert.equal(await field("Patients").inputValue(), "1,234");
  }

  const faults = [
    ["a cell in edit mode", /A cell is being edited\. Press Enter/, (excel) => excel.editCell()],
    ["a protected workbook", /workbook is protected.*Protect Workbook/, (excel) => excel.protectWorkbook()],
    [
      "a name taken at the last moment",
      /taken just now.*Nothing was added/,
      (excel) => excel.failWhen({ type: "Excel.NamedItemCollection", member: "add" }, { code: "ItemAlreadyExists" }),
    ],
    [
      "a failure midway",
      /Excel reported.*Nothing was added/,
      (excel) => excel.failWhen(({ member, args }) => member === "formulas" && /SUMPRODUCT/.test(args)),
    ],
  ];
  for (const [name, message, cause] of faults) {
    it(`${name} is explained and leaves nothing behind`, async () => {
      const pane = await withTyping();
      cause(pane.excel);
      assert.match(await pane.build(), message);
      await assertUntouched(pane);
    });
  }

  it("an Excel too old is explained", async () => {
    const pane = await withTyping({ excelApi: "1.7" });
    assert.match(await pane.build(), /too old.*Update Excel/);
    await assertUntouched(pane);
  });

  it("names already in use, in any case, are left alone", async () => {
    const { excel, buildForMailing } = await withTyping();
    excel.addSheet("TRIAL BUDGET");
    excel.addName("trialstudy2_sites", "=Sheet1!$A$1");
    assert.match(await buildForMailing(), /Added “Trial summary 3”.*names were taken/);
    assert.deepEqual(excel.addressOf("trialstudy2_sites"), { sheet: "Sheet1", address: "A1" });
  });

  it("a cell edited midway has the sheets removed once it is left", async () => {
    const pane = await withTyping();
    const held = pane.excel.hold({ member: "formulas" });
    const outcome = pane.build();
    await held.reached;
    pane.excel.editCell();
    held.release();
    assert.match(await outcome, /being edited.*as soon as you leave the cell/);
    pane.excel.editCell(false);
    while (pane.excel.sheetNames().length > 1) await pane.page.waitForTimeout(50);
    await assertUntouched(pane);
  });

  it("shows progress, and can be cancelled", async () => {
    const pane = await withTyping();
    const held = pane.excel.hold({ member: "numberFormat" });
    await pane.press("Build in workbook");
    await held.reached;
    await pane.sees("Writing “Trial summary”");
    await pane.press("Cancel");
    held.release();
    await pane.sees("Cancelled. Nothing was added.");
    await assertUntouched(pane);
  });

  it("refused styling costs only the styling", async () => {
    const { excel, buildForMailing } = await withTyping();
    excel.failWhen({ type: "Excel.PageLayout" });
    assert.match(await buildForMailing(), /Added.*refused some print settings/);
    assert.equal(cellOf(await excel.named("TrialStudy_Settings"), "Patients"), 1234);
  });
});
