import type { Rule } from "../../numerics/gaussLegendre";
import { ruleMoments } from "../../numerics/ruleMoments";
import { softLog } from "../../numerics/special";
import { spend } from "../../numerics/workMeter";
import type { Exposure } from "./exposure";

export interface Complex {
  re: number;
  im: number;
}

/** A stretch of exposures, u = centre + half·x with |x| ≤ 1, held as the series' coefficients for no extra shape. */
interface Stretch {
  centre: number;
  half: number;
  coefficients: number[];
  /** tails[k]·|q|^k bounds the k-th term. */
  tails: number[];
}

/** By contour point: the transform of an open site and, if it was asked for, of the site that recruits next. */
export interface Transforms {
  open: Complex[];
  next: Complex[];
}

const MOST_TERMS = 64;

/**
 * E[(1 + w·rate·cv²·u)^(−1/cv² − extraShape); the site is open], at many points w with Re w ≥ 0.
 * With no extra shape this is the Laplace transform of an open site's intensity; with 1, of the site that recruits next.
 * The second comes with the first for little more work.
 * About the centre of a stretch it is a binomial series in the moments of u, so each w costs one complex power per
 * stretch, and not one per quadrature node.
 */
class SiteTransform {
  private readonly stretches: Stretch[] = [];
  private readonly rate: number;
  private readonly dispersion: number;

  constructor(
    exposure: Exposure,
    points: Complex[],
    private readonly tolerance: number,
    private readonly extraShape: 0 | 1,
  ) {
    const { cohort, time, law, most, opened } = exposure;
    const least = Math.max(time - law.latest, 0);
    this.rate = cohort.rate;
    this.dispersion = cohort.cv * cohort.cv;
    if (opened.points.length === 0) return;

    const last = points[points.length - 1];
    const pace = Math.sqrt(last.re ** 2 + last.im ** 2) * this.rate;
    const damping = points[0].re * this.rate;
    // The series' variable q stays below this, so that its terms neither grow large nor fall slowly.
    const mostQ = 1 / (1 / 3 + 2 * this.dispersion);
    const halfAbout = (centre: number): number =>
      (mostQ * Math.sqrt(1 + (pace * this.dispersion * centre) ** 2)) / pace;
    let u = least;
    do {
      const half = halfAbout(u + halfAbout(u));
      const next = Math.min(u + Math.max(2 * half, 1e-14 * time), most);
      const [from, to] = [next === most ? law.earliest : time - next, time - u];
      this.addStretch(u === least && next === most ? opened : law.rule(from, to), time, u, next, pace);
      u = next;
    } while (u < most && -softLog(damping * u, this.dispersion) > 2 * Math.log(tolerance));
  }

  private addStretch(rule: Rule, time: number, from: number, to: number, pace: number): void {
    const { dispersion, extraShape } = this;
    const [centre, half] = [(from + to) / 2, (to - from) / 2];
    let mass = 0;
    for (let i = 0; i < rule.weights.length; i++) mass += rule.weights[i];
    const q = (pace * half) / Math.sqrt(1 + (pace * dispersion * centre) ** 2);

    const tails = [mass];
    for (let k = 1, term = mass; term > this.tolerance && q > 0 && k < MOST_TERMS; k++) {
      const ratio = (1 + (k - 1 + extraShape) * dispersion) / k;
      tails.push(tails[k - 1] * ratio);
      term *= ratio * q;
    }
    if (mass === 0) return;
    const coefficients = ruleMoments(rule, time - centre, half === 0 ? 0 : 1 / half, tails.length);
    for (let k = 0; k < tails.length; k++) coefficients[k] *= tails[k] / (mass * (1 + k * extraShape * dispersion));
    spend(10 + (rule.points.length * (tails.length + 20)) / 200);
    this.stretches.push({ centre, half, coefficients, tails });
  }

  /** Adds the values at w to a site's transforms. */
  addAt(w: Complex, { open, next }: Transforms): void {
    const { rate, dispersion, extraShape, tolerance } = this;
    const wRe = w.re * rate;
    const wIm = w.im * rate;
    let re = 0;
    let im = 0;
    let nextRe = 0;
    let nextIm = 0;
    for (const { centre, half, coefficients, tails } of this.stretches) {
      // The base of the power is 1 + z.
      const zRe = wRe * dispersion * centre;
      const zIm = wIm * dispersion * centre;
      const excess = zRe * (2 + zRe) + zIm * zIm;
      const shape = 1 / dispersion;
      const modulus = Math.exp(dispersion === 0 ? -wRe * centre : (-shape * Math.log1p(excess)) / 2);
      const angle = dispersion === 0 ? -wIm * centre : -shape * Math.atan(zIm / (1 + zRe));

      const qRe = (half * (wRe * (1 + zRe) + wIm * zIm)) / (1 + excess);
      const qIm = (half * (wIm * (1 + zRe) - wRe * zIm)) / (1 + excess);
      const q = Math.sqrt(qRe * qRe + qIm * qIm);
      let sumRe = coefficients[0];
      let sumIm = 0;
      // The extra shape multiplies the k-th term by 1 + k·cv², and the whole by 1/(1 + z).
      let slopeRe = 0;
      let slopeIm = 0;
      let powerRe = qRe;
      let powerIm = qIm;
      for (let k = 1, size = q; k < tails.length && size * tails[k] > tolerance; k++, size *= q) {
        const termRe = coefficients[k] * powerRe;
        const termIm = coefficients[k] * powerIm;
        sumRe += termRe;
        sumIm += termIm;
        slopeRe += k * termRe;
        slopeIm += k * termIm;
        const higherRe = powerRe * qRe - powerIm * qIm;
        powerIm = powerRe * qIm + powerIm * qRe;
        powerRe = higherRe;
      }
      const cos = modulus * Math.cos(angle);
      const sin = modulus * Math.sin(angle);
      re += cos * sumRe - sin * sumIm;
      im += cos * sumIm + sin * sumRe;
      if (extraShape === 0) continue;
      sumRe += dispersion * slopeRe;
      sumIm += dispersion * slopeIm;
      const wholeRe = cos * sumRe - sin * sumIm;
      const wholeIm = cos * sumIm + sin * sumRe;
      nextRe += (wholeRe * (1 + zRe) + wholeIm * zIm) / (1 + excess);
      nextIm += (wholeIm * (1 + zRe) - wholeRe * zIm) / (1 + excess);
    }
    spend(1 + this.stretches.length);
    open.push({ re, im });
    if (extraShape === 1) next.push({ re: nextRe, im: nextIm });
  }
}

/** A site's transforms at each of a contour's points, of which there may be none. */
export function transformsAt(exposure: Exposure, points: Complex[], tolerance: number, withNext: boolean): Transforms {
  const transforms: Transforms = { open: [], next: [] };
  if (points.length === 0) return transforms;
  const transform = new SiteTransform(exposure, points, tolerance, withNext ? 1 : 0);
  for (const w of points) transform.addAt(w, transforms);
  return transforms;
}

export const transformAt = (exposure: Exposure, points: Complex[], tolerance: number, extraShape = 0): Complex[] =>
  transformsAt(exposure, points, tolerance, extraShape > 0)[extraShape > 0 ? "next" : "open"];
