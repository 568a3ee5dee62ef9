// What a study manager comes to do, from start to end. The right figures come from a plain simulation.
import assert from "node:assert/strict";
import { serialOf, simulate } from "../reference/study.mjs";
import { assertClose, cellOf, total } from "../support/checks.mjs";
import { bestSites, costWith, summaryShows, typeInput } from "../support/example.mjs";
import { eventually, usePlanner } from "../support/planner.mjs";
import { cellsOf, rangeOf, START, withSettings } from "../support/studies.mjs";

const MONTH = 30.4375;
const RUNS = 3000;
const PHASE_III = {
  settings: {
    ...{ patients: 450, "screen failure": 0.3, dropout: 0.12, cv: 0.8, "rate uncertainty": 0.35 },
    ...{ delay: 3, "delay growth": 0.04 },
  },
  costs: [
    { Item: "Site", Per: "site started", Price: 35000 },
    { Item: "Patient", Per: "patient", Price: 18000 },
    { Item: "Team", Per: "month", Price: 150000, To: "last patient" },
  ],
};

const simulated = (study, sites) => simulate(cellsOf({ ...study, sites }), RUNS);
const amountIn = (text) => parseFloat(text.slice(1)) * { K: 1e3, M: 1e6 }[text.at(-1)];

async function typePhaseThree(pane) {
  await pane.fill({ Patients: "450", "Screen failure": "30", Dropout: "12%" });
  await pane.sees("You will screen about 643 and randomise 450, of whom about 396 complete");
  await pane.press("Next");
  await pane.fill({ "Patients per site per month": "0.35" });
  await pane.press("Next");
  await pane.fill({ Date: "2027-01-01" });
  await pane.press("Next");
  await pane.field("Currency").selectOption("EUR");
  await pane.fill({ "Cost of a site": "€35k", "Cost per patient": "€18k" });
  await pane.page.getByText("Help me work out a month").click();
  await pane.fill({ "People on the study, full time": "12", "Cost of a person for a year": "150k" });
  await pane.press("Use €150,000 as the cash cost");
}

/** The summary has the simulation's cost and dates, counted from `start`. */
async function assertSummary(excel, { cost, time, timeAt }, start = START) {
  const summary = await excel.values("Trial summary");
  const [, mean, ...range] = summary.find(([label]) => label === "Last patient");
  assertClose(cellOf(summary, "Expected cost"), cost, { rel: 0.005 }, "cost");
  [time, ...[0.8, 0.1, 0.9].map(timeAt)].forEach((months, i) =>
    assertClose(([mean, ...range][i] - start) / MONTH, months, { rel: 0.025 }, `date ${i}`),
  );
  assert.equal(summary[2][0], "");
  return summary;
}

