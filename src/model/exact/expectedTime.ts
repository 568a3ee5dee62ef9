import { memo } from "../../numerics/memo";
import type { Process } from "../process";
import { paperTime } from "./paperTime";
import { survival, TOLERANCE } from "./survival";
import { timeAt, timeAxis } from "./timeAxis";
import { accrue, courseOf } from "./timeIntegral";

const MOST_STEPS = 150;
/** Beyond this width, or below this power of its tail, the finish time is too far from a bell. */
const [WIDEST, LEAST_TAIL_POWER] = [0.6, 4];
/** The steps tried, in widths. On a normal curve the first errs by e^(−2π²/0.55²), which is nothing. */
const STEPS = [0.55, 0.275];
/** A term below this share of the total is left out. */
const NEGLIGIBLE = 2e-9;
/** What the grid barely resolves must be this small. What it misses is then smaller still, even at a kink. */
const MOST_RIPPLE = 3e-7;

/** The size of the integrand's spectrum just below the highest frequency that the grid can see. */
function ripple(running: number[], step: number): number {
  let [re, im] = [0, 0];
  for (let k = 1; k < running.length; k++) {
    const drop = (running[k - 1] - running[k]) * Math.exp(k * step);
    re += drop * Math.cos(0.9 * Math.PI * k);
    im += drop * Math.sin(0.9 * Math.PI * k);
  }
  return (Math.sqrt(re * re + im * im) * step) / 2;
}

/**
 * E[T] by the trapezoid rule in log time, which needs only some twenty points when the finish time is bell-shaped.
 * Undefined where it cannot show that it has converged.
 */
function meanOfBell(process: Process): number | undefined {
  const axis = timeAxis(process);
  if (axis.tailPower < LEAST_TAIL_POWER || axis.width > WIDEST) return undefined;
  const runningAt = memo((x: number) => survival(process, timeAt(axis, x), 10 * TOLERANCE * Math.exp(-Math.max(x, 0))));
  for (const step of STEPS.map((widths) => widths * axis.width)) {
    const matters = (probability: number, k: number): boolean => probability * Math.exp(k * step) * step > NEGLIGIBLE;
    let [first, last] = [0, 0];
    while (matters(1 - runningAt(first * step), first) && first > -MOST_STEPS) first--;
    while (matters(runningAt(last * step), last) && last < MOST_STEPS) last++;
    if (first === -MOST_STEPS || last === MOST_STEPS) return undefined;
    // The rule knows nothing of giving up, nor of a tail that levels off since sites never open.
    const left = process.giveUp - timeAt(axis, last * step);
    if (left < Infinity && (left < 0 || runningAt(last * step) * left > MOST_RIPPLE * axis.scale)) return undefined;

    const running = Array.from({ length: last - first + 1 }, (_, i) => runningAt((first + i) * step));
    // Before the first point the trial surely runs, and the rule's terms are a geometric series.
    const total = step * running.reduce((sum, p, i) => sum + p * Math.exp(i * step), 1 / Math.expm1(step));
    if (ripple([1, ...running, 0], step) < MOST_RIPPLE * total) return timeAt(axis, first * step + Math.log(total));
  }
  return undefined;
}

/** E[min(T, time)] for each of the given times, and last E[T], which must be finite. */
export function monthsRunBy(process: Process, times: number[]): number[] {
  const rates = (time: number, tolerance: number): number[] => [survival(process, time, tolerance)];
  const tail = (time: number, [running]: number[], power: number): number[] => [(running * time) / (power - 1)];
  return accrue(courseOf(process), { rates, early: (time) => [time], tail }, times).flat();
}

/** E[T], the expected end of recruitment, which must be finite. */
export function expectedTime(process: Process): number {
  const { cohorts, patients, uncertainty, giveUp } = process;
  const [cohort] = cohorts;
  // No site can open after the finish when all open together, or when there is only one.
  const isClosedForm = cohorts.length === 1 && giveUp === Infinity && (cohort.delay.cv === 0 || cohort.sites === 1);
  return isClosedForm ? paperTime(patients, cohort, uncertainty) : (meanOfBell(process) ?? monthsRunBy(process, [])[0]);
}
