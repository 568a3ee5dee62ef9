import { sum } from "../../numerics/sequences";
import { recruitmentOf } from "../recruitment";
import { brief, deadlineOf, percent, say, unanswerable } from "../refusal";
import { isPlain, type Mix, type Study } from "../study";
import { exactMix } from "./exactMix/exactMix";
import { CostCurve } from "./oneGroup/costCurve";
import { optimumOf } from "./oneGroup/optimum";
import { settledMix } from "./settledMix";

export interface BestMix {
  mix: Mix;
  /**
   * `cheapest`: no allowed mix is cheaper. `no better neighbour`: none that is one site added, removed or moved away.
   * `good`: none of those that a surrogate model likes best.
   */
  guarantee: "cheapest" | "no better neighbour" | "good";
  /** If not, no mix was found that does, and this is the surest. */
  meetsConfidence: boolean;
}

/** The mix within the bounds with the least decision cost, among those that meet the confidence. */
export function bestMix(study: Study): BestMix {
  // The paper's own question: one unnamed group, priced by itself.
  if (study.groups.length === 1 && study.countries[0].name === "" && !study.budget)
    return { mix: [optimumOf(new CostCurve(study)).sites], guarantee: "cheapest", meetsConfidence: true };
  return isPlain(study) ? exactMix(study) : settledMix(study);
}

/** As bestMix, for a function that refuses when the deadline is out of reach. */
export function bestMixInTime(study: Study): BestMix {
  const best = bestMix(study);
  if (best.meetsConfidence) return best;
  const probability = recruitmentOf(study, best.mix).probability(study.deadline ?? 0);
  const nearest = probability < 0.001 ? "under 0.1%" : `${percent(probability)}, with ${brief(sum(best.mix))} sites`;
  throw unanswerable(
    say`No mix of sites meets ${deadlineOf(study.deadline)} with confidence ${percent(study.confidence ?? 0)}. The best probability within reach is ${nearest}.`,
    "Move the deadline, lower the confidence, or allow more sites or countries.",
  );
}
