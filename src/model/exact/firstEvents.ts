import { fitPiecewise, type PiecewiseChebyshev } from "../../numerics/piecewiseChebyshev";
import { sortedSet, sum } from "../../numerics/sequences";
import { spend } from "../../numerics/workMeter";
import { delayLaw } from "../delay/delayLaw";
import type { Process } from "../process";
import { exposureAt } from "./exposure";
import { factorGrid } from "./sharedFactor";
import { transformAt } from "./siteTransform";
import { abruptOpenings } from "./timeIntegral";

const NEGLIGIBLE = 1e-10;
/** The error allowed in a probability, on a panel that is not a mere sliver. */
const TOLERANCE = 1e-7;
/** One transform serves the factors within this ratio. */
const BAND = 8;

/** The distribution function of a time that cannot come before the first opening, from its survival function. */
function distributionOf({ cohorts, giveUp }: Process, notYet: (time: number) => number): PiecewiseChebyshev {
  const origin = Math.min(...cohorts.map(({ delay }) => delayLaw(delay).earliest), giveUp);
  const edges = [origin];
  for (let step = 1 / 64; edges[edges.length - 1] < giveUp; step *= 4) {
    edges.push(Math.min(origin + step, giveUp));
    if (notYet(origin + step) < NEGLIGIBLE) break;
  }
  const end = edges[edges.length - 1];
  const all = sortedSet([...edges, ...abruptOpenings(cohorts).filter((time) => time < end)]);
  return fitPiecewise(
    (time) => [1 - notYet(time)],
    1,
    all,
    (from, to) => [TOLERANCE / Math.min(10 * (to - from), 1)],
  )[0];
}

/** P(a site has opened by t). */
export function firstSiteDistribution(process: Process): PiecewiseChebyshev {
  const laws = process.cohorts.map(({ delay }) => delayLaw(delay));
  return distributionOf(process, (time) => {
    spend(2 * laws.length);
    return laws.reduce((all, law, g) => all * law.survival(time) ** process.cohorts[g].sites, 1);
  });
}

/** P(a patient is in by t). Given the shared factor z, no patient has the probability L(z), the transform of Λ. */
export function firstPatientDistribution(process: Process): PiecewiseChebyshev {
  // The grid for a target of one patient is the coarsest that will do.
  const { factors, weights } = factorGrid({ ...process, patients: 1 });
  const bands: number[][] = [];
  factors.forEach((z, j) => {
    const band = bands[bands.length - 1];
    if (weights[j] < NEGLIGIBLE) return;
    if (band && z < BAND * factors[band[0]]) band.push(j);
    else bands.push([j]);
  });
  return distributionOf(process, (time) => {
    const exposures = process.cohorts.map((cohort) => exposureAt(cohort, time));
    let total = 0;
    for (const band of bands) {
      const none = band.map(() => 1);
      const points = band.map((j) => ({ re: factors[j], im: 0 }));
      for (const exposure of exposures) {
        transformAt(exposure, points, 1e-11).forEach(
          ({ re }, i) => (none[i] *= (re + exposure.closed) ** exposure.cohort.sites),
        );
      }
      total += sum(none.map((probability, i) => probability * weights[band[i]]));
      if (none[none.length - 1] < NEGLIGIBLE) break;
    }
    return total;
  });
}
