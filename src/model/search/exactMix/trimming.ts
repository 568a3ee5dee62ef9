import { normalQuantile } from "../../../numerics/quantileFunctions";
import { spend } from "../../../numerics/workMeter";
import type { Mix, Study } from "../../study";
import { descend, favouringFewer, improving, sitesAdded } from "../descent";
import { allowedMoves, changes, type Move, moved, swaps } from "../moves";
import { candidateCosts, candidateOnTimes } from "./candidates";
import { approximateCost, approximateMargin } from "./deltaMethod";
import { mixOnTime } from "./mixFigures";

// Whole sites overshoot a confidence, and spending what is to spare is a knapsack problem: the saving may need
// changes in several groups at once.

/** Of the moves that the surrogate likes, this many have their probability worked out, and this many their cost. */
const [SHORT_LIST, FINALISTS] = [400, 12];
const STEPS = [1, 2, 3, 4, 5, 6, 12, 24].flatMap((size) => [size, -size]);
const MOST_GROUPS = 16;
/** Gains in margin, in standard deviations, are told apart to a thirtieth of themselves, or of 0.1 if they are less. */
const bandOf = (gain: number): number => Math.round(30 * Math.asinh(gain / 0.1));
/** The surrogate's margin may fall by a little more than is truly to spare, since it is only approximate. */
const withSlack = (spare: number): number => 1.1 * spare + 0.01;

type Surrogate = (move: Move) => number;

/** Savings that keep the `least` margin, built one group at a time. For each gain in margin, only the best goes on. */
function leaps(study: Study, mix: Mix, cost: Surrogate, margin: Surrogate, price: number, least: number): Move[] {
  const score = (move: Move): number => cost(move) - price * margin(move);
  const [own, ownCost] = [margin([]), cost([])];
  // Only groups that are near breaking even can be part of a saving.
  const choices = changes(study, mix, STEPS)
    .map((change) => ({ change, score: score([change]) }))
    .sort((a, b) => a.score - b.score);
  const groups = [...new Set(choices.map(({ change }) => change.group))].slice(0, MOST_GROUPS);
  const [best, built] = [new Map([[0, { move: [] as Move, score: score([]) }]]), [] as Move[]];
  for (const group of groups) {
    const steps = choices.filter(({ change }) => change.group === group);
    spend(4 * best.size * steps.length);
    for (const { move: start } of [...best.values()]) {
      for (const { change } of steps) {
        const move = [...start, change];
        const [amount, gain] = [cost(move), margin(move) - own];
        const [band, worth] = [bandOf(gain), amount - price * (own + gain)];
        if (worth < (best.get(band)?.score ?? Infinity)) best.set(band, { move, score: worth });
        if (own + gain >= least && amount < ownCost) built.push(move);
      }
    }
  }
  return allowedMoves(study, mix, built);
}

/** A cheaper mix that still meets the confidence. `price` is about what a standard deviation of margin costs. */
export const trimmed = (study: Study, start: Mix, confidence: number, price: number): Mix =>
  descend(start, (mix) => {
    const [cost, margin] = [approximateCost(study, mix), approximateMargin(study, mix)];
    const spare = normalQuantile(Math.min(mixOnTime(study, mix) ?? 1, 1 - 1e-6)) - normalQuantile(confidence);
    const least = margin([]) - withSlack(spare);
    const moves = [[], ...leaps(study, mix, cost, margin, price, least), ...swaps(study, mix, [1, 2])];
    const near = moves.filter((move) => margin(move) >= least);
    const scores = near.map((move) => favouringFewer(cost(move), sitesAdded(move)));
    const cheaper = improving(near, scores);
    // Where the list is long, a sample of all of it has a feasible move even if the surrogate is too hopeful.
    const listed = cheaper.filter(
      (_, i) => i < SHORT_LIST / 2 || i % Math.ceil((2 * cheaper.length) / SHORT_LIST) === 0,
    );
    const onTimes = candidateOnTimes(study, [mix, ...listed.map((move) => moved(mix, move))]);
    const finalists = [[], ...listed.filter((_, i) => onTimes[i + 1] >= confidence).slice(0, FINALISTS)];
    const mixes = finalists.map((move) => moved(mix, move));
    return finalists.length > 1 ? improving(finalists, candidateCosts(study, mixes))[0] : undefined;
  });
