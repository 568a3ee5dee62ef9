import { sum } from "../../numerics/sequences";
import { softLog } from "../../numerics/special";
import { spend } from "../../numerics/workMeter";
import { momentsOf } from "./countMoments";
import type { Exposure } from "./exposure";

// The trial still runs while X = G/z − Λ > 0, where G ~ Gamma(patients), z is the factor on all rates, and Λ is the
// sites' summed rate × exposure. With L(w) = E[e^(−wΛ)], P(X > 0) is the integral of L(w)·(1 − w/z)^(−patients) / (2πi·w)
// along a path between the poles at 0 and z (Abate and Whitt, 1992). This file picks the path and its points, from
// bounds on what they leave out. One path serves a narrow band of z, so L is worked out once for them all.

/** One point w = re + i·im, and the log of its weight as size + i·angle. */
export interface ContourPoint {
  re: number;
  im: number;
  size: number;
  angle: number;
  /** What the weight is multiplied by if each z of the band counts z times. */
  biasRe: number;
  biasIm: number;
}

/** P(still running) = constant·L(0) + Σ Re(weight·L(w)). */
export interface Contour {
  constant: number;
  points: ContourPoint[];
}

/** Some rising values of z, with their probabilities. */
export interface Band {
  factors: number[];
  weights: number[];
}

export const KNOWN_RATE: Band = { factors: [1], weights: [1] };

/** The sum of some amount over a trial's cohorts. For one contour to serve several trials, the largest of their sums. */
export type Total = (amount: (exposure: Exposure) => number) => number;

/** Up to here the line decays too slowly, and a closed circle is shorter. A circle serves only one z. */
const FEW_PATIENTS = 24;
/** Off the axis the terms exceed their sum by up to e to this power, which multiplies rounding errors. */
const AMPLIFICATION = 7;
/** Chernoff's bound is tried at no more than this share of the way to a pole, and then at shrinking steps. */
const [NEAR_POLE, SHRINKING, MOST_TRIES] = [0.9, 1.6, 6];
/** With a count far above the target, the bound is first tried where w·mean is this many times the depth, at least. */
const [LEAST_TILT, LARGE_COUNT] = [8, 1e6];
/** Far in a heavy tail the damped errors shrink with the probability itself, so this depth is enough. */
const MOST_DAMPED_DEPTH = 28;
/** G's upper tail is bounded at this share of the way to its pole. */
const TAIL_TILT = 0.75;
/** The height is set for this much less depth, since the weights' own 1/w makes up for it. */
const HEIGHT_SLACK = 2;

/** An upper bound on ln E[e^(wX)] for real w: Bennett's (1962) two-point exposure, with an atom at the harmful end. */
function logMgfBound(total: Total, patients: number, w: number, z: number): number {
  const ofSites = total(({ cohort, mean, variance, least, most }) => {
    const logSite = (u: number): number => -softLog(w * cohort.rate * u, cohort.cv * cohort.cv);
    const end = w > 0 ? least : most;
    const gap = mean - end;
    const atEnd = gap === 0 ? 1 : variance / (variance + gap * gap);
    const rest = atEnd === 1 ? 0 : (1 - atEnd) * Math.exp(logSite(mean + variance / gap) - logSite(end));
    return cohort.sites * (logSite(end) + Math.log(Math.max(atEnd + rest, 1e-300)));
  });
  return ofSites - patients * Math.log1p(-w / z);
}

/** Chernoff's bound: a distance that side·X exceeds with probability below e^(−depth). Negative if side·X < 0. */
function reach(total: Total, patients: number, depth: number, w: number, z: number): number {
  let best = Infinity;
  for (let tries = 0; tries < MOST_TRIES; tries++, w /= SHRINKING) {
    const distance = (logMgfBound(total, patients, w, z) + depth) / Math.abs(w);
    if (distance > best) break;
    if (distance < best) best = distance;
  }
  return best;
}

