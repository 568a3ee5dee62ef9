import { sum } from "../../numerics/sequences";
import { type Cohort, type Process } from "../process";
import { exposureAt } from "./exposure";
import { factorGrid } from "./sharedFactor";
import { transformAt } from "./siteTransform";
import { survival } from "./survival";
import { accrue, courseOf } from "./timeIntegral";

/** With all sites open together, one site's share of the patients is beta-binomial, whatever the shared factor. */
function idleWithoutSpread({ sites, cv }: Cohort, patients: number): number {
  let logIdle = 0;
  for (let i = 0; i < patients; i++) logIdle += Math.log1p(-1 / (sites + i * cv * cv));
  return sites * Math.exp(logIdle);
}

/** A site is idle if recruitment ends before its first arrival. */
function idleAtKnownRate(cohort: Cohort, patients: number, giveUp: number): number {
  const { sites, rate, cv } = cohort;
  const openAndEmpty = (time: number, extraShape: number): number =>
    transformAt(exposureAt(cohort, time), [{ re: 1, im: 0 }], 1e-15, extraShape)[0].re;
  const servedBy = (time: number): number => Math.max(1 - exposureAt(cohort, time).closed - openAndEmpty(time, 0), 0);
  if (sites === 1) return 1 - servedBy(giveUp);
  const others = { cohorts: [{ ...cohort, sites: sites - 1 }], patients, uncertainty: 0, giveUp };
  const [[served]] = accrue(
    courseOf(others),
    {
      rates: (time, tolerance) => [rate * openAndEmpty(time, 1) * survival(others, time, tolerance)],
      early: (time) => [servedBy(time)],
      tail: (time, [density], power) => [(density * time) / (power + 1 / (cv * cv))],
    },
    [],
  );
  return Math.max(sites * (1 - served), 0);
}

/** The expected number of one cohort's sites with no patient when recruitment ends. */
export function idleSites(process: Process): number {
  const {
    cohorts: [cohort],
    patients,
    giveUp,
  } = process;
  if (giveUp === Infinity && (cohort.sites === 1 || cohort.delay.cv === 0)) return idleWithoutSpread(cohort, patients);
  const { factors, weights } = factorGrid(process);
  return sum(
    factors.map((z, j) =>
      weights[j] < 1e-9 ? 0 : weights[j] * idleAtKnownRate({ ...cohort, rate: cohort.rate * z }, patients, giveUp),
    ),
  );
}
