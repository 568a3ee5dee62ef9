import { gaussLegendre, type Rule } from "../../numerics/gaussLegendre";
import { memo } from "../../numerics/memo";
import { clamp } from "../../numerics/sequences";
import { logDensity, type SmoothFamily } from "./logDensity";
import { TabulatedDelay } from "./tabulatedDelay";

export type DelayFamily = SmoothFamily | "uniform";

/** A uniform delay with more spread than this would start before time 0. */
export const MOST_UNIFORM_CV = 1 / Math.sqrt(3);

/** The time until one site opens. */
export interface Delay {
  mean: number;
  cv: number;
  family: DelayFamily;
  /** When the site is started, if later than 0. */
  start?: number;
  /** The probability that it never opens, if any. */
  neverOpen?: number;
  /** It is known to be still closed at this time, which must have been possible. */
  waited?: number;
}

export interface DelayLaw {
  /** All but a negligible share of the openings lie between these. */
  earliest: number;
  latest: number;
  /** P(a site is still closed at this time). */
  survival(time: number): number;
  /** A rule for the delays above `from` and up to `to`, for an integrand that is smooth on the scale of that range. */
  rule(from: number, to: number): Rule;
}

const GAUSS = gaussLegendre(12);

const tabulated = (family: SmoothFamily): ((cv: number) => TabulatedDelay) =>
  memo((cv: number) => new TabulatedDelay(logDensity(family, cv)), 100);
const TABLES = { gamma: tabulated("gamma"), lognormal: tabulated("lognormal"), weibull: tabulated("weibull") };

const fixedLaw = (delay: number): DelayLaw => ({
  earliest: delay,
  latest: delay,
  survival: (time) => (time < delay ? 1 : 0),
  rule: (from, to) => (from <= delay && delay <= to ? { points: [delay], weights: [1] } : { points: [], weights: [] }),
});

const uniformLaw = (earliest: number, latest: number): DelayLaw => ({
  earliest,
  latest,
  survival: (time) => clamp((latest - time) / (latest - earliest), 0, 1),
  rule(from, to) {
    const [low, high] = [Math.max(from, earliest), Math.min(to, latest)];
    if (high <= low) return { points: [], weights: [] };
    return {
      points: GAUSS.points.map((x) => low + (high - low) * x),
      weights: GAUSS.weights.map((weight) => (weight * (high - low)) / (latest - earliest)),
    };
  },
});

const scaledLaw = (table: TabulatedDelay, mean: number): DelayLaw => ({
  earliest: table.earliest * mean,
  latest: table.latest * mean,
  survival: (time) => table.survival(time / mean),
  rule: (from, to) => table.rule(from, to, mean),
});

function waitingLaw({ mean, cv, family }: Delay): DelayLaw {
  if (family !== "uniform") return scaledLaw(TABLES[family](cv), mean);
  const half = mean * Math.min(cv / MOST_UNIFORM_CV, 1);
  return uniformLaw(mean - half, mean + half);
}

function givenClosedAt(law: DelayLaw, waited: number): DelayLaw {
  const closed = law.survival(waited);
  return {
    earliest: Math.max(law.earliest, waited),
    latest: Math.max(law.latest, waited),
    survival: (time) => (time < waited ? 1 : law.survival(time) / closed),
    rule(from, to) {
      if (to < Math.max(from, waited) || law.latest <= waited) return { points: [], weights: [] };
      const { points, weights } = law.rule(Math.max(from, waited), to);
      return { points, weights: weights.map((weight) => weight / closed) };
    },
  };
}

/** The law of a site's opening time. Its weights add up to less than 1 if the site may never open. */
export function delayLaw(delay: Delay): DelayLaw {
  const { start = 0, neverOpen = 0, waited } = delay;
  if (waited) return givenClosedAt(delayLaw({ ...delay, waited: undefined }), waited);
  const isFixed = delay.cv === 0 || delay.mean === 0;
  // A fixed opening is shifted whole, so that rounding cannot move it across an edge.
  const [law, shift] = isFixed ? [fixedLaw(start + delay.mean), 0] : [waitingLaw(delay), start];
  if (shift === 0 && neverOpen === 0) return law;
  return {
    earliest: shift + law.earliest,
    latest: shift + law.latest,
    survival: (time) => neverOpen + (1 - neverOpen) * (time < shift ? 1 : law.survival(time - shift)),
    rule(from, to) {
      if (to < shift) return { points: [], weights: [] };
      const rule = law.rule(Math.max(from - shift, 0), to - shift);
      for (let i = 0; i < rule.points.length; i++) {
        rule.points[i] += shift;
        rule.weights[i] *= 1 - neverOpen;
      }
      return rule;
    },
  };
}
