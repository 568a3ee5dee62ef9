import { clamp, sum } from "../../../numerics/sequences";
import { spend } from "../../../numerics/workMeter";
import { exposureAt } from "../../exact/exposure";
import { memo } from "../../../numerics/memo";
import { delayLaw } from "../../delay/delayLaw";
import { allowsTotal, mostSites } from "../moves";
import { tailShare } from "../../feasibility";
import { cohortOf } from "../../process";
import { fixedEnd, type Mix, type Study } from "../../study";
import { monthlySpend } from "./mixFigures";

const MOST_STEPS = 400_000;

/** A lower bound on the cost of time, upkeep and patients, for sites with this summed rate. */
function runningFloor(study: Study): (pace: number) => number {
  const { patients, deadline = Infinity } = study;
  const end = fixedEnd(study);
  if (end !== undefined) return () => study.monthValue * end;

  // No trial is faster than one whose sites are all equal and open at the first moment.
  const earliest = Math.min(...study.groups.map((profile) => delayLaw(cohortOf(profile, 1).delay).earliest));
  const perPatient = Math.min(...study.groups.map((group) => monthlySpend(group) / group.rate));
  return (pace) => {
    const months = Math.min(earliest + patients / pace, 1e100);
    return patients * perPatient + study.monthValue * months + study.latePenalty * Math.max(months - deadline, 0);
  };
}

/** Every allowed mix that might cost less than `ceiling`, or undefined if there are more than `most` or it takes long. */
export function mixesCheaperThan(study: Study, ceiling: number, most: number): Mix[] | undefined {
  const { groups } = study;
  const [end, floor] = [fixedEnd(study), runningFloor(study)];
  const certainCost = groups.map((group) =>
    memo((sites: number) => {
      const open = end === undefined ? 0 : exposureAt(cohortOf(group, sites), end).mean;
      return sites * (group.prices.site + monthlySpend(group) * open);
    }),
  );
  // The groups from each one on can add this much pace, at no less than this price.
  const rest = [...groups.keys(), groups.length].map((c) => ({
    pace: sum(groups.slice(c).map((group) => mostSites(group) * group.rate)),
    price: Math.min(...groups.slice(c).map((group) => group.prices.site / group.rate), 1e100),
  }));
  const leastOnward = (c: number, pace: number): number => {
    const { monthValue: time, latePenalty } = study;
    const bestPace = (monthly: number): number => Math.sqrt((monthly * study.patients) / rest[c].price) || 0;
    // The best pace lies between those for a trial that is never late and one that always is.
    const [low, high] = [time, time + latePenalty].map((monthly) => clamp(bestPace(monthly) - pace, 0, rest[c].pace));
    return end === undefined ? rest[c].price * low + floor(pace + (rest[c].price > 0 ? high : rest[c].pace)) : floor(0);
  };

  const [found, mix]: [Mix[], Mix] = [[], []];
  let steps = 0;
  const extend = (c: number, cost: number, pace: number, total: number, tail: number): void => {
    if (cost + leastOnward(c, pace) > ceiling) return;
    if (c === groups.length) {
      if (allowsTotal(study, total, tail)) found.push([...mix]);
      return;
    }
    const group = groups[c];
    const last = Math.min(mostSites(group), mostSites(study) - total, (ceiling - cost) / group.prices.site || Infinity);
    for (let n = group.minSites; n <= last && ++steps <= MOST_STEPS && found.length <= most; n++) {
      mix[c] = n;
      extend(c + 1, cost + certainCost[c](n), pace + n * group.rate, total + n, tail + n * tailShare(group));
    }
  };
  extend(0, 0, 0, 0, 0);
  spend(steps);
  return steps > MOST_STEPS || found.length > most ? undefined : found;
}
