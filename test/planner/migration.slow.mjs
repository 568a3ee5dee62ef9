import assert from "node:assert/strict";
import { withColumn } from "../../src/planner/inputs";
import { call } from "../support/builtFunctions.mjs";
import { cellOf } from "../support/checks.mjs";
import { assertSameAdvice, migrated, migratedMix, randomPlans, releasedMix } from "./formatOne.mjs";

const seed = Number(process.env.SEED ?? 2);

/** The chance that a mix is full within the usual twenty years. */
async function filling(old, mix) {
  const [settings, sites, costs] = migrated(old);
  const decided = settings.filter(([label]) => label !== "Country mix" && label !== "Give up after");
  const given = withColumn("sites", sites, "sites", (row) => mix[row - 1]);
  return cellOf(await call("STUDY_REPORT", decided, given, costs), "Probability of filling");
}

describe("many plans of format 1", () => {
  it("give the release's recommendation", () => assertSameAdvice(randomPlans(120, seed)));

  it("change it only where it might have taken over twenty years, and then to one that fills", async () => {
    let kept = 0;
    for (const old of randomPlans(45, seed, true)) {
      const want = await releasedMix(old).catch((error) => assert.equal(error.code, "#N/A"));
      if (!want) continue;
      const got = await migratedMix(old);
      const what = `${got} for ${want}: ${JSON.stringify(old)}`;
      if (String(got) === String(want)) kept++;
      else {
        assert.ok((await filling(old, want)) < 0.999, what);
        assert.ok((await filling(old, got)) >= 0.99, what);
      }
    }
    assert.ok(kept > 30);
  });
});
