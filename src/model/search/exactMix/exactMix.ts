import { leastBy, sum } from "../../../numerics/sequences";
import { milestone, unlessLongerThan } from "../../../numerics/workMeter";
import type { BestMix } from "../bestMix";
import { mixesCheaperThan } from "./enumeration";
import type { Mix, Study } from "../../study";
import { descend, favouringFewer, improving, sitesAdded } from "../descent";
import { allowedMoves, requireBelowLimit, type Move, moved, resizes, swaps } from "../moves";
import { candidateCosts, candidateOnTimes } from "./candidates";
import { startingMix } from "./startingMix";
import { mixMeetsConfidence } from "./mixFigures";

/** A proof may test this many mixes against the deadline, price this many with this many delays, and work this much. */
const PROOF = { tested: 100_000, priced: 20_000, delays: 100, work: 1.2e7 };

/** The places of the mixes that meet the confidence. The first is known to. */
function feasibleAmong(study: Study, mixes: Mix[]): number[] {
  const { confidence } = study;
  if (confidence === undefined) return [...mixes.keys()];
  return candidateOnTimes(study, mixes).flatMap((probability, i) => (i === 0 || probability >= confidence ? [i] : []));
}

/** Longer moves to try after a round: its best again and again, and more and more of its runners-up at once. */
function followUps([best = [], ...others]: Move[]): Move[] {
  const moves = [2, 4, 8].map((times) => best.map(({ group, by }) => ({ group, by: by * times })));
  let together: Move = [];
  for (const move of others) {
    const touched = [...best, ...together].map(({ group }) => group);
    if (move.every(({ group }) => !touched.includes(group))) moves.push((together = [...together, ...move]));
  }
  return moves.filter((move) => move.length > 0);
}

/** Improves a feasible mix on exact figures, until no site added, removed or moved does. */
function refined(study: Study, start: Mix): { mix: Mix; cost: number } {
  let [better, rounds, cost]: [Move[], number, number] = [[], 0, Infinity];
  const mix = descend(start, (here) => {
    milestone("Trying each site added, removed or moved", 0.85 - 0.6 * 0.6 ** rounds++);
    const near = [
      [],
      ...resizes(study, here, 1),
      ...swaps(study, here, [1]),
      ...allowedMoves(study, here, followUps(better)),
    ];
    const mixes = near.map((move) => moved(here, move));
    const feasible = feasibleAmong(study, mixes);
    const moves = feasible.map((i) => near[i]);
    const costs = candidateCosts(
      study,
      feasible.map((i) => mixes[i]),
    );
    cost = costs[0];
    better = improving(
      moves,
      costs.map((amount, i) => favouringFewer(amount, sitesAdded(moves[i]))),
    );
    return better[0];
  });
  return { mix, cost };
}

/** The cheapest of all mixes, if few enough of them could beat a known one. */
function provenBest(study: Study, known: Mix, cost: number): Mix | undefined {
  const most = study.confidence === undefined ? PROOF.priced : PROOF.tested;
  const candidatesBelow = mixesCheaperThan(study, cost * (1 + 1e-7), most);
  if (!candidatesBelow) return undefined;
  const mixes = [known, ...candidatesBelow];
  const feasible = feasibleAmong(study, mixes).map((i) => mixes[i]);
  const growing = study.groups.flatMap((profile, c) =>
    "factor" in profile.growth && profile.growth.factor === 0 ? [] : [new Set(feasible.map((mix) => mix[c])).size],
  );
  if (feasible.length > PROOF.priced + 1 || sum(growing) > PROOF.delays) return undefined;
  const costs = candidateCosts(study, feasible);
  return feasible[leastBy([...feasible.keys()], (i) => favouringFewer(costs[i], sum(feasible[i])))];
}

/** The surest of all mixes if they are few, or else the surest one found. */
function surestMix(study: Study, found: Mix): Mix {
  const surest = unlessLongerThan(PROOF.work, () => {
    const mixes = [found, ...(mixesCheaperThan(study, Infinity, PROOF.tested) ?? [])];
    const onTimes = candidateOnTimes(study, mixes);
    return mixes[leastBy([...mixes.keys()], (i) => -onTimes[i] - (i === 0 ? 1e-9 : 0))];
  });
  return surest ?? found;
}

/** The cheapest mix of a plain study, on exact figures throughout; the one with fewer sites on a tie. */
export function exactMix(study: Study): BestMix {
  milestone("Looking for a good mix", 0.05);
  let start = startingMix(study);
  if (!mixMeetsConfidence(study, start)) start = surestMix(study, start);
  if (!mixMeetsConfidence(study, start)) return { mix: start, guarantee: "good", meetsConfidence: false };

  const { mix, cost } = refined(study, start);
  requireBelowLimit(study, mix);
  milestone("Comparing with all other mixes", 0.85);
  const proven = unlessLongerThan(PROOF.work, () => provenBest(study, mix, cost));
  return { mix: proven ?? mix, guarantee: proven ? "cheapest" : "no better neighbour", meetsConfidence: true };
}
