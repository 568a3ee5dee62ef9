import { spend } from "../../../numerics/workMeter";
import { momentsOf } from "../../exact/countMoments";
import { exposureAt } from "../../exact/exposure";
import { timeAt, timeAxis } from "../../exact/timeAxis";
import type { Move } from "../moves";
import { cohortOf, processOf } from "../../process";
import { fixedEnd, type Mix, type SiteGroup, type Study } from "../../study";
import { monthlySpend } from "./mixFigures";

// Quick approximations that steer the search. No figure that a user sees comes from here.

/** A function of sums over the groups, for the mixes that are a move away from one. */
function nearby(
  { groups }: Study,
  mix: Mix,
  terms: (group: SiteGroup, sites: number) => number[],
  value: (sums: number[]) => number,
): (move: Move) => number {
  const own = groups.map((group, c) => terms(group, mix[c]));
  const total = own[0].map((_, i) => own.reduce((sum, term) => sum + term[i], 0));
  const known = own.map(() => new Map<number, number[]>());
  const sums = [...total];
  return (move) => {
    spend(1);
    for (let i = 0; i < total.length; i++) sums[i] = total[i];
    for (const { group: c, by } of move) {
      let changed = known[c].get(by);
      if (!changed) known[c].set(by, (changed = terms(groups[c], mix[c] + by)));
      for (let i = 0; i < total.length; i++) sums[i] += changed[i] - own[c][i];
    }
    return value(sums);
  };
}

/** How many standard deviations the count at the deadline lies above the target. */
export function approximateMargin(study: Study, mix: Mix): (move: Move) => number {
  const terms = (profile: SiteGroup, sites: number): number[] => {
    const { mean, variance } = momentsOf([exposureAt(cohortOf(profile, sites), study.deadline ?? 0)]);
    return [mean, variance - mean];
  };
  return nearby(study, mix, terms, ([mean, excess]) => (mean - study.patients) / Math.sqrt(study.patients + excess));
}

/** E[max(X, 0)] for a bell-shaped X, by the logistic curve that agrees with the normal at mean 0. */
function meanExcess(mean: number, deviation: number): number {
  // 1 / (√(2π)·ln 2).
  const scale = 0.5756 * deviation;
  return Math.max(mean, 0) + scale * Math.log1p(Math.exp(-Math.abs(mean) / scale));
}

/** The expected cost by the delta method, about the time at which this mix is expected to fill. */
export function approximateCost(study: Study, mix: Mix): (move: Move) => number {
  const { patients, deadline = Infinity } = study;
  const end = fixedEnd(study);
  const anchor = end ?? timeAt(timeAxis(processOf(study, mix)), 0);
  const terms = (group: SiteGroup, sites: number): number[] => {
    const { rate, cv } = group;
    const exposure = exposureAt(cohortOf(group, sites), anchor);
    const { mean, variance } = momentsOf([exposure]);
    const [open, unsure] = [sites * (1 - exposure.closed), rate * (cv * cv + exposure.closed)];
    return [
      sites * (group.prices.site + monthlySpend(group) * exposure.mean),
      open * monthlySpend(group),
      mean,
      open * rate,
      variance - mean,
      // The covariances of the count so far with the pace, and with the monthly spend.
      mean * unsure,
      mean * (group.prices.patient * unsure + group.prices.upkeep * exposure.closed),
      sites / Math.max(cv * cv, 1e-3),
    ];
  };
  if (end !== undefined) return nearby(study, mix, terms, ([spent]) => spent + study.monthValue * end);
  return nearby(study, mix, terms, ([spent, spending, count, pace, variance, withPace, withSpending, tail]) => {
    // The last factor makes this exact where there is no delay.
    const later = (patients - count) / pace + withPace / (pace * pace * (1 - 1 / tail));
    const late = study.latePenalty && meanExcess(anchor + later - deadline, Math.sqrt(patients + variance) / pace);
    const cost =
      spent + spending * later - withSpending / pace + study.monthValue * (anchor + later) + study.latePenalty * late;
    return pace > 1e-12 && Number.isFinite(cost) ? cost : Infinity;
  });
}
