import { withWorkBudget } from "../compute/task";
import { COUNTRY_WORK_BUDGET } from "../functions/countryFunctions";
import type { Cell } from "../input/cells";
import {
  type CountryQuestion,
  readCountryQuestion,
  readMix,
  withSearchTerms,
} from "../input/countries/countryArguments";
import { isLeftOut } from "../input/countries/countryTable";
import { type BestMix, bestMixInTime } from "../model/search/bestMix";
import { type Outcome, outcomeOf } from "../model/outcome";
import { recruitmentOf } from "../model/recruitment";
import { leastTail, tailOf } from "../model/feasibility";
import { LIMITS } from "../model/limits";
import type { StopAt, Study } from "../model/study";
import { type Fault, Refusal } from "../model/refusal";
import { clamp } from "../numerics/sequences";
import { milestone } from "../numerics/workMeter";
import { type CountryMix, mixReport, mixSchedule, mixTable } from "../tables/countryTables";
import type { Table } from "../tables/table";

/** The arguments of the country functions. */
export type CountryCells = [patients: number, countries: Cell[][], timeCost: number, options: [string, Cell][]];

/** The table says what each country is like, and the wizard's plan says the rest. */
export const countryCells = (plan: Study, countries: Cell[][], stopAt: StopAt): CountryCells => [
  plan.patients,
  countries,
  plan.monthValue,
  [
    ["deadline", plan.deadline ?? 0],
    ["confidence", plan.confidence ?? 0],
    ["late penalty", plan.latePenalty],
    ["stop at", plan.confidence === undefined ? "target" : stopAt],
  ],
];

/** One mix, with the results of COUNTRY_PLAN, COUNTRY_REPORT and COUNTRY_SCHEDULE. */
export interface MixFigures {
  outcome: Outcome;
  onTime?: number;
  expected?: number;
  p80: number;
  /** A row of the table each. One that is left out has no figures. */
  countries: { name: string; sites: number; patients?: number }[];
  table: Table;
  report: Table;
  schedule: Table;
}

export interface MixComparison {
  /** Each is missing if there is none, and `reasons` then says why, unless the table has no Sites. */
  best?: MixFigures & Pick<BestMix, "guarantee">;
  present?: MixFigures;
  reasons: Fault[];
}

function figuresOf(question: CountryQuestion, chosen: CountryMix): MixFigures {
  const [{ study, table }, { mix }] = [question, chosen];
  const recruitment = recruitmentOf(study, mix);
  const outcome = outcomeOf(study, mix, recruitment);
  const end = study.stopAt === "deadline" ? outcome.time : recruitment.quantile(0.95);
  let g = 0;
  return {
    outcome,
    onTime: study.deadline === undefined ? undefined : recruitment.probability(study.deadline),
    expected:
      study.stopAt === "target"
        ? outcome.time
        : tailOf(study, mix) > leastTail(study)
          ? recruitment.meanTime()
          : undefined,
    p80: recruitment.quantile(0.8),
    countries: table.rows.map((row) => ({
      name: row.country,
      ...(isLeftOut(row) ? { sites: 0 } : outcome.groups[g++]),
    })),
    table: mixTable(question, chosen),
    report: mixReport(study, mix),
    schedule: mixSchedule(question, mix, clamp(Math.ceil(end), 1, LIMITS.monthsAhead)),
  };
}

function compareMixes([patients, countries, time_cost, options]: CountryCells): MixComparison {
  const question = readCountryQuestion({ patients, countries, time_cost, options });
  const reasons: Fault[] = [];
  const orReason = <T>(lead: string, answer: () => T): T | undefined => {
    try {
      return answer();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return void reasons.push(...(lead ? [{ cause: lead, cure: "" }] : []), ...error.faults);
    }
  };
  const best = orReason("", () => {
    const chosen = bestMixInTime(withSearchTerms(question));
    milestone("Working out each month", 0.92);
    return { ...figuresOf(question, chosen), guarantee: chosen.guarantee };
  });
  const hasSites = question.table.rows.some((row) => row.sites);
  const present = hasSites
    ? orReason("Your present mix cannot be priced.", () => figuresOf(question, { mix: readMix(question.table) }))
    : undefined;
  return { best, present, reasons };
}

/** The country view's calculation, by the name under which the worker knows it. */
export const COUNTRY_TASKS = withWorkBudget(
  { ...COUNTRY_WORK_BUDGET, times: COUNTRY_WORK_BUDGET.times + 2 },
  { compareMixes },
);
