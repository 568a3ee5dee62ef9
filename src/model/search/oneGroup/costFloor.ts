import { meanDelay } from "../../delay/delayGrowth";
import { timeWithoutDelay } from "../../exact/paperTime";
import { meanFactor } from "../../process";
import type { Study } from "../../study";

/**
 * A lower bound on E[min(T₀, end)], T₀ being the time to fill with all sites open at once. Since min(x, end) is at least
 * x − x²/(4·end), and θ·T₀ is less than T₀ for θ < 1, it needs only T₀'s first two moments.
 */
function recruitingFloor(
  { patients, groups: [{ rate, cv }], rateFactor, rateUncertainty }: Study,
  fewer: number,
  end: number,
): number {
  // More sites are only faster, and with this many the second moment is moderate.
  const sites = Math.max(fewer, 4 * cv * cv);
  const mean = timeWithoutDelay(patients, sites, rate * rateFactor, cv) * meanFactor(rateUncertainty);
  const square =
    mean ** 2 * (1 + 1 / patients) * ((sites - cv * cv) / (sites - 2 * cv * cv)) * Math.exp(rateUncertainty ** 2);
  const theta = Math.min((2 * end * mean) / square, 1);
  return end > 0 ? theta * mean - (theta * theta * square) / (4 * end) : 0;
}

/** A closed-form lower bound on the cost of a study of one group: no trial is faster than one with no delay. */
export function costFloor(study: Study): (sites: number) => number {
  const {
    patients,
    groups: [group],
    monthValue,
    latePenalty,
    deadline = Infinity,
    giveUp,
  } = study;
  const { prices, cv, delayCv, growth } = group;
  const allPatients = prices.patient * patients;
  if (giveUp < Infinity) {
    // A trial pays for all its patients, or else runs to the end. So it pays for them and for a time that ends sooner.
    const sooner = giveUp - allPatients / monthValue;
    return (sites) =>
      prices.site * sites +
      Math.max(
        monthValue * recruitingFloor(study, sites, giveUp),
        sooner > 0 ? allPatients + monthValue * recruitingFloor(study, sites, sooner) : 0,
      );
  }
  const rate = (group.rate * study.rateFactor) / meanFactor(study.rateUncertainty);
  return (sites) => {
    const recruiting = timeWithoutDelay(patients, sites, rate, cv);
    const months = recruiting + (delayCv === 0 ? meanDelay(growth, sites) : 0);
    const siteMonths = delayCv === 0 ? sites * recruiting : patients / rate;
    const late = latePenalty > 0 ? latePenalty * Math.max(months - deadline, 0) : 0;
    return prices.site * sites + monthValue * months + prices.upkeep * siteMonths + allPatients + late;
  };
}
