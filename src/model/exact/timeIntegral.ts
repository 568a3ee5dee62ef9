import { integratePieces } from "../../numerics/adaptiveQuadrature";
import { addVectors } from "../../numerics/sequences";
import { delayLaw } from "../delay/delayLaw";
import type { Cohort, Process } from "../process";
import { survival, TOLERANCE } from "./survival";
import { timeAt, type TimeAxis, timeAxis } from "./timeAxis";

/** Quantities that accrue for as long as a trial runs. */
export interface Accruing {
  /** Their rates at a time, with probabilities good to `tolerance`. */
  rates(time: number, tolerance: number): number[];
  /** Their totals up to a time that the trial is all but sure to outlast. */
  early(time: number): number[];
  /** What is left after a time, given the rates then, once P(T > t) falls as t^(−tailPower). */
  tail(time: number, rates: number[], tailPower: number): number[];
}

/** The trial, or the several trials, over whose running time something accrues. */
export interface Course {
  process: Process;
  axis: TimeAxis;
  /** The range of their probabilities of still running. */
  running(time: number, tolerance: number): { least: number; most: number };
}

export const courseOf = (process: Process): Course => ({
  process,
  axis: timeAxis(process),
  running(time, tolerance) {
    const probability = survival(process, time, tolerance);
    return { least: probability, most: probability };
  },
});

/** A late probability is weighted by its time, so it must be that much more accurate. */
const toleranceAt = (x: number): number => TOLERANCE * Math.exp(-Math.max(x, 0));

/** Each piece is this much longer than the last, up to a length in x that a Gauss-Kronrod rule still spans. */
const [WIDENING, WIDEST] = [1.3, 5];
/** So many times the slowest site's own time to fill, the tail is its power law to nine digits. */
const ASYMPTOTIC = 1e9;

const placeOn = ({ origin, scale }: TimeAxis, time: number): number => Math.log(Math.max(time - origin, 0) / scale);

/** Edges in widening steps from the centre, to where the trial is given up, or the rest is negligible or a power law. */
export function spanningEdges(course: Course): number[] {
  const { axis, process } = course;
  const { cohorts, patients, uncertainty, giveUp } = process;
  const running = (x: number): ReturnType<Course["running"]> => course.running(timeAt(axis, x), toleranceAt(x));
  const slowest = Math.max(...cohorts.map(({ rate, cv, delay }) => (patients * (1 + cv * cv)) / rate + delay.mean));
  const end = placeOn(axis, giveUp);
  const asymptotic = giveUp < Infinity ? end : Math.log((ASYMPTOTIC * slowest) / axis.scale) + uncertainty ** 2;
  const edges = [0];
  for (
    let x = 0, step = 2 * axis.width;
    x === 0 || (1 - running(x).least) * Math.exp(x - Math.min(end, 0)) > TOLERANCE;
    step *= WIDENING
  ) {
    if (end === -Infinity) break;
    edges.unshift((x -= step));
  }
  const tailFactor = axis.tailPower > 1 ? Math.max(1, 1 / (axis.tailPower - 1)) : 1;
  for (let x = 0, step = 2 * axis.width; x < asymptotic; step = Math.min(WIDENING * step, WIDEST)) {
    edges.push((x += step));
    // Where sites may never open the tail can level off, so it must be negligible for as long as it could last.
    const length = giveUp < Infinity ? Math.exp(Math.max(x, end)) : Math.exp(x) * tailFactor;
    if (running(x).most * length < 10 * TOLERANCE) break;
  }
  return end < edges[edges.length - 1] ? [...edges.filter((x) => x < end), end] : edges;
}

/** Times at which sites open so abruptly that quadrature must not straddle them. */
export const abruptOpenings = (cohorts: Cohort[]): number[] =>
  cohorts
    .filter(({ delay }) => delay.family === "uniform" || delay.cv < 0.1)
    .flatMap(({ delay }) => [delayLaw(delay).earliest, delayLaw(delay).latest]);

/** The totals accrued by each of the given times, and last the totals over the whole trial. */
export function accrue(course: Course, accruing: Accruing, times: number[]): number[][] {
  const { axis } = course;
  const { cohorts, giveUp } = course.process;
  const placeOf = (time: number): number => placeOn(axis, time);
  const span = spanningEdges(course);
  if (span.length === 1) return [...times, giveUp].map((time) => accruing.early(Math.min(time, giveUp)));
  const [first, last] = [span[0], span[span.length - 1]];
  const cuts = [...times, ...abruptOpenings(cohorts)].map(placeOf).filter((x) => x > first && x < last);
  const edges = [...new Set([...span, ...cuts])].sort((a, b) => a - b);

  const integrand = (x: number): number[] =>
    accruing.rates(timeAt(axis, x), toleranceAt(x)).map((rate) => rate * axis.scale * Math.exp(x));
  const start = accruing.early(timeAt(axis, first));
  // A quantity that is all but nothing need not be resolved beyond the noise in the probabilities.
  const known = addVectors(
    start,
    accruing.early(timeAt(axis, last > 1 ? 1 : last)).map((most) => 0.01 * most + 1e-9),
  );
  const totals = new Map([[first, start]]);
  let total = start;
  integratePieces(integrand, edges, known, 1e-7).forEach((piece, i) => {
    totals.set(edges[i + 1], (total = addVectors(total, piece)));
  });

  const tailFrom = (time: number): number[] =>
    accruing.tail(time, accruing.rates(time, toleranceAt(placeOf(time))), axis.tailPower);
  const whole = giveUp < Infinity ? total : addVectors(total, tailFrom(timeAt(axis, last)));
  const by = (time: number): number[] =>
    placeOf(time) <= first
      ? accruing.early(time)
      : (totals.get(placeOf(time)) ?? (giveUp < Infinity ? whole : tailFrom(time).map((rest, i) => whole[i] - rest)));
  return [...times.map(by), whole];
}
