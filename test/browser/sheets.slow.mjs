import assert from "node:assert/strict";
import { serialOf } from "../reference/study.mjs";
import { assertSameCells } from "../support/checks.mjs";
import { bestSites, inputCell, inputHolds, summaryShows, typeInput } from "../support/example.mjs";
import { eventually, usePlanner } from "../support/planner.mjs";

const PATIENTS = ["Settings", "Patients"];

describe("a study that is tied to its sheets", () => {
  const { inExcel } = usePlanner();

  async function built(options) {
    const pane = await inExcel(options);
    await pane.buildForMailing();
    await pane.view("Plan");
    return pane;
  }
  const comeBack = ({ page }) => page.evaluate(() => window.dispatchEvent(new Event("focus")));
  const callsUs = (excel) => {
    const { sheet, address } = excel.addressOf("TrialStudy_Data_first");
    return /TRIAL\./.test(excel.formula(sheet, address) ?? "");
  };

  for (const date1904 of [false, true]) {
    it(`has the same figures live and for mailing, in place${date1904 ? ", with 1904 dates" : ""}`, async () => {
      const { excel, ...pane } = await inExcel({ date1904, blank: date1904 ? null : 0 });
      const serial = (...date) => serialOf(...date) - (date1904 ? 1462 : 0);
      await pane.press("Phase II");
      await pane.step("Start-up");
      await pane.fill({ Date: "2027-03-18" });
      await pane.buildForMailing();
      await pane.view("Plan");
      await pane.step("Costs");
      await pane.fill({ Deadline: "2029-07-31" });
      await inputHolds(excel, ["Settings", "Deadline date"], serial(2029, 7, 31));
      await typeInput(excel, ["Settings", "Start date"], serial(2027, 4, 19));
      await pane.step("Start-up");
      await pane.holds("Date", "2027-04-19");
      await pane.view("Workbook");
      await pane.outcomeOf("Update the sheets now");
      assert.equal(await excel.value("Trial summary", "B12"), serial(2027, 4, 19));

      const areas = { "Trial summary": "A5:H35", "Trial budget": "A6:J12", "Trial months": "A5:H30" };
      const read = () => Promise.all(Object.entries(areas).map((area) => excel.values(...area)));
      const [sheets, mailed] = [excel.sheetNames(), await read()];
      await pane.view("Plan");
      assert.match(await pane.outcomeOf("Make live again"), /^The sheets are live/);
      assert.ok(callsUs(excel));
      (await read()).forEach((cells, i) => assertSameCells(cells, mailed[i], Object.keys(areas)[i]));
      assert.deepEqual([excel.sheetNames(), excel.charts("Trial summary").length], [sheets, 1]);
    });
  }

  it("keeps the user's formula, note and changed sheet", async () => {
    const { excel, ...pane } = await built();
    await excel.type("Sheet1", "A1", 450);
    await excel.type("Trial summary", "L2", "Beside");
    await excel.type("Trial workings", "B4", "Mine");
    await excel.type("Trial budget", "A2", "Checked by Ann");
    await typeInput(excel, PATIENTS, "=2*Sheet1!A1");
    await pane.holds("Patients", "900");
    await pane.sees("Your formula in Trial inputs!B");
    assert.equal(await pane.field("Patients").isEditable(), false);
    await summaryShows(excel, { patients: 900 });
    await pane.sees("“Trial workings” has been changed by hand");

    await pane.press("Phase II");
    await pane.sees(/Your formula in Trial inputs!B\d+ is kept/);
    await inputHolds(excel, ["Sites", 1, "Rate"], 0.4);
    await pane.holds("Patients", "900");
    assert.equal(excel.formula(...(await inputCell(excel, ...PATIENTS))), "=2*Sheet1!A1");
    assert.equal(await excel.value("Trial summary", "L2"), "Beside");
    assert.equal(await excel.value("Trial budget", "A2"), "Checked by Ann");
    assert.equal(await excel.value("Trial workings", "B4"), "Mine");
    assert.equal(excel.addressOf("TrialStudy_Data_first").sheet, "Trial workings 2");
  });

  it("follows renamed sheets and inserted rows", async () => {
    const { excel, ...pane } = await built();
    excel.renameSheet("Trial inputs", "Ann's inputs");
    excel.renameSheet("Trial summary", "Front");
    excel.renameSheet("Trial workings", "Back");
    const sheets = excel.sheetNames();
    excel.insertRows("Ann's inputs", 1, 3);
    excel.insertRows("Ann's inputs", 8);
    excel.insertRows("Trial costs", 5, 2);
    await pane.step("Costs");
    await pane.fill({ "Cost of a site": "50000" });
    await pane.step("Trial");
    await pane.fill({ Patients: "400" });
    await inputHolds(excel, ["Costs", "Site cost", "Price"], 50000);
    await summaryShows(excel, { patients: 400, sitePrice: 50000 }, "Front");
    assert.deepEqual(excel.sheetNames(), sheets);
  });

  it("makes room in a table that has outgrown its rows, and moves what is below", async () => {
    const { excel, ...pane } = await built();
    const holds = Array.from({ length: 7 }, (_, i) => [`${2060 + i}-01-01`, `${2060 + i}-01-31`, "50%"]);
    await pane.step("Start-up");
    await pane.page.getByText("Holds and seasons").click();
    await pane.press("Add a row");
    await pane.paste("From in row 2", holds);
    await inputHolds(excel, ["Calendar", 7, "To"], serialOf(2066, 1, 31));
    await inputHolds(excel, ["Sites", 1, "Rate"], 0.5);
    await pane.step("Trial");
    await pane.fill({ Patients: "400" });
    await summaryShows(excel, { patients: 400 });
  });

  it("explains a deleted table or sheet, and puts it back", async () => {
    const { excel, ...pane } = await built();
    let patients = 600;
    for (const [part, remove] of [
      ["costs", () => excel.deleteRows("Trial costs", 3, 400)],
      ["inputs and budget", () => ["Trial inputs", "Trial budget"].forEach(excel.deleteSheet)],
    ]) {
      // The cells go while the pane is between finding their name and reading them.
      const reading = excel.hold(({ member, args }) => member === "getItemOrNullObject" && /calendar$/i.test(args[0]));
      await reading.reached;
      remove();
      reading.release();
      await pane.sees(`has been deleted from the workbook: its ${part}.`);
      await pane.fill({ Patients: `${(patients -= 50)}` });
      await pane.press("Put it back");
      await pane.sees("whole again");
      await summaryShows(excel, { patients });
    }
    await typeInput(excel, ["Costs", "Site cost", "Price"], 30000);
    await summaryShows(excel, { patients, sitePrice: 30000 });
  });

  it("finishes an update that was cut short, on the same sheets", async () => {
    const { excel, ...pane } = await built({ expectRejections: true });
    const sheets = excel.sheetNames();
    const mend = excel.failWhen({ kind: "set", member: "formulas", sheet: "Trial workings" });
    await pane.fill({ Patients: "400" });
    await pane.sees("not up to date yet");
    mend();
    await summaryShows(excel, { patients: 400 });

    excel.editCell();
    await pane.fill({ Patients: "300" });
    await pane.sees("not on the sheet yet");
    excel.editCell(false);
    await summaryShows(excel, { patients: 300 });
    assert.deepEqual(excel.sheetNames(), sheets);
  });

  it("is left alone by a second study, and can be returned to", async () => {
    const { excel, ...pane } = await built();
    await pane.view("Workbook");
    await pane.outcomeOf("Start a second study");
    await pane.view("Plan");
    await pane.fill({ Patients: "300" });
    assert.match(await pane.buildForMailing(), /^Added “Trial summary 2”/);
    await summaryShows(excel, { patients: 300 }, "Trial summary 2");
    await summaryShows(excel, {});

    await typeInput(excel, PATIENTS, 500);
    await pane.outcomeOf("Open study 1");
    await pane.view("Plan");
    await pane.holds("Patients", "500");
    await summaryShows(excel, { patients: 500 });
    await summaryShows(excel, { patients: 300 }, "Trial summary 2");
  });

  it("has one answer for a scenario with a linked cell: compared, opened and built", async () => {
    const { excel, ...pane } = await inExcel();
    const link = "Link Patients to the selected cell";
    await excel.type("Sheet1", "B4", [[900], ["n/a"]]);
    excel.select("Sheet1", "B5");
    assert.match(await pane.outcomeOf(link), /holds no number/);
    excel.select("Sheet1", "B4");
    await pane.press(link);
    await pane.recommends(`Open ${bestSites({ patients: 900 })} sites`);
    await pane.saveScenario("Linked");
    await pane.view("Plan");
    await pane.press("Unlink Patients");
    excel.renameSheet("Sheet1", "Our budget");
    await excel.type("Our budget", "B4", 400);

    await pane.view("Scenarios");
    const sites = [400, 900].map((patients) => `${bestSites({ patients })}`);
    await eventually(async () =>
      assert.deepEqual((await pane.table("Scenarios side by side"))[1], ["Sites", ...sites]),
    );
    await pane.press("Open Linked");
    await pane.view("Plan");
    await pane.sees("Linked to Our budget!B4");
    await pane.recommends(`Open ${sites[0]} sites`);
    await pane.buildForMailing();
    await summaryShows(excel, { patients: 400 });
    await excel.type("Our budget", "B4", 300);
    await summaryShows(excel, { patients: 300 });
  });

  it("says that a linked cell has been deleted", async () => {
    const { excel, ...pane } = await inExcel();
    excel.addSheet("Other");
    await excel.type("Sheet1", "A1", 900);
    await pane.press("Link Patients to the selected cell");
    await pane.sees("Linked to Sheet1!A1");
    excel.deleteSheet("Sheet1");
    await comeBack(pane);
    await pane.sees("The linked cell has been deleted");
  });

  it("makes room on live sheets for a far longer or shorter study", async () => {
    const { excel, ...pane } = await inExcel();
    await pane.build();
    const sheets = excel.sheetNames();
    for (const patients of [5000, 12]) {
      await typeInput(excel, PATIENTS, patients);
      await summaryShows(excel, { patients });
      const [{ series }] = excel.charts("Trial summary");
      await eventually(async () => {
        const curve = await excel.values("Trial workings", series[0].y.split("!")[1]);
        assert.ok(Math.abs(Math.max(...curve.flat().filter(Number.isFinite)) / patients - 1) < 0.05);
      });
    }
    assert.deepEqual(excel.sheetNames(), sheets);
    for (const sheet of sheets) assert.deepEqual(await excel.errors(sheet), []);
  });
});
