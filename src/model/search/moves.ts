import { sum } from "../../numerics/sequences";
import { spend } from "../../numerics/workMeter";
import { LIMITS } from "../limits";
import { brief, invalid, unanswerable } from "../refusal";
import { leastTail, tailOf, tailShare } from "../feasibility";
import type { Mix, SiteGroup, Study } from "../study";

/** Sites added to some groups or, with a negative `by`, taken from them. No group comes twice. */
export type Move = { group: number; by: number }[];

export function moved(mix: Mix, move: Move): Mix {
  const next = [...mix];
  for (const { group, by } of move) next[group] += by;
  return next;
}

export const mostSites = (bounded: Pick<SiteGroup, "maxSites">): number => bounded.maxSites ?? LIMITS.sites;

/** Whether the study allows this many sites in all, with this tail. */
export const allowsTotal = (study: Study, sites: number, tail: number): boolean =>
  sites >= (study.minSites ?? 1) &&
  sites <= mostSites(study) &&
  (study.stopAt === "deadline" || tail > leastTail(study));

/** Keeps the moves that lead to a mix that the study allows. */
export function allowedMoves(study: Study, mix: Mix, moves: Move[]): Move[] {
  const [total, tail, shares] = [sum(mix), tailOf(study, mix), study.groups.map(tailShare)];
  spend(moves.length / 2);
  return moves.filter((move) => {
    let [added, addedTail] = [0, 0];
    for (const { group, by } of move) {
      const sites = mix[group] + by;
      if (sites < study.groups[group].minSites || sites > mostSites(study.groups[group])) return false;
      added += by;
      addedTail += by * shares[group];
    }
    return allowsTotal(study, total + added, tail + addedTail);
  });
}

/** Each of these steps in each group, where its bounds allow. */
export function changes(study: Study, mix: Mix, steps: number[]): Move {
  return study.groups.flatMap((bounds, group) =>
    steps
      .filter((by) => mix[group] + by >= bounds.minSites && mix[group] + by <= mostSites(bounds))
      .map((by) => ({ group, by })),
  );
}

/** Adding or removing this many sites in one group. */
export function resizes(study: Study, mix: Mix, size: number): Move[] {
  const moves = changes(study, mix, [size, -size]).map((change) => [change]);
  return allowedMoves(study, mix, moves);
}

/** Removing any of these numbers of sites in one group, and adding any in another. */
export function swaps(study: Study, mix: Mix, sizes: number[]): Move[] {
  const [adds, drops] = [sizes, sizes.map((size) => -size)].map((steps) => changes(study, mix, steps));
  const moves: Move[] = [];
  for (const drop of drops) for (const add of adds) if (add.group !== drop.group) moves.push([drop, add]);
  return allowedMoves(study, mix, moves);
}

/** An allowed mix with as few sites as can be. */
export function smallestMix(study: Study): Mix {
  const { groups } = study;
  const mix = groups.map(({ minSites }) => minSites);
  const most = sum(groups.map(mostSites));
  if (sum(mix) > mostSites(study)) {
    const bound = study.maxSites === undefined ? "the limit of" : "the option max sites,";
    throw invalid(`Min sites add up to ${brief(sum(mix))}, above ${bound} ${brief(mostSites(study))}.`, "Lower them.");
  }
  if (most < (study.minSites ?? 1)) {
    throw invalid(
      `Max sites add up to ${most}, but at least ${study.minSites ?? 1} must be opened.`,
      "Raise Max sites.",
    );
  }
  const isAllowed = (): boolean => allowsTotal(study, sum(mix), tailOf(study, mix));
  const steadiestFirst = [...groups.keys()].sort((a, b) => tailShare(groups[b]) - tailShare(groups[a]));
  for (const c of steadiestFirst) {
    while (!isAllowed() && mix[c] < mostSites(groups[c]) && sum(mix) < mostSites(study)) mix[c]++;
  }
  if (isAllowed()) return mix;
  throw unanswerable(
    `At most ${sum(mix)} sites are allowed: with their CV, so few could all be so slow that the expected time is infinite.`,
    "Raise Max sites, or lower CV.",
  );
}

/** Refuses a cheapest mix that only our own limit holds back. */
export function requireBelowLimit(study: Study, mix: Mix): void {
  const isFree = study.groups.some(
    ({ minSites, maxSites }, g) => maxSites === undefined && mix[g] > 0 && minSites < LIMITS.sites,
  );
  if (sum(mix) < LIMITS.sites || study.maxSites !== undefined || !isFree) return;
  throw unanswerable(
    "The cost is still falling at the limit of 10,000 sites.",
    "Enter what a site really costs under Site cost, or add a Max sites column.",
  );
}
