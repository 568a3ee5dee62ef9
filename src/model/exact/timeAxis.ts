import { clamp, sum } from "../../numerics/sequences";
import { delayLaw } from "../delay/delayLaw";
import { type Cohort, type Process, tailPowerOf } from "../process";
import { momentsOf } from "./countMoments";
import { exposureAt } from "./exposure";

/** Time as origin + scale·e^x. On this axis the finish time lies near 0, within a few `width`s unless its tail is heavy. */
export interface TimeAxis {
  origin: number;
  scale: number;
  width: number;
  /** Far out, P(T > t) falls as t to the minus this power. */
  tailPower: number;
}

export const timeAt = ({ origin, scale }: TimeAxis, x: number): number => origin + scale * Math.exp(x);

const paceOf = ({ sites, rate, delay }: Cohort): number => sites * rate * (1 - (delay.neverOpen ?? 0));

/** Centres the axis roughly where the expected count reaches the target, by Newton's method on its logarithm. */
export function timeAxis({ cohorts, patients, uncertainty }: Process): TimeAxis {
  const origin = Math.min(...cohorts.map(({ delay }) => delayLaw(delay).earliest));
  const fullPace = sum(cohorts.map(paceOf));
  const wait = ({ delay }: Cohort): number => (delay.start ?? 0) + delay.mean - origin;
  const meanWait = sum(cohorts.map((cohort) => paceOf(cohort) * wait(cohort))) / fullPace;
  const tailPower = tailPowerOf(cohorts);

  let [low, high] = [patients / fullPace, patients / fullPace + meanWait];
  for (let scale = high; ;) {
    const exposures = cohorts.map((cohort) => exposureAt(cohort, origin + scale));
    const { mean, variance } = momentsOf(exposures);
    const elasticity =
      (scale * sum(exposures.map(({ cohort, closed }) => cohort.sites * cohort.rate * (1 - closed)))) / mean;
    const width = Math.sqrt(variance + (uncertainty * mean) ** 2) / (mean * elasticity);
    const step = Math.log(patients / mean) / elasticity;
    const near = Math.abs(step) < width / 2 && Math.abs(mean / patients - 1) < 0.5;
    if (near || high < low * (1 + 1e-6)) return { origin, scale, width: clamp(width || 1, 1e-6, 1), tailPower };
    if (mean < patients) low = scale;
    else high = scale;
    const next = scale * Math.exp(step);
    scale = next > low && next < high ? next : Math.sqrt(low * high);
  }
}
