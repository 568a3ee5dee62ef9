import { dayAfter, monthStart } from "../../input/calendar";
import type { StudyQuestion } from "../../input/study/readStudy";
import { MILESTONES } from "../../model/budget/costLine";
import { patientsIn } from "../../model/log/history";
import { percent } from "../../model/refusal";
import type { Planned } from "../../model/results/planned";
import { costIn, type CountryFigures } from "../../model/results/report";
import { sum } from "../../numerics/sequences";
import { accountOf } from "../log/account";
import { reportOf, type Table, tableOf } from "../table";
import { chanceText, fillingNotes, limitNotes, methodOf, missedDeadline } from "./notes";
import type { WorkedStudy } from "./worked";

const dateLabel = (name: string): string => `${name[0].toUpperCase()}${name.slice(1)} date`;
const QUANTILES = ["p10", "p50", "p80", "p90"] as const;
export const REPORT_DATES = [...[...MILESTONES, ...QUANTILES].map(dateLabel), "As of"];

/** All that a reader should know before trusting the chosen mix's figures. */
export function notesOn(worked: WorkedStudy): string[] {
  const { study, wantsBest, cautions } = worked.question;
  const { confidence = 0, minSites = 0, maxSites = Infinity } = study;
  const { filling, onTime = 1, sites } = worked.chosen().report();
  const isMissed = wantsBest && !worked.search().meetsConfidence;
  const isShort = !wantsBest && onTime < confidence;
  const isOutside = sites < minSites || sites > maxSites;
  return [
    ...(isMissed ? [missedDeadline(study, onTime)] : []),
    ...(isShort
      ? [`The chance of meeting the deadline is ${chanceText(onTime)}, and ${percent(confidence)} was asked for.`]
      : []),
    ...(isOutside ? [`These ${sites} sites are outside min sites and max sites, which bind only a search.`] : []),
    ...fillingNotes(study, filling),
    ...limitNotes(study, worked.chosen().countries()),
    ...cautions,
  ];
}

function progressRows(worked: WorkedStudy): Record<string, number | string> {
  const { tracking, dateOffset } = worked.question;
  if (!tracking) return {};
  const { projection, ledger } = worked.chosen();
  const spent = sum(projection().lines.map((line) => line.costBefore(tracking.progress.now)));
  return {
    "Patients so far": patientsIn(tracking.log.history),
    "Cost so far": spent,
    "Cost to complete": Math.max(ledger().cost - spent, 0),
    "As of": tracking.log.asOf - dateOffset,
    Log: accountOf(tracking.log),
  };
}

export function studyReport(worked: WorkedStudy): Table {
  const { start, dateOffset } = worked.question;
  const report = worked.chosen().report();
  const { time, cost, milestones } = report;
  const dated = (name: string, months: number): [string, number] => [
    dateLabel(name),
    dayAfter(start, months) - dateOffset,
  ];
  return reportOf({
    "Expected time": time.mean,
    "P10 time": time.p10,
    "P50 time": time.p50,
    "P80 time": time.p80,
    "P90 time": time.p90,
    "On-time probability": report.onTime,
    "Probability of filling": report.filling,
    "First patient time": milestones["first patient"].mean,
    Sites: report.sites,
    "Sites opened": report.sitesOpened,
    "Expected cost": cost.mean,
    "P50 cost": cost.p50,
    "P80 cost": cost.p80,
    "P90 cost": cost.p90,
    "Decision cost": report.decisionCost,
    ...progressRows(worked),
    ...Object.fromEntries(MILESTONES.map((name) => dated(name, milestones[name].mean))),
    ...Object.fromEntries(QUANTILES.map((name) => dated(name, time[name]))),
    Method: methodOf(report),
    Note: notesOn(worked).join(" ") || "None",
  });
}

export const monthDate = ({ start, dateOffset }: StudyQuestion, month: number): number =>
  monthStart(start, month) - dateOffset;

export function studySchedule(question: StudyQuestion, planned: Planned): Table {
  let [month, spent, paid] = [0, 0, 0];
  return tableOf(planned.schedule(), {
    Month: () => monthDate(question, month++),
    "Sites open": ({ sitesOpen }) => sitesOpen,
    Patients: ({ patients }) => patients,
    "Patients P10": ({ patientsLow }) => patientsLow,
    "Patients P90": ({ patientsHigh }) => patientsHigh,
    "Probability done": ({ done }) => done,
    Cost: ({ cost }) => cost,
    Cash: ({ cash }) => cash,
    "Cumulative cost": ({ cost }) => (spent += cost),
    "Cumulative cash": ({ cash }) => (paid += cash),
  });
}

/** What the one country of a study that names none is called, and what belongs to no country. */
export const [ALL_SITES, STUDY_WIDE] = ["All sites", "Study-wide"];

export function studyCountries(planned: Planned): Table {
  const countries = planned.countries();
  const cells = (value: (key: keyof CountryFigures) => number): number[] =>
    (["sites", "sitesOpened", "screened", "patients"] as const).map(value);
  return [
    ["Country", "Sites", "Sites opened", "Screened", "Patients", "Cost"],
    ...countries.map((country, c) => [
      planned.study.countries[c].name || ALL_SITES,
      ...cells((key) => country[key]),
      country.cost,
    ]),
    [STUDY_WIDE, "", "", "", "", costIn(planned.ledger())],
    ["Total", ...cells((key) => sum(countries.map((country) => country[key]))), planned.ledger().cost],
  ];
}
