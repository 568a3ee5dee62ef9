import { type Budget, type CostLine, ownLines } from "../../model/budget/costLine";
import { LIMITS } from "../../model/limits";
import type { BudgetedStudy } from "../../model/projection";
import { brief, invalid } from "../../model/refusal";
import { type Mix, plainStudy, USUAL_GIVE_UP } from "../../model/study";
import { sum } from "../../numerics/sequences";
import { drawOnReserve } from "../../numerics/workMeter";
import { type Day, isoOf, partsOf } from "../calendar";
import { SETTINGS } from "../catalog";
import { requireOneCurrency } from "../currency";
import { Options } from "../options";
import { type Given, readSiteBounds, withDeadline, withPace } from "../planArguments";
import { readCalendar } from "./calendarTable";
import { readCostTable } from "./costTable";
import { readSiteTable } from "./siteTable";
import { Timeline } from "./timeline";

/** The four tables of a study, read. */
export interface StudyQuestion {
  study: BudgetedStudy;
  start: Day;
  /** What to take off a date to give it back in the workbook's system. */
  dateOffset: number;
  /** The user's own mix, if the table of sites has one. */
  given?: Mix;
  /** Whether the figures are wanted for the best mix instead. */
  wantsBest: boolean;
  cautions: string[];
}

function readDeadline(options: Options, timeline: Timeline): number | undefined {
  const [months, cell] = [options.get("deadline"), options.get("deadlineDate")];
  if (months !== undefined && months > LIMITS.studyMonths)
    throw invalid(`deadline is ${brief(months)} months.`, `If it is a date, label it "deadline date".`, "deadline");
  if (cell === undefined) return months;
  if (months !== undefined) throw invalid("Both deadline and deadline date are set.", "Clear one.");
  const day = timeline.lastDay(cell, "deadline date");
  if (day >= timeline.start) return timeline.morningOf(day + 1);
  throw invalid(
    `deadline date is ${isoOf(day)}, before the start date.`,
    "Choose a later day, or clear it.",
    "deadlineDate",
  );
}

function readBudget(options: Options, timeline: Timeline, lines: CostLine[], giveUp: number): Budget {
  const [followUp, closeOut] = [options.get("followUp"), options.get("closeOut")];
  const lastPayment =
    giveUp + followUp + closeOut + Math.max(0, ...lines.map(({ after, paidAfter }) => after + paidAfter));
  return {
    monthStarts: timeline.monthStartsPast(lastPayment),
    firstMonth: partsOf(timeline.start).month - 1,
    followUp,
    closeOut,
    dropout: options.get("dropout"),
    inflation: options.get("inflation"),
    lines,
  };
}

function budgetCautions({ followUp, dropout, lines }: Budget): string[] {
  const afterFollowUp = lines.filter(
    ({ per, after }) => (per === "patient" && after > followUp) || (per === "patient month" && after >= followUp),
  );
  const slow = lines.find(({ paidAfter }) => paidAfter > 12);
  return [
    ...(slow
      ? [`"${slow.item}" is paid ${brief(slow.paidAfter)} months later. Paid after is in months, not days.`]
      : []),
    ...(dropout > 0 && followUp === 0 && lines.some(({ after }) => after > 0)
      ? ["With no follow up, dropout lowers no cost."]
      : []),
    ...(afterFollowUp.length > 0
      ? [`"${afterFollowUp[0].item}" falls after the ${brief(followUp)} months of follow up: check that setting.`]
      : []),
  ];
}

export function readStudy({ settings, sites, costs, calendar }: Given): StudyQuestion {
  drawOnReserve();
  const options = new Options(settings, SETTINGS);
  const [patients, startDate] = [options.get("patients"), options.get("startDate")];
  if (patients === undefined)
    throw invalid("settings has no patients.", `Add the row "patients", with the number to enrol.`, "patients");
  if (startDate === undefined)
    throw invalid(
      "settings has no start date.",
      `Add the row "start date", with the day on which work on sites begins.`,
      "startDate",
    );
  if (options.get("stopAt") === "deadline")
    throw invalid(
      `stop at is "deadline", but a study stops with its last patient.`,
      `Clear it, or set "give up after".`,
    );
  const dates = options.dateReader();
  const timeline = new Timeline(
    dates.day(startDate, () => "start date"),
    dates,
  );

  const siteTable = readSiteTable(sites, options, timeline, patients);
  const { groups, countries, given } = siteTable;
  const costTable = readCostTable(costs, countries);
  requireOneCurrency([...siteTable.currencies, ...costTable.currencies], options.get("currency"));
  const study = withPace(plainStudy({ patients, groups, countries, giveUp: USUAL_GIVE_UP }), options);
  const { periods, cautions } = readCalendar(calendar, countries, timeline, study.giveUp);
  const budget = readBudget(options, timeline, [...costTable.lines, ...ownLines(groups)], study.giveUp);
  return {
    study: {
      ...study,
      ...readSiteBounds(options),
      calendar: periods,
      monthValue: options.get("valueOfAMonth"),
      deadline: readDeadline(options, timeline),
      latePenalty: withDeadline(options, "latePenalty", ["deadlineDate", "deadline"]) ?? 0,
      confidence: withDeadline(options, "confidence", ["deadlineDate", "deadline"]),
      budget,
    },
    start: timeline.start,
    dateOffset: dates.offset,
    given,
    wantsBest: options.get("countryMix") === "best",
    cautions: [...siteTable.cautions, ...costTable.cautions, ...budgetCautions(budget), ...cautions],
  };
}

export function givenMix({ given }: StudyQuestion): Mix {
  if (!given) throw invalid("sites has no column headed Sites.", `Add one, or set "country mix" to best.`);
  if (sum(given) < 1 || sum(given) > LIMITS.sites)
    throw invalid(`Sites add up to ${brief(sum(given))}.`, "Enter from 1 to 10,000 in all.");
  return given;
}