/** The height on the line beyond which the integrand stays below e^(−depth). */
function height(total: Total, patients: number, shift: number, depth: number, guess: number, z: number): number {
  // A site's modulus is convex in u², so its chord bounds it. Unlike the modulus itself, that bound never revives.
  const logBound = (y: number): number => {
    const ofSites = total(({ cohort, mean, variance, least, most }) => {
      const dispersion = cohort.cv * cohort.cv;
      const modulus = (u: number): number =>
        Math.exp(-softLog(dispersion * (y * cohort.rate * u) ** 2, dispersion) / 2);
      const high = most > least ? (variance + (mean - least) * (mean + least)) / ((most - least) * (most + least)) : 1;
      const share = Math.min(Math.max(high, 0), 1);
      return cohort.sites * Math.log(share * modulus(most) + (1 - share) * modulus(least));
    });
    return ofSites - (patients / 2) * Math.log((1 - shift / z) ** 2 + (y / z) ** 2);
  };
  // The level grows about as y², so each step aims just past the depth; from far off, y doubles.
  let y = guess;
  for (let level = -logBound(y); level < depth; level = -logBound(y)) {
    y *= level > depth / 4 ? 1.02 * Math.sqrt(depth / level) : 2;
  }
  return y;
}

/** The point w with the weight Σ weight·(1 − w/z)^(−patients) over a band. `bits` are the binary digits of `patients`. */
function kernelAt(
  { factors, weights }: Band,
  patients: number,
  bits: Uint8Array,
  re: number,
  im: number,
): ContourPoint {
  if (factors.length === 1) {
    const x = re / factors[0];
    const y = im / factors[0];
    const size = -(patients / 2) * Math.log1p(x * (x - 2) + y * y) + Math.log(weights[0]);
    return { re, im, size, angle: patients * Math.atan(y / (1 - x)), biasRe: factors[0], biasIm: 0 };
  }
  let sumRe = 0;
  let sumIm = 0;
  let biasedRe = 0;
  let biasedIm = 0;
  // Powers by squaring are several times as quick as by logarithms, and lose no more digits than `patients` has.
  for (let j = 0; j < factors.length; j++) {
    const z = factors[j];
    const scale = z / ((z - re) * (z - re) + im * im);
    const baseRe = (z - re) * scale;
    const baseIm = im * scale;
    let powerRe = baseRe;
    let powerIm = baseIm;
    for (let bit = 1; bit < bits.length; bit++) {
      const squareRe = powerRe * powerRe - powerIm * powerIm;
      const squareIm = 2 * powerRe * powerIm;
      powerRe = bits[bit] ? squareRe * baseRe - squareIm * baseIm : squareRe;
      powerIm = bits[bit] ? squareRe * baseIm + squareIm * baseRe : squareIm;
    }
    powerRe *= weights[j];
    powerIm *= weights[j];
    sumRe += powerRe;
    sumIm += powerIm;
    biasedRe += z * powerRe;
    biasedIm += z * powerIm;
  }
  const norm = sumRe * sumRe + sumIm * sumIm;
  const biasRe = norm && (biasedRe * sumRe + biasedIm * sumIm) / norm;
  const biasIm = norm && (biasedIm * sumRe - biasedRe * sumIm) / norm;
  return { re, im, size: Math.log(norm) / 2, angle: Math.atan2(sumIm, sumRe), biasRe, biasIm };
}

/** The midpoint rule on Re w = shift. Values of X a whole `period` apart look alike to it. */
function line(band: Band, patients: number, shift: number, period: number, top: number): Contour {
  const step = (2 * Math.PI) / period;
  spend((band.factors.length * top) / step);
  const bits = new Uint8Array([...patients.toString(2)].map(Number));
  const points: ContourPoint[] = [];
  for (let im = step / 2; im < top; im += step) {
    const point = kernelAt(band, patients, bits, shift, im);
    point.size += Math.log(step / (Math.PI * Math.sqrt(shift * shift + im * im)));
    point.angle -= shift === 0 ? Math.PI / 2 : Math.atan(im / shift);
    points.push(point);
  }
  // On the axis the pole at 0 gives half its residue: the formula of Gil-Pelaez (1951).
  return { constant: shift === 0 ? sum(band.weights) / 2 : 0, points };
}

