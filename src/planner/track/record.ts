import { type Day, monthStart } from "../../input/calendar";
import { isRecord } from "../formatOne";
import type { Print } from "../stored";

// What is stored of a running trial. None of it is a patient's row.

/** Each has a value at the start, and then one at each calendar month's end. */
export interface BaselineCountry {
  name: string;
  patients: number[];
  opened: number[];
  /** The months since their opening, summed over its sites. */
  siteMonths: number[];
  screenFailure: number;
}

/** A plan's figures as they stood on the day on which it was locked. */
export interface Baseline {
  lockedOn: Day;
  start: Day;
  currency: string;
  patients: number;
  sites: number;
  /** Of the last patient. */
  finish: Record<"mean" | "p80", Day>;
  cost: Record<"mean" | "p80", number>;
  categories: [name: string, cost: number][];
  costToDate: number[];
  countries: BaselineCountry[];
}

/** One month's forecast. */
export interface Update {
  asOf: Day;
  patients: number;
  /** Missing if the trial was not that likely to fill. */
  likely?: Day;
  sure?: Day;
  cost: number;
}

/** A place in the workbook: a table, or one cell of a block. */
export type Origin = { table: string } | { sheet: string; row: number; column: number };

/** Where cells came from. Only a site list that cannot be read again keeps its rows. */
export interface KeptSource {
  label: string;
  origin?: Origin;
  rows?: unknown[][];
}

export interface TrackRecord {
  /** Oldest first. The last is the one in force. */
  baselines: Baseline[];
  history: Update[];
  log?: KeptSource;
  list?: KeptSource;
  /** The user's word on how to read them, by the ids of the catalog. */
  reading: Record<string, string>;
  invoiced?: number;
  sheets?: { copy: number; prints: Record<string, Print> };
}

export const NO_RECORD: TrackRecord = { baselines: [], history: [], reading: {} };

const isBaseline = (each: unknown): boolean =>
  isRecord(each) &&
  [each.finish, each.cost].every(isRecord) &&
  [each.categories, each.costToDate, each.countries].every(Array.isArray);

export const isTrackRecord = (record: unknown): record is TrackRecord =>
  isRecord(record) &&
  Array.isArray(record.baselines) &&
  record.baselines.every(isBaseline) &&
  Array.isArray(record.history) &&
  record.history.every(isRecord) &&
  isRecord(record.reading);

/** The history with an update, which takes the place of any other for the same day. */
export const withUpdate = (history: Update[], update: Update): Update[] =>
  [...history.filter(({ asOf }) => asOf !== update.asOf), update].sort((a, b) => a.asOf - b.asOf);

/** The morning on which a baseline's series have their i-th value. */
export const dayOfValue = ({ start }: Pick<Baseline, "start">, i: number): Day =>
  i === 0 ? start : monthStart(start, i);

/** A series of a baseline on the evening of a day, taken as straight within a month. */
export function valueOn(baseline: Baseline, series: number[], day: Day): number {
  const next = series.findIndex((_, i) => dayOfValue(baseline, i) > day);
  if (next <= 0) return series[next === 0 ? 0 : series.length - 1] ?? 0;
  const [from, to] = [dayOfValue(baseline, next - 1), dayOfValue(baseline, next)];
  return series[next - 1] + ((series[next] - series[next - 1]) * (day + 1 - from)) / (to - from);
}

/** One series for all the countries together. */
export const overall = ({ countries }: Baseline, series: "patients" | "opened" | "siteMonths"): number[] =>
  countries[0][series].map((_, i) => countries.reduce((total, country) => total + country[series][i], 0));
