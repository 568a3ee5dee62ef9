import assert from "node:assert/strict";
import { assertClose } from "../support/checks.mjs";
import { costWith, inputHolds, rough } from "../support/example.mjs";
import { usePlanner } from "../support/planner.mjs";

describe("the plan", () => {
  const { inExcel } = usePlanner();

  it("works by keyboard alone, from the first field to another number of sites, its adoption and the build", async () => {
    const { page, excel, ...pane } = await inExcel();
    await pane.recommends("Open 86 sites");
    const tabTo = async (locator) => {
      await locator.waitFor();
      for (let tabs = 0; !(await locator.evaluate((element) => element === document.activeElement)); tabs++) {
        assert.ok(tabs < 40, "unreachable by Tab");
        await page.keyboard.press("Tab");
      }
    };
    const enter = (name) =>
      tabTo(page.getByRole("button", { name, exact: true })).then(() => page.keyboard.press("Enter"));
    await tabTo(pane.field("Patients"));
    await page.keyboard.type("600");
    for (let i = 0; i < 4; i++) await enter("Next");
    await tabTo(page.getByRole("slider"));
    for (let i = 0; i < 3; i++) await page.keyboard.press("ArrowRight");
    const sites = parseInt(await page.getByRole("slider").getAttribute("aria-valuetext"));
    assert.ok(sites > 86);
    await pane.sees(`${rough(costWith(sites))} (+`);
    await enter(`Plan for ${sites} sites`);
    await pane.recommends(`With ${sites} sites`);
    await enter("Build in workbook");
    await pane.sees("Added “Trial summary”");
    await inputHolds(excel, ["Sites", 1, "Sites"], sites);
    assertClose(await excel.named("TrialStudy_Total"), costWith(sites), { rel: 1e-4 });
  });
});
