import { assertAccessible, THEMES } from "../support/accessibility.mjs";
import { usePlanner } from "../support/planner.mjs";

const COUNTRIES = [
  ["Country", "Rate", "Sites", "Max sites"],
  ["United States of America", 0.6, 50, 120],
  ["Spain", 0.8, 10, 40],
];

describe("accessibility at 320 px", () => {
  const { inExcel } = usePlanner();

  for (const [theme, options] of Object.entries(THEMES)) {
    it(`holds on every screen of the plan in the ${theme} theme`, async () => {
      const pane = await inExcel(...options);
      const check = async (screen, text) => {
        await pane.sees(text);
        const closed = pane.page.locator(".view:not([hidden]) details:not([open], .function) > summary");
        while ((await closed.count()) > 0) await closed.first().click();
        await assertAccessible(pane, screen);
      };
      await pane.press("Phase III");
      for (const step of ["Trial", "Sites", "Start-up", "Costs", "Result"]) {
        await pane.step(step);
        if (step === "Costs") await pane.fill({ Deadline: "2199-01-01" });
        await check(step, step === "Result" ? "What if you open" : step);
      }
      await pane.pasteSites(COUNTRIES);
      await pane.sees("Read 2 rows");
      await pane.press("Bring in a table");
      await pane.paste("Rate in row 2", COUNTRIES);
      await check("Countries", "What should the 2 new rows do?");
      await pane.step("Result");
      await check("The mix", "Which sites?");
      await pane.view("Budget");
      await check("Budget", "Where the money goes");
      await pane.saveScenario("A".repeat(60));
      await pane.press("Save scenario");
      await check("Scenarios", "Add this as a sheet");
      await pane.view("Workbook");
      await check("Workbook", "Build for mailing");
      await pane.view("Check");
      await check("Check", "Check this installation");
      await pane.view("Formulas");
      await pane.page.getByText("TRIAL.BUDGET_SCHEDULE", { exact: true }).click();
      await check("Formulas", "Cumulative spend");
      await pane.view("Plan");
      await pane.step("Trial");
      await pane.fill({ Dropout: "0.15" });
      await pane.page.getByRole("button", { name: "More" }).click();
      await assertAccessible(pane, "An error, and the menu");
    });
  }
});
