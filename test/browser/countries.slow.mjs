import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { assertAccessible } from "../support/accessibility.mjs";
import { ordinaryCountries } from "../support/countries.mjs";
import { inputHolds } from "../support/example.mjs";
import { sheetsOf } from "../support/libreOffice.mjs";
import { usePlanner } from "../support/planner.mjs";

/** So few sites are allowed that the best mix takes them all. */
const COUNTRIES = [
  ["Country", "Rate", "Sites", "Max sites"],
  ["North", 0.6, 5, 12],
  ["=1+1", 0.8, 10, 14],
];

describe("the table of sites", () => {
  const { inExcel, inBrowser } = usePlanner();

  it("takes the selected range, keeps its names as text on the sheets, and is stored", async () => {
    const { excel, ...pane } = await inExcel();
    await excel.type("Sheet1", "A1", COUNTRIES.with(2, COUNTRIES[2].with(0, "'=1+1")));
    await pane.step("Sites");
    await pane.press("Plan by country or by site");
    await pane.press("Bring in a table");
    await pane.press("Use the selection");
    await pane.recommends("Open 26 sites in 2 countries");
    await pane.buildForMailing();
    await inputHolds(excel, ["Sites", 2, "Country"], "=1+1");
    assert.ok((await excel.values("Trial sites")).some(([name]) => name === "=1+1"));
    await excel.reopen();
    await pane.recommends("Open 26 sites in 2 countries");
  });

  it("asks before a pasted list replaces it", async () => {
    const pane = await inBrowser();
    const list = [["Site", "Country", "Rate"], ...["Leeds", "York", "Hull"].map((site) => [site, "UK", 3])];
    await pane.pasteSites(COUNTRIES);
    await pane.sees("Read 2 rows");
    for (const [answer, plan] of [
      ["Keep it", "Open 26 sites in 2 countries"],
      ["Add to them", "Open 29 sites in 3 countries"],
      ["Replace them", "Open 3 sites"],
    ]) {
      await pane.paste("Rate in row 2", list);
      await pane.sees("What should the 3 new rows do?");
      await pane.holds("Country in row 2", "North");
      await pane.press(answer);
      await pane.recommends(plan);
    }
    await pane.press("Undo");
    await pane.recommends("Open 29 sites in 3 countries");
  });

  it("names a bad cell, and shows the user's mix where no mix meets the deadline", async () => {
    const pane = await inBrowser();
    await pane.pasteSites(COUNTRIES.with(2, COUNTRIES[2].with(1, "quick")));
    await pane.sees(/Row 3, Rate: .quick. is not a number/);
    await pane.recommends("No figures yet");
    await pane.fill({ "Rate in row 3": "0.8" });
    await pane.step("Costs");
    await pane.fill({ "Or within": "6" });
    await pane.recommends("under 1% on time");
    await pane.step("Result");
    await pane.sees("No mix found meets the deadline");
    assert.deepEqual((await pane.table("Your mix and the best"))[1].slice(0, 2), ["Sites", "15"]);
  });

  it("converts other units, refuses other currencies, and keeps its warnings through a reload", async () => {
    const pane = await inBrowser({ locale: "de-DE", width: 320 });
    const table = [
      ["Country", "Rate", "CV", "Site cost", "Patient cots", "Max sites", "Sites"],
      ["North", "0,425", "0,8", "50.000", 9, "", 20],
      ["South", "0,7", "0,8", "30.000", 9, 25, 10],
    ];
    await pane.pasteSites(table.with(0, table[0].with(1, "Rate (per year)")));
    await pane.holds("Rate in row 3", "0,0583333333333");
    await pane.paste("Rate in row 2", table.with(2, table[2].with(3, "30.000 €")));
    await pane.sees("prices in €, but the plan is in USD");
    await pane.paste("Rate in row 2", table);
    await pane.press("Replace them");
    await pane.recommends("Open 25 sites");
    await pane.page.reload();
    await pane.step("Sites");
    await pane.sees('not read: "Patient cots"');
    await pane.holds("Rate in row 2", "0,425");
    await pane.holds("Site cost in row 2", "50\u00a0000");
    await assertAccessible(pane);
    await pane.step("Result");
    await pane.sees("Left out: Max sites is 0 or blank");
    const sheets = await sheetsOf(readFileSync(await pane.download()));
    assert.match(sheets["Trial sites"].map((row) => row.join()).join("\n"), /North.*Left out/);
  });

  it("searches in the worker, with progress and cancel", async () => {
    const pane = await inBrowser();
    await pane.pasteSites(ordinaryCountries(1, 40, 60));
    await pane.page.getByRole("progressbar", { name: "Progress" }).waitFor();
    // Playwright's own click waits for the page to hold still, and the search might end first.
    await pane.page.getByRole("button", { name: "Cancel" }).dispatchEvent("click");
    await pane.press("Work it out");
    await pane.recommends(/Open \d+ sites in \d+ countries/);
  });
});
