import { minimumBetween } from "../../numerics/minimise";
import { clamp, leastBy, sum } from "../../numerics/sequences";
import type { Periods, SitePeriods } from "./periods";
import { profile } from "./rateFit";
import { filterSites, type Hyperparameters } from "./siteFilter";
import { STEADY, type RateDecay } from "./rateDecay";

// What is assumed before the log is seen. The log soon outweighs it; docs/logs.md gives the reasons.
const WANDERS = [
  { wander: 0, prior: 0.8 },
  ...[0.005, 0.015, 0.04, 0.1, 0.25].map((wander) => ({ wander, prior: 0.04 })),
];
const ONSETS = [1, 4, 24];
const STEADY_PRIOR = 0.3;
const FALL = { mean: 0.5, sd: 0.6 };
const LOG_CV = { mean: Math.log(0.8), sd: 0.7 };

/** Evidence of decay loses half its weight in the time that a site takes to wander by this variance. */
const HALF_LIFE_VARIANCE = 0.125;

/** More sites than this add nothing to the choice of settings, and only cost time. */
const MOST_SITES = 500;

export interface Weighted extends Hyperparameters {
  weight: number;
}

function likeliestCv(periods: Periods, decay: RateDecay, sites: SitePeriods[]): number {
  const tallies = { counts: sites.map(({ total }) => total), exposures: periods.efforts(decay, sites).map(sum) };
  const penalised = (x: number): number => ((x - LOG_CV.mean) / LOG_CV.sd) ** 2 / 2 - profile(tallies, Math.exp(x));
  return Math.exp(minimumBetween(penalised, Math.log(0.03), Math.log(3), 0.02));
}

/** The peak of a log density, its width and the log of the mass under it, by fitting parabolas. */
function laplace(logDensity: (x: number) => number, start: number): { peak: number; sd: number; logMass: number } {
  let [peak, sd, height] = [start, 0.15, 0];
  for (let pass = 0, move = Infinity; Math.abs(move) > Math.max(sd, 0.1) && pass < 8; pass++) {
    const [below, here, above] = [logDensity(peak - sd), logDensity(peak), logDensity(peak + sd)];
    const slope = (above - below) / (2 * sd);
    const bend = Math.max((2 * here - above - below) / (sd * sd), FALL.sd ** -2);
    move = clamp(slope / bend, -1, 1);
    [peak, sd, height] = [peak + move, bend ** -0.5, here + slope * move - (bend * move * move) / 2];
  }
  return { peak, sd, logMass: height + Math.log(sd) };
}

/** How much more the sites disagree about the decay than chance allows: their scores' variance over the information. */
function disagreement(periods: Periods, decay: RateDecay, sites: SitePeriods[]): number {
  const nudged = periods.efforts({ ...decay, fall: decay.fall + 0.01 }, sites);
  let [variance, information] = [0, 0];
  periods.efforts(decay, sites).forEach((efforts, i) => {
    const [whole, nudgedWhole] = [sum(efforts), sum(nudged[i])];
    const slopes = efforts.map((exposure, k) =>
      exposure > 0 ? Math.log((nudged[i][k] * whole) / (exposure * nudgedWhole)) / 0.01 : 0,
    );
    variance += sum(slopes.map((slope, k) => sites[i].counts[k] * slope)) ** 2;
    information += (sites[i].total * sum(slopes.map((slope, k) => efforts[k] * slope * slope))) / (whole || 1);
  });
  return Math.max(variance / information || 1, 1);
}

const logPrior = (fall: number): number => -(((fall - FALL.mean) / FALL.sd) ** 2) / 2;

/**
 * Accounts of the sites' behaviour, weighted by how well each forecast every period of the log from those before it.
 * The weights sum to 1, and the heaviest comes first.
 */
export function weighHyperparameters(periods: Periods): Weighted[] {
  const stride = Math.ceil(periods.sites.length / MOST_SITES);
  const sample = [...periods.sites].sort((a, b) => b.total - a.total).filter((_, i) => i % stride === 0);
  const scores = (setting: Hyperparameters): number[] => filterSites(periods, setting, sample).scores;

  const roughCv = likeliestCv(periods, STEADY, sample);
  const roughAt = (fall: number): RateDecay => ({ onset: ONSETS[1], fall });
  const rough = roughAt(
    laplace((fall) => sum(scores({ decay: roughAt(fall), wander: 0, cv: roughCv })) + logPrior(fall), 0).peak,
  );
  const cv = likeliestCv(periods, rough, sample);
  const { wander } = leastBy(
    WANDERS,
    ({ wander, prior }) => -sum(scores({ decay: rough, wander, cv })) - Math.log(prior),
  );

  // Decay is judged on each site's own totals, since a wandering level would absorb it. Where sites do wander, that
  // evidence is worth less than it seems, the recent part of it matters most, and none of them is exactly steady.
  const recency = 0.5 ** ((periods.length * wander) / HALF_LIFE_VARIANCE);
  const temper = wander > 0 ? disagreement(periods, rough, sample) : 1;
  const evidence = (decay: RateDecay): number =>
    scores({ decay, wander: 0, cv }).reduce((total, score) => total * recency + score) / temper;
  const scored = wander > 0 ? [] : [{ decay: STEADY, logWeight: evidence(STEADY) + Math.log(STEADY_PRIOR) }];
  for (const onset of ONSETS) {
    const { peak, sd, logMass } = laplace((fall) => evidence({ onset, fall }) + logPrior(fall), rough.fall);
    const logWeight = logMass + Math.log((1 - STEADY_PRIOR) / (ONSETS.length * FALL.sd));
    // Three Gauss-Hermite points carry the doubt about the fall.
    for (const z of [0, -Math.sqrt(3), Math.sqrt(3)]) {
      scored.push({ decay: { onset, fall: peak + z * sd }, logWeight: logWeight - Math.log(z === 0 ? 1.5 : 6) });
    }
  }
  scored.sort((a, b) => b.logWeight - a.logWeight);
  const kept = scored
    .map(({ decay, logWeight }) => ({ decay, weight: Math.exp(logWeight - scored[0].logWeight) }))
    .filter(({ weight }) => weight > 0.01);
  const total = sum(kept.map(({ weight }) => weight));
  return kept.map(({ decay, weight }) => ({ decay, wander, cv, weight: weight / total }));
}
