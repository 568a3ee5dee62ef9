import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { serialOf, simulate } from "../reference/study.mjs";
import { declared } from "../support/builtFunctions.mjs";
import { assertClose, cellOf, total } from "../support/checks.mjs";
import { bestSites, costWith, rough } from "../support/example.mjs";
import { sheetsOf } from "../support/libreOffice.mjs";
import { DIST, usePlanner } from "../support/planner.mjs";
import { cellsOf } from "../support/studies.mjs";

/** Notes every script that is fetched from now on, by the page or by its workers. */
function scriptsOf(page) {
  const urls = [];
  page.context().on("request", (request) => urls.push(new URL(request.url())));
  page.on("worker", (worker) => urls.push(new URL(worker.url())));
  return () => urls.filter(({ pathname }) => pathname.endsWith(".js"));
}

describe("the wizard", () => {
  const { inExcel, inBrowser } = usePlanner();

  it("runs in a plain browser without office.js, and opens its own download again", async () => {
    const pane = await inBrowser();
    const scripts = scriptsOf(pane.page);
    await pane.recommends("Open 86 sites");
    await pane.takeRateAsKnown();
    await pane.recommends("Open 84 sites");
    await pane.step("Start-up");
    await pane.field("How much do opening times differ?").selectOption("Very much");
    await pane.fill({ Date: "2031-03-18" });
    await pane.page.reload();
    await pane.recommends("Open 87 sites");
    const buffer = readFileSync(await pane.download());
    assert.match((await sheetsOf(buffer))["Trial summary"][1][0], /^Recommended: open 87 sites/);
    assert.ok(scripts().length > 0 && scripts().every(({ pathname }) => !/office/.test(pathname)));

    const other = await inBrowser();
    const open = (name, bytes) =>
      other.page.locator("input[type=file]").setInputFiles({ name, mimeType: "application/zip", buffer: bytes });
    await other.view("Workbook");
    await open("Torn.xlsx", buffer.subarray(0, 999));
    await other.sees("cannot be read as a workbook");
    await open("Torn.xlsx", buffer);
    await other.sees("Opened “Torn.xlsx”");
    await other.view("Plan");
    await other.recommends("Open 87 sites");
    await other.step("Start-up");
    await other.holds("Date", "2031-03-18");
  });

  it("needs under 300 kB of gzipped script for its first screen", async () => {
    const pane = await inExcel();
    const scripts = scriptsOf(pane.page);
    await pane.excel.reopen();
    await pane.recommends("Open 86 sites");
    const ours = new Set(scripts().flatMap(({ protocol, pathname }) => (protocol === "http:" ? pathname : [])));
    const bytes = total([...ours].map((file) => gzipSync(readFileSync(DIST + file)).length));
    assert.ok(ours.has("/functions.js") && ours.has("/taskpane.js"));
    assert.ok(bytes < 3e5, `${bytes} bytes in ${[...ours]}`);
  });

  it("puts an error beside its field, and shows no number until it is mended", async () => {
    const pane = await inExcel({ dataLocale: "de-DE" });
    await pane.step("Costs");
    await pane.fill({ "Cost of a site": "40,000" });
    await pane.sees("This could mean 40 or 40000");
    assert.equal(await pane.field("Cost of a site").getAttribute("aria-invalid"), "true");
    await pane.step("Trial");
    await pane.recommends("No figures yet");
    await pane.press("Check the Costs step.");
    await pane.fill({ "Cost of a site": "40.000 $" });
    await pane.recommends("Open 86 sites");
  });

  it("gives a missed deadline as a result with its chance, in the pane and in the file", async () => {
    const pane = await inBrowser();
    await pane.step("Start-up");
    await pane.fill({ Date: "2027-01-01" });
    await pane.step("Costs");
    await pane.fill({ "Or within": "17" });
    await pane.holds("Deadline", "2028-05-31");
    await pane.recommends(/[1-7]\d% on time/);
    await pane.step("Result");
    await pane.sees(/No mix found meets the deadline with 80% confidence/);
    const summary = (await sheetsOf(readFileSync(await pane.download())))["Trial summary"];
    const sites = [{ Sites: Number(/\d+/.exec(summary[1][0])), Rate: 0.5 }];
    const settings = { patients: 600, cv: 0.8, delay: 3, "delay growth": 0.04, "rate uncertainty": 0.35 };
    const { mean } = simulate(
      cellsOf({ settings: { ...settings, "deadline date": serialOf(2028, 5, 31) }, sites }),
      2000,
    );
    assertClose(cellOf(summary, "Chance of meeting the deadline"), mean.onTime, { abs: 0.02 });
    await pane.step("Costs");
    await pane.field("The plan must be 80% sure to meet it").uncheck();
    await pane.recommends("Open 86 sites");
  });

  it("does not take an impossible date for no deadline", async () => {
    const pane = await inBrowser();
    await pane.step("Costs");
    await pane.field("Deadline").pressSequentially("06312028");
    await pane.sees("Enter a real date in full");
    await pane.recommends("No figures yet");
  });

  it("says what a limit costs", async () => {
    const pane = await inBrowser();
    await pane.takeRateAsKnown();
    await pane.page.getByText("Limits and more").click();
    await pane.fill({ "Most sites": "40" });
    await pane.recommends("Open 40 sites");
    await pane.step("Result");
    const saving = costWith(40, { uncertainty: 0 }) - costWith(84, { uncertainty: 0 });
    await pane.sees(`Without your limit on sites, 84 sites would cost ${rough(Number(saving.toPrecision(2)))} less`);
  });

  it("offers to price the months after enrolment, and downloads a what-if under a name of its own", async () => {
    const pane = await inBrowser();
    await pane.saveScenario("Bid");
    await pane.view("Budget");
    await pane.fill({ "Follow-up": "10" });
    await pane.sees("The monthly costs stop at the last patient");
    await pane.press("Add a monthly cost for that time");
    await pane.recommends(rough(costWith(86) + 10 * 3e5));
    await pane.download();
    await pane.sees("Bid, changed.xlsx");
  });

  it("keeps a message with its view", async () => {
    const pane = await inBrowser();
    const notices = () => pane.page.locator(".notices").innerText();
    await pane.outcomeOf("Phase II");
    await pane.view("Budget");
    assert.equal(await notices(), "");
    await pane.saveScenario("Mine");
    await pane.view("Plan");
    assert.match(await notices(), /^These Phase II figures are illustrative[^“]*$/);
  });

  it("takes the decimal mark from Excel's regional settings, where it can tell them", async () => {
    const pane = await inExcel({ requiredApi: "1.11", culture: "fr-FR" });
    await pane.step("Sites");
    assert.equal(await pane.field("Patients per site per month").inputValue(), "0,5");
  });

  it("marks presets as illustrative, and can undo them", async () => {
    const pane = await inBrowser();
    await pane.fill({ Patients: "777" });
    assert.match(await pane.outcomeOf("Rare disease"), /illustrative/);
    await pane.sees("You will screen about 56 and randomise 45");
    await pane.press("Undo");
    assert.equal(await pane.field("Patients").inputValue(), "777");
  });

  describe("scenarios", () => {
    it("are compared, stay text, and come back when the workbook is reopened", async () => {
      const { excel, page, ...pane } = await inExcel();
      await pane.saveScenario("<b>x");
      await pane.view("Plan");
      await pane.step("Start-up");
      await pane.fill({ "Extra months per site started": "0" });
      await pane.saveScenario("=1+1");
      while (!excel.settings["TrialSitePlanner.draft"]?.includes("=1+1")) await page.waitForTimeout(50);
      await excel.reopen();
      await pane.recommends(`Open ${bestSites({ growth: 0 })} sites`);
      await pane.buildForMailing();
      assert.equal(await excel.value("Trial summary", "A1"), "=1+1");

      await pane.view("Scenarios");
      assert.deepEqual((await pane.table("Scenarios side by side")).slice(0, 2), [
        ["", "<b>x", "=1+1"],
        ["Sites", "86", `${bestSites({ growth: 0 })}`],
      ]);
      assert.deepEqual((await pane.table("Where the inputs differ")).slice(1), [
        ["Extra months per site started", "0.04", "–"],
      ]);
      await pane.outcomeOf("Add this as a sheet");
      const sheet = await excel.values(excel.activeSheet());
      assert.deepEqual(sheet.find(([label]) => label === "Sites").slice(1, 3), [86, bestSites({ growth: 0 })]);
      await pane.press("Save scenario");
      await pane.sees("Replace it?");
      await pane.press("Keep it");
      await pane.press("Delete =1+1");
      await pane.press("Delete");
      await pane.sees("Deleted");
      await pane.press("Open <b>x");
      await pane.view("Plan");
      await pane.recommends("Open 86 sites");
    });

    it("that are damaged or newer are reported and left intact", async () => {
      const settings = { "TrialSitePlanner.draft": '{"version":7}', "TrialSitePlanner.scenario.a": '{"version":1,"na' };
      const pane = await inExcel({ settings: { ...settings } });
      await pane.sees(/newer version.*damaged/);
      await pane.fill({ Patients: "700" });
      await pane.page.waitForTimeout(700);
      await pane.saveScenario("Mine");
      assert.equal(Object.keys(pane.excel.settings).length, 3);
      for (const [key, text] of Object.entries(settings)) assert.equal(pane.excel.settings[key], text);
    });
  });

  describe("the Formulas view", () => {
    it("lists every function, and asks before it overwrites", async () => {
      const { excel, page, ...pane } = await inExcel();
      await pane.view("Formulas");
      await page.getByText("TRIAL.OPTIMAL_SITES", { exact: true }).click();
      assert.deepEqual(
        await page.locator(".function summary strong").allInnerTexts(),
        declared.map(({ id }) => `TRIAL.${id}`),
      );
      await pane.sees("Result: 84");
      await excel.type("Sheet1", "A1", "mine");
      await pane.press("Insert at the selection");
      await pane.press("Keep it");
      assert.equal(await excel.value("Sheet1", "A1"), "mine");
      await pane.press("Insert at the selection");
      await pane.sees("Sheet1!A1 is not empty");
      excel.select("Sheet1", "C3");
      await pane.outcomeOf("Replace");
      assert.deepEqual([await excel.value("Sheet1", "A1"), await excel.value("Sheet1", "C3")], [84, ""]);
    });

    it("never spills over the user's cells", async () => {
      const { excel, page, ...pane } = await inExcel();
      await excel.type("Sheet1", "C3", "mine");
      await pane.view("Formulas");
      await page.getByText("TRIAL.COST_TABLE", { exact: true }).click();
      assert.match(await pane.outcomeOf("Insert at the selection"), /6 rows and 8 columns/);
      excel.select("Sheet1", "A5");
      await pane.press("Insert at the selection");
      await pane.sees("Inserted in Sheet1!A5");
      assert.equal(await excel.value("Sheet1", "A8"), 84);
    });

    it("opens at the function that Excel's help link names", async () => {
      const pane = await inBrowser({}, "/help.html#IDLE_SITES");
      await pane.sees("=TRIAL.IDLE_SITES(600");
      assert.equal(await pane.page.locator("details[open]").count(), 1);
    });
  });
});
