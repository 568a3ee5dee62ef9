import { withWorkBudget } from "../compute/task";
import { STUDY_WORK_BUDGET } from "../functions/studyFunctions";
import { type Day, partsOf } from "../input/calendar";
import type { Milestone } from "../model/budget/costLine";
import { paperEquivalent } from "../model/budget/paperEquivalent";
import { type Fault, Refusal } from "../model/refusal";
import type { StudyMonth } from "../model/results/months";
import { costIn, type CountryFigures, type Report, type Spread } from "../model/results/report";
import type { Swing } from "../model/results/swings";
import { optimumIfAny, paperOptimum } from "../model/search/oneGroup/comparisons";
import { plainStudy, withEachGroup, withoutDelay } from "../model/study";
import { sum } from "../numerics/sequences";
import { milestone } from "../numerics/workMeter";
import type { Figures } from "./figures";
import { byYear, itemOf } from "../tables/study/budgetTables";
import { methodOf } from "../tables/study/notes";
import {
  assumptionsOf,
  deadlineDay,
  isTailUnpriced,
  milestoneDays,
  type Options,
  optionsOf,
} from "../tables/study/outline";
import { ALL_SITES, notesOn, STUDY_WIDE } from "../tables/study/planTables";
import type { WorkedStudy } from "../tables/study/worked";
import { PART_NAMES, PARTS } from "../tables/study/workings";
import { type Question, workedOf } from "./advice";
import type { Tables } from "./inputs";

export type Totals = [name: string, cost: number][];

export interface Outlook {
  start: Day;
  patients: number;
  deadline?: Day;
  report: Report;
  days: Record<Milestone, Spread>;
  schedule: (StudyMonth & { median: number })[];
  countries: (CountryFigures & { name: string })[];
  totals: Record<"category" | "year" | "country" | "line", Totals>;
  notes: string[];
  method: string;
  /** The main inputs, in words. */
  assumptions: string;
  isTailUnpriced: boolean;
}

export function totalled(items: Totals): Totals {
  const totals = new Map<string, number>();
  for (const [name, cost] of items) totals.set(name, (totals.get(name) ?? 0) + cost);
  return [...totals].sort((a, b) => b[1] - a[1]);
}

export function outlookOf(worked: WorkedStudy): Outlook {
  const { study, start } = worked.question;
  const planned = worked.chosen();
  const [report, schedule, ledger] = [planned.report(), planned.schedule(), planned.ledger()];
  const countries = planned
    .countries()
    .map((figures, c) => ({ ...figures, name: study.countries[c].name || ALL_SITES }));
  return {
    start,
    patients: study.patients,
    deadline: deadlineDay(worked),
    report,
    days: milestoneDays(worked),
    schedule: schedule.map((month, i) => ({ ...month, median: planned.medians()[i] })),
    countries,
    totals: {
      category: totalled(ledger.lines.map(({ line, costs }) => [line.category, sum(costs)])),
      year: byYear(
        study.budget,
        schedule.map(({ cost }) => cost),
      ).map((cost, k) => [String(partsOf(start).year + k), cost]),
      country: totalled([[STUDY_WIDE, costIn(ledger)], ...countries.map(({ name, cost }): Totals[0] => [name, cost])]),
      line: totalled(ledger.lines.map(({ line, costs }) => [itemOf(study, line), sum(costs)])),
    },
    notes: notesOn(worked),
    method: methodOf(report),
    assumptions: assumptionsOf(study, planned.mix),
    isTailUnpriced: isTailUnpriced(study.budget),
  };
}

export interface Choices extends Options {
  start: Day;
  confidence: number;
  /** Of each group, as is its row in the table of sites. */
  names: string[];
  countries: string[];
  rates: number[];
  rowsOfGrid: number[];
}

function choices(question: Question): Choices {
  const worked = workedOf(question);
  const { study, start } = worked.question;
  const options = optionsOf(worked);
  if (Array.isArray(options)) throw new Refusal("unanswerable", options);
  const names = study.groups.map(({ name, country }) => name || study.countries[country].name || ALL_SITES);
  return {
    ...options,
    start,
    confidence: study.confidence ?? 0,
    names,
    countries: study.groups.map(({ country }) => study.countries[country].name),
    rates: study.groups.map(({ rate }) => rate),
    rowsOfGrid: worked.question.siteRows.map((row) => row - 1),
  };
}

/** The paper's answers for one group with a known rate, where its prices can stand for the budget. */
function paperFigures(question: Question): { published?: number; ignoringDelay?: number } {
  const simple = paperEquivalent(workedOf(question).question.study);
  if (!simple || simple.groups.length > 1) return {};
  const { patients, groups, monthValue } = withEachGroup(simple, { neverOpen: 0, siteCap: Infinity });
  const study = plainStudy({ patients, groups, monthValue });
  return { published: paperOptimum(study)?.sites, ignoringDelay: optimumIfAny(withoutDelay(study))?.sites };
}

/** With only some parts it is quicker, and tells how much room the sheets need. */
function figures(question: Question, names = PART_NAMES): Figures {
  const worked = workedOf(question);
  const parts = Object.fromEntries(names.map((part) => [part, PARTS[part](worked, 0)])) as Figures["parts"];
  return { parts, ledger: worked.chosen().ledger(), inflation: worked.question.study.budget.inflation };
}

/** Each study's outlook, or why it has none. */
const outlooks = (all: Tables[]): (Outlook | Fault[])[] =>
  all.map((tables, i) => {
    milestone("Working out each scenario", i / all.length);
    try {
      return outlookOf(workedOf({ tables }));
    } catch (error) {
      if (error instanceof Refusal) return error.faults;
      throw error;
    }
  });

/** The pane's calculations on a study, by the names under which the worker knows them. */
export const STUDY_TASKS = withWorkBudget(STUDY_WORK_BUDGET, {
  outlook: (question: Question): Outlook => outlookOf(workedOf(question)),
  choices,
  swings: (question: Question): Swing[] => workedOf(question).chosen().swings(),
  paperFigures,
  figures,
  outlooks,
});