describe("the journeys", () => {
  const { inExcel } = usePlanner();

  it("how many sites, by a deadline, on one page", async () => {
    const { excel, ...pane } = await inExcel();
    await typePhaseThree(pane);
    await pane.step("Start-up");
    await pane.field("On that day").selectOption("The first site opens");
    await pane.fill({ Date: "2028-03-01" });
    await pane.press("Next");
    await pane.fill({ "Or within": "20" });
    await pane.holds("Deadline", "2029-10-31");
    await pane.press("Next");
    await pane.recommends(/ 8[01]% on time/);
    await pane.sees("What “80% sure” means");
    const sites = Number(/\d+/.exec(await pane.page.getByRole("status", { name: "Recommendation" }).innerText()));
    await pane.build();

    // The sites open together, on the first site's day.
    const start = serialOf(2028, 3, 1) - (3 + 0.04 * sites) * MONTH;
    const study = withSettings(PHASE_III, { deadline: (serialOf(2029, 11, 1) - start) / MONTH });
    const right = simulated(study, [{ Sites: sites, Rate: 0.35 }]);
    const summary = await assertSummary(excel, right, start);
    assert.match(summary[1][0], new RegExp(`^Recommended: open ${sites} sites`));
    // Fewer sites would be cheaper, so the best plan only just meets the deadline.
    assertClose(right.mean.onTime, 0.805, { abs: 0.02 });
    // The start and the number of sites depend on each other, and are matched only roughly.
    assertClose(cellOf(summary, "First site"), serialOf(2028, 3, 1), { abs: 1 });
    assert.deepEqual(excel.layoutOf("Trial summary").pageLayout.zoom, {
      horizontalFitToPages: 1,
      verticalFitToPages: 1,
    });
  });

  it("the same in eight countries, with limits on patients", async () => {
    const { excel, ...pane } = await inExcel();
    const rates = { US: 0.25, China: 0.9, Spain: 0.4, Poland: 0.55, Germany: 0.3, Brazil: 0.45, Japan: 0.2, UK: 0.3 };
    const countries = Object.entries(rates).map(([Country, Rate]) => ({
      ...{ Country, Rate, Sites: 10, "Max sites": 30 },
      ...{ US: { "Min patients": 0.2 }, China: { "Max patients": 0.15 } }[Country],
    }));
    await typePhaseThree(pane);
    await pane.pasteSites(
      rangeOf(countries).map((row) => row.map((cell, k) => (k > 3 && cell > 0 ? `${100 * cell}%` : cell))),
    );
    await pane.page.getByText("Limits and more").click();
    await pane.fill({ "Most patients at a site": "25" });
    await pane.step("Result");
    await pane.sees("Which sites?");
    await pane.idle();
    const rows = (await pane.table("Sites by row")).slice(1);
    assert.deepEqual(
      rows.map(([name, yours]) => [name, yours]),
      Object.keys(rates).map((name) => [name, "10"]),
    );

    const study = withSettings(PHASE_III, { "site cap": 25 });
    const mix = countries.map((row, i) => ({ ...row, Sites: Number(rows[i][2]) }));
    const [yours, best] = [countries, mix].map((sites) => simulated(study, sites));
    const costs = (await pane.table("Your mix and the best"))[2].slice(1).map(amountIn);
    [yours, best].forEach(({ cost }, i) => assertClose(costs[i], cost, { rel: 0.01 }));
    assert.ok(best.cost < 0.95 * yours.cost);
    await pane.buildForMailing();
    await assertSummary(excel, best);
    assertClose(await excel.named("TrialStudy_Total"), best.cost, { rel: 0.005 });
    assert.ok((await excel.values("Trial months")).length > best.time);
  });

  it("96 sites are decided: what if things go worse?", async () => {
    const { excel, ...pane } = await inExcel();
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
    await pane.view("Budget");
    await pane.fill({ Inflation: "3", "Follow-up": "12", "Close-out": "3" });
    const lines = [
      { Item: "Visits", Per: "patient month", Price: 500 },
      { Item: "Closing a site", Per: "site closed", Price: 4000 },
    ];
    await pane.paste("Price in row 2", rangeOf(lines));
    await pane.press("Add to them");
    await pane.view("Scenarios");
    await pane.sees("What differs");
    await pane.outcomeOf("Add this as a sheet");

    const worse = withSettings(
      { ...PHASE_III, costs: [...PHASE_III.costs, ...lines] },
      {
        "rate factor": 0.65,
        "rate uncertainty": 0.6,
        "never open": 0.2,
        inflation: 0.03,
        "follow up": 12,
        "close out": 3,
      },
    );
    const [shown, sheet] = [await pane.table("Scenarios side by side"), await excel.values(excel.activeSheet())];
    const figure = (table, label, i) => table.find(([first]) => label.test(first))[i + 1];
    assert.deepEqual(shown[0], ["", "As planned", "Now"]);
    [PHASE_III, worse].forEach((study, i) => {
      const { cost, costAt, timeAt } = simulated(study, [{ Sites: 96, Rate: 0.35 }]);
      assertClose(amountIn(figure(shown, /^Expected cost/, i)), cost, { rel: 0.01 });
      assertClose(figure(sheet, /^Expected cost/, i), cost, { rel: 0.005 });
      assertClose(figure(sheet, /^Contingency/, i), costAt(0.8) - cost, { abs: 0.01 * cost });
      assertClose((figure(sheet, /80% sure/, i) - START) / MONTH, timeAt(0.8), { rel: 0.025 });
    });
  });

  it("which of 60 named candidates, and which reserves", async () => {
    const { excel, ...pane } = await inExcel();
    // Each is slower and dearer than the one before it, so the order of merit is known. The list is shuffled.
    const candidates = Array.from({ length: 60 }, (_, i) => (i * 37) % 60).map((rank) => ({
      Site: `Hospital ${rank + 1}`,
      Country: ["US", "Spain", "Poland"][rank % 3],
      Rate: (150 - 2 * rank) / 100,
      Start: serialOf(2027, 2, 1) + rank,
      "Site cost": 30000 + 1000 * rank,
    }));
    await typePhaseThree(pane);
    await excel.type("Sheet1", "A1", [
      ["Site", "Country", "PI", "Estimated patients per month", "Start-up date", "Site cost"],
      ...candidates.map((row) => Object.values(row).toSpliced(2, 0, "Dr Who")),
    ]);
    await pane.step("Sites");
    await pane.press("Plan by country or by site");
    await pane.press("Bring in a table");
    await pane.press("Use the selection");
    await pane.sees("Read 60 rows of sites");
    await pane.step("Result");
    const verdicts = new Map(
      (await pane.table("Chosen sites and reserves"))
        .slice(1)
        .map(([name, verdict]) => [Number(/\d+/.exec(name)), verdict]),
    );
    const count = total([...verdicts.values()].map((verdict) => verdict === "Chosen"));
    assert.ok(count > 10 && count < 50 && verdicts.size === 60);
    for (const [rank, verdict] of verdicts)
      assert.match(verdict, rank <= count ? /^Chosen/ : new RegExp(`^Reserve ${rank - count}\\b`));

    const study = { ...PHASE_III, costs: PHASE_III.costs.slice(1) };
    const first = (n) =>
      simulated(
        study,
        candidates.filter(({ Site }) => Number(/\d+/.exec(Site)) <= n),
      );
    const best = first(count);
    for (const other of [count - 10, count + 10]) assert.ok(first(other).cost > best.cost);
    await pane.buildForMailing();
    await assertSummary(excel, best);
  });

  it("a rate changed on the sheet, and a fee changed by finance without the add-in", async () => {
    const { excel, ...pane } = await inExcel();
    await pane.build();
    await typeInput(excel, ["Sites", 1, "Rate"], 0.3);
    const sites = bestSites({ rate: 0.3 });
    await pane.recommends(`Open ${sites} sites`);
    await summaryShows(excel, { rate: 0.3 });
    await pane.view("Budget");
    await pane.paste("Price in row 2", rangeOf([{ Item: "Visit", Per: "patient", Price: 1000 }]));
    await pane.press("Add to them");
    const base = costWith(sites, { rate: 0.3 });
    const totalIs = (fee) =>
      eventually(async () => assertClose(await excel.value("Trial summary", "B6"), base + 600 * fee, { rel: 1e-4 }));
    await totalIs(1000);
    assert.match(await pane.outcomeOf("Prepare for mailing"), /^Ready to mail[^“]*$/);

    await pane.page.goto("about:blank");
    const calls = excel.calls.length;
    await typeInput(excel, ["Costs", "Visit", "Price"], 1500);
    await totalIs(1500);
    assert.equal(await excel.value("Trial summary", "A3"), "");
    assert.equal(excel.calls.length, calls);
    for (const sheet of excel.sheetNames()) assert.deepEqual(await excel.errors(sheet), []);
    await excel.reopen();
    await pane.view("Budget");
    await pane.holds("Price in row 4", "1,500");
  });
});
