import jStat from "jstat";
import { delayLaw } from "../../src/model/delay/delayLaw";
import { fQuantile, gammaQuantile } from "../../src/numerics/quantileFunctions";
import { logGamma } from "../../src/numerics/special";
import { assertClose, between, forAll } from "../support/checks.mjs";

describe("our distributions and jstat's", () => {
  it("agree on gamma quantiles, whatever the spread", () =>
    forAll({ cv: between(1e-4, 3), probability: between(0.05, 0.95) }, 200, ({ cv, probability }) => {
      const { survival } = delayLaw({ mean: 1, cv, family: "gamma" });
      assertClose(1 - survival(gammaQuantile(probability, cv)), probability, { abs: 2e-6 });
    }));

  it("agree on the lognormal and on ln Γ", () =>
    forAll({ cv: between(0.05, 3), x: between(0.05, 20) }, 100, ({ cv, x }) => {
      const variance = Math.log1p(cv * cv);
      const { survival } = delayLaw({ mean: 1, cv, family: "lognormal" });
      assertClose(1 - survival(x), jStat.lognormal.cdf(x, -variance / 2, Math.sqrt(variance)), { abs: 1e-9 });
      assertClose(logGamma(x), jStat.gammaln(x), { abs: 1e-9 });
    }));

  it("give the F quantiles that have a closed form", () => {
    assertClose(fQuantile(0.95, 1, 1), Math.tan(0.475 * Math.PI) ** 2, { rel: 1e-6 });
    assertClose(fQuantile(0.95, 1, 2), (2 * 0.95 ** 2) / (1 - 0.95 ** 2), { rel: 1e-6 });
  });
});
