import { clamp, sum } from "../../numerics/sequences";
import { type Process, tailPowerOf } from "../process";
import { type Band, KNOWN_RATE, type Path, pathFor } from "./contour";
import { momentsOf } from "./countMoments";
import type { Exposure } from "./exposure";

// The lognormal factor Z on all rates, by the trapezoid rule in ln Z (Trefethen and Weideman, 2014). Given Z, P(T > t)
// is nearly a step in ln Z, which Gauss-Hermite points would miss. So the grid is fine, and only the bands of it that
// lie on the step are worked out.

/** The rule's error is about e to the minus this. */
const DEPTH = 21;
/** The grid reaches this many standard deviations past the bulk of 1/Z and of Z, which weight times and counts. */
const REACH = 6.5;
/** A band reaches this many deviations of the step each way, but never so far in ln Z that its path grows long. */
const [BAND_DEVIATIONS, WIDEST_BAND] = [7, 0.45];
/** Up to here a line decays so slowly that a circle for each z is shorter. */
const FEW_PATIENTS = 8;

/** The z whose logarithms are the multiples of `step`, from −half to half of them. */
export interface FactorGrid extends Band {
  step: number;
  half: number;
}

const grids = new WeakMap<Process, FactorGrid>();

export function factorGrid(process: Process): FactorGrid {
  const { patients, cohorts, uncertainty } = process;
  if (uncertainty === 0) return { ...KNOWN_RATE, step: 0, half: 0 };
  const known = grids.get(process);
  if (known) return known;
  // The step is at least as wide as the logarithm of a gamma variable of this shape, whatever the openings are.
  const shape = 1 / (1 / patients + 1 / tailPowerOf(cohorts));
  const ofStep = Math.sqrt(2 * DEPTH * shape) + (2 * DEPTH) / Math.PI;
  const step = (2 * Math.PI) / Math.hypot(ofStep, Math.sqrt(2 * DEPTH) / uncertainty);
  const half = Math.ceil(((REACH + uncertainty) * uncertainty) / step);
  const logs = Array.from({ length: 2 * half + 1 }, (_, j) => (j - half) * step);
  const densities = logs.map((x) => Math.exp(-((x / uncertainty) ** 2) / 2));
  const total = sum(densities);
  const grid = { step, half, factors: logs.map(Math.exp), weights: densities.map((density) => density / total) };
  grids.set(process, grid);
  return grid;
}

/** All of Z's range in bands, each with its path. They are tried from the step outwards, until the answer is plain. */
export function bandsFor(process: Process, exposures: Exposure[], tolerance: number): { band: Band; path: Path }[] {
  const { patients } = process;
  if (process.uncertainty === 0)
    return [{ band: KNOWN_RATE, path: pathFor(exposures, patients, tolerance, KNOWN_RATE) }];
  const { factors, weights, step, half } = factorGrid(process);
  const slice = (from: number, to: number): Band => ({
    factors: factors.slice(from, to),
    weights: weights.slice(from, to),
  });

  const { mean, variance } = momentsOf(exposures);
  const deviation = Math.sqrt(1 / patients + Math.max(variance - mean, 0) / (mean * mean)) || 1;
  const reach = patients <= FEW_PATIENTS ? 0 : Math.floor(Math.min(BAND_DEVIATIONS * deviation, WIDEST_BAND) / step);
  const centre = clamp(half + Math.round(Math.log(patients / mean) / step), 0, 2 * half);
  const bands: { band: Band; path: Path }[] = [];
  const size = 2 * reach + 1;
  /** Adds a band, and returns its path. All the bands together may err by the tolerance. */
  const add = (from: number): Path => {
    const band = slice(Math.max(from, 0), from + size);
    const path = pathFor(exposures, patients, tolerance, band);
    bands.push({ band, path });
    return path;
  };
  let low = centre - reach;
  const middle = add(low);
  for (let path = middle, from = low + size; from < factors.length && path !== 0; from += size) path = add(from);
  for (let path = middle; low > 0 && path !== 1;) path = add((low -= size));
  return low > 0 ? [...bands, { band: slice(0, low), path: 1 }] : bands;
}