/** The midpoint rule on a circle |1 − w/z| < 1, where L is the generating function of the count. */
function circle({ factors: [z], weights: [weight] }: Band, patients: number, depth: number): Contour {
  const half = Math.ceil((patients * depth) / (2 * AMPLIFICATION));
  const logRadius = -depth / (2 * half);
  spend(half);
  const points: ContourPoint[] = [];
  for (let k = 0; k < half; k++) {
    const turn = (Math.PI * (k + 0.5)) / half;
    const [re, im] = [1 - Math.exp(logRadius) * Math.cos(turn), Math.exp(logRadius) * Math.sin(turn)];
    const size = (1 - patients) * logRadius + Math.log(weight / (half * Math.sqrt(re * re + im * im)));
    points.push({
      re: z * re,
      im: z * im,
      size,
      angle: (patients - 1) * turn - Math.atan2(im, re),
      biasRe: z,
      biasIm: 0,
    });
  }
  return { constant: 0, points };
}

/** A path, as the contour that it gives under any weights on the band's z. Or else 0 or 1, if P(X > 0) is that. */
export type Path = 0 | 1 | ((band: Band) => Contour);

/** A path that gives P(fewer than `patients` so far) to about `tolerance`, at each z of a band. */
export function pathFor(
  exposures: Exposure[],
  patients: number,
  tolerance: number,
  { factors }: Band,
  total: Total = (amount) => exposures.reduce((all, exposure) => all + amount(exposure), 0),
): Path {
  const [low, high] = [factors[0], factors[factors.length - 1]];
  const depth = -Math.log(tolerance);
  const mean = total((exposure) => momentsOf([exposure]).mean);
  if (mean * high < tolerance) return 1;
  spend(10 * exposures.length);
  const excess = Math.max(total((exposure) => momentsOf([exposure]).variance) - mean, 0);
  /** Where Chernoff's bound is tightest if X is normal. */
  const best = (z: number): number => Math.sqrt((2 * depth) / (patients / (z * z) + excess));
  const pole = 1 / Math.max(...exposures.map(({ cohort, most }) => cohort.rate * cohort.cv * cohort.cv * most));

  const leastTilt = (LEAST_TILT * depth) / (mean + LARGE_COUNT / low);
  const above = reach(total, patients, depth, Math.min(Math.max(best(low), leastTilt), NEAR_POLE * low), low);
  if (above <= 0) return 0;
  const below = reach(total, patients, depth, -Math.min(best(high), NEAR_POLE * pole), high);
  if (below <= 0) return 1;

  const dampedDepth = Math.min(depth, MOST_DAMPED_DEPTH);
  if (patients <= FEW_PATIENTS && factors.length === 1) return (band) => circle(band, patients, dampedDepth);
  const tilt = Math.min(AMPLIFICATION / patients, TAIL_TILT / 2);
  const damped =
    Math.max(dampedDepth / tilt, (-patients * Math.log1p(-TAIL_TILT) + dampedDepth) / (TAIL_TILT - tilt)) / low;
  const period = Math.max(above, below);
  const shift = period < damped ? 0 : tilt * low;
  const top = height(total, patients, shift, depth - HEIGHT_SLACK, NEAR_POLE * best(high), high);
  return (band) => line(band, patients, shift, Math.min(period, damped), top);
}

export const contourOf = (path: Path, band: Band): Contour =>
  typeof path === "number" ? { constant: path * sum(band.weights), points: [] } : path(band);
