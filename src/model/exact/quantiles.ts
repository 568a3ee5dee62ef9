import { memo } from "../../numerics/memo";
import { normalQuantile } from "../../numerics/quantileFunctions";
import { leastPassing, rootOfIncreasing } from "../../numerics/roots";
import { clamp } from "../../numerics/sequences";
import type { Process } from "../process";
import { countMoments } from "./countMoments";
import { survival, TOLERANCE } from "./survival";
import { timeAt, timeAxis } from "./timeAxis";

/** Below this a count is too lumpy for Newton's method. */
const FEWEST_ROUGH = 30;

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

/**
 * The least count by `time` whose cumulative probability reaches `probability`, but no more than `most`.
 * `isRough` stops at a guess that is good enough to draw.
 */
export function countQuantile(
  process: Process,
  time: number,
  probability: number,
  most = 2 ** 50,
  isRough = false,
): number {
  const { mean, variance } = countMoments(process, time);
  const tolerance = isRough ? 1e-4 : toleranceFor(probability);
  const atMost = memo((count: number) =>
    survival({ ...process, patients: count + 1 }, Math.min(time, process.giveUp), tolerance),
  );
  // The first guess is lognormal under an uncertain rate, and otherwise Wilson and Hilferty's (1931) cube.
  const [score, cvSquared] = [normalQuantile(probability), variance / (mean * mean)];
  const share =
    process.uncertainty > 0
      ? Math.exp(score * Math.sqrt(Math.log1p(cvSquared))) / Math.sqrt(1 + cvSquared)
      : (1 - cvSquared / 9 + (score * Math.sqrt(cvSquared)) / 3) ** 3;
  const first = clamp(Math.round(mean * share || 0), 0, Math.max(most - 1, 0));
  // One step of Newton's method on the normal scale saves most of the halving.
  const miss = score - normalQuantile(clamp(atMost(first), 1e-9, 1 - 1e-9));
  const second = first * Math.exp(miss * Math.sqrt(Math.log1p(cvSquared))) || first;
  if (isRough && first >= FEWEST_ROUGH) return Math.min(Math.round(second), most);
  return leastPassing((count) => atMost(count) >= probability - 10 * tolerance, second, most);
}
