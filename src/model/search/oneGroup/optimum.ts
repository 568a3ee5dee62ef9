import { leastBy, wholeNumbers } from "../../../numerics/sequences";
import { spend } from "../../../numerics/workMeter";
import { deadlineOutOfReach, sitesForDeadline } from "./sitesForDeadline";
import { LIMITS } from "../../limits";
import { isPlain, type Study } from "../../study";
import { brief, MAX_SITES, say, unanswerable } from "../../refusal";
import { settledMix } from "../settledMix";
import type { CostCurve } from "./costCurve";
import { isClosedForm, type Outcome } from "../../outcome";

/** Costs closer than this, relatively, differ by rounding alone. */
const TIE = 1e-13;
const MOST_TIES = 12;

/** The dearest cost that is near-optimal: 1% more, patient costs aside, since the sites cannot change those. */
export const nearCeiling = ({ groups, patients }: Study, { cost }: Outcome): number =>
  cost + 0.01 * Math.max(cost - groups[0].prices.patient * patients, 0);

/** A run of outcomes that holds every allowed one up to a cost: by default, nearly as cheap as `known`. */
export function candidatesBelow(curve: CostCurve, known: Outcome, cost = nearCeiling(curve.study, known)): Outcome[] {
  const { study, fewest, most } = curve;
  const { site } = study.groups[0].prices;
  const last = site > 0 ? Math.min(most, Math.ceil(cost / site) + 1) : most;
  spend(last - fewest);
  const counts = wholeNumbers(fewest, last).filter(
    (sites) => sites === known.sites || curve.floor(sites) <= cost * (1 + curve.tolerance),
  );
  let [low, high] = [0, counts.length - 1];
  // Under an uncertain rate a probability costs more than the rows that this would save.
  while (isPlain(study) && !curve.meetsConfidence(counts[low])) low++;
  while (isPlain(study) && !curve.meetsConfidence(counts[high])) high--;
  return curve.between(counts[low], counts[high]);
}

/** A good number of sites that meets the confidence. */
function firstGuess(curve: CostCurve): number {
  const { study, fewest, most } = curve;
  let [best, bestCost] = [0, Infinity];
  for (let sites = fewest; sites <= most && study.groups[0].prices.site * sites < bestCost; sites++) {
    const cost = curve.guess(sites);
    if (cost < bestCost) [best, bestCost] = [sites, cost];
  }
  if (curve.meetsConfidence(best)) return best;
  if (!isPlain(study))
    return sitesForDeadline({ ...study, minSites: fewest }, study.deadline ?? 0, study.confidence ?? 0);
  const nearestFirst = wholeNumbers(fewest, most).sort((a, b) => Math.abs(a - best) - Math.abs(b - best));
  const feasible = nearestFirst.find((sites) => curve.meetsConfidence(sites));
  if (feasible !== undefined) return feasible;
  const surest = leastBy(nearestFirst, (sites) => -curve.onTime(sites));
  throw deadlineOutOfReach(study.deadline ?? 0, study.confidence ?? 0, curve.onTime(surest), surest);
}

/** The cheapest allowed number of sites, over all whole numbers; the smaller on a tie. */
export function optimumOf(curve: CostCurve): Outcome {
  const { study } = curve;
  if (curve.isSimulated) {
    const {
      mix: [sites],
      meetsConfidence,
    } = settledMix(study);
    if (meetsConfidence) return curve.exact(sites);
    throw deadlineOutOfReach(study.deadline ?? 0, study.confidence ?? 0, curve.onTime(sites), sites);
  }
  const guess = curve.exact(firstGuess(curve));
  const cheapestFirst = candidatesBelow(curve, guess, guess.cost).sort((a, b) => a.cost - b.cost);

  // Interpolation cannot rank near ties, so those are settled on true values.
  const doubt = isClosedForm(study) ? TIE : 10 * curve.tolerance;
  const candidates: Outcome[] = [];
  for (const { sites, cost } of cheapestFirst) {
    if (candidates.length === MOST_TIES || cost > (candidates[0]?.cost ?? Infinity) * (1 + doubt)) break;
    if (curve.meetsConfidence(sites)) candidates.push(curve.exact(sites));
  }
  const least = Math.min(...candidates.map(({ cost }) => cost));
  const best = leastBy(
    candidates.filter(({ cost }) => cost <= least * (1 + TIE)),
    ({ sites }) => sites,
  );
  if (best.sites === LIMITS.sites && study.maxSites === undefined && curve.fewest < LIMITS.sites) {
    throw unanswerable(
      say`With ${{ cell: "site_cost", pane: "a site cost of" }} ${brief(study.groups[0].prices.site)}, the cost is still falling at the limit of 10,000 sites.`,
      say`Enter what a site really costs, or set ${MAX_SITES}.`,
    );
  }
  return best;
}
