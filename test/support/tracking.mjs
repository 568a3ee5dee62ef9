// The pane, brought to the plan of test/support/runningTrial.mjs.
import { serialOf } from "../reference/study.mjs";
import { PLANNED_SITES } from "./runningTrial.mjs";

export const TRIAL_START = serialOf(2027, 1, 1);
export const [NINE_MONTHS, TEN_MONTHS] = [serialOf(2027, 9, 30), serialOf(2027, 10, 31)];

/** 450 patients at 96 sites, by the end of 2028. */
export async function typeRunningPlan(pane) {
  await pane.fill({ Patients: "450", "Screen failure": "30" });
  await pane.pasteSites(PLANNED_SITES);
  await pane.sees("Read 3 rows");
  await pane.page.getByRole("radio", { name: "I have decided on the sites" }).check();
  await pane.step("Start-up");
  await pane.fill({ Date: "2027-01-01" });
  await pane.step("Costs");
  await pane.fill({ "Cost of a site": "35000", "Cost per patient": "18000", "Cash cost of a month": "150000" });
  await pane.fill({ Deadline: "2028-12-31" });
  await pane.recommends("on time");
  await pane.idle();
}

export const csvFile = (name, rows) => ({
  name,
  mimeType: "text/csv",
  buffer: Buffer.from(rows.map((row) => row.join(",")).join("\r\n")),
});
