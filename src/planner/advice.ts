import { withWorkBudget } from "../compute/task";
import { STUDY_WORK_BUDGET } from "../functions/studyFunctions";
import { type Day, dayAfter } from "../input/calendar";
import { givenMix } from "../input/study/readStudy";
import { Projection } from "../model/projection";
import type { BestMix } from "../model/search/bestMix";
import { sum } from "../numerics/sequences";
import { deadlineDay, premiseOf } from "../tables/study/outline";
import { workedStudy, type WorkedStudy } from "../tables/study/worked";
import type { Tables } from "./inputs";

/** A study, with the best mix if that has been found already. */
export interface Question {
  tables: Tables;
  found?: BestMix;
}

export function workedOf({ tables, found }: Question): WorkedStudy {
  const worked = workedStudy({ ...tables });
  worked.found ??= found;
  return worked;
}

/** What the pane shows on every step. */
export interface Advice {
  sites: number;
  countries: number;
  patients: number;
  cost: number;
  start: Day;
  /** The last patient is in by then, with the probability asked for. Missing if the study may well not fill. */
  sureBy?: Day;
  deadline?: Day;
  onTime?: number;
  filling: number;
  premise: string;
  found?: BestMix;
}

function advise(question: Question, sure: number): Advice {
  const worked = workedOf(question);
  const { study, start, wantsBest } = worked.question;
  const found = wantsBest ? worked.search() : undefined;
  const mix = found?.mix ?? givenMix(worked.question);
  const projection = new Projection(study, mix, "years");
  const { probability, quantile } = projection.recruitment;
  const filling = probability(study.giveUp);
  return {
    sites: sum(mix),
    countries: new Set(study.groups.filter((_, g) => mix[g] > 0).map(({ country }) => country)).size,
    patients: study.patients,
    cost: projection.cost(),
    start,
    sureBy: filling > sure ? dayAfter(start, quantile(sure)) : undefined,
    deadline: deadlineDay(worked),
    onTime: study.deadline === undefined ? undefined : probability(study.deadline),
    filling,
    premise: premiseOf(study),
    found,
  };
}

export const ADVICE_TASKS = withWorkBudget(STUDY_WORK_BUDGET, { advise });
