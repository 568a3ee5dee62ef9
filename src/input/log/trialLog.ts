import { LIMITS } from "../../model/limits";
import { countedAt, type History, type SiteHistory } from "../../model/log/history";
import { invalid, say, unanswerable, type Words } from "../../model/refusal";
import { memo } from "../../numerics/memo";
import { sum } from "../../numerics/sequences";
import { type Day, dayAfter, DAYS_PER_MONTH, isoOf, monthEnd, monthStart } from "../calendar";
import { type Cell, cellOf, isUnset, quoted } from "../cells";
import { nameKey } from "../headedTable";
import { Options } from "../options";
import { COLUMN_ROLES, columnName, readLogTable } from "./columns";
import { type LogRow, readLogRows } from "./logRows";
import { type ListedSite, readSiteList, SITE_LIST } from "./siteList";

const FEWEST_PATIENTS = 3;
const AS_OF = { cell: "as_of", pane: "the as-of date" };

/** A log and its site list, read. */
export interface TrialLog {
  history: History;
  /** The last day that counts. Time 0 of the history is its evening. */
  asOf: Day;
  deadline?: Day;
  /** What to take off a date to give it back in the workbook's system. */
  dateOffset: number;
  hasSites: boolean;
  /** How the columns were understood. */
  columns: string;
  rowsUsed: number;
  rowsLeftOut: number;
  /** Sentences on what was left out or bent while reading. */
  leftOut: string[];
  cautions: string[];
}

const some = (items: Cell[]): string =>
  `${items.slice(0, 3).join(", ")}${items.length > 3 ? ` and ${items.length - 3} more` : ""}`;

/** Each site's patients by day, under its name's key. */
function bySite(rows: LogRow[]): Map<string, { name: string; days: Map<Day, number> }> {
  const sites = new Map<string, { name: string; days: Map<Day, number> }>();
  const keyOf = memo(nameKey);
  for (const { site, day, count } of rows) {
    const entry = sites.get(keyOf(site)) ?? { name: String(site), days: new Map<Day, number>() };
    if (count > 0) entry.days.set(day, (entry.days.get(day) ?? 0) + count);
    sites.set(keyOf(site), entry);
  }
  return sites;
}

/** Joins the log to the list. The names of sites that did not fit go into `odd`, under the caution that they earn. */
function siteHistories(
  rows: LogRow[],
  list: Map<string, ListedSite>,
  asOf: Day,
  monthly: boolean,
  odd: (caution: string, name: string) => void,
): SiteHistory[] {
  const morningOf = (day: Day): number => (day - asOf - 1) / DAYS_PER_MONTH;
  const spanOf = memo((day: Day): [Day, Day] => (monthly ? [monthStart(day), monthEnd(day)] : [day, day]));
  const logged = bySite(rows);
  return [...new Set([...list.keys(), ...logged.keys()])].flatMap((key) => {
    const { name, started, ...listed } = list.get(key) ?? ({ name: logged.get(key)?.name } as ListedSite);
    const days = [...(logged.get(key)?.days ?? [])].sort(([a], [b]) => a - b);
    let { opened, closed = Infinity } = listed;
    if (days.length > 0) {
      const [first, last] = [spanOf(days[0][0]), spanOf(days[days.length - 1][0])];
      if (opened === undefined && list.size > 0)
        odd("No opening date in the site list, so opened by a first patient", name);
      if (opened !== undefined && opened > first[1]) {
        odd("A patient before the opening date, so opened by that patient", name);
        opened = undefined;
      }
      if (closed < last[0]) {
        odd("A patient after the closing date, so closed after that patient", name);
        closed = last[1];
      }
    } else if (opened === undefined) {
      odd("Left out for having neither an opening date nor a patient", name);
      return [];
    }
    const arrivals = days.map(([day, count]) => ({
      time: morningOf((spanOf(day)[0] + spanOf(day)[1] + 1) / 2),
      count,
    }));
    const opens = morningOf(opened ?? spanOf(days[0][0])[0]);
    return [
      {
        name,
        opens,
        closes: morningOf(closed + 1),
        inferred: opened === undefined,
        started: started && morningOf(started),
        arrivals,
      },
    ];
  });
}

