import { type Budget, type CostLine, ownLines } from "../../model/budget/costLine";
import { paperEquivalent } from "../../model/budget/paperEquivalent";
import { LIMITS } from "../../model/limits";
import type { BudgetedStudy } from "../../model/projection";
import { brief, invalid } from "../../model/refusal";
import { type Mix, needsSimulation, plainStudy, type Study, USUAL_GIVE_UP } from "../../model/study";
import { sum } from "../../numerics/sequences";
import { drawOnReserve } from "../../numerics/workMeter";
import { type Day, isoOf, partsOf } from "../calendar";
import { SETTINGS } from "../catalog";
import { cellOf, isUnset } from "../cells";
import { isBlankRange } from "../headedTable";
import { readProgress, type TrialLog } from "../log/trialLog";
import { requireOneCurrency } from "../currency";
import { Options } from "../options";
import { type Given, readSiteBounds, withDeadline, withPace } from "../planArguments";
import { readCalendar } from "./calendarTable";
import { readCostTable } from "./costTable";
import { readSiteTable } from "./siteTable";
import { Timeline } from "./timeline";
import type { Tracking } from "./withLog";

/** The four tables of a study, read. */
export interface StudyQuestion {
  study: BudgetedStudy;
  /** What a search works on, if not `study`. */
  searched?: Study;
  start: Day;
  /** Whether the start is worked back from the date of the first site. */
  isAnchored: boolean;
  /** What to take off a date to give it back in the workbook's system. */
  dateOffset: number;
  /** The user's own mix, if the table of sites has one. */
  given?: Mix;
  /** The row of each group in that table, from 1. */
  siteRows: number[];
  /** Whether the figures are wanted for the best mix instead. */
  wantsBest: boolean;
  /** Whether that table has a column of Sites, as a list of candidates has not. */
  isDecided: boolean;
  cautions: string[];
  /** With a log, `study` and `given` are those of the running trial. */
  tracking?: Tracking;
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
  const twice = lines.find(
    ({ item, price }) => typeof price === "string" && lines.some((line) => line.source && line.item === item),
  );
  return [
    ...(twice ? [`"${twice.item}" is both a cost line and a price of the sites, so both are paid.`] : []),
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

/** The margin keeps 85 / (1 − 0.15) from rounding up to 101. */
const patientsToEnrol = (evaluable: number, dropout: number): number => Math.ceil(evaluable / (1 - dropout) - 1e-6);

function readPatients(options: Options): number {
  const [patients, evaluable] = [options.get("patients"), options.get("evaluablePatients")];
  if (patients && evaluable) throw invalid("Both patients and evaluable patients are set.", "Clear one.");
  const wanted = evaluable ? patientsToEnrol(evaluable, options.get("dropout")) : patients;
  if (!wanted)
    throw invalid("settings has no patients.", `Add the row "patients", with the number to enrol.`, "patients");
  if (wanted <= LIMITS.patients) return wanted;
  throw invalid(
    "With this dropout over 100,000 patients would be enrolled, which is the limit.",
    "Lower one of them.",
    "dropout",
  );
}

/** `lead` is the days from the start to the first site, where that is the date given. */
function readTimeline(options: Options, lead: number): Timeline {
  const [startDate, firstSite, dates] = [options.get("startDate"), options.get("firstSiteDate"), options.dateReader()];
  if (startDate && firstSite) throw invalid("Both start date and first site date are set.", "Clear one.");
  if (firstSite) return new Timeline(dates.day(firstSite, () => "first site date") - lead, dates, true);
  if (startDate)
    return new Timeline(
      dates.day(startDate, () => "start date"),
      dates,
    );
  throw invalid(
    "settings has no start date.",
    `Add the row "start date", with the day on which work on sites begins.`,
    "startDate",
  );
}

/** Only the paper's costs can run on to the deadline, and only a search asks for them. */
function runningOn(study: BudgetedStudy): Study {
  const simple = paperEquivalent(study);
  if (simple && study.confidence !== undefined && !needsSimulation(study))
    return { ...simple, giveUp: Infinity, stopAt: "deadline" };
  throw invalid(
    `stop at is "deadline", but this study stops with its last patient.`,
    `Clear it, or set "give up after".`,
    "stopAt",
  );
}

export function readStudy({ settings, sites, costs, calendar, log, site_list }: Given, lead = 0): StudyQuestion {
  drawOnReserve();
  const options = new Options(settings, SETTINGS);
  const [patients, timeline] = [readPatients(options), readTimeline(options, lead)];
  const siteTable = readSiteTable(sites, options, timeline, patients);
  const { groups, countries, given } = siteTable;
  const costTable = readCostTable(costs, countries);
  requireOneCurrency([...siteTable.currencies, ...costTable.currencies], options.get("currency"));
  const study = withPace(plainStudy({ patients, groups, countries, giveUp: USUAL_GIVE_UP }), options);
  const { periods, cautions } = readCalendar(calendar, countries, timeline, study.giveUp);
  const budget = readBudget(options, timeline, [...costTable.lines, ...ownLines(groups)], study.giveUp);
  const whole = {
    ...study,
    ...readSiteBounds(options),
    calendar: periods,
    monthValue: options.get("valueOfAMonth"),
    deadline: readDeadline(options, timeline),
    latePenalty: withDeadline(options, "latePenalty", ["deadlineDate", "deadline"]) ?? 0,
    confidence: withDeadline(options, "confidence", ["deadlineDate", "deadline"]),
    budget,
  };
  if (options.cell("asOf") !== undefined && !isGiven(log) && !isGiven(site_list))
    cautions.push(`"as of" is not used, since there is no log.`);
  const searched = options.get("stopAt") === "deadline" ? runningOn(whole) : undefined;
  if (searched)
    cautions.push(
      "Sites are chosen as if recruitment ran on to the deadline. The budget stops it with the last patient.",
    );
  return {
    study: whole,
    searched,
    start: timeline.start,
    isAnchored: timeline.isAnchored,
    dateOffset: timeline.dates.offset,
    given,
    siteRows: siteTable.rows,
    isDecided: siteTable.isDecided,
    wantsBest: options.get("countryMix") === "best",
    cautions: [...siteTable.cautions, ...costTable.cautions, ...budgetCautions(budget), ...cautions],
  };
}

/** A blank range is an empty log. An argument that is left out is none. */
const isGiven = (raw: unknown): boolean => Array.isArray(raw) || !isUnset(cellOf(raw));

/** A study's log, if it has one. A blank one with no as-of date is none, so that a formula can wait for its first export. */
export function readStudyLog({ settings, log, site_list }: Given): TrialLog | undefined {
  const options = new Options(settings, SETTINGS);
  const asOf = options.cell("asOf");
  if (asOf === undefined ? isBlankRange(log) && isBlankRange(site_list) : !isGiven(log) && !isGiven(site_list))
    return undefined;
  return readProgress(log, asOf ?? "", site_list, options);
}

export function givenMix({ given }: StudyQuestion): Mix {
  if (!given) throw invalid("sites has no column headed Sites.", `Add one, or set "country mix" to best.`);
  if (sum(given) < 1 || sum(given) > LIMITS.sites)
    throw invalid(`Sites add up to ${brief(sum(given))}.`, "Enter from 1 to 10,000 in all.");
  return given;
}
