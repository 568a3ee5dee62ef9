// The two promises: what was written against a release keeps working, and what it stored still opens.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { entryOf } from "../../src/planner/fields";
import { readStored } from "../../src/planner/stored";
import { call } from "../support/builtFunctions.mjs";
import { assertClose, assertSameCells, cellOf, columnOf } from "../support/checks.mjs";
import { usePlanner } from "../support/planner.mjs";
import { frozen } from "./frozen.mjs";
import { surface } from "./surface.mjs";

const require = createRequire(import.meta.url);

/** The ends of these intervals are roots found to 1e-5. */
const INTERVAL_END = /^(Rate|CV) (low|high)$/;
/** Free text, which a release may word better. */
const REMARKS = ["Note", "Caution"];

/** The one remark that may appear where there was none: it points a column that is still ignored to its new reader. */
const POINTER = /^Not read here: .+\. The STUDY_ functions read such columns\.$/;

/** A result may gain rows at the bottom and columns on the right. */
function assertKept(got, want) {
  if (!Array.isArray(want)) return assertClose(got, want, { rel: 1e-6, abs: 1e-12 });
  const totalCost = want[0].indexOf("Total cost");
  want.forEach((cells, i) =>
    cells.forEach((cell, k) => {
      const where = `row ${i + 1}, column ${k + 1}:`;
      if (typeof cell !== "number") {
        if (cell === "" && cells[0] === "Total" && want[0][k] === "Note" && POINTER.test(got[i][k])) return;
        const isRemark = i > 0 && REMARKS.includes(want[0][k]) && cell !== "";
        return isRemark
          ? assert.ok(got[i][k].includes(cell), `${where} ${got[i][k]}`)
          : assert.equal(got[i][k], cell, where);
      }
      // "Above optimum" is a difference of two costs, each good to 1e-7.
      const abs = want[0][k] === "Above optimum" ? 2e-7 * cells[totalCost] : 1e-6;
      assertClose(got[i][k], cell, { rel: INTERVAL_END.test(cells[0]) ? 2e-5 : 1e-6, abs }, where);
    }),
  );
}

/**
 * A stated correction: the release's forecasts had ranges that were too narrow, and held 53% of the time on real logs.
 * So their figures may move by these factors, dates being counted from the as-of date. The long tail moves most.
 */
const FACTORS = {
  RECRUIT_OUTLOOK: { Expected: 1.05, P10: 1.05, P50: 1.05, P90: 1.05 },
  REFORECAST: { P10: 1.25, P50: 1.25, P80: 1.5, P90: 2.25 },
  RESCUE_TABLE: { "Finish date": 1.25, "P80 date": 1.5, "Remaining cost": 1.4 },
};
const CHANCE_MOVES = 0.15;

function assertCorrected(id, got, want, asOf) {
  assert.equal(got.length, want.length);
  const costs = columnOf(got, "Remaining cost");
  const expected = want.map((cells, i) =>
    cells.map((cell, k) => {
      if (id === "REFORECAST" ? k === 0 : i === 0) return cell;
      const [name, now] = [id === "REFORECAST" ? cells[0] : want[0][k], got[i][k]];
      // These follow from the figures.
      if (name === "Saving") return costs[0] - costs[i - 1];
      if (name === "Note") return costs[i - 1] === Math.min(...costs) ? "Best" : "";
      if (name === "Caution" && /may never fill/.test(cell)) return "";
      if (typeof cell !== "number" || !(name in FACTORS[id] || name === "On-time probability")) return cell;
      const from = id === "REFORECAST" || name.endsWith("date") ? asOf : 0;
      if (name === "On-time probability") assertClose(now, cell, { abs: CHANCE_MOVES }, name);
      else assertClose(Math.log((now - from) / (cell - from)), 0, { abs: Math.log(FACTORS[id][name]) }, name);
      return now;
    }),
  );
  // Whether a trial may never fill is now said with its chance, and only above 1%.
  const isReworded = want[1].some((cell) => /may never fill/.test(cell));
  assertKept(isReworded ? got.with(1, got[1].with(want[0].indexOf("Caution"), "")) : got, expected);
}

/** `log` is the call's log, as-of date and site list. */
async function assertStands(id, got, want, log) {
  if (!(id in FACTORS)) return assertKept(got, want);
  assertCorrected(id, got, want, cellOf(await call("REFORECAST", 1, ...log), "As of"));
}

const logIn = (id, args) =>
  ({ RECRUIT_OUTLOOK: [0, 2, 3], REFORECAST: [1, 2, 3], RESCUE_TABLE: [1, 4, 5] })[id]?.map((i) => args[i]);