export function readTrialLog(log: unknown, asOfCell: unknown, siteList: unknown, block: unknown): TrialLog {
  const options = new Options(block);
  const dates = options.dateReader();
  const table = readLogTable(log);
  const { rows, columns, monthly, totals, undated } = readLogRows(table, dates, options);
  const list = readSiteList(siteList, dates);
  if (list.size > 0 && columns.site === undefined)
    throw invalid(
      say`The log has no site column to match ${SITE_LIST} with.`,
      say`Add one headed Site, or leave ${SITE_LIST} out.`,
    );

  const dayOfArgument = (name: Words, cell?: Cell): Day | undefined => {
    if (cell === undefined || isUnset(cell)) return undefined;
    const day = dates.day(cell, () => name);
    return dates.reading(cell)?.month ? monthEnd(day) : day;
  };
  const lastDay = dayOfArgument(AS_OF, cellOf(asOfCell)) ?? rows.reduce((last, { day }) => Math.max(last, day), 0);
  const asOf = monthly ? monthEnd(lastDay) : lastDay;
  const used = rows.filter(({ day }) => day <= asOf);
  const oddSites = new Map<string, string[]>();
  const sites = siteHistories(used, list, asOf, monthly, (caution, name) =>
    oddSites
      .set(caution, oddSites.get(caution) ?? [])
      .get(caution)
      ?.push(quoted(name)),
  );

  if (sites.length > LIMITS.sites)
    throw invalid(
      "The log has more than 10,000 sites, which is the limit.",
      "Check that its site column is not a patient number.",
    );
  if (used.length === 0 && rows.length > 0)
    throw invalid(
      say`${AS_OF} is ${isoOf(asOf)}, which is before every row of the log.`,
      "Enter a later date, or leave it out.",
    );
  const counted = sum(sites.map(countedAt));
  if (counted < FEWEST_PATIENTS) {
    throw unanswerable(
      `Only ${counted} of the log's patients can show a rate, and ${FEWEST_PATIENTS} are needed. A site's first patient counts only if its opening date is known.`,
      "Add a site list with opening dates, or wait for more patients.",
    );
  }
  const later = rows.length - used.length;
  return {
    history: { sites, monthly },
    asOf,
    deadline: dayOfArgument("deadline date", options.cell("deadlineDate")),
    dateOffset: dates.offset,
    hasSites: columns.site !== undefined,
    columns: COLUMN_ROLES.flatMap((role) =>
      columns[role] === undefined ? [] : [`${role}: ${columnName(table, columns[role])}`],
    ).join(", "),
    rowsUsed: used.length,
    rowsLeftOut: later + totals.length + undated.length,
    leftOut: [
      later > 0 && `Rows after ${isoOf(asOf)}: ${later}.`,
      totals.length > 0 && `Totals: row ${some(totals)}.`,
      undated.length > 0 && `No date: row ${some(undated)}.`,
    ].filter((sentence) => sentence !== false),
    cautions: [
      ...(undated.length > 0 ? [`Rows with no date are left out: ${some(undated)}.`] : []),
      ...[...oddSites].map(([caution, names]) => `${caution}: ${some(names)}.`),
    ],
  };
}

/** What it takes to turn a time into a date. */
export type Dating = Pick<TrialLog, "asOf" | "dateOffset">;

/** The day on which a time of the history falls, in the 1900 system. */
export const dayAtTime = ({ asOf }: Dating, time: number): Day => dayAfter(asOf + 1, time);

/** The time of a day's evening. */
export const timeOfDay = ({ asOf }: TrialLog, day: Day): number => (day - asOf) / DAYS_PER_MONTH;
