import type { Rule } from "../../numerics/gaussLegendre";
import { spend } from "../../numerics/workMeter";
import { type DelayLaw, delayLaw } from "../delay/delayLaw";
import type { Cohort } from "../process";

/** How long one site of a cohort has been open at some time: u = max(time − delay, 0). */
export interface Exposure {
  cohort: Cohort;
  time: number;
  law: DelayLaw;
  /** P(the site is still closed). */
  closed: number;
  /** The delays of the sites that are open. */
  opened: Rule;
  /** All but a negligible share of u lies between these. */
  least: number;
  most: number;
  mean: number;
  variance: number;
}

export function exposureAt(cohort: Cohort, time: number): Exposure {
  const law = delayLaw(cohort.delay);
  const opened = law.rule(law.earliest, Math.min(time, law.latest));
  const closed = time < law.latest ? law.survival(time) : (cohort.delay.neverOpen ?? 0);
  const { points, weights } = opened;
  spend(8 + points.length / 8);
  let mean = 0;
  for (let i = 0; i < points.length; i++) mean += weights[i] * (time - points[i]);
  let variance = closed * mean * mean;
  for (let i = 0; i < points.length; i++) variance += weights[i] * (time - points[i] - mean) ** 2;
  const [least, most] = [cohort.delay.neverOpen ? 0 : Math.max(time - law.latest, 0), Math.max(time - law.earliest, 0)];
  return { cohort, time, law, closed, opened, least, most, mean, variance };
}
