import { clamp, sum } from "../../numerics/sequences";
import { meanFactor, type Process } from "../process";
import { type Band, type Contour, contourOf } from "./contour";
import { type Exposure, exposureAt } from "./exposure";
import { bandsFor } from "./sharedFactor";
import { type Complex, transformsAt } from "./siteTransform";

/** The absolute error allowed in a probability: three digits better than we vouch for. */
export const TOLERANCE = 1e-10;

/** The inversion over one band of the shared factor. */
interface Inversion {
  band: Band;
  contour: Contour;
  /** By cohort and contour point: the transform of one site, less its chance of being closed. */
  open: Complex[][];
  /** The same for the site that recruits next, if that was asked for. */
  next: Complex[][];
}

/** One site's error is multiplied by the number of sites, and by the largest weight. */
export const seriesToleranceFor = ({ points }: Contour, sites: number, tolerance: number): number =>
  Math.max(tolerance / (sites * Math.exp(Math.max(points[0]?.size ?? 0, 0))), 1e-17);

function invert(process: Process, exposures: Exposure[], tolerance: number, withNext = false): Inversion[] {
  const sites = process.cohorts.reduce((total, cohort) => total + cohort.sites, 0);
  return bandsFor(process, exposures, tolerance).map(({ band, path }) => {
    const contour = contourOf(path, band);
    const seriesTolerance = seriesToleranceFor(contour, sites, tolerance);
    const all = exposures.map((exposure) => transformsAt(exposure, contour.points, seriesTolerance, withNext));
    return { band, contour, open: all.map(({ open }) => open), next: all.map(({ next }) => next) };
  });
}

/** By contour point: weight·L(w). */
const termsOf = ({ points }: Contour, exposures: Exposure[], open: Complex[][]): Complex[] =>
  points.map(({ size, angle }, k) => {
    for (let g = 0; g < exposures.length; g++) {
      const re = open[g][k].re + exposures[g].closed;
      const { im } = open[g][k];
      size += (exposures[g].cohort.sites * Math.log(re * re + im * im)) / 2;
      angle += exposures[g].cohort.sites * Math.atan2(im, re);
    }
    const modulus = Math.exp(size);
    return { re: modulus * Math.cos(angle), im: modulus * Math.sin(angle) };
  });

const totalOf = ({ constant }: Contour, terms: Complex[]): number =>
  terms.reduce((all, term) => all + term.re, constant);

/** The survival function of the time to fill: P(fewer than the target are in by `time`), were it never given up. */
export function survival(process: Process, time: number, tolerance = TOLERANCE): number {
  const exposures = process.cohorts.map((cohort) => exposureAt(cohort, time));
  let total = 0;
  for (const { contour, open } of invert(process, exposures, tolerance))
    total += totalOf(contour, termsOf(contour, exposures, open));
  return clamp(total, 0, 1);
}

/** What goes on at one moment, when everything stops with the last patient. All but `running` is by cohort. */
export interface Activity {
  exposures: Exposure[];
  running: number;
  /** P(one of its sites is open, and the trial runs). */
  open(): number[];
  /** P(the other sites have not filled the trial). */
  withoutOne(): number[];
  /** One site's expected patients a month, over its mean rate. `ifOpen` makes that conditional on its being open. */
  recruiting(ifOpen?: boolean): number[];
}

/** `recruiting` may be called only if `withPatients` is set. */
export function activityAt(process: Process, time: number, tolerance = TOLERANCE, withPatients = false): Activity {
  const exposures = process.cohorts.map((cohort) => exposureAt(cohort, time));
  const parts = invert(process, exposures, tolerance, withPatients).map((inversion) => ({
    ...inversion,
    terms: termsOf(inversion.contour, exposures, inversion.open),
  }));
  type Part = (typeof parts)[number];

  /** The inversion with one site's factor swapped for another, whose value at w = 0 is `atZero`. */
  const swapped = (from: Part[], atZero: (g: number) => number, swap: (part: Part, g: number) => Complex[]): number[] =>
    exposures.map(({ closed }, g) => {
      let total = 0;
      for (const part of from) {
        total += part.contour.constant * atZero(g);
        const factors = swap(part, g);
        for (let k = 0; k < factors.length; k++) {
          const re = part.open[g][k].re + closed;
          const { im } = part.open[g][k];
          const factor = factors[k];
          const term = part.terms[k];
          const norm = re * re + im * im;
          if (norm > 0)
            total += (term.re * (factor.re * re + factor.im * im) - term.im * (factor.im * re - factor.re * im)) / norm;
        }
      }
      return Math.max(total, 0);
    });
  /** Patients come in proportion to z, so their bands are weighted by it. */
  const sizeBiased = (part: Part): Part => {
    const { factors, weights } = part.band;
    const mean = meanFactor(process.uncertainty);
    const { constant, points } = part.contour;
    const bias = constant && sum(weights.map((weight, j) => weight * factors[j])) / (mean * sum(weights));
    const terms = part.terms.map(({ re, im }, k) => {
      const { biasRe, biasIm } = points[k];
      return { re: (re * biasRe - im * biasIm) / mean, im: (re * biasIm + im * biasRe) / mean };
    });
    return { ...part, contour: { constant: constant * bias, points }, terms };
  };
  const unit = ({ terms }: Part): Complex[] => Array<Complex>(terms.length).fill({ re: 1, im: 0 });
  const opened = (g: number): number => 1 - exposures[g].closed;
  return {
    exposures,
    running: clamp(sum(parts.map(({ contour, terms }) => totalOf(contour, terms))), 0, 1),
    open: () => swapped(parts, opened, ({ open }, g) => open[g]),
    withoutOne: () => swapped(parts, () => 1, unit),
    recruiting: (ifOpen) =>
      swapped(process.uncertainty === 0 ? parts : parts.map(sizeBiased), ifOpen ? () => 1 : opened, (part, g) => {
        const share = ifOpen ? sum(exposures[g].opened.weights) : 1;
        if (share < TOLERANCE) return unit(part);
        const factors = part.next[g];
        return ifOpen ? factors.map(({ re, im }) => ({ re: re / share, im: im / share })) : factors;
      }),
  };
}
