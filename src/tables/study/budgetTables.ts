import { partsOf } from "../../input/calendar";
import type { StudyQuestion } from "../../input/study/readStudy";
import { type Budget, type CostLine, yearOf } from "../../model/budget/costLine";
import type { Planned } from "../../model/results/planned";
import type { Study } from "../../model/study";
import { sum, wholeNumbers } from "../../numerics/sequences";
import type { Table } from "../table";
import { monthDate } from "./planTables";

export const itemOf = ({ countries }: Study, { item, country }: CostLine): string =>
  country === undefined ? item : `${item} (${countries[country].name})`;

/** Amounts by month, summed by calendar year. */
export function byYear(budget: Budget, amounts: number[]): number[] {
  const years = wholeNumbers(0, yearOf(budget, amounts.length - 1)).map(() => 0);
  amounts.forEach((amount, month) => (years[yearOf(budget, month)] += amount));
  return years;
}

export function studyBudget({ start, study }: StudyQuestion, planned: Planned): Table {
  const { lines, months, cost } = planned.ledger();
  const years = wholeNumbers(0, yearOf(study.budget, months - 1));
  const yearly = lines.map(({ costs }) => byYear(study.budget, costs));
  return [
    ["Item", "Category", "Units", "Cost", ...years.map((year) => partsOf(start).year + year)],
    ...lines.map(({ line, units, costs }, i) => [
      itemOf(study, line),
      line.category,
      sum(units),
      sum(costs),
      ...yearly[i],
    ]),
    ["Total", "", "", cost, ...years.map((year) => sum(yearly.map((costs) => costs[year])))],
  ];
}

export function studyUnits(question: StudyQuestion, planned: Planned): Table {
  const { lines, months } = planned.ledger();
  return [
    ["Month", ...lines.map(({ line }) => itemOf(question.study, line))],
    ...wholeNumbers(0, months - 1).map((month) => [
      monthDate(question, month),
      ...lines.map(({ units }) => units[month]),
    ]),
  ];
}
