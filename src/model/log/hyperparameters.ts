import { minimumBetween } from "../../numerics/minimise";
import { clamp, leastBy, sum } from "../../numerics/sequences";
import { candidateDynamics, type Dynamics, STEADY } from "./dynamics";
import type { Periods, SitePeriods } from "./periods";
import { informationOf, likeliestRate, profile } from "./rateFit";
import { type Evidence, filterSites } from "./siteFilter";

/** What is assumed before the log is seen. A fall is how far the logarithm of a site's pace drops in its first year. */
export interface Prior {
  /** The probability that rates move from month to month. */
  moving: number;
  /** With probability `weight` the fall is `exactly` so, and otherwise it is normal about `mean`. */
  fall: { exactly: number; weight: number; mean: number };
  cv: number;
  /** The variance of the logarithm of the mean rate, about 1. */
  variance: number;
}

/** For a log with no plan. Sites tend to tire, but a single stream may be a whole trial whose sites are still opening. */
export const openMinded = ({ sites }: Periods): Prior => ({
  moving: 0.9,
  fall: { exactly: 0, weight: 0.3, mean: sites.length > 1 ? 0.5 : 0 },
  cv: 0.8,
  variance: Infinity,
});
const [FALL_SD, LOG_CV_SD] = [0.6, 0.7];

/** Evidence of a fall loses half its weight in the time that a site takes to wander by this variance. */
const HALF_LIFE_VARIANCE = 0.125;
/** More sites than this add nothing to the weights, and more accounts than this nothing to a forecast. */
const [MOST_SITES, MOST_ACCOUNTS] = [300, 24];

/** One account of how the sites behave. */
export interface Account {
  weight: number;
  fall: number;
  cv: number;
  dynamics: Dynamics;
}

/** The evidence of some sites, and the variance of the logarithm of their mean rate. */
export function evidenceOf(
  periods: Periods,
  { variance }: Prior,
  { fall, cv }: Pick<Account, "fall" | "cv">,
  sites = periods.sites,
): Evidence & { variance: number } {
  const exposures = periods.exposures(fall, sites);
  const tallies = { counts: sites.map(({ total }) => total), exposures: exposures.map(sum) };
  const mean = likeliestRate(tallies, cv, 1 / variance);
  const rate = 1 / (cv * cv * mean);
  return {
    sites,
    exposures,
    prior: { shape: 1 / (cv * cv), rate, borrowed: rate },
    variance: 1 / (informationOf(tallies, mean, cv) + 1 / variance),
  };
}

function likeliestCv(periods: Periods, prior: Prior, fall: number, sites: SitePeriods[]): number {
  const tallies = { counts: sites.map(({ total }) => total), exposures: periods.exposures(fall, sites).map(sum) };
  const penalised = (x: number): number =>
    ((x - Math.log(prior.cv)) / LOG_CV_SD) ** 2 / 2 - profile(tallies, Math.exp(x), 1 / prior.variance);
  return Math.exp(minimumBetween(penalised, Math.log(0.03), Math.log(3), 0.02));
}

/** The peak of a log density, its width and the log of the mass under it, by fitting parabolas. */
function laplace(logDensity: (x: number) => number, start: number): { peak: number; sd: number; logMass: number } {
  let [peak, sd, height] = [start, 0.15, 0];
  for (let pass = 0, move = Infinity; Math.abs(move) > Math.max(sd, 0.1) && pass < 8; pass++) {
    const [below, here, above] = [logDensity(peak - sd), logDensity(peak), logDensity(peak + sd)];
    const slope = (above - below) / (2 * sd);
    const bend = Math.max((2 * here - above - below) / (sd * sd), FALL_SD ** -2);
    move = clamp(slope / bend, -1, 1);
    [peak, sd, height] = [peak + move, bend ** -0.5, here + slope * move - (bend * move * move) / 2];
  }
  return { peak, sd, logMass: height + Math.log(sd) };
}

