import { optimumIfAny } from "../model/search/oneGroup/comparisons";
import { budgetSchedule } from "../model/schedule";
import { recruitmentOf } from "../model/recruitment";
import type { Study } from "../model/study";
import { unlessRefused } from "../model/refusal";
import { costTable } from "../tables/costTable";
import { type Advice, adviceOn, comparisonsFor, consequencesOf } from "./advice";
import { tornado } from "./tornado";

/** The wizard's calculations, by the names under which the worker knows them. */
export const PLAN_TASKS = {
  adviceOn,
  adviceOnEach: (questions: { plan: Study; confidence: number }[]): (Advice | undefined)[] =>
    questions.map(({ plan, confidence }) => unlessRefused(() => adviceOn(plan, confidence))),
  comparisonsFor,
  consequencesOf,
  tornado,
  budgetSchedule,
  costTable,
  optimumIfAny,
  finishQuantiles: (plan: Study, sites: number, probabilities: number[]): number[] =>
    probabilities.map(recruitmentOf(plan, [sites]).quantile),
};
