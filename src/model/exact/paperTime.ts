import { type Cohort, meanFactor } from "../process";

/** E[T₀]: the expected finish time if every site were open at time 0. */
export const timeWithoutDelay = (patients: number, sites: number, rate: number, cv: number): number =>
  patients / (rate * (sites - cv * cv));

/** Lemma 5.1 of the paper, times E[1/Z]. Exact when the sites open together, and an upper bound otherwise. */
export const paperTime = (patients: number, { sites, rate, cv, delay }: Cohort, uncertainty = 0): number =>
  timeWithoutDelay(patients, sites, rate, cv) * meanFactor(uncertainty) + delay.mean;
