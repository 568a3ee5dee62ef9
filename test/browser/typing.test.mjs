import assert from "node:assert/strict";
import { bestSites } from "../support/example.mjs";
import { eventually, usePlanner } from "../support/planner.mjs";

const DRAFT = "TrialSitePlanner.draft";

describe("what is typed", () => {
  const { inExcel, inBrowser } = usePlanner();
  const isStored = (excel, text) => eventually(() => assert.ok(excel.settings[DRAFT].includes(text)));

  it("stays refused after a reload if it is an amount in another currency", async () => {
    const pane = await inBrowser();
    for (const amount of ["€40,000", "1 million EUR", "R$40k"]) {
      await pane.step("Costs");
      await pane.fill({ "Cost of a site": amount });
      await pane.sees("The plan is in USD, and nothing is converted");
      await pane.page.reload();
      await pane.recommends("No figures yet");
      await pane.step("Costs");
      await pane.sees("The plan is in USD, and nothing is converted");
      await pane.holds("Cost of a site", amount);
    }
  });

  it("is kept when a table that was pasted before it arrives after it", async () => {
    const pane = await inBrowser();
    let release;
    const held = new Promise((resolve) => (release = resolve));
    await pane.page.route("**/csv.*.js", (route) => held.then(() => route.continue()));
    await pane.pasteSites([
      ["Country", "Rate", "Max sites"],
      ["North", 0.6, 12],
      ["South", 0.8, 14],
    ]);
    await pane.step("Trial");
    await pane.fill({ Patients: "777" });
    release();
    await pane.recommends("in 2 countries");
    await pane.holds("Patients", "777");
  });

  it("survives a reload that comes before the workbook has taken it", async () => {
    const { excel, ...pane } = await inExcel();
    const mend = excel.failWhen({ type: "Excel.SettingCollection", member: "add" });
    await pane.fill({ Patients: "777" });
    await excel.reopen();
    await pane.holds("Patients", "777");
    assert.equal(excel.settings[DRAFT], undefined);
    mend();
    await isStored(excel, '"patients":777');
  });

  it("after a failed load is set aside, and the stored draft comes back", async () => {
    const { excel, ...pane } = await inExcel();
    await pane.fill({ Patients: "777" });
    await isStored(excel, '"patients":777');
    await pane.page.waitForFunction(() => !Object.keys(sessionStorage).some((key) => key.includes("unsaved")));
    const stored = excel.settings[DRAFT];
    const mend = excel.failWhen({ type: "Excel.SettingCollection", member: "load" });
    await excel.reopen();
    await pane.sees("Saved plans could not be read");
    await pane.fill({ Patients: "123" });
    mend();
    await pane.press("Try again");
    await pane.sees("Your saved plan is open again");
    await pane.holds("Patients", "777");
    assert.equal(excel.settings[DRAFT], stored);
    await pane.view("Scenarios");
    await pane.press("Open Typed while saved plans could not be read");
    await pane.view("Plan");
    await pane.recommends(`Open ${bestSites({ patients: 123 })} sites`);
  });
});
