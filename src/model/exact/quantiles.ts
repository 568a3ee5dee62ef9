import { normalQuantile } from "../../numerics/quantileFunctions";
import { leastPassing, rootOfIncreasing } from "../../numerics/roots";
import { clamp } from "../../numerics/sequences";
import type { Process } from "../process";
import { countMoments } from "./countMoments";
import { survival, TOLERANCE } from "./survival";
import { timeAt, timeAxis } from "./timeAxis";

const toleranceFor = (probability: number): number =>
  Math.min(TOLERANCE, 1e-8 * Math.min(probability, 1 - probability));

/** P(the trial is full by `time`). */
export const finishProbability = (process: Process, time: number): number =>
  1 - survival(process, Math.min(time, process.giveUp));

/** The time by which recruitment has ended with this probability, whether full or given up. */
export function finishQuantile(process: Process, probability: number): number {
  const { giveUp } = process;
  if (giveUp < Infinity && finishProbability(process, giveUp) <= probability) return giveUp;
  const axis = timeAxis(process);
  const target = normalQuantile(probability);
  // On the normal scale the distribution is nearly a straight line, so the root comes in a few steps.
  const excess = (x: number): number => {
    const running = survival(process, timeAt(axis, x), toleranceFor(probability));
    return normalQuantile(clamp(1 - running, 1e-15, 1 - 1e-15)) - target;
  };
  return Math.min(timeAt(axis, rootOfIncreasing(excess, target * axis.width, axis.width / 2, 1e-10)), giveUp);
}

/** The least count by `time` whose cumulative probability reaches `probability`, but no more than `most`. */
export function countQuantile(process: Process, time: number, probability: number, most = 2 ** 50): number {
  const { mean, variance } = countMoments(process, time);
  const tolerance = toleranceFor(probability);
  const reaches = (count: number): boolean =>
    survival({ ...process, patients: count + 1 }, Math.min(time, process.giveUp), tolerance) >=
    probability - 10 * tolerance;
  // The first guess is lognormal under an uncertain rate, and otherwise Wilson and Hilferty's (1931) cube.
  const [score, cvSquared] = [normalQuantile(probability), variance / (mean * mean)];
  const share =
    process.uncertainty > 0
      ? Math.exp(score * Math.sqrt(Math.log1p(cvSquared))) / Math.sqrt(1 + cvSquared)
      : (1 - cvSquared / 9 + (score * Math.sqrt(cvSquared)) / 3) ** 3;
  return leastPassing(reaches, mean * share || 0, most);
}
