import { exposureAt } from "../../exact/exposure";
import { delayLaw } from "../../delay/delayLaw";
import { TOLERANCE } from "../../exact/survival";
import { timeAxis } from "../../exact/timeAxis";
import { accrue, type Course } from "../../exact/timeIntegral";
import { largest, MixTree } from "./mixTree";
import { candidateActivity } from "./candidateActivity";
import { type Cohort, cohortOf, processOf } from "../../process";
import { fixedEnd, type Mix, type Study } from "../../study";
import { monthlySpend } from "./mixFigures";

// The exact figures of many mixes at once. They share one integral, so its small error hardly touches their ranking.

const cohortsIn = (study: Study, tree: MixTree): Cohort[] =>
  tree.choices.map(({ group, sites }) => cohortOf(study.groups[group], sites));

/** Each mix's probability of meeting the deadline. */
export function candidateOnTimes(study: Study, mixes: Mix[]): number[] {
  const tree = new MixTree(mixes);
  const { running } = candidateActivity(tree, cohortsIn(study, tree), study.patients, study.deadline ?? 0, TOLERANCE);
  return Array.from(running, (probability) => 1 - probability);
}

/** The axis of the first mix, reaching back to the earliest opening in any. */
function sharedCourse(study: Study, first: Mix, tree: MixTree, cohorts: Cohort[], tails: Float64Array): Course {
  const used = cohorts.filter(({ sites }) => sites > 0);
  const own = timeAxis(processOf(study, first));
  const origin = Math.min(...used.map(({ delay }) => delayLaw(delay).earliest));
  const scale = own.scale + own.origin - origin;
  return {
    process: { ...processOf(study, first), cohorts: used },
    axis: { origin, scale, width: (own.width * own.scale) / scale, tailPower: -largest(tails.map((tail) => -tail)) },
    running(time, tolerance) {
      const { running } = candidateActivity(tree, cohorts, study.patients, time, tolerance);
      return { least: -largest(running.map((probability) => -probability)), most: largest(running) };
    },
  };
}

/** Each mix's expected cost, which must be finite. */
export function candidateCosts(study: Study, mixes: Mix[]): number[] {
  const { groups, patients, deadline = Infinity } = study;
  const tree = new MixTree(mixes);
  const cohorts = cohortsIn(study, tree);
  const sums = (perSite: (cohort: Cohort, group: number) => number): Float64Array =>
    tree.sums(cohorts.map((cohort, i) => cohort.sites && cohort.sites * perSite(cohort, tree.choices[i].group)));
  const siteCosts = sums((_, c) => groups[c].prices.site);

  // The cheapest patient's price is paid for every patient in any mix. Only the excess over it needs the integral.
  const end = fixedEnd(study);
  const cheapest = end === undefined ? Math.min(...groups.map((group) => group.prices.patient)) : 0;
  const unstopped = (time: number): number[] => {
    const timeCost = study.monthValue * time + study.latePenalty * Math.max(time - deadline, 0);
    const spent = sums(
      (cohort, c) => (monthlySpend(groups[c]) - cheapest * cohort.rate) * exposureAt(cohort, time).mean,
    );
    return Array.from(spent, (amount) => timeCost + Math.max(amount, 0));
  };
  if (end !== undefined) return unstopped(end).map((cost, i) => cost + siteCosts[i]);

  const prices = groups.map(({ prices: { upkeep, patient } }) => ({ upkeep, patient: patient - cheapest }));
  const tails = sums(({ cv }) => 1 / (cv * cv));
  const totals = accrue(
    sharedCourse(study, mixes[0], tree, cohorts, tails),
    {
      rates(time, tolerance) {
        const { running, spending } = candidateActivity(tree, cohorts, patients, time, tolerance, prices);
        const monthly = study.monthValue + (time > deadline ? study.latePenalty : 0);
        return mixes.map((_, i) => monthly * running[i] + spending[i]);
      },
      early: unstopped,
      tail: (time, rates) => rates.map((rate, i) => (rate * time) / (tails[i] - 1)),
    },
    study.latePenalty > 0 && study.deadline !== undefined ? [deadline] : [],
  );
  return totals[totals.length - 1].map((cost, i) => cost + siteCosts[i] + cheapest * patients);
}
