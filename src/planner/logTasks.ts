import type { Day } from "../input/calendar";
import { DateReader } from "../input/dates";
import { candidateColumns, type ColumnRole, readLogTable } from "../input/log/columns";
import { dayAtTime, readTrialLog, timeOfDay, type TrialLog } from "../input/log/trialLog";
import { type Replay, replay, replayPlan } from "../model/log/backtest";
import { Forecast } from "../model/log/forecast";
import { allArrivals } from "../model/log/history";
import type { Study } from "../model/study";
import { clamp } from "../numerics/sequences";
import { type Estimates, estimatesFrom } from "../tables/log/fitReport";
import { type Finish, finishOf, type OutlookMonth, outlookOf } from "../tables/log/forecastTables";
import { type RescueAdvice, rescueAdvice, reviewTable, verdictsOn } from "../tables/log/siteTables";
import type { Table } from "../tables/table";

/** The arguments that the log functions share: log, as_of, site_list and options. */
export type LogCells = Parameters<typeof readTrialLog>;

export interface LogShape {
  /** Each column's heading, or its number, and its first value. */
  columns: { heading: string; example: string }[];
  candidates: Record<ColumnRole, number[]>;
}

function shapeOfLog(rows: unknown[][]): LogShape {
  const table = readLogTable(rows);
  return {
    columns: table.headings.map((heading, k) => ({
      heading: heading || `Column ${k + 1}`,
      example: String(table.rows[0]?.cells[k] ?? ""),
    })),
    candidates: candidateColumns(table, new DateReader()),
  };
}

export interface LogSummary extends Estimates {
  first: Day;
  asOf: Day;
  leftOut: string[];
}

function summaryOfLog(cells: LogCells): LogSummary {
  const log = readTrialLog(...cells);
  return {
    ...estimatesFrom(log),
    first: dayAtTime(log, allArrivals(log.history)[0].time),
    asOf: log.asOf,
    leftOut: log.leftOut,
  };
}

/** A running trial. Its dates are in the 1900 system. */
export interface Tracking {
  asOf: Day;
  deadline?: Day;
  patients: number;
  /** Total patients at the end of each day on which one came. */
  actual: { day: Day; total: number }[];
  outlook: OutlookMonth[];
  finish: Finish;
  /** SITE_REVIEW's table, if the log has sites. */
  review?: Table;
}

const read1900 = (cells: LogCells): TrialLog => ({ ...readTrialLog(...cells), dateOffset: 0 });

function track(cells: LogCells, patients: number): Tracking {
  const log = read1900(cells);
  const forecast = new Forecast(log.history);
  const finish = finishOf(log, forecast, patients);
  const last = Math.max(finish.days[finish.days.length - 1] ?? Infinity, log.deadline ?? 0);
  let total = 0;
  return {
    asOf: log.asOf,
    deadline: log.deadline,
    patients,
    actual: allArrivals(log.history).map(({ time, count }) => ({ day: dayAtTime(log, time), total: (total += count) })),
    outlook: outlookOf(log, forecast, clamp(Math.ceil(timeOfDay(log, last)), 3, 60)),
    finish,
    review: log.hasSites ? reviewTable(log, verdictsOn(log)) : undefined,
  };
}

function rescue(cells: LogCells, study: Study): RescueAdvice {
  const log = read1900(cells);
  return rescueAdvice(log, new Forecast(log.history), study);
}

function replays(cells: LogCells): Replay[] {
  const { history } = readTrialLog(...cells);
  const { months, cuts } = replayPlan(history);
  return cuts.map((cut) => replay(history, cut, months)).filter(({ actual }) => actual > 0);
}

/** The log view's calculations, by the names under which the worker knows them. */
export const LOG_TASKS = { shapeOfLog, summaryOfLog, track, rescue, replays };
