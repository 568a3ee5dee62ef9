import { normalQuantile } from "../../numerics/quantileFunctions";
import { spend } from "../../numerics/workMeter";
import type { CountryPlan, Mix } from "./countryPlan";
import { descend, favouringFewer, improving, sitesAdded } from "./descent";
import { mixOnTime } from "./mixOutcome";
import { allowedMoves, changes, type Move, moved, swaps } from "./moves";
import { rivalCosts, rivalOnTimes } from "./rivals";
import { sketchedCost, sketchedMargin } from "./sketch";

// Whole sites overshoot a confidence, and spending what is to spare is a knapsack problem: the saving may need
// changes in several countries at once.

/** Of the moves that the sketch likes, this many have their probability worked out, and this many their cost. */
const [SHORT_LIST, FINALISTS] = [400, 12];
const STEPS = [1, 2, 3, 4, 5, 6, 12, 24].flatMap((size) => [size, -size]);
const MOST_COUNTRIES = 16;

type Sketch = (move: Move) => number;

/** Savings that keep the `least` margin, built one country at a time. For each gain in margin, only the best goes on. */
function leaps(plan: CountryPlan, mix: Mix, cost: Sketch, margin: Sketch, price: number, least: number): Move[] {
  const score = (move: Move): number => cost(move) - price * margin(move);
  const [own, ownCost] = [margin([]), cost([])];
  // Only countries that are near breaking even can be part of a saving.
  const choices = changes(plan, mix, STEPS)
    .map((change) => ({ change, score: score([change]) }))
    .sort((a, b) => a.score - b.score);
  const countries = [...new Set(choices.map(({ change }) => change.country))].slice(0, MOST_COUNTRIES);
  const [best, built] = [new Map([[0, { move: [] as Move, score: score([]) }]]), [] as Move[]];
  for (const country of countries) {
    const steps = choices.filter(({ change }) => change.country === country);
    spend(4 * best.size * steps.length);
    for (const { move: start } of [...best.values()]) {
      for (const { change } of steps) {
        const move = [...start, change];
        const [amount, gain] = [cost(move), margin(move) - own];
        const [band, worth] = [Math.round(30 * Math.asinh(gain / 0.1)), amount - price * (own + gain)];
        if (worth < (best.get(band)?.score ?? Infinity)) best.set(band, { move, score: worth });
        if (own + gain >= least && amount < ownCost) built.push(move);
      }
    }
  }
  return allowedMoves(plan, mix, built);
}

/** A cheaper mix that still meets the confidence. `price` is about what a standard deviation of margin costs. */
export const trimmed = (plan: CountryPlan, start: Mix, confidence: number, price: number): Mix =>
  descend(start, (mix) => {
    const [cost, margin] = [sketchedCost(plan, mix), sketchedMargin(plan, mix)];
    const spare = normalQuantile(Math.min(mixOnTime(plan, mix) ?? 1, 1 - 1e-6)) - normalQuantile(confidence);
    const least = margin([]) - 1.1 * spare - 0.01;
    const moves = [[], ...leaps(plan, mix, cost, margin, price, least), ...swaps(plan, mix, [1, 2])];
    const near = moves.filter((move) => margin(move) >= least);
    const scores = near.map((move) => favouringFewer(cost(move), sitesAdded(move)));
    const cheaper = improving(near, scores);
    // Where the list is long, a sample of all of it has a feasible move even if the sketch is too hopeful.
    const listed = cheaper.filter(
      (_, i) => i < SHORT_LIST / 2 || i % Math.ceil((2 * cheaper.length) / SHORT_LIST) === 0,
    );
    const onTimes = rivalOnTimes(plan, [mix, ...listed.map((move) => moved(mix, move))]);
    const finalists = [[], ...listed.filter((_, i) => onTimes[i + 1] >= confidence).slice(0, FINALISTS)];
    const mixes = finalists.map((move) => moved(mix, move));
    return finalists.length > 1 ? improving(finalists, rivalCosts(plan, mixes))[0] : undefined;
  });
