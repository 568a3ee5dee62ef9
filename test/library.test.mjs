import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import * as library from "../lib/library/index.js";
import { EXAMPLES } from "../src/functions/examples";
import { call, declared } from "./support/builtFunctions.mjs";
import { assertClose, cellOf } from "./support/checks.mjs";
import { rangeOf } from "./support/studies.mjs";

const camelCase = (name) => name.toLowerCase().replace(/[_ ](.)/g, (_, letter) => letter.toUpperCase());
const TRIAL = { patients: 600, rate: 0.5, cv: 0.8, siteCost: 40000, timeCost: 300000, delay: 3, delayGrowth: 0.04 };

describe("the library", () => {
  // WORKINGS serves only the sheets that the pane builds.
  for (const { id, parameters } of declared.filter((each) => each.id !== "WORKINGS")) {
    it(`gives what the cell gives for ${id}`, async () => {
      const named = EXAMPLES[id].flatMap((value, i) =>
        ["options", "settings"].includes(parameters[i].name) ? value : [[parameters[i].name, value]],
      );
      const args = Object.fromEntries(named.map(([name, value]) => [camelCase(name), value]));
      assert.deepEqual(library[camelCase(id)](args), await call(id, ...EXAMPLES[id]));
    });
  }

  it("prints what the docs' example says", () => {
    const [, program] = /```js\n(.*?)```/s.exec(readFileSync(new URL("../docs/library.md", import.meta.url), "utf8"));
    const printed = execFileSync(process.execPath, ["--input-type=module", "--eval", program], { encoding: "utf8" });
    assert.deepEqual(printed.trim().split("\n"), program.match(/(?<=\/\/ ).*/g));
  });

  it("takes one object for several functions", () => {
    const trial = { ...TRIAL, sites: 84, deadline: 22, confidence: 0.5, maxSites: undefined };
    assert.equal(library.optimalSites(trial), 84);
    assert.equal(library.optimalSites({ patients: 600, rate: 0.5, cv: 0.8, site_cost: 4e4, time_cost: 3e5 }), 96);
    assert.ok(Math.abs(library.expectedRecruitTime(trial) - (1200 / 83.36 + 6.36)) < 1e-12);
  });

  it("lets siteCost and delay stand in for missing columns, but not for those that are there", () => {
    const countries = (more) => rangeOf([{ Country: "Only", Rate: 1, CV: 0, ...more }]);
    const best = (args) => library.optimalCountryMix({ patients: 100, timeCost: 4e4, ...args });
    const [byName, byColumn] = [
      { siteCost: 1e4, delay: 3 },
      { "Site cost": 1e4, Delay: 3 },
    ];
    const table = best({ countries: countries(), ...byName });
    // 10,000·M + 40,000·(100/M + 3) is least at M = 20.
    assert.equal(cellOf(table, "Only", "Sites"), 20);
    assertClose(cellOf(table, "Total", "Cost"), 520000, { rel: 1e-7 });
    assert.deepEqual(best({ countries: countries(byColumn), siteCost: 9e4, delay: 12 }), table);
  });

  it("throws a Refusal for bad input, a misspelt name and a question with no answer", () => {
    for (const [args, kind, message] of [
      [undefined, "invalid", /patients is blank/],
      [{ ...TRIAL, rate: NaN }, "invalid", /rate is NaN/],
      [{ ...TRIAL, deadline: NaN }, "invalid", /deadline is NaN/],
      [{ ...TRIAL, maxSite: 50 }, "invalid", /"maxSite" is not known.*max sites/],
      [{ ...TRIAL, deadline: 2, confidence: 0.8 }, "unanswerable", /deadline/],
    ]) {
      assert.throws(
        () => library.optimalSites(args),
        (error) => error instanceof library.Refusal && error.kind === kind && message.test(error.message),
      );
    }
  });
});
