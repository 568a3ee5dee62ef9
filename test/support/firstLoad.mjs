// What the quick and the slow tests of the first load share.
import assert from "node:assert/strict";

export const EXAMPLE = "=TRIAL.OPTIMAL_SITES(600,0.5,0.8,40000,300000,3,0,0.04)";
export const WITH_UNDO = { excelApi: "1.20", requiredApi: "1.20" };

export const notices = (pane) => pane.page.locator(".notices .message");

export const assertWarns = async (pane, text) =>
  assert.equal(await notices(pane).filter({ hasText: text }).getAttribute("data-intent"), "warning");

export const assertBuilt = async (excel) =>
  assert.match(await excel.value("Trial summary", "A2"), /^Recommended: open 86 sites/);
