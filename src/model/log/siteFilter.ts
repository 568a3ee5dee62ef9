import { sum } from "../../numerics/sequences";
import type { Periods, SitePeriods } from "./periods";
import { likeliestRate, logChance } from "./rateFit";
import type { RateDecay } from "./rateDecay";

/** One set of values for how sites behave. */
export interface Hyperparameters {
  decay: RateDecay;
  /** The monthly variance of a random walk in the logarithm of each site's own level. At 0, it never changes. */
  wander: number;
  cv: number;
}

/** What is believed of a site's first-day rate: Gamma(shape, rate). */
export interface GammaPosterior {
  shape: number;
  rate: number;
}

export interface Filtered {
  /** By period: the log likelihood of its counts given those before, which is how well this setting forecast them. */
  scores: number[];
  /** The posterior about a site with no record. */
  prior: GammaPosterior;
  /** The variance of the logarithm of that prior's mean. */
  priorVariance: number;
  posteriors: GammaPosterior[];
}

/** Told, before each period of each site, what is believed of it and its efforts from then on. */
export type Watcher = (site: SitePeriods, k: number, posterior: GammaPosterior, efforts: number[]) => void;

/** Follows each site through its periods, updating the posterior about it and letting old evidence fade. */
export function filterSites(
  periods: Periods,
  { decay, wander, cv }: Hyperparameters,
  sites = periods.sites,
  watch?: Watcher,
): Filtered {
  const efforts = periods.efforts(decay, sites);
  const exposures = efforts.map(sum);
  const mean = likeliestRate({ counts: sites.map(({ total }) => total), exposures }, cv);
  const prior = { shape: 1 / (cv * cv), rate: 1 / (cv * cv * mean) };

  const scores = Array<number>(periods.count).fill(0);
  const posteriors = sites.map((site, i) => {
    let { shape, rate } = prior;
    for (let k = 0; k < site.counts.length; k++) {
      watch?.(site, k, { shape, rate }, efforts[i]);
      if (efforts[i][k] === 0) continue;
      scores[site.first + k] += logChance(site.counts[k], (shape * efforts[i][k]) / rate, 1 / shape);
      // The walk adds to the posterior's relative variance, 1/shape, and leaves its mean alone.
      const kept = 1 / (1 + (shape + site.counts[k]) * wander * periods.length);
      shape = kept * (shape + site.counts[k]);
      rate = kept * (rate + efforts[i][k]);
    }
    return { shape, rate };
  });
  const information = sum(exposures.map((exposure) => (mean * exposure) / (1 + mean * exposure * cv * cv)));
  return { scores, prior, priorVariance: 1 / information, posteriors };
}
