import { clamp } from "../../../numerics/sequences";
import { spend } from "../../../numerics/workMeter";
import { type Exposure, exposureAt } from "../../exact/exposure";
import { type Contour, contourOf, KNOWN_RATE, pathFor } from "../../exact/contour";
import { transformsAt } from "../../exact/siteTransform";
import { seriesToleranceFor } from "../../exact/survival";
import { LIMITS } from "../../limits";
import type { SiteGroup } from "../../study";
import { largest, type MixTree } from "./mixTree";
import type { Cohort } from "../../process";

// The inversion of exact/survival.ts, for many mixes on one contour. Some groups' sites make a factor: at each point
// w, their transform F, and G, which is F with one site's part swapped for its spend. Factors multiply by the product
// rule, (F₁F₂, F₁G₂ + G₁F₂). They are stored flat as F.re, F.im, G.re, G.im, and end with the point w = 0.
type Factor = Float64Array;

export type Prices = Pick<SiteGroup["prices"], "upkeep" | "patient">;

/** For each mix at one moment, in expectation, when everything stops with the last patient. */
export interface CandidateActivity {
  running: Float64Array;
  /** A month's upkeep and patients. */
  spending: Float64Array;
}

/** `product` may be one of the factors. */
function multiply(a: Factor, b: Factor, product: Factor): void {
  for (let i = 0; i < a.length; i += 4) {
    const aRe = a[i];
    const aIm = a[i + 1];
    const bRe = b[i];
    const bIm = b[i + 1];
    const spendRe = aRe * b[i + 2] - aIm * b[i + 3] + a[i + 2] * bRe - a[i + 3] * bIm;
    product[i + 3] = aRe * b[i + 3] + aIm * b[i + 2] + a[i + 2] * bIm + a[i + 3] * bRe;
    product[i + 2] = spendRe;
    product[i] = aRe * bRe - aIm * bIm;
    product[i + 1] = aRe * bIm + aIm * bRe;
  }
}

function noSites(size: number): Factor {
  const factor = new Float64Array(size);
  for (let i = 0; i < size; i += 4) factor[i] = 1;
  return factor;
}

function raised(one: Factor, sites: number): Factor {
  const [result, square] = [noSites(one.length), one.slice()];
  for (let left = sites; left > 0; left >>= 1) {
    if (left & 1) multiply(result, square, result);
    if (left > 1) multiply(square, square, square);
  }
  spend(2 + (one.length * Math.log2(sites + 1)) / 60);
  return result;
}

function oneSite(exposure: Exposure, { points }: Contour, tolerance: number, prices?: Prices): Factor {
  const { cohort, closed } = exposure;
  const [upkeep, recruitment] = [prices?.upkeep ?? 0, (prices?.patient ?? 0) * cohort.rate];
  const withNext = recruitment > 0 && cohort.cv > 0;
  const { open, next } = transformsAt(exposure, points, tolerance, withNext);
  for (const transform of [open, next]) transform.push({ re: 1 - closed, im: 0 });
  const recruiting = withNext ? next : open;
  const factor = new Float64Array(4 * open.length);
  open.forEach(({ re, im }, k) => {
    factor[4 * k] = re + closed;
    factor[4 * k + 1] = im;
    factor[4 * k + 2] = upkeep * re + recruitment * recruiting[k].re;
    factor[4 * k + 3] = upkeep * im + recruitment * recruiting[k].im;
  });
  return factor;
}

function weightsOf({ points, constant }: Contour): Factor {
  const weights = points.flatMap(({ size, angle }) => [
    Math.exp(size) * Math.cos(angle),
    Math.exp(size) * Math.sin(angle),
    0,
    0,
  ]);
  return Float64Array.from([...weights, constant, 0, 0, 0]);
}

function walk({ groups, visits }: MixTree, weights: Factor, factors: Factor[]): CandidateActivity {
  const size = weights.length;
  const before = [weights, ...Array.from({ length: groups }, () => new Float64Array(size))];
  const after = before.map(() => noSites(size));
  for (let c = groups - 1; c >= 0; c--) multiply(factors[c], after[c + 1], after[c]);
  const [running, spending] = [new Float64Array(visits.length), new Float64Array(visits.length)];
  let steps = groups;
  for (const { mix, from, choices } of visits) {
    let c = from;
    for (let i = 0; i < choices.length; i++, c++) multiply(before[c], factors[choices[i]], before[c + 1]);
    const a = before[c];
    const b = after[c];
    let probability = 0;
    let spent = 0;
    for (let i = 0; i < size; i += 4) {
      probability += a[i] * b[i] - a[i + 1] * b[i + 1];
      spent += a[i] * b[i + 2] - a[i + 1] * b[i + 3] + a[i + 2] * b[i] - a[i + 3] * b[i + 1];
    }
    running[mix] = clamp(probability, 0, 1);
    spending[mix] = Math.max(spent, 0);
    steps += 1 + choices.length;
  }
  spend(visits.length + (steps * size) / 100);
  return { running, spending };
}

/** `cohorts` are those of the tree's choices, and `prices` are by group. */
export function candidateActivity(
  tree: MixTree,
  cohorts: Cohort[],
  patients: number,
  time: number,
  tolerance: number,
  prices: Prices[] = [],
): CandidateActivity {
  // Without delay growth, a group's choices all have the same kind of site.
  const kinds = new Map<string, { exposure: Exposure; factor?: Factor }>();
  const kindOf = cohorts.map((cohort, i) => {
    if (cohort.sites === 0) return undefined;
    const key = `${tree.choices[i].group} ${cohort.delay.mean}`;
    if (!kinds.has(key)) kinds.set(key, { exposure: exposureAt(cohort, time) });
    return kinds.get(key);
  });
  const exposures = kindOf.map((kind, i) => kind && { ...kind.exposure, cohort: cohorts[i] });
  const path = pathFor(
    exposures.filter((exposure) => exposure !== undefined),
    patients,
    tolerance,
    KNOWN_RATE,
    (amount) => largest(tree.sums(exposures.map((exposure) => (exposure ? amount(exposure) : 0)))),
  );
  const contour = contourOf(path, KNOWN_RATE);
  const sites = Math.min(largest(tree.sums(cohorts.map((cohort) => cohort.sites))), LIMITS.sites);
  const seriesTolerance = seriesToleranceFor(contour, sites, tolerance);
  const weights = weightsOf(contour);
  const factors = kindOf.map((kind, i) => {
    if (!kind) return noSites(weights.length);
    kind.factor ??= oneSite(kind.exposure, contour, seriesTolerance, prices[tree.choices[i].group]);
    return raised(kind.factor, cohorts[i].sites);
  });
  return walk(tree, weights, factors);
}
