import { invalid, say } from "../../model/refusal";
import { type Day, partsOf } from "../calendar";
import { type Cell, isUnset, quoted } from "../cells";
import type { DateReader } from "../dates";
import { type HeadedTable, headingKey, saysTotal } from "../headedTable";
import type { Options } from "../options";
import { QUANTITIES, readNumber } from "../quantities";
import { chooseColumns, columnName, columnOption, type LogColumns } from "./columns";

export interface LogRow {
  site: Cell;
  day: Day;
  count: number;
}

export interface LogRows {
  rows: LogRow[];
  columns: LogColumns;
  /** Only months are known. */
  monthly: boolean;
  /** The numbers of the rows that are not patients, by reason. */
  totals: number[];
  undated: number[];
}

/** The name of the one site of a log that has no site column. */
const WHOLE_TRIAL = "Whole trial";

/** A cell error, or what an export writes for a missing value. */
const NO_NAME = /^(#[A-Z/0_]+[!?]?|n\/?a|nan|null|-?inf(inity)?|[-.?])$/i;

/** A row per site and month, with a column of numbers that we did not recognise, must not be read as a row per patient. */
function requireNoHiddenCounts(table: HeadedTable, { rows, columns }: LogRows): void {
  if (rows.length < 6 || new Set(rows.map(({ site, day }) => `${site}\n${day}`)).size < rows.length) return;
  const suspect = table.headings.findIndex(
    (heading, k) =>
      k !== columns.site &&
      k !== columns.date &&
      !/(id|no|number|age|arm|year)$/.test(headingKey(heading)) &&
      table.rows.every(({ cells }) => Number.isInteger(Number(cells[k]))) &&
      table.rows.some(({ cells }) => Number(cells[k]) > 1),
  );
  if (suspect < 0) return;
  throw invalid(
    `The log has one row per site and month, so ${columnName(table, suspect)} may be a count.`,
    say`If it holds each month's new patients, set ${columnOption("count")} to it. If each row is one patient, ${{ cell: "set that option to none", pane: "choose None" }}.`,
  );
}

/** Every row as a site, a day and a count. A row that cannot be read is refused by its number. */
export function readLogRows(table: HeadedTable, dates: DateReader, options: Options): LogRows {
  const columns = chooseColumns(table, dates, options);
  dates.learnFrom(
    "The log",
    table.rows.map(({ cells }) => cells[columns.date] ?? ""),
  );
  // Whoever names the date column has others, such as screening, and a blank in it is then someone not enrolled.
  const blanksAllowed = options.cell("dateColumn") !== undefined;
  const read: LogRows = { rows: [], columns, monthly: false, totals: [], undated: [] };

  for (const { number, cells } of table.rows) {
    const [date, site] = [
      cells[columns.date] ?? "",
      columns.site === undefined ? WHOLE_TRIAL : (cells[columns.site] ?? ""),
    ];
    const content = (): string =>
      `row ${number} of the log (${cells
        .filter((cell) => !isUnset(cell))
        .slice(0, 2)
        .map(quoted)
        .join(", ")})`;
    if (dates.reading(date) ? /^(grand )?totals?:?$/i.test(String(site)) : saysTotal(cells)) read.totals.push(number);
    else if (blanksAllowed && isUnset(date)) read.undated.push(number);
    else {
      const day = dates.day(isUnset(date) ? "" : date, () => `The date in ${content()}`);
      if (isUnset(site) || NO_NAME.test(String(site)))
        throw invalid(`The site in ${content()} is missing.`, "Enter its name, or remove the row.");
      const count =
        columns.count === undefined
          ? 1
          : readNumber(`The count in row ${number} of the log`, cells[columns.count] || 0, QUANTITIES.count);
      read.rows.push({ site, day, count });
    }
  }
  const days = [...new Set(read.rows.map(({ day }) => day))];
  const allOnFirst = (shift: number): boolean => days.every((day) => partsOf(day + shift).day === 1);
  read.monthly = allOnFirst(0) || (columns.count !== undefined && allOnFirst(1));
  if (read.monthly && columns.count === undefined && options.cell("countColumn") === undefined)
    requireNoHiddenCounts(table, read);
  return read;
}
