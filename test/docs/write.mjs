// Writes the docs' screenshots. The summary sheet's needs LibreOffice and pdftoppm.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { openInExcel } from "../excel-host/index.mjs";
import { launchBrowser, PATIENCE_MS, serveFolder } from "../support/browser.mjs";
import { DIST, driver } from "../support/planner.mjs";
import { runningTrial } from "../support/runningTrial.mjs";
import { NINE_MONTHS, TRIAL_START, typeRunningPlan } from "../support/tracking.mjs";

/** The example starts next month, so the pictures would otherwise change with the day on which they are taken. */
const TODAY = new Date("2026-12-15T12:00:00Z");
const COUNTRIES = [
  ["Country", "Sites", "Max sites", "Rate", "Min patients", "Max patients"],
  ["US", 20, 40, 0.25, "20%", ""],
  ["China", 10, 20, 0.9, "", "15%"],
  ["Spain", 15, 20, 0.4, "", ""],
  ["Poland", 10, 20, 0.55, "", ""],
  ["Germany", 15, 20, 0.3, "", ""],
];

const [server, browser] = await Promise.all([serveFolder(DIST), launchBrowser()]);
const shots = [];

async function newPane({ inExcel = true, width = 350 } = {}) {
  const page = await browser.newPage({ viewport: { width, height: 760 }, locale: "en-US" });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.clock.setSystemTime(TODAY);
  const excel = inExcel ? await openInExcel(page, `${server.url}/taskpane.html`) : void (await page.goto(server.url));
  return { ...driver(page), excel };
}

/** Takes the pane once it has come to rest, with a heading at its top if one is named. */
async function shoot({ page, idle }, heading) {
  await idle();
  for (const dismiss of await page.getByLabel("Dismiss").all()) await dismiss.click();
  if (heading)
    await page.getByRole("heading", { name: heading }).evaluate((element) => {
      element.style.scrollMarginTop = "12px";
      element.scrollIntoView();
    });
  await page.evaluate(() => document.activeElement.blur());
  await page.mouse.move(0, 0);
  await page.waitForTimeout(1000);
  await idle();
  shots.push((await page.screenshot()).toString("base64"));
}

async function saveSideBySide(name) {
  const page = await browser.newPage();
  const images = shots
    .splice(0)
    .map((shot) => `<img style="border: 1px solid #bbb" src="data:image/png;base64,${shot}">`);
  await page.setContent(`<div style="display: flex; gap: 12px; width: max-content">${images.join("")}</div>`);
  await page.locator("div").screenshot({ path: `docs/images/${name}.png` });
}

/** The guide's phase III trial. */
async function typePhaseThree(pane) {
  await pane.fill({ Patients: "450", "Screen failure": "30", Dropout: "12" });
  await pane.step("Sites");
  await pane.fill({ "Patients per site per month": "0.35" });
  await pane.step("Costs");
  await pane.field("Currency").selectOption("EUR");
  await pane.fill({ "Cost of a site": "35k", "Cost per patient": "18k", "Cash cost of a month": "150k" });
}

const PICTURES = {
  async plan() {
    const pane = await newPane();
    await pane.recommends("Open 86 sites");
    await pane.step("Sites");
    await shoot(pane);
    await pane.step("Result");
    await pane.sees("The best plan has");
    await shoot(pane);
    await shoot(pane, "What matters most");
    // The README says so.
    await pane.takeRateAsKnown();
    await pane.recommends("Open 84 sites");
  },

  async countries() {
    const pane = await newPane({ width: 650 });
    await typePhaseThree(pane);
    await pane.pasteSites(COUNTRIES);
    await pane.recommends("countries");
    await shoot(pane);
    await pane.step("Result");
    await pane.sees("Which sites?");
    await shoot(pane, "Which sites?");
  },

  async budget() {
    const pane = await newPane({ width: 530 });
    await pane.press("Phase III");
    await pane.view("Budget");
    await pane.page.getByText("Start from an illustrative budget").click();
    await pane.press("Phase III budget");
    await pane.sees("Supplies (illustrative)");
    await shoot(pane, "The whole budget");
    await shoot(pane, "After enrolment");
  },

  async scenarios() {
    const pane = await newPane();
    await typePhaseThree(pane);
    await pane.step("Sites");
    await pane.page.getByRole("radio", { name: "I have decided on the sites" }).check();
    await pane.fill({ "Number of sites": "96" });
    await pane.recommends("With 96 sites");
    await pane.saveScenario("As planned");
    await pane.view("Plan");
    await pane.field("Where does the rate come from?").selectOption("Sites’ or investigators’ own estimates");
    await pane.step("Start-up");
    await pane.fill({ "Sites that never open": "20" });
    await shoot(pane);
    await pane.view("Scenarios");
    await pane.sees("What differs");
    await shoot(pane, "Side by side");
  },

  async track() {
    const pane = await newPane();
    const { rows } = runningTrial(TRIAL_START).by(NINE_MONTHS);
    await typeRunningPlan(pane);
    await pane.view("Track");
    await pane.outcomeOf("Lock the baseline");
    pane.excel.addSheet("Export");
    await pane.excel.type("Export", "A1", rows);
    pane.excel.select("Export", "A1");
    await pane.press("Use the selection");
    await pane.page.getByRole("status", { name: "Advice" }).waitFor();
    for (const heading of ["As of", "Against the baseline", "What should we do?"]) await shoot(pane, heading);
  },

  async check() {
    const pane = await newPane();
    await pane.view("Check");
    await pane.press("Check this installation");
    await pane.sees("checks passed");
    await shoot(pane);
  },
};

/** The first page of the downloaded workbook, as LibreOffice prints it. */
async function saveSummary() {
  const pane = await newPane({ inExcel: false });
  await typePhaseThree(pane);
  await pane.step("Start-up");
  await pane.field("On that day").selectOption("The first site opens");
  await pane.fill({ Date: "2028-03-01" });
  await pane.step("Costs");
  await pane.fill({ "Or within": "20" });
  await pane.recommends("on time");
  await pane.idle();
  const folder = mkdtempSync(path.join(tmpdir(), "trial-"));
  copyFileSync(await pane.download(), path.join(folder, "plan.xlsx"));
  const profile = `-env:UserInstallation=${pathToFileURL(folder)}`;
  execFileSync("soffice", [profile, "--headless", "--convert-to", "pdf", "plan.xlsx"], { cwd: folder, stdio: "pipe" });
  const crop = ["-r", "120", "-x", "40", "-y", "45", "-W", "1240", "-H", "680"];
  execFileSync("pdftoppm", ["-png", "-singlefile", ...crop, path.join(folder, "plan.pdf"), "docs/images/summary"]);
  rmSync(folder, { recursive: true });
}

// Names on the command line choose some of the pictures.
const named = process.argv.slice(2);
for (const name of named.length > 0 ? named : [...Object.keys(PICTURES), "summary"]) {
  if (name === "summary") await saveSummary();
  else {
    await PICTURES[name]();
    await saveSideBySide(name);
  }
  await Promise.all(browser.contexts().map((context) => context.close()));
}
await Promise.all([browser.close(), server.close()]);
process.exit();
