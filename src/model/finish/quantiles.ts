import { leastPassing, rootOfIncreasing } from "../../numerics/roots";
import { clamp } from "../../numerics/sequences";
import { normalQuantile } from "../../numerics/quantileFunctions";
import { countMoments } from "../counts/countMoments";
import type { SiteGroup } from "../plan";
import { stillRunning, TOLERANCE } from "./stillRunning";
import { timeAt, timeAxis } from "./timeAxis";

const toleranceFor = (probability: number): number =>
  Math.min(TOLERANCE, 1e-8 * Math.min(probability, 1 - probability));

/** P(T ≤ time): at least `patients` are in by then. */
export const finishProbability = (groups: SiteGroup[], patients: number, time: number): number =>
  1 - stillRunning(groups, patients, time);

/** The time by which the trial is full with this probability. */
export function finishQuantile(groups: SiteGroup[], patients: number, probability: number): number {
  const axis = timeAxis(groups, patients);
  const target = normalQuantile(probability);
  // On the normal scale the distribution is nearly a straight line, so the root comes in a few steps.
  const excess = (x: number): number => {
    const running = stillRunning(groups, patients, timeAt(axis, x), toleranceFor(probability));
    return normalQuantile(clamp(1 - running, 1e-15, 1 - 1e-15)) - target;
  };
  return timeAt(axis, rootOfIncreasing(excess, target * axis.width, axis.width / 2, 1e-10));
}

/** The least count by `time` whose cumulative probability reaches `probability`, but no more than `most`. */
export function countQuantile(groups: SiteGroup[], time: number, probability: number, most = 2 ** 50): number {
  const { mean, variance } = countMoments(groups, time);
  const tolerance = toleranceFor(probability);
  const reaches = (count: number): boolean =>
    stillRunning(groups, count + 1, time, tolerance) >= probability - 10 * tolerance;
  // Wilson and Hilferty's cube root allows for the skew.
  const ninth = variance / (9 * mean * mean);
  return leastPassing(reaches, mean * (1 - ninth + normalQuantile(probability) * Math.sqrt(ninth)) ** 3 || 0, most);
}
