import { minimumBetween } from "../../numerics/minimise";
import { fQuantile } from "../../numerics/quantileFunctions";
import { leastBy, sum } from "../../numerics/sequences";
import { meanDelay, type PowerGrowth } from "../delay/delayGrowth";
import { unanswerable } from "../refusal";

export interface PastTrial {
  sites: number;
  delay: number;
}

export interface GrowthFit extends PowerGrowth {
  /** The sum of squared misses. */
  misfit: number;
}

/** Least squares at a given power, with neither the base nor the factor below 0. */
function fitAtPower(trials: PastTrial[], power: number): GrowthFit {
  const [x, y] = [trials.map(({ sites }) => sites ** power), trials.map(({ delay }) => delay)];
  const [meanX, meanY] = [sum(x) / x.length, sum(y) / y.length];
  const slope = (x0: number, y0: number): number =>
    sum(x.map((value, i) => (value - x0) * (y[i] - y0))) / sum(x.map((value) => (value - x0) ** 2));
  const free = Math.max(slope(meanX, meanY), 0);
  const growth =
    meanY >= free * meanX
      ? { base: meanY - free * meanX, factor: free, power }
      : { base: 0, factor: slope(0, 0), power };
  return { ...growth, misfit: sum(trials.map(({ sites, delay }) => (delay - meanDelay(growth, sites)) ** 2)) };
}

/** g(M) from past trials. It is a straight line unless four or more sizes show a curve beyond doubt. */
export function fitGrowth(trials: PastTrial[]): GrowthFit {
  const sizes = new Set(trials.map(({ sites }) => sites)).size;
  if (sizes < 2)
    throw unanswerable(
      "history needs past trials with at least two different numbers of sites, to show how the delay grows.",
      "Add more trials.",
    );
  const straight = fitAtPower(trials, 1);
  if (sizes < 4 || straight.misfit < 1e-18) return straight;
  const misfit = (power: number): number => fitAtPower(trials, power).misfit;
  const near = leastBy([0.3, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 2.75], misfit);
  const curved = fitAtPower(trials, minimumBetween(misfit, near - 0.25, near + 0.25, 1e-9));
  // An F test of the third parameter, at 5%.
  const spare = trials.length - 3;
  const critical = fQuantile(0.95, 1, spare);
  return (straight.misfit - curved.misfit) * spare > critical * curved.misfit ? curved : straight;
}
