import { sum } from "../numerics/sequences";
import { meanDelay } from "./delay/delayGrowth";
import type { Delay } from "./delay/delayLaw";
import type { Mix, SiteGroup, Study } from "./study";

/** A number of like sites, with the delay that so many have. */
export interface Cohort {
  sites: number;
  rate: number;
  cv: number;
  delay: Delay;
}

/** The Poisson-gamma recruitment process of Anisimov and Fedorov (2007), with one lognormal factor on all rates. */
export interface Process {
  cohorts: Cohort[];
  patients: number;
  /** The standard deviation of the factor's logarithm. Its median is 1. */
  uncertainty: number;
  giveUp: number;
}

/** A spread below this changes no digit that we vouch for, and its square would underflow. */
const denoised = (cv: number): number => (cv < 1e-8 ? 0 : cv);

export function cohortOf(group: SiteGroup, sites: number, rateFactor = 1): Cohort {
  const { start, neverOpen, waited, delayFamily: family } = group;
  const mean = meanDelay(group.growth, sites);
  const delay = { mean, cv: mean === 0 ? 0 : denoised(group.delayCv), family, start, neverOpen, waited };
  return { sites, rate: group.rate * rateFactor, cv: denoised(group.cv), delay };
}

/** The places of the groups that have sites. A process has a cohort for each, in this order. */
export const groupsUsed = (mix: Mix): number[] => [...mix.keys()].filter((g) => mix[g] > 0);

export const processOf = (study: Study, mix: Mix): Process => ({
  cohorts: groupsUsed(mix).map((g) => cohortOf(study.groups[g], mix[g], study.rateFactor)),
  patients: study.patients,
  uncertainty: denoised(study.rateUncertainty),
  giveUp: study.giveUp,
});

/** With all sites open, P(T > t) falls as t to the minus this power: the shape of their summed gamma rates. */
export const tailPowerOf = (cohorts: Cohort[]): number => sum(cohorts.map(({ sites, cv }) => sites / (cv * cv)));

/** E[Z], which is also E[1/Z]. */
export const meanFactor = (uncertainty: number): number => Math.exp(uncertainty ** 2 / 2);
