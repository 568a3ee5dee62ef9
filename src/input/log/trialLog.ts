import { LIMITS } from "../../model/limits";
import { countedAt, type History, type SiteHistory } from "../../model/log/history";
import { invalid, say, unanswerable, type Words } from "../../model/refusal";
import { memo } from "../../numerics/memo";
import { sum } from "../../numerics/sequences";
import { type Day, dayAfter, DAYS_PER_MONTH, isoOf, monthEnd, monthStart } from "../calendar";
import { type Cell, cellOf, isUnset, quoted } from "../cells";
import type { DateReader } from "../dates";
import { isBlankRange } from "../headedTable";
import { Options } from "../options";
import type { Reason } from "./entries";
import { type Log, readLog, some, understand, type Understanding } from "./readLog";
import { ROLES } from "./roles";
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
  /** Whether all open sites are known: from a site list, or from counts that show even the sites with nobody. */
  hasList: boolean;
  /** What is counted below: rows, or the cells of a table that has its periods or sites across. */
  unit: "rows" | "cells";
  /** How the columns were understood. */
  columns: string;
  rowsUsed: number;
  /** The numbers of the rows that are not new patients, by reason. */
  left: Map<Reason | "skipped", number[]>;
  cautions: string[];
}

/** Joins the log to the list. The names of sites that did not fit go into `odd`, under the caution that they earn. */
function siteHistories(
  { sites, monthly }: Log,
  list: ListedSite[],
  asOf: Day,
  odd: (caution: string, name: string) => void,
): SiteHistory[] {
  const morningOf = (day: Day): number => (day - asOf - 1) / DAYS_PER_MONTH;
  const spanOf = memo((day: Day): [Day, Day] => (monthly ? [monthStart(day), monthEnd(day)] : [day, day]));
  const listed = new Set(list.map(({ logged }) => logged));
  const unlisted = sites
    .filter((site) => !listed.has(site))
    .map((logged): ListedSite => ({ name: logged.name, country: logged.country, logged }));
  return [...list, ...unlisted].flatMap(({ logged, started, country, ...given }) => {
    const name = logged && logged.name !== logged.own ? logged.name : given.name;
    const days = [...(logged?.days ?? [])].sort(([a], [b]) => a - b);
    let { opened = logged?.opened, closed = Infinity } = given;
    if (days.length > 0) {
      const [first, last] = [spanOf(days[0][0]), spanOf(days[days.length - 1][0])];
      if (opened === undefined && list.length > 0)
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
      if (!logged?.failures) odd("Not counted as open, having neither an opening date nor a patient", name);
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
        names: [given.name, ...(logged ? [logged.own, ...logged.aliases] : [])],
        country,
        failures: logged?.failures,
        opens,
        closes: morningOf(closed + 1),
        inferred: opened === undefined,
        started: started && morningOf(started),
        arrivals,
      },
    ];
  });
}

/** A closing date. A month counts to its last day. */
function lastDayIn(dates: DateReader, name: Words, cell?: Cell): Day | undefined {
  if (cell === undefined || isUnset(cell)) return undefined;
  const day = dates.day(cell, () => name);
  return dates.reading(cell)?.month ? monthEnd(day) : day;
}

/** A log that has no rows yet. */
const NO_LOG: Log = { sites: [], monthly: false, used: 0, left: new Map(), cautions: [] };

/** The order of day and month that the log shows may be needed for the as-of date. */
function asOfIn(cell: Cell, dates: DateReader, { table, roles }: Understanding): Day | undefined {
  if (typeof cell === "string")
    dates.learnFrom(
      "The log",
      table.rows.map(({ cells }) => cells[roles.date?.index ?? -1] ?? ""),
    );
  return lastDayIn(dates, AS_OF, cell);
}

/** What has happened so far, however little. With no row, the as-of date must be given. */
export function readProgress(
  raw: unknown,
  asOfCell: Cell,
  siteList: unknown,
  options: Options,
  dates = options.dateReader(),
): TrialLog {
  const found = isBlankRange(raw) ? undefined : understand(raw, dates, options);
  const understanding = found?.table.rows.length ? found : undefined;
  const given = understanding ? asOfIn(asOfCell, dates, understanding) : lastDayIn(dates, AS_OF, asOfCell);
  const log = understanding ? readLog(understanding, dates, options, given) : NO_LOG;
  const asOf = log.asOf ?? given;
  if (asOf === undefined)
    throw invalid(
      "The log has no enrolled patient with a date.",
      "Check its column of dates. If there is none yet, give the as-of date.",
    );
  const { roles = {}, byPrefix, table } = understanding ?? {};
  const hasSites = !understanding || roles.site !== undefined || Boolean(byPrefix);
  const list = readSiteList(siteList, hasSites ? log.sites : [], asOf, dates, options);
  if (list.length > 0 && !hasSites)
    throw invalid(
      say`The log has no site column to match ${SITE_LIST} with.`,
      say`Add one headed Site, or leave ${SITE_LIST} out.`,
    );

  const oddSites = new Map<string, string[]>();
  const sites = siteHistories(log, list, asOf, (caution, name) =>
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
  return {
    history: { sites, monthly: log.monthly },
    asOf,
    dateOffset: dates.offset,
    hasSites,
    hasList:
      !isBlankRange(siteList) ||
      Boolean(roles.count && log.sites.some(({ opened, days }) => opened !== undefined && days.size === 0)),
    unit: (understanding?.layout ?? "rows") === "rows" ? "rows" : "cells",
    columns: ROLES.flatMap((role) => (roles[role] ? `${role}: ${roles[role].name}` : [])).join(", "),
    rowsUsed: log.used,
    left: new Map([...log.left, ...(table?.skipped.length ? [["skipped", table.skipped] as const] : [])]),
    cautions: [...log.cautions, ...[...oddSites].map(([caution, names]) => `${caution}: ${some(names)}.`)],
  };
}

/** A log that can show a rate by itself. */
export function readTrialLog(raw: unknown, asOfCell: unknown, siteList: unknown, block: unknown): TrialLog {
  const options = new Options(block);
  const dates = options.dateReader();
  if (isBlankRange(raw)) throw invalid("log is empty.", "Select its headings and its rows.");
  const log = readProgress(raw, cellOf(asOfCell), siteList, options, dates);
  if (log.rowsUsed === 0 && log.left.has("later"))
    throw invalid(
      say`${AS_OF} is ${isoOf(log.asOf)}, which is before every row of the log.`,
      "Enter a later date, or leave it out.",
    );
  const counted = sum(log.history.sites.map(countedAt));
  if (counted < FEWEST_PATIENTS) {
    throw unanswerable(
      `Only ${counted} of the log's patients can show a rate, and ${FEWEST_PATIENTS} are needed. A site's first patient counts only if its opening date is known.`,
      "Add a site list with opening dates, or wait for more patients.",
    );
  }
  return { ...log, deadline: lastDayIn(dates, "deadline date", options.cell("deadlineDate")) };
}

/** What it takes to turn a time into a date. */
export type Dating = Pick<TrialLog, "asOf" | "dateOffset">;

/** The day on which a time of the history falls, in the 1900 system. */
export const dayAtTime = ({ asOf }: Dating, time: number): Day => dayAfter(asOf + 1, time);

/** The time of a day's evening. */
export const timeOfDay = ({ asOf }: TrialLog, day: Day): number => (day - asOf) / DAYS_PER_MONTH;
