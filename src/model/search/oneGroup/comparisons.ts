import { type Study, withoutDelay, withoutSpread } from "../../study";
import { unlessRefused } from "../../refusal";
import { CostCurve } from "./costCurve";
import { optimumOf } from "./optimum";
import type { Outcome } from "../../outcome";

/** The optimum, or undefined where the study has none. */
export const optimumIfAny = (study: Study): Outcome | undefined => unlessRefused(() => optimumOf(new CostCurve(study)));

/** What a planner who ignores delays would choose, and what that choice really comes to. */
export function choiceIgnoringDelay(curve: CostCurve): Outcome | undefined {
  const blind = optimumIfAny(withoutDelay(curve.study));
  return blind && curve.exact(blind.sites);
}

/** The optimum as the paper's formulas give it. */
export const paperOptimum = (study: Study): Outcome | undefined => optimumIfAny(withoutSpread(study));
