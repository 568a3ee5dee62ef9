import { sum } from "../../numerics/sequences";
import { recruitmentOf } from "../recruitment";
import { brief, deadlineOf, percent, say, unanswerable } from "../refusal";
import { isPlain, type Mix, type Study, USUAL_GIVE_UP } from "../study";
import { exactMix } from "./exactMix/exactMix";
import { CostCurve } from "./oneGroup/costCurve";
import { optimumOf } from "./oneGroup/optimum";
import { settledMix } from "./settledMix";
import { Surrogate } from "./surrogate/surrogate";

const SURE_TO_FILL = 0.99;

export interface BestMix {
  mix: Mix;
  /**
   * `cheapest`: no allowed mix is cheaper. `no better neighbour`: none that is one site added, removed or moved away.
   * `good`: none of those that a surrogate model likes best. `fills`: the same, of those that are all but sure to fill.
   */
  guarantee: "cheapest" | "no better neighbour" | "good" | "fills";
  /** If not, no mix was found that does, and this is the surest. */
  meetsConfidence: boolean;
}

/** The mix within the bounds with the least decision cost, among those that meet the confidence. */
export function bestMix(study: Study): BestMix {
  // The paper's own question: one unnamed group, priced by itself.
  if (study.groups.length === 1 && study.countries[0].name === "" && !study.budget)
    return { mix: [optimumOf(new CostCurve(study)).sites], guarantee: "cheapest", meetsConfidence: true };
  if (isPlain(study)) return exactMix(study);
  const best = settledMix(study);
  const { budget, giveUp, confidence, latePenalty } = study;
  if (!budget || giveUp !== USUAL_GIVE_UP || confidence || latePenalty > 0 || isSureToFill(study, best.mix))
    return best;
  // A trial that stalls is cheap, since it pays for few patients. Nobody who has set no end wants that one.
  const { mix } = settledMix({ ...study, deadline: giveUp, confidence: SURE_TO_FILL });
  return { mix, guarantee: "fills", meetsConfidence: true };
}

function isSureToFill(study: Study, mix: Mix): boolean {
  const odds = new Surrogate({ ...study, deadline: study.giveUp, confidence: SURE_TO_FILL }, mix).figures([]).odds;
  // The surrogate's log odds are good to a few units.
  return odds > 9 || recruitmentOf(study, mix).probability(study.giveUp) >= SURE_TO_FILL;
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
