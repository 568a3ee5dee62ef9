import { memo } from "../../numerics/memo";
import { clamp, sum } from "../../numerics/sequences";
import { LIMITS } from "../limits";
import { type Component, componentsOf, futureExposure } from "../log/components";
import { levelAhead, wanderVariance } from "../log/dynamics";
import { patientsIn } from "../log/history";
import { planPrior } from "./planPrior";
import type { PlacedSite, Progress } from "./progress";

// The forecast's mixture, brought by its moments to what a study can simulate: a gamma rate for each site, one shared
// lognormal factor, and one pace by age.

export interface LearntRate {
  rate: number;
  cv: number;
  /** The standard deviation of the part of its logarithm that it shares with all other sites. */
  shared: number;
}

export interface LearntRates {
  paceAfterYear: number;
  /** Of a site in a row of the plan: a new one, or one of those given. */
  of(group: number, site?: PlacedSite): LearntRate;
}

/** Each distinct cv costs a table of quantiles, so they are rounded to steps of 3%. */
const rounded = (cv: number): number =>
  cv < 0.02 ? 0 : Math.min(1.03 ** Math.round(Math.log(cv) / Math.log(1.03)), LIMITS.cv);

export function learnRates(progress: Progress, sites: PlacedSite[]): LearntRates {
  const { plan, mix, monthly } = progress;
  const { periods, prior, doubt, countryFactors } = planPrior(progress, sites);
  const components = componentsOf(periods, prior);
  const mean = (value: (component: Component, c: number) => number): number =>
    sum(components.map((component, c) => component.weight * value(component, c)));
  const fall = Math.max(
    mean((each) => each.fall),
    0,
  );
  const exposureAt = memo((each: number) => futureExposure(each, plan.rampUp));

  // The months over which rates must hold: roughly until the trial is full, were all its sites open.
  const pace =
    plan.rateFactor *
    mean(({ prior: { shape, rate } }) => shape / rate) *
    sum(plan.groups.map(({ rate }, g) => rate * mix[g]));
  const months = clamp((plan.patients - patientsIn({ sites, monthly })) / pace, 3, 36);
  const levels = components.map(({ dynamics, level }) => levelAhead(dynamics, level, months));

  /** By component: the factor on the planned rate that gives a site its expected patients under the one pace. */
  const factorsOf = (i: number): number[] => {
    const age = i < 0 ? 0 : -periods.sites[i].opens;
    return components.map((each, c) => {
      const { shape, rate } = each.posteriors[i] ?? each.prior;
      return (
        ((shape / rate) * levels[c].mean * exposureAt(each.fall)(age, age + months)) /
        exposureAt(fall)(age, age + months)
      );
    });
  };
  /** The relative variance that the level, and the components' disagreement on some total, add. */
  const commonTo = (totals: number[]): number =>
    Math.log(mean((_, c) => totals[c] ** 2 * (1 + levels[c].variance)) / mean((_, c) => totals[c]) ** 2) || 0;
  const factors = periods.sites.map((_, i) => factorsOf(i));
  const ofKnown = commonTo(components.map((_, c) => sum(periods.sites.map(({ rate }, i) => rate * factors[i][c]))));

  const learnt = memo((i: number): LearntRate => {
    const own = factors[i] ?? factorsOf(i);
    const [factor, common] = [mean((_, c) => own[c]), Math.max(i < 0 ? commonTo(own) : ofKnown, 0)];
    const beliefOf = (each: Component): Component["prior"] => each.posteriors[i] ?? each.prior;
    return {
      rate: factor * Math.exp(-common / 2),
      cv: Math.sqrt(mean((each) => 1 / beliefOf(each).shape + wanderVariance(each.dynamics, months))),
      shared: Math.sqrt(
        common + mean((each) => each.priorVariance * (beliefOf(each).borrowed / beliefOf(each).rate) ** 2),
      ),
    };
  });
  const places = new Map(periods.sites.map(({ site }, i) => [site, i]));
  return {
    paceAfterYear: Math.exp(-fall),
    of(g, site) {
      const [group, i] = [plan.groups[g], (site && places.get(site)) ?? -1];
      const { rate, cv, shared } = learnt(i);
      return {
        rate: group.rate * countryFactors[group.country] * rate,
        cv: rounded(i < 0 ? group.cv + doubt * (cv - group.cv) : cv),
        shared,
      };
    },
  };
}
