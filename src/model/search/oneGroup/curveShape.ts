import type { CostCurve } from "./costCurve";
import { candidatesBelow, nearCeiling } from "./optimum";
import { isClosedForm, type Outcome } from "../../outcome";

export interface SiteRange {
  from: number;
  to: number;
}

/** The unbroken run of allowed site counts around the optimum that are nearly as cheap. */
export function nearOptimalRange(curve: CostCurve, optimum: Outcome): SiteRange {
  const { from: first, to: last } = rangeAround(curve, optimum);
  const outcomes = curve.isSimulated ? curve.between(first, last) : candidatesBelow(curve, optimum);
  const near = (sites: number): boolean =>
    outcomes[sites - outcomes[0].sites]?.cost <= nearCeiling(curve.study, optimum) && curve.meetsConfidence(sites);
  let [from, to] = [optimum.sites, optimum.sites];
  while (near(from - 1)) from--;
  while (near(to + 1)) to++;
  return { from, to };
}

/** Whether the cost only falls and then only rises, over the site counts that may be chosen. A simulation cannot tell. */
export function hasSingleMinimum(curve: CostCurve): boolean | undefined {
  if (curve.isSimulated) return undefined;
  const { study, most } = curve;
  // The fewest sites are the dearest to work out, and there the paper's bound shows that the cost is falling.
  const boundedByPaper = study.groups[0].prices.upkeep === 0 && study.latePenalty === 0 && study.giveUp === Infinity;
  let first = curve.fewest;
  while (boundedByPaper && first < most && curve.floor(first) > curve.guess(first + 1)) first++;

  const noise = isClosedForm(study) ? 1e-13 : 5 * curve.tolerance;
  let [lowest, highest] = [Infinity, -Infinity];
  for (const { cost } of curve.between(first, most)) {
    if (cost < highest * (1 - noise)) return false;
    lowest = Math.min(lowest, cost);
    if (cost > lowest * (1 + noise)) highest = Math.max(highest, cost);
  }
  return true;
}

/** The site counts that a table shows by default: from half the optimum to half as many again, and at least 21. */
export function rangeAround(curve: CostCurve, optimum: Outcome): SiteRange {
  const reach = Math.min(Math.max(Math.ceil(optimum.sites / 2), 10), 250);
  return { from: Math.max(optimum.sites - reach, curve.fewest), to: Math.min(optimum.sites + reach, curve.most) };
}
