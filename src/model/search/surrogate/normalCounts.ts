import type { Country } from "../../study";
import { MEAN, PATIENT_COST, SITE_COST, SLOPE, VARIANCE } from "./siteTerms";

// A trial is full once its countries' counts, each cut at its maximum, add up to the target and all reach their minimums.
// Here the square root of each count is taken as normal.

/** What a country adds. The first three are of its count as cut, and SHORTFALL is −ln P(its minimum is reached). */
export const [SHORTFALL, EXCESS, EXCESS_COST, FIXED_COST, UNSTOPPED_COST, COUNTRY_TERMS] = [3, 4, 5, 6, 7, 8];

/** ln(1 + eˣ). */
export const softplus = (x: number): number => (x > 30 ? x : Math.log1p(Math.exp(x)));

/** The log odds of a normal probability, by Page's (1977) cubic. Far out it is straight, so that it keeps a slope. */
const logOddsOf = (score: number): number => score * (1.5976 + 0.0706 * Math.min(score * score, 25));

/** The log odds that a count with this mean and variance reaches a target. */
function reaches(mean: number, variance: number, target: number): number {
  const dispersion = mean > 1e-9 ? Math.max(variance / mean, 0.01) : 1;
  return logOddsOf((2 * (Math.sqrt(Math.max(mean, 0)) - Math.sqrt(target - 0.5))) / Math.sqrt(dispersion));
}

/** E[max(X − level, 0)], by the logistic curve that agrees with the normal at the level. */
function meanExcess(mean: number, deviation: number, level: number): number {
  const scale = deviation / (Math.sqrt(2 * Math.PI) * Math.LN2) + 1e-9;
  // A count cannot be negative, so its excess is at most its mean.
  return Math.min(scale * softplus((mean - level) / scale), mean);
}

/** Writes a country's terms from the summed terms of its sites. `blur` is the variance of ln Z within one node. */
export function countryTerms(
  { minPatients, maxPatients }: Country,
  sites: Float64Array,
  blur: number,
  terms: Float64Array,
): void {
  const mean = Math.max(sites[MEAN], 0);
  const own = Math.max(sites[VARIANCE], 0);
  const variance = own + blur * sites[SLOPE] ** 2;
  const deviation = maxPatients < Infinity || minPatients > 0 ? Math.sqrt(variance) : 0;
  const isCut = maxPatients < mean + 8 * deviation;
  const cut = isCut ? mean - meanExcess(mean, deviation, maxPatients) : mean;
  const uncut = isCut ? 1 / (1 + Math.exp(logOddsOf((mean - maxPatients) / (deviation + 1e-9)))) : 1;
  const price = mean > 1e-9 ? sites[PATIENT_COST] / mean : 0;
  const excess = minPatients > 0 ? Math.max(meanExcess(mean, deviation, minPatients) - (mean - cut), 0) : cut;
  terms[MEAN] = cut;
  // A normal cut at its mean keeps 34% of its variance, which this power gives.
  terms[VARIANCE] = isCut ? own * uncut * Math.sqrt(uncut) : own;
  terms[SLOPE] = sites[SLOPE] * uncut;
  terms[SHORTFALL] = minPatients > 0 ? softplus(-reaches(mean, variance, minPatients)) : 0;
  terms[EXCESS] = excess;
  terms[EXCESS_COST] = excess * price;
  terms[FIXED_COST] = sites[SITE_COST] + minPatients * price;
  terms[UNSTOPPED_COST] = sites[SITE_COST] + cut * price;
}

/** The log odds that the trial is full, from the sums of its countries' terms. */
export function fullOdds(total: Float64Array, patients: number, blur: number): number {
  const odds = reaches(total[MEAN], total[VARIANCE] + blur * total[SLOPE] ** 2, patients);
  if (total[SHORTFALL] < 1e-12) return odds;
  const shortfall = softplus(-odds) + total[SHORTFALL];
  return shortfall > 30 ? -shortfall : -Math.log(Math.expm1(shortfall));
}

/** The cost of sites and patients if the trial fills just then. The `free` places go by the countries' excesses. */
export const costIfFull = (total: Float64Array, free: number): number =>
  total[FIXED_COST] + (total[EXCESS] > 1e-9 ? (free * total[EXCESS_COST]) / total[EXCESS] : 0);
