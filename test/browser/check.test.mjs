import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { assertAccessible, THEMES } from "../support/accessibility.mjs";
import { declared, readBuilt } from "../support/builtFunctions.mjs";
import { usePlanner } from "../support/planner.mjs";

async function check(pane) {
  await pane.view("Check");
  await pane.press("Check this installation");
  return pane.field("Report").inputValue();
}

const failuresIn = (report) => report.split("\n").filter((line) => line.startsWith("FAIL"));

/** Swaps the body of some functions, as a broken installation might. */
async function breakFunctions({ page, excel }, bodies) {
  const swap = `const { associate } = CustomFunctions, bodies = ${bodies};
    CustomFunctions.associate = (id, body) => associate.call(CustomFunctions, id, bodies[id]?.(body) ?? body);`;
  await page.route("**/functions.js?*", (route) =>
    route.fulfill({ contentType: "text/javascript", body: `{${swap}}\n${readBuilt("functions.js")}` }),
  );
  await excel.reopen();
}

describe("the installation check", () => {
  const { inExcel, inBrowser } = usePlanner();

  it("calculates every function in cells, reports the Excel version, and leaves the workbook as it was", async () => {
    const prepare = async (excel) => {
      excel.addSheet("Trial check");
      await excel.type("Trial check", "A1", [["'Mine"]]);
    };
    const { excel, ...pane } = await inExcel({ prepare });
    const before = [excel.sheetNames(), excel.activeSheet(), excel.names()];
    const report = await check(pane);
    assert.deepEqual(failuresIn(report), []);
    for (const { id } of declared) {
      assert.match(report, new RegExp(`^PASS  ${id}: `, "m"));
      assert.ok(
        excel.calls.some((call) => call.id === id),
        id,
      );
    }
    for (const words of [
      /Excel: 16\.0\.14326\.20000 on PC/,
      /spills 6 × 8/,
      /PASS {2}A chart/,
      /PASS {2}Blank cells/,
      /#VALUE!, message: sites is 84\.5/,
    ])
      assert.match(report, words);
    assert.deepEqual([excel.sheetNames(), excel.activeSheet(), excel.names()], before);
    assert.equal(await excel.value("Trial check", "A1"), "Mine");
    assert.equal(readFileSync(await pane.download("Save as text"), "utf8"), report);
  });

  for (const options of [
    { blank: "", calculationMode: "Manual" },
    { blank: null, date1904: true },
  ]) {
    it(`passes with ${JSON.stringify(options)}`, async () => {
      assert.deepEqual(failuresIn(await check(await inExcel(options))), []);
    });
  }

  it("finds a wrong number, a wrong spilled cell, a missing error and a missing worker", async () => {
    const pane = await inExcel();
    await pane.page.addInitScript(() => {
      window.Worker = class extends Worker {
        constructor() {
          super("missing.js");
        }
      };
    });
    await breakFunctions(
      pane,
      `{ IDLE_SITES: () => () => 2.26, SITES_FOR_DEADLINE: () => () => 4,
         COST_TABLE: (body) => async (...args) => (await body(...args)).map((row, i) => (i === 5 ? row.with(1, 0) : row)) }`,
    );
    const failures = failuresIn(await check(pane));
    assert.deepEqual(failures.slice(0, 2), [
      "FAIL  COST_TABLE: row 6, column 2 holds 0, not 6.44",
      "FAIL  IDLE_SITES: 2.26, not 2.25",
    ]);
    assert.match(failures.slice(2).join("\n"), /^FAIL {2}A refusal with #N\/A: 4,.*\nFAIL {2}Long work.*$/);
    await pane.sees(/4 of \d+ checks failed: COST_TABLE, IDLE_SITES/);
  });

  it("leads with the cause when the functions are not loaded", async () => {
    const pane = await inExcel({ prepare: (excel) => excel.registerFunctions(false) });
    assert.match(await check(pane), /^Result: .*\nCause: Excel has not loaded the TRIAL functions$/m);
    await pane.sees(/^Excel has not loaded the TRIAL functions, so \d+ of \d+ checks failed\. Choose Home, Add-ins/);
  });

  it("removes its sheet when it is cancelled while Excel is busy", async () => {
    const pane = await inExcel();
    await breakFunctions(pane, "{ IDLE_SITES: () => () => new Promise(() => {}) }");
    await pane.view("Check");
    await pane.press("Check this installation");
    await pane.sees("Waiting for Excel");
    assert.match(await pane.outcomeOf("Cancel"), /Cancelled/);
    assert.deepEqual(pane.excel.sheetNames(), ["Sheet1"]);
  });

  it("says in a plain browser that Excel was not tried", async () => {
    const report = await check(await inBrowser());
    assert.deepEqual(failuresIn(report), []);
    assert.match(report, /Excel: none.*PASS {2}OPTIMAL_SITES: 84/s);
  });

  it("is accessible at 320 px, where its report wraps", async () => {
    const pane = await inExcel(...THEMES.dark);
    await check(pane);
    await assertAccessible(pane);
    assert.equal(await pane.field("Report").evaluate((box) => box.scrollWidth - box.clientWidth), 0);
  });
});
