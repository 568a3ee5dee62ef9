import type { Rule } from "../numerics/gaussLegendre";
import { softLog } from "../numerics/special";
import { spend } from "../numerics/workMeter";
import { delayLaw } from "./delay/delayLaw";
import type { Moments } from "./exact/countMoments";
import { AgePace, type CalendarPace, calendarPace, effectiveExposure } from "./pace";
import { type Cohort, cohortOf, groupsUsed } from "./process";
import type { Mix, Study } from "./study";

// The moments of a site's count under pace and a cap, with no target to stop at. They need no simulation.

export interface SiteCount extends Moments {
  /** The mean's derivative in the logarithm of the rate. */
  slope: number;
}

/** The effective exposures of a cohort's site at a time, with their probabilities. A closed site has none. */
function exposureRule({ delay }: Cohort, age: AgePace, calendar: CalendarPace, time: number): Rule {
  const law = delayLaw(delay);
  const { points, weights } = law.rule(law.earliest, Math.min(time, law.latest));
  spend(5 + points.length / 2);
  return { points: points.map((opens) => effectiveExposure(age, calendar, opens, time)), weights };
}

/** E[min(N, cap)], its second moment and its slope, for a negative binomial N. */
function cappedMoments(mean: number, dispersion: number, cap: number): [number, number, number] {
  const variance = mean * (1 + mean * dispersion);
  // Twelve deviations leave nothing of a bell, and the last term allows for a gamma's long tail.
  if (cap > mean + 12 * Math.sqrt(variance) + 12 * (1 + mean * dispersion)) return [mean, variance + mean * mean, mean];
  const ratio = mean / (1 + mean * dispersion);
  let [below, first, second, logMass] = [0, 0, 0, -softLog(mean, dispersion)];
  let [j, mass] = [0, Math.exp(logMass)];
  // The first masses of a large count underflow, so they are passed in logarithms.
  for (; logMass < -700 && j < cap; j++)
    mass = Math.exp((logMass += Math.log((ratio * (1 + j * dispersion)) / (j + 1))));
  for (; j < cap; j++) {
    below += mass;
    first += j * mass;
    second += j * j * mass;
    mass *= (ratio * (1 + j * dispersion)) / (j + 1);
  }
  spend(cap / 20);
  return [first + cap * (1 - below), second + cap * cap * (1 - below), first + cap * mass];
}

export function siteCount({ points, weights }: Rule, rate: number, cv: number, cap: number): SiteCount {
  let [mean, square, slope] = [0, 0, 0];
  for (let i = 0; i < points.length; i++) {
    const moments = cappedMoments(rate * Math.max(points[i], 0), cv * cv, cap);
    mean += weights[i] * moments[0];
    square += weights[i] * moments[1];
    slope += weights[i] * moments[2];
  }
  return { mean, variance: Math.max(square - mean * mean, 0), slope };
}

/** The trapezoid rule in ln Z: its step, and its reach past the bulk of Z², in standard deviations. */
const [STEP, REACH] = [0.4, 5];

/** Each group's expected patients by `time`, and the variance of their sum. */
export function pacedCounts(study: Study, mix: Mix, time: number): { means: number[]; variance: number } {
  const { groups, rateFactor, rateUncertainty } = study;
  const cohorts = groupsUsed(mix).map((g) => {
    const cohort = cohortOf(groups[g], mix[g], rateFactor);
    const calendar = calendarPace(study, groups[g].country);
    return { g, ...cohort, rule: exposureRule(cohort, new AgePace(study), calendar, Math.min(time, study.giveUp)) };
  });
  const half = rateUncertainty && Math.ceil((REACH + 2 * rateUncertainty) / STEP);
  const means = mix.map(() => 0);
  let [mean, square] = [0, 0];
  for (let k = -half; k <= half; k++) {
    const weight = half ? (STEP * Math.exp(-((k * STEP) ** 2) / 2)) / Math.sqrt(2 * Math.PI) : 1;
    let [given, variance] = [0, 0];
    for (const { g, sites, rate, cv, rule } of cohorts) {
      const count = siteCount(rule, rate * Math.exp(rateUncertainty * k * STEP), cv, groups[g].siteCap);
      means[g] += weight * sites * count.mean;
      given += sites * count.mean;
      variance += sites * count.variance;
    }
    mean += weight * given;
    square += weight * (variance + given * given);
  }
  return { means, variance: Math.max(square - mean * mean, 0) };
}
