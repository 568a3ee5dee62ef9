import { minimumBetween } from "../../numerics/minimise";
import { chiSquaredQuantile } from "../../numerics/quantileFunctions";
import { rootBetween, rootOfIncreasing } from "../../numerics/roots";
import { clamp, sum } from "../../numerics/sequences";
import { logGamma, softLog } from "../../numerics/special";
import { spend } from "../../numerics/workMeter";
import { LIMITS } from "../limits";

/** Each site's patients and its months of exposure, which must be above 0. */
export interface Tallies {
  counts: number[];
  exposures: number[];
}

/** ln[Γ(α + n) / (Γ(α)·α^n)] with α = 1/dispersion, which is 0 for equal sites. */
function logRising(count: number, dispersion: number): number {
  if (count > 12 && dispersion > 1e-5)
    return logGamma(1 / dispersion + count) - logGamma(1 / dispersion) + count * Math.log(dispersion);
  let [total, product] = [0, 1];
  for (let j = 1; j < count; j++) {
    product *= 1 + j * dispersion;
    if (product > 1e100) [total, product] = [total + Math.log(product), 1];
  }
  return total + Math.log(product);
}

/** The negative binomial log probability of a count, less ln(count!). */
export const logChance = (count: number, mean: number, dispersion: number): number =>
  (count === 0 ? 0 : logRising(count, dispersion) + count * Math.log(mean / (1 + mean * dispersion))) -
  softLog(mean, dispersion);

function logLikelihood({ counts, exposures }: Tallies, rate: number, cv: number): number {
  spend(counts.length / 2);
  let total = 0;
  for (let i = 0; i < counts.length; i++) total += logChance(counts[i], rate * exposures[i], cv * cv);
  return total;
}

/**
 * The most likely mean rate for a given cv, by Newton's method on its logarithm. That logarithm has a normal prior about 0
 * with this precision. With none, there must be a patient.
 */
export function likeliestRate({ counts, exposures }: Tallies, cv: number, precision = 0): number {
  let rate = precision > 0 ? 1 : sum(counts) / sum(exposures);
  for (let pass = 0, step = 1; Math.abs(step) > 1e-10 && pass < 100; pass++) {
    let [score, information] = [-precision * Math.log(rate), precision];
    for (let i = 0; i < counts.length; i++) {
      const mean = rate * exposures[i];
      const damping = 1 / (1 + mean * cv * cv);
      score += (counts[i] - mean) * damping;
      information += mean * (1 + counts[i] * cv * cv) * damping * damping;
    }
    step = clamp(score / information, -1, 1);
    rate *= Math.exp(step);
  }
  return rate;
}

/** The log likelihood of a cv, at its best rate. */
export function profile(tallies: Tallies, cv: number, precision = 0): number {
  const rate = likeliestRate(tallies, cv, precision);
  return logLikelihood(tallies, rate, cv) - (precision * Math.log(rate) ** 2) / 2;
}

/** Fisher's information about the logarithm of the mean rate. */
export const informationOf = ({ exposures }: Tallies, rate: number, cv: number): number =>
  sum(exposures.map((exposure) => (rate * exposure) / (1 + rate * exposure * cv * cv)));

export interface RateFit {
  rate: number;
  cv: number;
}

/** The maximum-likelihood Poisson-gamma fit, with every site at a constant rate. */
export function fitRate(tallies: Tallies): RateFit {
  const inside = minimumBetween((cv) => -profile(tallies, cv), 0, LIMITS.cv, 1e-7);
  const cv =
    profile(tallies, 0) >= profile(tallies, inside) - 1e-9 ? 0 : inside > LIMITS.cv - 1e-6 ? LIMITS.cv : inside;
  return { rate: likeliestRate(tallies, cv), cv };
}

/** One site's expected rate, given the fit to all sites and its own patients in so many months. */
export const siteRate = ({ rate, cv }: RateFit, count: number, months: number): number =>
  (rate * (1 + cv * cv * count)) / (1 + cv * cv * rate * months);

/** 95% profile-likelihood intervals, by Wilks's theorem. */
export function fitIntervals(tallies: Tallies, { rate, cv }: RateFit): Record<keyof RateFit, [number, number]> {
  const floor = logLikelihood(tallies, rate, cv) - chiSquaredQuantile(0.95, 1) / 2;
  const cvEnd = (end: number): number =>
    profile(tallies, end) >= floor ? end : rootBetween((x) => profile(tallies, x) - floor, cv, end, 1e-5);
  const best = (other: number): number =>
    logLikelihood(
      tallies,
      other,
      minimumBetween((x) => -logLikelihood(tallies, other, x), 0, LIMITS.cv, 1e-3),
    );
  const rateEnd = (side: number): number =>
    rate * Math.exp(side * rootOfIncreasing((x) => floor - best(rate * Math.exp(side * x)), 0, 0.2, 1e-5));
  return { rate: [rateEnd(-1), rateEnd(1)], cv: [cvEnd(0), cvEnd(LIMITS.cv)] };
}
