import { type Day, DAYS_PER_MONTH, monthEnd } from "../../input/calendar";
import { dayAtTime, timeOfDay, type TrialLog } from "../../input/log/trialLog";
import { type Forecast, HORIZON } from "../../model/log/forecast";
import { allArrivals, patientsIn } from "../../model/log/history";
import { wholeNumbers } from "../../numerics/sequences";
import { reportOf, type Table, tableOf } from "../table";
import { cautionsOf, cautionText } from "./cautions";

/** Total patients by a day, those already in included. */
export interface OutlookMonth {
  day: Day;
  expected: number;
  low: number;
  median: number;
  high: number;
}

export function outlookOf(log: TrialLog, forecast: Forecast, months: number): OutlookMonth[] {
  const enrolled = patientsIn(log.history);
  return wholeNumbers(1, months).map((month) => {
    const day = log.history.monthly ? monthEnd(log.asOf, month) : log.asOf + Math.round(month * DAYS_PER_MONTH);
    const counts = forecast.by(timeOfDay(log, day));
    const [low, median, high] = [0.1, 0.5, 0.9].map((probability) => enrolled + counts.quantile(probability));
    return { day, expected: enrolled + counts.mean, low, median, high };
  });
}

export const outlookTable = (log: TrialLog, outlook: OutlookMonth[]): Table =>
  tableOf(outlook, {
    Date: ({ day }) => day - log.dateOffset,
    Expected: ({ expected }) => expected,
    P10: ({ low }) => low,
    P50: ({ median }) => median,
    P90: ({ high }) => high,
    Caution: (month) => (month === outlook[0] ? cautionsOf(log).join(" ") : ""),
  });

const FINISH_CHANCES = [0.1, 0.5, 0.8, 0.9];

export interface Finish {
  enrolled: number;
  wanted: number;
  /** For each of FINISH_CHANCES; undefined if past the horizon. */
  days: (Day | undefined)[];
  onTime?: number;
  cautions: string[];
}

export function finishOf(log: TrialLog, forecast: Forecast, patients: number): Finish {
  const enrolled = patientsIn(log.history);
  const wanted = Math.max(patients - enrolled, 0);
  const cautions = cautionsOf(log);
  const { deadline } = log;
  if (wanted === 0) {
    let total = 0;
    const day = dayAtTime(log, allArrivals(log.history).find(({ count }) => (total += count) >= patients)?.time ?? 0);
    const onTime = deadline === undefined ? undefined : Number(day <= deadline);
    return {
      enrolled,
      wanted,
      days: FINISH_CHANCES.map(() => day),
      onTime,
      cautions: ["The target has already been reached.", ...cautions],
    };
  }
  const months = FINISH_CHANCES.map((chance) => forecast.monthsUntil(wanted, chance));
  if (months.includes(undefined)) {
    const chance = Math.floor(100 * forecast.chanceWithin(wanted, HORIZON));
    cautions.unshift(
      `The target may be out of reach: these sites have ${chance < 1 ? "under 1" : `a ${chance}`}% chance of it within ${HORIZON / 12} years. Add sites.`,
    );
  }
  return {
    enrolled,
    wanted,
    days: months.map((time) => (time === undefined ? undefined : dayAtTime(log, time))),
    onTime: deadline === undefined ? undefined : forecast.chanceWithin(wanted, timeOfDay(log, deadline)),
    cautions,
  };
}

export const finishReport = (log: TrialLog, { enrolled, wanted, days, onTime, cautions }: Finish): Table =>
  reportOf({
    ...Object.fromEntries(FINISH_CHANCES.map((chance, i) => [`P${100 * chance}`, days[i] && days[i] - log.dateOffset])),
    "On-time probability": onTime,
    "Patients so far": enrolled,
    "Patients to go": wanted,
    "As of": log.asOf - log.dateOffset,
    Caution: cautionText(cautions),
  });
