import { isoOf } from "../../input/calendar";
import type { Cell } from "../../input/cells";
import { readHeadedTable } from "../../input/headedTable";
import { columnsOf, distinctIn, preferred } from "../../input/log/columns";
import { SITE_LIST } from "../../input/log/siteList";
import { CLOSED, COUNTRY, OPENED, SITE, STARTED, SUBJECT } from "../../input/log/vocabulary";
import { LIMITS } from "../../model/limits";
import type { Layout } from "../../input/log/layout";
import { understand } from "../../input/log/readLog";
import { type Role, ROLES } from "../../input/log/roles";
import { readProgress, readTrialLog, type TrialLog } from "../../input/log/trialLog";
import { Options } from "../../input/options";
import { type Fault, Refusal, unlessRefused } from "../../model/refusal";
import { accountOf, whyLeftOut } from "../../tables/log/account";

/** A log and its site list, with the user's word on how to read them. */
export interface Export {
  log: unknown[][];
  list?: unknown[][];
  /** yyyy-mm-dd, or "" for the log's last date. */
  asOf: string;
  options: [id: string, value: string][];
}

export const progressIn = ({ log, list, asOf, options }: Export): TrialLog =>
  readProgress(log, asOf, list, new Options(options));

/** For what a log must show by itself, with no plan. */
export const trialLogIn = ({ log, list, asOf, options }: Export): TrialLog => readTrialLog(log, asOf, list, options);

/** What was understood of a log, for the user to check. */
export interface Reading {
  layout?: Layout;
  /** Each with its first few cells, dates as they were read. */
  columns: { heading: string; role?: Role; cells: string[] }[];
  /** Why it cannot be read as it stands. */
  faults: Fault[];
  asOf?: number;
  account?: string;
  leftOut?: string;
  cautions: string[];
}

const SHOWN_ROWS = 3;

/** A site list is stored, so a table of patients must not pass for one. */
export function isSiteList(rows: unknown[][]): boolean {
  const isKnown = (key: string): boolean =>
    [...SITE, OPENED, STARTED, CLOSED, COUNTRY].some((pattern) => pattern.test(key));
  const table = readHeadedTable(SITE_LIST, rows, isKnown, { rows: LIMITS.sites });
  const columns = columnsOf(table);
  const [site, country] = [preferred(columns, SITE)[0], columns.find((column) => column.says(COUNTRY))];
  const isOfPatients = columns.some((column) => column.says(SUBJECT[0]));
  return table.headings.length > 0 && !isOfPatients && (!site || distinctIn(site, country) > 0.8 * site.filled.length);
}

export function readingOf(given: Export): Reading {
  const options = new Options(given.options);
  const dates = options.dateReader();
  const found = unlessRefused(() => understand(given.log, dates, options));
  let log: TrialLog | undefined;
  let faults: Fault[] = [];
  try {
    log = readProgress(given.log, given.asOf, given.list, options, dates);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    faults = error.faults;
  }
  const columns = (found?.columns ?? []).map((column) => {
    const role =
      ROLES.find((each) => found?.roles[each] === column) ?? (found?.statuses.includes(column) ? "status" : undefined);
    const isDate = log && (role ? role === "date" || role === "opened" : column.holdsDates(dates));
    const shown = (cell: Cell): string =>
      (isDate && dates.reading(cell) && unlessRefused(() => isoOf(dates.day(cell, () => "")))) || String(cell);
    return {
      heading: column.heading || `Column ${column.index + 1}`,
      role,
      cells: column.cells.slice(0, SHOWN_ROWS).map(shown),
    };
  });
  return {
    layout: found?.layout,
    columns,
    faults,
    cautions: log?.cautions ?? [],
    ...(log && { asOf: log.asOf, account: accountOf(log), leftOut: whyLeftOut(log) }),
  };
}
