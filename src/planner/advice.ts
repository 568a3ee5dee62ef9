import { choiceIgnoringDelay, optimumIfAny, paperOptimum } from "../model/search/oneGroup/comparisons";
import { CostCurve } from "../model/search/oneGroup/costCurve";
import { nearOptimalRange, rangeAround, type SiteRange } from "../model/search/oneGroup/curveShape";
import { optimumOf } from "../model/search/oneGroup/optimum";
import { oneGroupOutcome, type Outcome } from "../model/outcome";
import { recruitmentOf } from "../model/recruitment";
import type { Study } from "../model/study";

/** What follows from opening some number of sites. */
export interface Consequences extends Outcome {
  /** The months within which the trial fills with the wizard's confidence. */
  sureTime: number;
  onTime?: number;
}

function withRisk(plan: Study, confidence: number, outcome: Outcome): Consequences {
  const { quantile, probability } = recruitmentOf(plan, [outcome.sites]);
  return {
    ...outcome,
    sureTime: quantile(confidence),
    onTime: plan.deadline === undefined ? undefined : probability(plan.deadline),
  };
}

export const consequencesOf = (plan: Study, confidence: number, sites: number): Consequences =>
  withRisk(plan, confidence, oneGroupOutcome(plan, sites));

/** What the pane shows on every step. */
export interface Advice {
  best: Consequences;
  near: SiteRange;
  curve: (Outcome & { inTime: boolean })[];
}

export function adviceOn(plan: Study, confidence: number): Advice {
  const curve = new CostCurve(plan);
  const optimum = optimumOf(curve);
  const { from, to } = rangeAround(curve, optimum);
  return {
    best: withRisk(plan, confidence, optimum),
    near: nearOptimalRange(curve, optimum),
    curve: curve.between(from, to).map((outcome) => ({ ...outcome, inTime: curve.meetsConfidence(outcome.sites) })),
  };
}

/** What sets the recommendation in context. */
export interface Comparisons {
  ignoringDelay?: Outcome;
  paper?: Outcome;
  /** The optimum with no bounds and no need to meet the deadline. */
  unbound?: Outcome;
  idle: number;
}

export const comparisonsFor = (plan: Study, sites: number): Comparisons => ({
  ignoringDelay: choiceIgnoringDelay(new CostCurve(plan)),
  paper: paperOptimum(plan),
  unbound: optimumIfAny({ ...plan, confidence: undefined, minSites: undefined, maxSites: undefined }),
  idle: recruitmentOf(plan, [sites]).idleSites(),
});
