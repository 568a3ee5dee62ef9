import { meanDelay } from "../../delay/delayGrowth";
import { exposureAt } from "../../exact/exposure";
import { timeWithoutDelay } from "../../exact/paperTime";
import { cohortOf, meanFactor } from "../../process";
import type { Study } from "../../study";

/** Any values give a true bound. These give a close one: standard deviations, and multiples of the mean delay. */
const [DEVIATIONS, CUTS] = [2, [0.5, 0.8, 1.1, 1.5, 2]];

/**
 * A lower bound on E[min(T₀, end)], T₀ being the time to fill with all sites open at once. Since min(x, end) is at least
 * x − x²/(4·end), and θ·T₀ is less than T₀ for θ < 1, it needs only T₀'s first two moments.
 */
function recruitingFloor(study: Study, fewer: number, end: number): number {
  const {
    patients,
    groups: [{ rate, cv, neverOpen }],
    rateFactor,
    rateUncertainty,
  } = study;
  // More sites are only faster, and with this many the second moment is moderate.
  const sites = Math.max(fewer, 4 * cv * cv);
  const mean = timeWithoutDelay(patients, sites, rate * rateFactor, cv) * meanFactor(rateUncertainty);
  const square =
    mean ** 2 * (1 + 1 / patients) * ((sites - cv * cv) / (sites - 2 * cv * cv)) * Math.exp(rateUncertainty ** 2);
  const theta = Math.min((2 * end * mean) / square, 1);
  if (end <= 0) return 0;
  const ofAll = theta * mean - (theta * theta * square) / (4 * end);
  if (neverOpen === 0) return ofAll;
  // By Cantelli's inequality, more sites than these open in at most one trial in 1 + DEVIATIONS², and then all may.
  const opening = fewer * (1 - neverOpen) + DEVIATIONS * Math.sqrt(fewer * neverOpen * (1 - neverOpen));
  const groups = [{ ...study.groups[0], neverOpen: 0 }];
  const ofOpening = recruitingFloor({ ...study, groups }, Math.min(opening, fewer), end);
  return ofOpening - (ofOpening - ofAll) / (1 + DEVIATIONS ** 2);
}

/**
 * A lower bound on E[min(T, end)] with the delays counted. Unless it is full by some time s, a trial takes T₀ and its
 * sites' mean of min(delay, s). Cantelli's inequality bounds the probability that it is full by then.
 */
function delayedFloor(study: Study): (sites: number, end: number) => number {
  const { patients, groups, rateFactor, rateUncertainty } = study;
  const [{ rate, cv, neverOpen, growth }] = groups;
  const unit = cohortOf({ ...groups[0], neverOpen: 0, growth: { base: 1, factor: 0, power: 1 } }, 1);
  const exposures = CUTS.map((cut) => exposureAt(unit, cut));
  const factorSquare = Math.exp(rateUncertainty ** 2);
  return (sites, end) => {
    const delay = meanDelay(growth, sites);
    const pace = rate * rateFactor * meanFactor(rateUncertainty) * delay;
    let best = recruitingFloor(study, sites, end);
    for (const { time, mean, variance } of exposures) {
      const count = sites * (1 - neverOpen) * pace * mean;
      if (count >= patients || time * delay >= end) break;
      const ofSites = sites * pace * pace * (1 + cv * cv) * (variance + mean * mean);
      const spread = count + ofSites * factorSquare + count * count * (factorSquare - 1);
      const waited = delay * (time - mean - (time * spread) / (spread + (patients - count) ** 2));
      best = Math.max(best, recruitingFloor(study, sites, end - time * delay) + waited);
    }
    return best;
  };
}

/** A closed-form lower bound on the cost of a study of one group. */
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
    const monthsBy = delayedFloor(study);
    return (sites) =>
      prices.site * sites +
      Math.max(
        monthValue * monthsBy(sites, giveUp),
        sooner > 0 ? allPatients + monthValue * monthsBy(sites, sooner) : 0,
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
