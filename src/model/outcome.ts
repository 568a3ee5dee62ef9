import { sum } from "../numerics/sequences";
import type { Accrual } from "./exact/accrual";
import { exposureAt } from "./exact/exposure";
import { paperTime } from "./exact/paperTime";
import { requireFeasible } from "./feasibility";
import { cohortOf } from "./process";
import { type Recruitment, recruitmentOf } from "./recruitment";
import { pacedCounts } from "./siteCounts";
import { fixedEnd, type Mix, needsSimulation, type SiteGroup, type Study } from "./study";

// The cost of a study with no budget: the paper's c·M + v·E[T], with upkeep, patients and lateness.

/** The expected amounts that a trial pays for. Site months and patients are by group. */
export interface Usage extends Accrual {
  monthsLate: number;
}

/** A group's costs by kind. */
export const groupCosts = (
  { prices }: SiteGroup,
  sites: number,
  siteMonths: number,
  patients: number,
): SiteGroup["prices"] => ({
  site: prices.site * sites,
  upkeep: prices.upkeep * siteMonths,
  patient: prices.patient * patients,
});

export interface GroupOutcome {
  sites: number;
  patients: number;
  /** Of its sites, their upkeep and its patients. */
  cost: number;
}

/** What a mix recruits and costs, in expectation. */
export interface Outcome {
  sites: number;
  /** Until everything stops. */
  time: number;
  groups: GroupOutcome[];
  siteCost: number;
  timeCost: number;
  lateCost: number;
  /** Upkeep, patients and the late penalty. */
  otherCost: number;
  cost: number;
}

export function priced(study: Study, mix: Mix, usage: Usage): Outcome {
  const groups: GroupOutcome[] = [];
  const [timeCost, lateCost] = [study.monthValue * usage.months, study.latePenalty * usage.monthsLate];
  let [siteCost, otherCost] = [0, lateCost];
  study.groups.forEach((group, g) => {
    const { site, upkeep, patient } = groupCosts(group, mix[g], usage.siteMonths[g], usage.patients[g]);
    groups.push({ sites: mix[g], patients: usage.patients[g], cost: site + upkeep + patient });
    siteCost += site;
    otherCost += upkeep + patient;
  });
  return {
    sites: sum(mix),
    time: usage.months,
    groups,
    siteCost,
    timeCost,
    lateCost,
    otherCost,
    cost: siteCost + timeCost + otherCost,
  };
}

/** The accrual by each of the given times, and last the whole trial's. */
export function accrualOf(study: Study, mix: Mix, times: number[], recruitment?: Recruitment): Accrual[] {
  const end = fixedEnd(study);
  if (end === undefined) {
    requireFeasible(study, mix);
    return (recruitment ?? recruitmentOf(study, mix)).accrualBy(times);
  }
  return [...times, end].map((time) => {
    const months = Math.min(time, end);
    const siteMonths = study.groups.map((group, g) => mix[g] * exposureAt(cohortOf(group, mix[g]), months).mean);
    return { months, siteMonths, patients: pacedCounts(study, mix, months).means };
  });
}

/** Of any mix, with every amount worked out. */
export function outcomeOf(study: Study, mix: Mix, recruitment?: Recruitment): Outcome {
  const accruals = accrualOf(study, mix, study.deadline === undefined ? [] : [study.deadline], recruitment);
  const { months, siteMonths, patients } = accruals[accruals.length - 1];
  // In a trial that surely fills, the shares add up to the target but for quadrature error, which would show in a total.
  const scale = study.stopAt === "target" && study.giveUp === Infinity ? study.patients / sum(patients) : 1;
  const monthsLate = Math.max(months - accruals[0].months, 0);
  return priced(study, mix, { months, siteMonths, patients: patients.map((count) => count * scale), monthsLate });
}

const paysForLateness = (study: Study): study is Study & { deadline: number } =>
  study.latePenalty > 0 && study.deadline !== undefined;

/** Whether every cost of a study of one group is a closed form. */
export const isClosedForm = (study: Study): boolean =>
  study.groups[0].delayCv === 0 && !paysForLateness(study) && study.giveUp === Infinity && !needsSimulation(study);

/** The usage of a study of one group, by the quickest way. An amount that has no price may not be worked out. */
export function usageOf(study: Study, sites: number, recruitment?: Recruitment): Usage {
  requireFeasible(study, [sites]);
  const { prices } = study.groups[0];
  const { delay } = cohortOf(study.groups[0], sites);
  if (isClosedForm(study)) {
    const months = paperTime(study.patients, cohortOf(study.groups[0], sites, study.rateFactor), study.rateUncertainty);
    return { months, siteMonths: [sites * (months - delay.mean)], patients: [study.patients], monthsLate: 0 };
  }
  const engine = recruitment ?? recruitmentOf(study, [sites]);
  const deadlines = paysForLateness(study) ? [study.deadline] : [];
  const mayNotFill = study.giveUp < Infinity;
  const byPatients = prices.patient > 0 && mayNotFill;
  if (byPatients || (prices.upkeep > 0 && (delay.cv > 0 || mayNotFill))) {
    const accruals = engine.accrualBy(deadlines, byPatients);
    const { months, siteMonths, patients } = accruals[deadlines.length];
    const monthsLate = Math.max(months - accruals[0].months, 0);
    return { months, siteMonths, patients: byPatients ? patients : [study.patients], monthsLate };
  }
  const [onTime, whole] = deadlines.length > 0 ? engine.monthsBy(deadlines) : [];
  const months = whole !== undefined && delay.cv > 0 ? whole : engine.meanTime();
  return {
    months,
    siteMonths: [prices.upkeep > 0 ? sites * (months - delay.mean) : 0],
    patients: [study.patients],
    monthsLate: whole === undefined ? 0 : Math.max(whole - onTime, 0),
  };
}

export const oneGroupOutcome = (study: Study, sites: number): Outcome => priced(study, [sites], usageOf(study, sites));
