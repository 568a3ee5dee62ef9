import { sum } from "../../numerics/sequences";

/** How rates move from month to month. All are variances of logarithms, per month. */
export interface Dynamics {
  /** Of each site's own random walk. */
  wander: number;
  /** Of the steps of the whole trial's level, and the share of its distance from the usual that it keeps after a month. */
  drift: number;
  persistence: number;
  /** Of a good or bad month, which leaves no trace. */
  noise: number;
}

export const STEADY: Dynamics = { wander: 0, drift: 0, persistence: 1, noise: 0 };

// What may be so before a log is seen, with its weight. The steps are wide, since the log chooses among them.
const WANDERS = [
  [0.003, 0.15],
  [0.012, 0.3],
  [0.04, 0.35],
  [0.1, 0.2],
];
/** Where sites wander, some of that is common to all. A small swing of the whole trial halves in seven months, a large one in four. */
const LEVELS = [
  { share: 0.2, persistence: 0.9, prior: 0.4 },
  { share: 1, persistence: 0.84, prior: 0.3 },
  { share: 8, persistence: 0.84, prior: 0.3 },
];
const NOISES = [
  [0, 0.5],
  [0.2 ** 2, 0.3],
  [0.5 ** 2, 0.2],
];

/** Every account of how rates move. `moving` is the prior probability that they do. */
export const candidateDynamics = (moving: number): (Dynamics & { prior: number })[] => [
  { ...STEADY, prior: 1 - moving },
  ...WANDERS.flatMap(([wander, ofWander]) =>
    LEVELS.flatMap(({ share, persistence, prior }) =>
      NOISES.map(([noise, ofNoise]) => ({
        wander,
        drift: share * wander,
        persistence,
        noise,
        prior: moving * ofWander * prior * ofNoise,
      })),
    ),
  ),
];

/** A gamma distribution with more relative variance than this piles up at 0, as no running trial does. */
const MOST_VARIANCE = 0.3;

/** The relative variance that a site's own walk adds to its patients of the next months. */
export const wanderVariance = ({ wander }: Dynamics, months: number): number =>
  Math.min((wander * months) / 3, MOST_VARIANCE);

/** The whole trial's level, where 1 is its usual one, and that level's relative variance. */
export interface Level {
  mean: number;
  variance: number;
}

/** The level on average over the next months, as a first-order autoregression has it. */
export function levelAhead({ drift, persistence, noise }: Dynamics, now: Level, months: number): Level {
  const rate = -Math.log(persistence);
  const x = rate * months;
  // The mean share of today's distance that is left, and the variance that the steps add to the mean.
  const left = x < 1e-4 ? 1 : -Math.expm1(-x) / x;
  const added = x < 1e-4 ? months / 3 : (1 - 2 * left - Math.expm1(-2 * x) / (2 * x)) / (rate * x);
  return {
    mean: now.mean ** left,
    variance: sum([now.variance * left * left, Math.min(drift * added, MOST_VARIANCE), noise / Math.max(months, 1)]),
  };
}
