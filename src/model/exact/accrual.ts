import { meanFactor, type Process } from "../process";
import { exposureAt } from "./exposure";
import { activityAt, survival, TOLERANCE } from "./survival";
import { accrue, courseOf } from "./timeIntegral";

/** What a trial has used and gained by some time, in expectation, when everything stops with the last patient. */
export interface Accrual {
  months: number;
  /** By cohort. */
  siteMonths: number[];
  patients: number[];
}

/**
 * The accrual by each of the given times, and last that of the whole trial, whose expected time must be finite.
 * Without `byPatients` it is quicker, and its `patients` are empty.
 */
export function accrualBy(process: Process, times: number[], byPatients = true): Accrual[] {
  const { cohorts } = process;
  const count = cohorts.length;
  // One cohort that surely fills the trial has all of its patients.
  if (
    byPatients &&
    count === 1 &&
    times.length === 0 &&
    process.giveUp < Infinity &&
    survival(process, process.giveUp) < TOLERANCE
  )
    return accrualBy(process, [], false).map((accrual) => ({ ...accrual, patients: [process.patients] }));
  const ofAllSites = (values: number[]): number[] => values.map((value, g) => value * cohorts[g].sites);
  const atMeanRate = (months: number[]): number[] =>
    months.map((value, g) => value * cohorts[g].rate * meanFactor(process.uncertainty));
  const totals = accrue(
    courseOf(process),
    {
      rates(time, tolerance) {
        const { running, open, recruiting } = activityAt(process, time, tolerance, byPatients);
        return [running, ...ofAllSites(open()), ...(byPatients ? atMeanRate(ofAllSites(recruiting())) : [])];
      },
      early(time) {
        const siteMonths = ofAllSites(cohorts.map((cohort) => exposureAt(cohort, time).mean));
        return [time, ...siteMonths, ...(byPatients ? atMeanRate(siteMonths) : [])];
      },
      // Patients come from the sites that are not idle, so their rate falls one power faster.
      tail: (time, rates, power) => rates.map((rate, i) => (rate * time) / (i <= count ? power - 1 : power)),
    },
    times,
  );
  return totals.map(([months, ...rest]) => ({ months, siteMonths: rest.slice(0, count), patients: rest.slice(count) }));
}
