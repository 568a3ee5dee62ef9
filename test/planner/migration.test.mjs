import assert from "node:assert/strict";
import { frozen } from "../contract/frozen.mjs";
import { assertSameAdvice, migratedMix, randomPlans } from "./formatOne.mjs";

describe("a plan of format 1", () => {
  it("gives the recommendation of the release's own examples", async () => {
    const [draft, phaseThree, byCountry] = Object.values(frozen("stored.json")).map(({ inputs }) => inputs);
    assert.deepEqual(await migratedMix(draft), [84]);
    // The plan in the tutorial of ClinicalTrialOptm.jl.
    assert.deepEqual(await migratedMix(byCountry), [8, 5, 6, 1]);
    await assertSameAdvice([{ ...phaseThree, maxSites: "" }]);
  });

  it("gives the release's recommendation, whatever it holds", () => assertSameAdvice(randomPlans(12, 1)));
});
