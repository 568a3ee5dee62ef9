import { sum, wholeNumbers } from "../../numerics/sequences";
import { type Budget, type CostLine, yearOf } from "../budget/costLine";
import { cashByMonth, type PricedLine } from "../budget/pricing";
import { streamOf } from "../flows";
import type { BudgetedStudy, Projection } from "../projection";

// A study month by month. The months run until it is all but sure to be paid for, and the last carries what comes later.

/** The probability of still recruiting that the months may leave to their last. */
const LEFT_OVER = 1e-4;

/** One cost line. Its lists have an entry for each calendar month, or for each year. */
export interface LineFigures {
  line: CostLine;
  units: number[];
  /** Units × price, before overhead and inflation. */
  amounts: number[];
  costs: number[];
  cash: number[];
  /** Where it is paid, undefined being the study as a whole. */
  places: { country?: number; unitsByYear: number[]; amountsByYear: number[]; cost: number }[];
}

export interface Ledger {
  months: number;
  lines: LineFigures[];
  /** At each month's end, the probability that the study has ended. */
  ended: number[];
  cost: number;
}

/** The first values, with all later ones added to the last of them. */
const folded = (values: number[], length: number): number[] => [
  ...values.slice(0, length - 1),
  sum(values.slice(length - 1)),
];

/** Each place's values by year, scaled to add up to those by month. Rounding sets the two a hair apart. */
function reconciled(budget: Budget, places: number[][], byMonth: number[]): number[][] {
  const wanted = (places[0] ?? []).map(() => 0);
  byMonth.forEach((value, month) => (wanted[yearOf(budget, month)] += value));
  const found = wanted.map((_, year) => sum(places.map((values) => values[year])));
  return places.map((values) =>
    values.map((value, year) => wanted[year] * (found[year] > 0 ? value / found[year] : 1 / places.length)),
  );
}

function monthsToShow({ budget }: BudgetedStudy, projection: Projection): number {
  const { monthStarts, followUp, closeOut, lines } = budget;
  const finish = projection.curve(streamOf("last patient"));
  const lastPatient = finish.edges.find((_, k) => finish.counts[k] >= 1 - LEFT_OVER) ?? 0;
  const lag = ({ per, after, paidAfter, from = "start" }: CostLine): number => {
    const begins = per === "site closed" || (per === "study" && from !== "start") ? followUp + closeOut : 0;
    return Math.max(begins + after, followUp + closeOut) + Math.ceil(paidAfter);
  };
  const end = lastPatient + Math.max(followUp + closeOut, ...lines.map(lag));
  return monthStarts.findIndex((start, month) => start > end || month === monthStarts.length - 1);
}

export function ledgerOf(study: BudgetedStudy, projection: Projection): Ledger {
  const { budget } = study;
  const months = monthsToShow(study, projection);
  const years = yearOf(budget, months - 1) + 1;
  const finish = projection.curve(streamOf("last patient"));
  const ended = wholeNumbers(1, months).map((month) =>
    month === months ? 1 : finish.at(budget.monthStarts[month] - budget.followUp - budget.closeOut),
  );
  const figuresOf = (priced: PricedLine): LineFigures => {
    const { line } = priced;
    const amounts = folded(priced.amountsByMonth(), months);
    const costs = amounts.map((amount, month) => amount * priced.markup(yearOf(budget, month)));
    const cash = cashByMonth(line, costs, ended);
    cash[months - 1] += sum(costs) - sum(cash);
    const units = folded(priced.unitsByMonth(), months);
    const yearly = (kind: "unitsByYear" | "amountsByYear", byMonth: number[]): number[][] =>
      reconciled(
        budget,
        priced.countries.map((country) => folded(priced[kind]([country]), years)),
        byMonth,
      );
    const [unitsIn, amountsIn] = [yearly("unitsByYear", units), yearly("amountsByYear", amounts)];
    const places = priced.countries.map((country, i) => ({
      country,
      unitsByYear: unitsIn[i],
      amountsByYear: amountsIn[i],
      cost: sum(amountsIn[i].map((amount, year) => amount * priced.markup(year))),
    }));
    return { line, units, amounts, costs, cash, places };
  };
  const lines = projection.lines.map(figuresOf);
  return { months, lines, ended, cost: sum(lines.map(({ costs }) => sum(costs))) };
}

/** The state at a month's end, and the month's spend. */
export interface StudyMonth {
  /** Opened, and not yet closed after the last visit. */
  sitesOpen: number;
  patients: number;
  patientsLow: number;
  patientsHigh: number;
  done: number;
  cost: number;
  cash: number;
}

export function scheduleOf(
  { budget, patients, giveUp }: BudgetedStudy,
  projection: Projection,
  ledger: Ledger,
): StudyMonth[] {
  const [opened, closed, enrolled, finish] = (["opened", "closed", "enrolled", "last patient"] as const).map((event) =>
    projection.curve(streamOf(event)),
  );
  const { recruitment } = projection;
  const filling = recruitment.probability(giveUp);
  return wholeNumbers(0, ledger.months - 1).map((month) => {
    const time = budget.monthStarts[month + 1];
    const done = time >= giveUp ? filling : finish.at(time);
    // A quantile above the probability of not being full is the target.
    const quantile = (probability: number): number =>
      1 - done < probability - 1e-6 ? patients : recruitment.countQuantile(time, probability);
    return {
      sitesOpen: Math.max(opened.at(time) - closed.at(time - budget.followUp), 0),
      patients: Math.min(month === ledger.months - 1 ? enrolled.total : enrolled.at(time), patients),
      patientsLow: quantile(0.1),
      patientsHigh: quantile(0.9),
      done,
      cost: sum(ledger.lines.map(({ costs }) => costs[month])),
      cash: sum(ledger.lines.map(({ cash }) => cash[month])),
    };
  });
}

/** The median patients at each month's end. The mean never quite reaches the target, and so looks like a miss on a chart. */
export const medianPatients = (
  { budget, patients }: BudgetedStudy,
  { recruitment }: Projection,
  schedule: StudyMonth[],
): number[] =>
  schedule.map(({ done, patientsLow, patientsHigh }, month) =>
    done > 0.5
      ? patients
      : patientsLow === patientsHigh
        ? patientsLow
        : recruitment.countQuantile(budget.monthStarts[month + 1], 0.5, true),
  );
