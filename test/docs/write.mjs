// Writes the docs' screenshots. The sheet's needs LibreOffice and pdftoppm.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { isoOf } from "../../src/input/calendar";
import { openInExcel } from "../excel-host/index.mjs";
import { launchBrowser, serveFolder } from "../support/browser.mjs";
import { DIST, driver } from "../support/planner.mjs";
import { rangesAt, simulateSites } from "../support/simulatedLog.mjs";
import { randomSource } from "../support/simulator.mjs";

const [server, browser] = await Promise.all([serveFolder(DIST), launchBrowser()]);
const newPane = async () => driver(await browser.newPage({ viewport: { width: 350, height: 760 } }));
const pane = await newPane();
await openInExcel(pane.page, `${server.url}/taskpane.html`);
const shots = [];

async function shoot(scrollTo) {
  await pane.idle();
  if (scrollTo)
    await pane.page.getByRole("heading", { name: scrollTo }).evaluate((heading) => heading.scrollIntoView());
  await pane.page.mouse.move(0, 0);
  await pane.page.waitForTimeout(600);
  shots.push((await pane.page.screenshot()).toString("base64"));
}

async function saveSideBySide(name) {
  const page = await browser.newPage();
  const images = shots
    .splice(0)
    .map((shot) => `<img style="border: 1px solid #bbb" src="data:image/png;base64,${shot}">`);
  await page.setContent(`<div style="display: flex; gap: 12px; width: max-content">${images.join("")}</div>`);
  await page.locator("div").screenshot({ path: `docs/images/${name}.png` });
}

await pane.recommends("Open 84 sites");
await shoot();
await pane.step("Result");
await pane.sees("Cost against sites");
await shoot();
await shoot("Recruitment with");
await saveSideBySide("wizard");

for (const [name, growth] of [
  ["In-house", "0.04"],
  ["With a CRO", "0.015"],
]) {
  await pane.view("Plan");
  await pane.step("Start-up");
  await pane.fill({ "Extra wait per site started": growth });
  await pane.view("Scenarios");
  await pane.fill({ "Name for the present inputs": name });
  await pane.outcomeOf("Save scenario");
  await pane.press("Dismiss");
}
await shoot();
await pane.view("Formulas");
await pane.page.getByText("TRIAL.RECRUIT_MEAN", { exact: true }).click();
await shoot();
await saveSideBySide("scenarios");

await pane.view("Plan");
await pane.step("Costs");
await pane.fill({ "Start date": "2030-01-01", Deadline: "2031-09-30" });
await pane.view("Countries");
await pane.outcomeOf("Try an example");
await pane.press("Dismiss");
await pane.sees("Sites by country");
await shoot();
await shoot("Sites by country");
await saveSideBySide("countries");
await pane.view("Plan");
await pane.fill({ Deadline: "" });

const { log } = rangesAt(simulateSites(randomSource(3), { sites: 40, rate: 0.7, cv: 0.9, delay: 3, months: 15 }), 15);
await pane.view("Log");
await pane.page.locator("input[type=file]").setInputFiles({
  name: "simulated.csv",
  mimeType: "text/csv",
  buffer: Buffer.from(log.map(([site, day], i) => [site, i ? isoOf(day) : day]).join("\n")),
});
await pane.press("Track a running trial");
await pane.sees("This method, on average");
await shoot("Learn from a log");
await shoot("Track a running trial");
await shoot("more sites");
await saveSideBySide("log");

await pane.view("Check");
await pane.press("Check this installation");
await pane.sees("checks passed");
await shoot();
await saveSideBySide("check");

const plain = await newPane();
await plain.page.goto(server.url);
await plain.step("Result");
await plain.page.getByRole("radio", { name: "Plain Excel formulas" }).check();
const folder = mkdtempSync(path.join(tmpdir(), "trial-"));
copyFileSync(await plain.download(), path.join(folder, "plan.xlsx"));
execFileSync("soffice", ["--headless", "--convert-to", "pdf", "plan.xlsx"], { cwd: folder, stdio: "pipe" });
const crop = ["-r", "120", "-x", "70", "-y", "80", "-W", "1200", "-H", "680"];
execFileSync("pdftoppm", ["-png", "-singlefile", ...crop, path.join(folder, "plan.pdf"), "docs/images/sheet"]);
rmSync(folder, { recursive: true });
await Promise.all([browser.close(), server.close()]);
process.exit();