function normalised(logWeights: number[]): number[] {
  const weights = logWeights.map((log) => Math.exp(log - Math.max(...logWeights)));
  return weights.map((weight) => weight / sum(weights));
}

/** So many accounts at even steps of their cumulative weight, which is systematic resampling with no random start. */
function thinned(accounts: Account[]): Account[] {
  let before = 0;
  return accounts.flatMap((account) => {
    const picks = Math.round(MOST_ACCOUNTS * (before + account.weight)) - Math.round(MOST_ACCOUNTS * before);
    before += account.weight;
    return picks > 0 ? [{ ...account, weight: picks / MOST_ACCOUNTS }] : [];
  });
}

/** Accounts of the sites' behaviour, weighted by how well each forecast every period of the log from those before it. */
export function weighAccounts(periods: Periods, prior: Prior): Account[] {
  const stride = Math.ceil(periods.sites.length / MOST_SITES);
  const sample = [...periods.sites].sort((a, b) => b.total - a.total).filter((_, i) => i % stride === 0);
  const cv = likeliestCv(periods, prior, prior.fall.mean, sample);
  const evidence = (fall: number): Evidence => evidenceOf(periods, prior, { fall, cv }, sample);
  const patientsPerSite = sum(sample.map(({ total }) => total)) / (sample.length || 1);

  // A wandering site would absorb a fall, so that is judged with the sites held still. Where they do wander, such
  // evidence is overdispersed and worth less than it seems, and the recent part of it matters most.
  const fallsUnder = (dynamics: Dynamics): { fall: number; weight: number }[] => {
    const recency = 0.5 ** ((periods.length * dynamics.wander) / HALF_LIFE_VARIANCE);
    const score = (fall: number): number =>
      filterSites(periods, evidence(fall), { ...dynamics, wander: 0 }).scores.reduce(
        (total, each) => total * recency + each,
        0,
      ) /
      (1 + 2 * dynamics.wander * patientsPerSite);
    const { exactly, weight, mean } = prior.fall;
    const { peak, sd, logMass } = laplace((fall) => score(fall) - ((fall - mean) / FALL_SD) ** 2 / 2, mean);
    // Wandering sites are not exactly steady, unless a plan says so. Three Gauss-Hermite points carry the doubt.
    const exact = dynamics.wander > 0 && exactly !== mean ? -Infinity : score(exactly) + Math.log(weight);
    const [same, other] = normalised([exact, logMass + Math.log((1 - weight) / FALL_SD)]);
    return [
      { fall: exactly, weight: same },
      ...[-1, 0, 1].map((side) => ({ fall: peak + side * Math.sqrt(3) * sd, weight: other / (side ? 6 : 1.5) })),
    ];
  };

  const candidates = candidateDynamics(prior.moving);
  const weightsAt = (...falls: number[]): number[] => {
    const [steady, moving = steady] = falls.map(evidence);
    return normalised(
      candidates.map((each, i) => sum(filterSites(periods, i ? moving : steady, each).scores) + Math.log(each.prior)),
    );
  };
  const rough = weightsAt(prior.fall.mean);
  const steadyFalls = fallsUnder(STEADY);
  const movingFalls = fallsUnder(leastBy(candidates.slice(1), (each) => -rough[candidates.indexOf(each)]));
  // Each kind competes at its own fall, since at a wrong one steady sites seem to move.
  const means = [steadyFalls, movingFalls].map((falls) => sum(falls.map(({ fall, weight }) => fall * weight)));
  const weights = weightsAt(means[weightsAt(...means)[0] > 0.5 ? 0 : 1]);
  return thinned(
    steadyFalls.flatMap((_, f) =>
      candidates.map((dynamics, i) => {
        const { fall, weight } = (i === 0 ? steadyFalls : movingFalls)[f];
        return { fall, cv, dynamics, weight: weight * weights[i] };
      }),
    ),
  );
}
