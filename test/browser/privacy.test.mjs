import assert from "node:assert/strict";
import { readBuilt } from "../support/builtFunctions.mjs";
import { usePlanner } from "../support/planner.mjs";

/** Reloads the pane, uses every view, and returns what it requested from elsewhere. */
async function outsideRequests(pane, reload, write) {
  const requests = [];
  pane.page.context().on("request", (request) => requests.push(request));
  await reload();
  await pane.step("Result");
  await pane.outcomeOf(write);
  await pane.step("Sites");
  await pane.press("Plan by country or by site");
  await pane.sees("Bring in a table");
  await pane.view("Track");
  for (const [view, text] of Object.entries({
    Budget: "Where the money goes",
    Workbook: /tied to study 1|Open a workbook/,
    Scenarios: "Save scenario",
    Formulas: "TRIAL.IDLE_SITES",
    Check: "Does it work",
  })) {
    await pane.view(view);
    await pane.sees(text);
  }
  assert.ok(requests.some((request) => request.url().includes("/worker.js")));
  assert.ok(requests.every((request) => request.method() === "GET"));
  const { origin } = new URL(pane.page.url());
  return requests.map((request) => request.url()).filter((url) => new URL(url).origin !== origin);
}

describe("privacy", () => {
  const { inExcel, inBrowser } = usePlanner();

  it("requests nothing from outside in Excel but Office.js", async () => {
    const pane = await inExcel();
    const outside = await outsideRequests(pane, () => pane.excel.reopen(), "Build in workbook");
    assert.equal(outside[0], "https://officeapis.public.onecdn.static.microsoft/1/office.js");
    for (const url of outside)
      assert.match(url, /^https:\/\/officeapis\.public\.onecdn\.static\.microsoft\/1\/[\w/.-]+\.js$/);
  });

  it("requests nothing from outside in a plain browser", async () => {
    const pane = await inBrowser();
    assert.deepEqual(await outsideRequests(pane, () => pane.page.reload(), "Download .xlsx"), []);
  });

  it("has a policy on every page that stops data going to another origin", async () => {
    for (const name of ["taskpane", "index", "help"]) {
      const [, policy] = /<meta http-equiv="Content-Security-Policy" content="(.*?)"/.exec(readBuilt(`${name}.html`));
      assert.match(policy, /^default-src 'none';.* connect-src 'self';/);
      assert.doesNotMatch(policy, /\*|unsafe-eval|script-src[^;]*unsafe/);
    }
    // The test's own server under its other name is another origin.
    const { page } = await inExcel();
    const blocked = await page.evaluate(async () => {
      const violation = new Promise((resolve) => addEventListener("securitypolicyviolation", resolve));
      await fetch(location.href.replace("127.0.0.1", "localhost")).catch(() => {});
      return (await violation).effectiveDirective;
    });
    assert.equal(blocked, "connect-src");
    assert.ok(page.errors.splice(0).every((error) => /Content Security Policy/.test(error)));
  });
});
