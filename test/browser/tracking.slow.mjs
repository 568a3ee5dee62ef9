// The fifth journey: a trial nine months in, and again a month later. The right figures are counted from the export.
import assert from "node:assert/strict";
import { assertAccessible } from "../support/accessibility.mjs";
import { assertClose, cellOf, total } from "../support/checks.mjs";
import { eventually, usePlanner } from "../support/planner.mjs";
import { runningTrial } from "../support/runningTrial.mjs";
import { csvFile, NINE_MONTHS, TEN_MONTHS, TRIAL_START, typeRunningPlan } from "../support/tracking.mjs";

const trial = runningTrial(TRIAL_START);
const [first, second] = [NINE_MONTHS, TEN_MONTHS].map(trial.by);
const status = (pane, name) => pane.page.getByRole("status", { name });
const openFile = (pane, name, rows) =>
  pane.page.locator(".view:not([hidden]) input[type=file]").setInputFiles(csvFile(name, rows));

async function locked(pane) {
  await typeRunningPlan(pane);
  await pane.view("Track");
  assert.match(await pane.outcomeOf("Lock the baseline"), /Locked at 96 sites/);
}

async function saved(pane) {
  await status(pane, "Advice").waitFor();
  assert.match(await pane.outcomeOf("Save to the workbook"), /^“Trial tracking” is up to date, as of [^.]*\.$/);
  return pane.excel.values("Trial tracking");
}

describe("tracking a running trial", () => {
  const { inExcel, inBrowser } = usePlanner();

  it("are we behind, what will it cost, and do we add sites? And a month later", async () => {
    const pane = await inExcel();
    const { excel } = pane;
    await locked(pane);
    const baselineName = excel.sheetNames().find((name) => name.startsWith("Trial baseline"));
    const baseline = await excel.values(baselineName);
    excel.addSheet("Export");
    excel.addSheet("Sites");
    await excel.type("Export", "A1", first.rows);
    await excel.type("Sites", "A1", first.list);
    excel.select("Export", "B2");
    await pane.press("Use the selection");
    await pane.sees(
      `${first.rows.length - 1} rows: ${first.randomised} randomised, ${first.failed} screen failures, ${first.screening} in screening.`,
    );
    await status(pane, "Standing").getByText("behind the baseline").waitFor();
    await pane.page.getByText("Site list (none)").click();
    excel.select("Sites", "A1");
    await pane.press("Use the selection");
    await pane.fill({ "As of": "2027-09-30", "Invoiced so far": "3m" });
    await pane.sees("As of Sep 30, 2027");
    await pane.sees(`${first.empty} of ${first.list.length - 1} open sites have enrolled nobody`);
    await status(pane, "Advice")
      .getByText(/^Add \d+ sites to be 80% sure of the deadline/)
      .waitFor();

    const sheet = await saved(pane);
    const spent = 96 * 35000 + first.randomised * 18000 + (150000 * (NINE_MONTHS + 1 - TRIAL_START)) / 30.4375;
    assertClose(cellOf(sheet, "Cost so far"), spent, { rel: 1e-9 });
    assertClose(cellOf(sheet, "   Accrual, not yet invoiced"), spent - 3e6, { rel: 1e-9 });
    const [, patients, , gap] = sheet.find(([label]) => label === "Patients");
    assert.equal(patients, first.randomised);
    assert.equal(total(sheet.filter(([label]) => /^ +.*(sites|screen)/i.test(label)).map((row) => row[3])), gap);
    assertClose(cellOf(sheet, "Last patient, expected"), trial.dayOfPatient(450), { abs: 90 });
    assert.ok(sheet.find(([label]) => label === "To meet the deadline")[3] >= 0.8);

    // A month on, the pane has been closed, and the new export has been pasted over the old.
    const names = excel.sheetNames();
    await eventually(() => assert.match(JSON.stringify(excel.settings), /asOf/));
    assert.ok(!JSON.stringify(excel.settings).includes(first.rows[1][0]), "A subject's number is stored.");
    await excel.type("Export", "A1", second.rows);
    await excel.type("Sites", "A1", second.list);
    await excel.reopen();
    await pane.view("Track");
    await pane.press("Read it again");
    const later = await saved(pane);
    assert.equal(later.find(([label]) => label === "Patients")[1], second.randomised);
    assert.ok(cellOf(later, "Sites opened") > first.list.length - 1);
    assert.deepEqual(
      later.filter(([label]) => /^As of/.test(label)).map((row) => row[1]),
      [first.randomised, second.randomised],
    );
    assert.deepEqual(excel.sheetNames(), names);

    // Taking the advice changes the plan, and neither that nor a second lock changes the first baseline.
    const added = Number(/Add (\d+) sites/.exec(await status(pane, "Advice").innerText())[1]);
    await pane.press(`Add to plan: ${added} sites`);
    await pane.page.getByText("The baseline", { exact: true }).click();
    await pane.sees(`450 patients at ${96 + added} sites`);
    await pane.idle();
    assert.ok(parseInt(await pane.page.getByText("Chance on time").locator("+ dd").innerText(), 10) >= 76);
    await pane.press("Lock a new baseline");
    await eventually(async () =>
      assert.deepEqual(
        (await pane.table("Baselines")).slice(1).map((row) => Number(row[1])),
        [96, 96 + added],
      ),
    );
    assert.deepEqual(await excel.values(baselineName), baseline);
  });

  it("says so where no sites meet the deadline, and is accessible", async () => {
    const pane = await inBrowser({ width: 320 });
    await locked(pane);
    await pane.view("Plan");
    await pane.fill({ Deadline: "2028-01-31" });
    await pane.view("Track");
    await openFile(pane, "export.csv", first.rows);
    await status(pane, "Advice")
      .getByText(/^No number of added sites.*The best within reach is/)
      .waitFor();
    await pane.download("Save and download");
    for (const summary of await pane.page.locator(".view:not([hidden]) details:not([open]) > summary").elementHandles())
      await summary.click();
    await pane.sees("Its 80% range held");
    await pane.idle();
    for (const media of [{ colorScheme: "light" }, { colorScheme: "dark" }, { forcedColors: "active" }]) {
      await pane.page.emulateMedia(media);
      await pane.page.waitForTimeout(400);
      await assertAccessible(pane, JSON.stringify(media));
    }
  });

  it("asks where an export can be read in two ways, and remembers the answer", async () => {
    const pane = await inBrowser();
    const rows = first.rows
      .map((row, i) => [row[2], row[4], i ? row[5] : "Date B"])
      .with(0, ["Site", "Date A", "Date B"]);
    await pane.view("Track");
    await openFile(pane, "export.csv", rows);
    await pane.sees('Both "Date A" and "Date B" could be');
    await pane.field("Enrolment date column").selectOption("Date B");
    await pane.sees(`rows: ${first.randomised} randomised`);
    await pane.page.reload();
    await pane.view("Track");
    await openFile(pane, "export.csv", rows);
    await pane.sees(`rows: ${first.randomised} randomised`);

    await pane.page.getByText("Site list (none)").click();
    await openFile(pane, "export.csv", first.rows);
    await pane.sees("That is not a list with one row for each site");
  });
});
