import assert from "node:assert/strict";
import { cellOf } from "../support/checks.mjs";
import { bestSites, inputHolds, summaryShows, typeInput } from "../support/example.mjs";
import { usePlanner } from "../support/planner.mjs";

describe("building the workbook under the real office.js", () => {
  const { inExcel } = usePlanner();

  it("fills the form, builds live sheets, and keeps them and the pane in step", async () => {
    const { excel, ...pane } = await inExcel();
    await excel.type("Sheet1", "A1", "mine");
    await pane.fill({ Patients: "600" });
    await pane.press("Next");
    await pane.fill({ "Patients per site per month": "0,5" });
    await pane.press("Next");
    await pane.fill({ "Usual time to open": "3", "Extra months per site started": ".04" });
    await pane.press("Next");
    await pane.fill({ "Cost of a site": "$40k", "Cash cost of a month": "300 000" });
    await pane.recommends("Open 86 sites");
    assert.match(await pane.build(), /^Added “Trial summary” and 6 more sheets\. From now on/);
    assert.equal(excel.activeSheet(), "Trial summary");
    await summaryShows(excel, {});
    const sheets = excel.sheetNames();

    await typeInput(excel, ["Settings", "Patients"], 500);
    await pane.step("Trial");
    await pane.holds("Patients", "500");
    await pane.step("Costs");
    await pane.fill({ "Cost of a site": "55k" });
    await inputHolds(excel, ["Costs", "Site cost", "Price"], 55000);
    const changes = { patients: 500, sitePrice: 55000 };
    await pane.recommends(`Open ${bestSites(changes)} sites`);
    await summaryShows(excel, changes);
    const { rows } = await excel.highlighted("Trial sites");
    assert.deepEqual(await Promise.all(rows.map((row) => excel.value("Trial sites", `A${row}`))), [bestSites(changes)]);
    assert.deepEqual([excel.sheetNames(), await excel.value("Sheet1", "A1")], [sheets, "mine"]);
  });

  it("runs long calls in a worker, and ends it when Excel cancels", async () => {
    const { excel, page } = await inExcel();
    const options = [
      ["site upkeep", 1000],
      ["deadline", 73.4],
      ["late penalty", 1e5],
      ["delay distribution", "weibull"],
    ];
    const started = page.waitForEvent("worker");
    const slow = excel.call("OPTIMUM_REPORT", 2940, 51.8, 0.0532, 188000, 83900, 71.1, 1.38, 0.21, options);
    const ended = (await started).waitForEvent("close");
    await slow.cancel();
    await ended;
    const again = page.waitForEvent("worker");
    const report = await excel.call("OPTIMUM_REPORT", 600, 0.5, 0.8, 4e4, 3e5, 3, 1, 0.04, [["site upkeep", 1e-6]]);
    assert.equal(cellOf(report, "Optimal sites"), 87);
    assert.match((await again).url(), /functions\.js/);
    assert.match((await excel.call("OPTIMAL_SITES", 600, 0, 0.8, 4e4, 3e5)).message, /^rate is 0/);
  });
});
