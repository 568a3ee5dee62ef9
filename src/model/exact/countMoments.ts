import { meanFactor, type Process } from "../process";
import { type Exposure, exposureAt } from "./exposure";

export interface Moments {
  mean: number;
  variance: number;
}

/** Prop. 4.2 of the paper, summed over independent sites, and arranged so that no term is negative. */
export function momentsOf(exposures: Exposure[]): Moments {
  const total = { mean: 0, variance: 0 };
  for (const { cohort, mean, variance } of exposures) {
    const { sites, rate, cv } = cohort;
    total.mean += sites * rate * mean;
    total.variance += sites * rate * (mean + rate * (variance + cv * cv * (variance + mean * mean)));
  }
  return total;
}

/** Of the patients recruited by `time` with no target to stop at, by the law of total variance over the shared factor. */
export function countMoments({ cohorts, uncertainty, giveUp }: Process, time: number): Moments {
  const known = momentsOf(cohorts.map((cohort) => exposureAt(cohort, Math.min(time, giveUp))));
  if (uncertainty === 0) return known;
  const [factor, cvSquared] = [meanFactor(uncertainty), Math.expm1(uncertainty ** 2)];
  const mean = factor * known.mean;
  const ofSites = (known.variance - known.mean) * factor ** 2 * (1 + cvSquared);
  return { mean, variance: mean + ofSites + mean * mean * cvSquared };
}
