import { checkpoint, computeUntil, type Progress } from "../../compute/progress";
import type { SiteRange } from "../../model/search/oneGroup/curveShape";
import type { BudgetMonth } from "../../model/schedule";
import { fewestAllowed } from "../../model/search/oneGroup/costCurve";
import { LIMITS } from "../../model/limits";
import { type Study, withEachGroup, withoutSpread } from "../../model/study";
import { clamp } from "../../numerics/sequences";
import type { Advice, Comparisons } from "../../planner/advice";
import { type Assumptions, planOf } from "../../planner/assumptions";
import { PLAN_TASKS } from "../../planner/planTasks";
import type { Table } from "../../tables/table";
import type { Form } from "../sheet";

/** The cost table has up to this many rows on each side of the optimum: it shows on one screen and prints on one page. */
export const REACH = 20;
export const CONFIDENCES = [0.1, 0.5, 0.8, 0.9, 0.95];
export const PATIENT_FACTORS = [0.6, 0.8, 1, 1.2, 1.4];
export const COST_FACTORS = [0.5, 0.75, 1, 1.5, 2];

/** Every number that the plan's sheets show. */
export interface Figures extends Advice, Comparisons {
  plan: Study;
  window: SiteRange;
  costs: Table;
  finishTimes: number[];
  schedule: BudgetMonth[];
  /** The optimum by patient factor and cost factor; undefined where no plan will do. */
  sensitivity: (number | undefined)[][];
}

/** The part of a plan that Excel's own functions can calculate. */
const paperPart = (plan: Study): Study => ({
  ...withoutSpread(plan),
  latePenalty: 0,
  deadline: undefined,
  confidence: undefined,
});

export const variedPatients = (plan: Study, factor: number): number =>
  clamp(Math.round(plan.patients * factor), 1, LIMITS.patients);

/** Starting no lower than a third of the optimum keeps the steep left end from flattening the chart. */
function windowAround(plan: Study, optimum: number): SiteRange {
  const from = Math.max(optimum - REACH, Math.ceil(optimum / 3), fewestAllowed(plan));
  return { from, to: Math.min(optimum + REACH, plan.maxSites ?? LIMITS.sites) };
}

export async function gatherFigures(assumptions: Assumptions, form: Form, progress: Progress): Promise<Figures> {
  const { signal } = progress;
  const plan = form === "plain" ? paperPart(planOf(assumptions)) : planOf(assumptions);
  checkpoint(progress, "Working out the plan", 0);
  const advice = await computeUntil(signal, PLAN_TASKS, "adviceOn", [plan, assumptions.confidence]);
  const { sites } = advice.best;
  const window = windowAround(plan, sites);
  const comparisons = await computeUntil(signal, PLAN_TASKS, "comparisonsFor", [plan, sites]);
  const costs = await computeUntil(signal, PLAN_TASKS, "costTable", [
    { ...plan, minSites: window.from, maxSites: window.to },
  ]);
  const finishTimes = await computeUntil(signal, PLAN_TASKS, "finishQuantiles", [plan, sites, CONFIDENCES]);
  const schedule = form === "plain" ? [] : await computeUntil(signal, PLAN_TASKS, "budgetSchedule", [plan, sites]);

  const [{ prices }] = plan.groups;
  const sensitivity: Figures["sensitivity"] = [];
  for (const [i, patientFactor] of PATIENT_FACTORS.entries()) {
    checkpoint(progress, "Trying other patient numbers and costs", 0.1 + (0.3 * i) / PATIENT_FACTORS.length);
    sensitivity.push([]);
    for (const factor of COST_FACTORS) {
      const varied = {
        ...withEachGroup(plan, { prices: { ...prices, site: prices.site * factor } }),
        patients: variedPatients(plan, patientFactor),
      };
      sensitivity[i].push((await computeUntil(signal, PLAN_TASKS, "optimumIfAny", [varied]))?.sites);
    }
  }
  return { ...advice, ...comparisons, plan, window, costs, finishTimes, schedule, sensitivity };
}