describe("release 5dbf893", () => {
  it("has lost no id, argument, label, column, export or flag", async () => {
    const [was, is] = [frozen("surface.json"), await surface()];
    assert.deepEqual(is.identity, was.identity);
    for (const [id, parts] of Object.entries(was.functions)) {
      for (const [part, names] of Object.entries(parts))
        assert.deepEqual(is.functions[id][part].slice(0, names.length), names, `${id} ${part}`);
      for (const added of is.functions[id].args.slice(parts.args.length)) assert.match(added, /^\[/, id);
    }
    for (const list of ["options", "distributions", "countryHeadings", "exports"])
      for (const name of was[list]) assert.ok(is[list].includes(name), `${list}: ${name}`);
    const usage = String(execFileSync(process.execPath, [require.resolve("../../lib/cli/main.js"), "--help"]));
    for (const [command, flags] of Object.entries(was.commands))
      assert.match(usage, new RegExp([`trial-site-planner ${command}`, ...flags].join(".*")));
  });

  frozen("answers.json").forEach(({ id, args, result, error }, i) => {
    it(`answer ${i + 1} stands: ${id}`, async () =>
      error
        ? assert.rejects(call(id, ...args), { code: error })
        : assertStands(id, await call(id, ...args), result, logIn(id, args)));
  });

  for (const { name, args, result } of frozen("library.json"))
    it(`the library's ${name} stands`, () => {
      const id = name.replace(/[A-Z]/g, "_$&").toUpperCase();
      return assertStands(id, require("../../lib/library")[name](args), result, [args.log, args.asOf, args.siteList]);
    });

  describe("a live workbook that it built", () => {
    const { inExcel } = usePlanner();

    it("calculates the same figures", async () => {
      const { names, sheets } = frozen("workbook.json");
      const { excel } = await inExcel();
      for (const { name } of sheets) excel.addSheet(name);
      for (const [name, reference] of Object.entries(names)) excel.addName(name, reference);
      await Promise.all(sheets.map(({ name, entries }) => excel.type(name, "A1", entries)));
      for (const { name, values } of sheets) assertSameCells(await excel.values(name), values, name);
    });
  });
});

describe("stored data of format version 1", () => {
  const stored = frozen("stored.json");
  const settings = Object.fromEntries(Object.entries(stored).map(([key, value]) => [key, JSON.stringify(value)]));

  it("reads whole", () => {
    const SAME = "dropout screenFailure rateCounts minSites maxSites delay currency confidence latePenalty".split(" ");
    const fields = {
      ...Object.fromEntries(SAME.map((id) => [id, id])),
      ...{ patients: "evaluablePatients", start: "startDate", deadline: "deadlineDate" },
      ...{ growth: "delayGrowth", power: "growthPower", distribution: "delayDistribution" },
      ...{ siteCost: "sitePrice", timeCost: "monthPrice", upkeep: "upkeepPrice" },
      ...{ screeningCost: "screeningPrice", patientCost: "patientPrice" },
    };
    for (const [key, { name, inputs: old }] of Object.entries(stored)) {
      const { inputs, ...read } = readStored(settings[key]);
      assert.equal(read.name, name);
      // A price of 0 needs no cost line.
      for (const [id, field] of Object.entries(fields)) assert.equal(entryOf(inputs, field) || 0, old[id] || 0, id);
      // Each has a rate of 0.5 and a cv of 0.8, one of them as α and β.
      assert.deepEqual(
        ["siteRate", "cv", "delayCv", "rateUncertainty"].map((id) => entryOf(inputs, id)),
        [0.5, 0.8, old.spread === "cv" ? old.delayCv : 0, 0],
      );
      assert.equal(inputs.mustMeet, old.mustMeet === "yes");
      assert.deepEqual(inputs.links, old.links.siteCost ? { sitePrice: old.links.siteCost } : {});
      assert.deepEqual(inputs.byCountry?.sites ?? [], old.countries);
      assert.equal(inputs.byCountry?.notes ?? "", old.countryNotes);
      assert.equal(inputs.byCountry?.settings.stopAt ?? "target", old.stopAt);
    }
  });

  describe("in a workbook", () => {
    const { inExcel } = usePlanner();

    it("opens with its inputs, links, countries and scenarios, and is left as it was", async () => {
      const prepare = async (excel) => {
        await excel.type("Sheet1", "B2", [[40000]]);
        excel.addName(stored["TrialSitePlanner.draft"].inputs.links.siteCost.name, "=Sheet1!$B$2");
      };
      const { excel, ...pane } = await inExcel({ settings, prepare });
      await pane.recommends("Open 84 sites");
      await pane.step("Costs");
      await pane.sees("Linked to Sheet1!B2");
      assert.deepEqual(excel.settings, settings);

      await pane.view("Scenarios");
      await pane.press("Open By country");
      await pane.view("Plan");
      await pane.press("Plan by country");
      // The plan that the tutorial of ClinicalTrialOptm.jl gives has 8 + 5 + 6 + 1 sites.
      await pane.recommends("Open 20 sites in 4 countries");
    });
  });
});
