import { wholeNumbers } from "../numerics/sequences";
import { requireFeasible } from "./feasibility";
import { LIMITS } from "./limits";
import { groupCosts } from "./outcome";
import { type Recruitment, recruitmentOf } from "./recruitment";
import { brief, unanswerable } from "./refusal";
import type { Study } from "./study";

/** One month of the budget: its state at the month's end, and its expected spend by kind. */
export interface BudgetMonth {
  month: number;
  sitesOpen: number;
  patients: number;
  patientsLow: number;
  patientsHigh: number;
  done: number;
  siteCost: number;
  upkeep: number;
  patientCost: number;
  timeCost: number;
  latePenalty: number;
}

/** Until the trial is 99.9% sure to be full; a heavy tail is cut at three times the P90 finish. */
function monthsToShow({ quantile }: Recruitment): number {
  const horizon = Math.min(quantile(0.999), 3 * quantile(0.9));
  if (horizon < LIMITS.spilledRows - 1) return Math.ceil(horizon);
  throw unanswerable(
    `The schedule would need ${brief(Math.ceil(horizon))} rows, and the limit is 5,000.`,
    "Check rate and sites, or use a longer unit of time.",
  );
}

/**
 * The expected budget by month of a study of one group. The last month also carries all later spend, so that the months sum to the expected
 * cost. A site's cost falls due when it opens, or when recruitment ends if that comes first.
 */
export function budgetSchedule(study: Study, sites: number): BudgetMonth[] {
  const {
    deadline,
    groups: [group],
  } = study;
  requireFeasible(study, [sites]);
  const recruitment = recruitmentOf(
    study,
    [sites],
    wholeNumbers(1, Math.min(Math.ceil(study.giveUp), LIMITS.spilledRows)),
  );
  const months = wholeNumbers(1, monthsToShow(recruitment));
  const accruals = recruitment.accrualBy([...months, ...(deadline === undefined ? [] : [deadline])]);
  const whole = accruals[accruals.length - 1];
  if (study.giveUp === Infinity) whole.patients = [study.patients];
  const onTime = deadline === undefined ? Infinity : accruals[months.length].months;

  let before = { siteCost: 0, upkeep: 0, patientCost: 0, timeCost: 0, latePenalty: 0 };
  return months.map((month, i) => {
    const [done, sitesOpen] = [recruitment.probability(month), recruitment.openSites(month)];
    const last = month === months.length;
    const used = last ? whole : accruals[i];
    const own = groupCosts(group, last ? sites : sites * done + sitesOpen, used.siteMonths[0], used.patients[0]);
    const spent = {
      siteCost: own.site,
      upkeep: own.upkeep,
      patientCost: own.patient,
      timeCost: study.monthValue * used.months,
      latePenalty: study.latePenalty * Math.max(used.months - onTime, 0),
    };
    const during = (kind: keyof typeof spent): number => Math.max(spent[kind] - before[kind], 0);
    const row = {
      month,
      sitesOpen,
      patients: Math.min(accruals[i].patients[0], study.patients),
      patientsLow: recruitment.countQuantile(month, 0.1),
      patientsHigh: recruitment.countQuantile(month, 0.9),
      done,
      siteCost: during("siteCost"),
      upkeep: during("upkeep"),
      patientCost: during("patientCost"),
      timeCost: during("timeCost"),
      latePenalty: during("latePenalty"),
    };
    before = spent;
    return row;
  });
}
