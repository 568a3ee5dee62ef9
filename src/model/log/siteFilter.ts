import { spend } from "../../numerics/workMeter";
import type { Dynamics, Level } from "./dynamics";
import type { Periods, SitePeriods } from "./periods";
import { logChance } from "./rateFit";

/** What is believed of a site's rate at full pace: Gamma(shape, rate). */
export interface GammaPosterior {
  shape: number;
  rate: number;
  /** The part of `rate` that comes from the prior, and not from the site's own record. */
  borrowed: number;
}

/** Some sites, their exposures by period, and what is believed of one that has no record. */
export interface Evidence {
  sites: SitePeriods[];
  exposures: number[][];
  prior: GammaPosterior;
}

export interface Filtered {
  /** By period: the log likelihood of its counts given those before, which is how well they were forecast. */
  scores: number[];
  level: Level;
  posteriors: GammaPosterior[];
}

/**
 * Goes through a log period by period. Each site's rate and the whole trial's level are gamma variables whose old evidence
 * fades (Harvey and Fernandes, 1989). A period's surprise is shared between the level, the month's luck and the sites
 * in proportion to their variances.
 */
export function filterSites(
  { count, length }: Periods,
  { sites, exposures, prior }: Evidence,
  { wander, drift, persistence, noise }: Dynamics,
): Filtered {
  const posteriors = sites.map(() => ({ ...prior }));
  const scores = Array<number>(count).fill(0);
  const [level, kept] = [{ mean: 1, variance: 0 }, persistence ** length];
  let ofSites = 0;
  for (let k = 0; k < count; k++) {
    spend(sites.length / 4);
    let [expected, spread, seen] = [0, 0, 0];
    for (let i = 0; i < sites.length; i++) {
      const own = k - sites[i].first;
      if (own < 0) continue;
      const mean = (posteriors[i].shape / posteriors[i].rate) * exposures[i][own];
      expected += mean;
      spread += (mean * mean) / posteriors[i].shape;
      seen += sites[i].counts[own];
    }
    if (expected === 0) continue;

    level.mean **= kept;
    level.variance = level.variance * kept * kept + drift * length;
    const ofTrial = level.variance + noise / length;
    ofSites = spread / expected ** 2;
    const [mean, dispersion] = [level.mean * expected, ofSites + ofTrial];
    const surprise = (1 + dispersion * seen) / (1 + dispersion * mean);
    const factor = level.mean * surprise ** (ofTrial / dispersion);
    // The total's probability, and that of its split among the sites.
    let score = logChance(seen, mean, dispersion) - logChance(seen, factor * expected, ofSites);
    level.mean *= surprise ** (level.variance / dispersion);
    level.variance -= level.variance ** 2 / (dispersion + 2 / (seen + mean));

    for (let i = 0; i < sites.length; i++) {
      const own = k - sites[i].first;
      if (own < 0 || exposures[i][own] === 0) continue;
      const [site, patients, exposure] = [posteriors[i], sites[i].counts[own], factor * exposures[i][own]];
      score += logChance(patients, (site.shape * exposure) / site.rate, 1 / site.shape);
      // The walk adds to the posterior's relative variance, 1/shape, and leaves its mean alone.
      const discount = 1 / (1 + (site.shape + patients) * wander * length);
      site.shape = discount * (site.shape + patients);
      site.rate = discount * (site.rate + exposure);
      site.borrowed *= discount;
    }
    scores[k] = score;
  }
  // The level and the sites err in opposite directions, since the log fixes their product. So part of this cancels.
  level.variance *= level.variance / (level.variance + ofSites || 1);
  return { scores, level, posteriors };
}
