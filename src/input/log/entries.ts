import { invalid, say } from "../../model/refusal";
import { memo } from "../../numerics/memo";
import type { Day } from "../calendar";
import { type Cell, isMissing, isUnset, quoted } from "../cells";
import type { DateReader } from "../dates";
import { type HeadedTable, nameKey, type Row, saysTotal } from "../headedTable";
import type { Options } from "../options";
import { QUANTITIES, readNumber } from "../quantities";
import { type Column, distinctIn } from "./columns";
import { type Interpretation, isFlag, prefixOf } from "./roles";
import * as WORDS from "./vocabulary";

/** Why a row is no new patient. */
export type Reason =
  "failed" | "screening" | "undated" | "repeat" | "total" | "other study" | "future" | "stray" | "later";

/** One row of a log, read. */
export interface Entry {
  row: number;
  site: string;
  /** What stands in place of the site, such as "Unknown". It names one if nothing else does. */
  standIn: string;
  /** The site's other names. */
  aliases: string[];
  country: string;
  subject: string;
  opened?: Day;
  day?: Day;
  /** Undefined where its cell is blank. */
  count?: number;
  /** Whether it says in words that the patient was enrolled here. */
  isEnrolment: boolean;
  reason?: Reason;
}

/** The name of the one site of a log that has no site column. */
const WHOLE_TRIAL = "Whole trial";
/** What systems write for a date that they lack. */
export const PLACEHOLDER =
  /^(1899-12-3[01]|1900-01-0[01]|1970-01-01|9999-12-31|0001-01-01|0000-00-00|0?1[./]0?1[./](1900|1970)|(12.31|31.12).9999|1|25569|2958465)([ T]00:00.*)?$/;
const CELL_ERROR = /^(#[A-Z/0_]+[!?]?|-?inf(inity)?)$/i;

/** What a column's value says of its row. An enrolment date outweighs a status that may only be out of date. */
function judgeBy(column: Column, isSureDate: boolean): (cell: Cell) => Reason | "enrolment" | "left" | undefined {
  const [flag, isStatus] = [
    isFlag(column),
    column.says(WORDS.STATUS) || !column.filled.some((cell) => WORDS.FAILED.test(String(cell))),
  ];
  const [ofFailure, ofEnrolment] = [column.says(WORDS.FAILED_FLAG), column.says(WORDS.ENROLLED_FLAG)];
  return memo((cell: Cell) => {
    const text = WORDS.eventName(String(cell));
    if (flag && ofFailure) return WORDS.YES.test(text) ? "failed" : undefined;
    if (flag || WORDS.NO.test(text))
      return WORDS.NO.test(text) && cell !== 0
        ? "failed"
        : ofEnrolment && !WORDS.YES.test(text)
          ? "screening"
          : undefined;
    if (WORDS.FAILED.test(text) || (isStatus && !isSureDate && WORDS.WEAKLY_FAILED.test(text))) return "failed";
    if (isSureDate && (WORDS.WEAKLY_FAILED.test(text) || WORDS.LEFT.test(text))) return "left";
    if (WORDS.SCREENING.test(text) && !WORDS.ENROLMENT_EVENT.test(text) && !/baseline|random/i.test(text))
      return isSureDate ? undefined : "screening";
    return WORDS.ENROLMENT_EVENT.test(text) ? "enrolment" : undefined;
  }, 1000);
}

/** Merged cells export as one value over blanks. A column has them if no value comes again, or many are blank. */
function isMerged({ cells, filled }: Column, rows: Row[], index: number): boolean {
  const named = filled.map(nameKey);
  return (
    !isUnset(rows[0]?.cells[index]) &&
    filled.length < cells.length &&
    (new Set(named).size === named.length || filled.length < 0.6 * cells.length)
  );
}

function studyWanted({ study }: Interpretation, rows: Row[], options: Options): string | undefined {
  const wanted = options.get("study");
  const names = [
    ...new Set(
      study
        ? rows
            .filter(({ cells }) => !saysTotal(cells))
            .map(({ cells }) => String(cells[study.index] ?? ""))
            .filter((name) => !isMissing(name) && name !== "0")
        : [],
    ),
  ];
  if (
    wanted === undefined
      ? new Set(names.map(nameKey)).size < 2
      : nameKey(wanted) === "all" || names.some((name) => nameKey(name) === nameKey(wanted))
  )
    return wanted === undefined || nameKey(wanted) === "all" ? undefined : nameKey(wanted);
  const held =
    names.length === 0
      ? "no column of studies"
      : `${names.length > 1 ? "more than one study" : "the study"}: ${names.slice(0, 3).map(quoted).join(", ")}`;
  throw invalid(
    `The log holds ${held}.`,
    { cell: `Set the option "study" to one that it holds, or to all.`, pane: "Enter one as the study, or all." },
    "study",
  );
}

/** Every row by itself. One that cannot be read is refused by its number. */
export function entriesOf({ rows }: HeadedTable, found: Interpretation, dates: DateReader, options: Options): Entry[] {
  const { roles, statuses, aliases, study, byPrefix } = found;
  const date = roles.date as Column;
  const isBlankDate = (cell: Cell): boolean => isMissing(cell) || PLACEHOLDER.test(String(cell));
  dates.learnFrom(
    "The log",
    [date, roles.opened].flatMap((column) => (column ? rows.map(({ cells }) => cells[column.index] ?? "") : [])),
  );
  const judges = statuses.map((column) => judgeBy(column, date.says(WORDS.DATES[0])));
  const wanted = studyWanted(found, rows, options);
  // A subject's other rows may lack the site, which is then the subject's own and not that of the row above.
  const repeats =
    roles.subject !== undefined &&
    distinctIn(roles.subject) < 0.8 * roles.subject.cells.length &&
    roles.subject.filled.length === roles.subject.cells.length;
  const reader = (column: Column | undefined, mayMerge: boolean): ((cells: Cell[]) => Cell) => {
    const merged = column && mayMerge && isMerged(column, rows, column.index);
    let last: Cell = "";
    return (cells) =>
      column ? (last = merged && isUnset(cells[column.index]) ? last : (cells[column.index] ?? "")) : "";
  };
  const [siteIn, countryIn, dateIn] = [
    reader(roles.site, !repeats),
    reader(roles.country, !repeats),
    reader(date, roles.count !== undefined),
  ];
  const text = (cell: Cell | undefined): string =>
    isMissing(cell) || CELL_ERROR.test(String(cell)) ? "" : String(cell);

  return rows.map(({ number, cells }) => {
    const [dated, subject] = [dateIn(cells), text(cells[roles.subject?.index ?? -1])];
    const named = siteIn(cells);
    const site = byPrefix ? (prefixOf(subject) ?? "") : roles.site ? text(named) : WHOLE_TRIAL;
    // NA is Namibia.
    const country = countryIn(cells) === "NA" ? "NA" : text(countryIn(cells));
    const entry: Entry = {
      row: number,
      site,
      standIn: /^unk|^none$/i.test(String(named)) ? String(named) : "",
      subject,
      country,
      aliases: aliases.map(({ index }) => text(cells[index])),
      isEnrolment: false,
    };
    const isDated = dates.reading(dated) !== undefined && !isUnset(cells[date.index]);
    // A total of counts has its period, but then no site of its own.
    const isBare = !isDated || (roles.count && roles.site && isUnset(cells[roles.site.index]));
    if ((WORDS.TOTAL_NAME.test(site) && (roles.count || /total/i.test(site))) || (isBare && saysTotal(cells)))
      return { ...entry, reason: "total" };
    if (wanted && nameKey(cells[study?.index ?? -1] ?? "") !== wanted) return { ...entry, reason: "other study" };

    const where = (): string =>
      `row ${number} of the log (${cells
        .filter((cell) => !isUnset(cell))
        .slice(0, 2)
        .map(quoted)
        .join(", ")})`;
    const verdicts = judges.map((judge, i) => judge(cells[statuses[i].index] ?? ""));
    entry.isEnrolment = verdicts.includes("enrolment");
    entry.reason = verdicts.includes("failed") ? "failed" : verdicts.includes("screening") ? "screening" : undefined;
    if (verdicts.includes("left") && !entry.isEnrolment && isMissing(dated)) entry.reason = "failed";
    // Someone who was never enrolled may have a remark in place of a date.
    if (isBlankDate(dated) || (entry.reason && !dates.reading(dated))) entry.reason ??= "undated";
    else entry.day = dates.day(dated, () => `The date in ${where()}`);
    const [opened, count] = [roles.opened, roles.count].map((column) => cells[column?.index ?? -1] ?? "");
    if (!isBlankDate(opened)) entry.opened = dates.day(opened, () => say`${roles.opened?.name ?? ""} in ${where()}`);
    entry.count = !roles.count
      ? 1
      : count !== 0 && isMissing(count)
        ? undefined
        : readNumber(`The count in row ${number} of the log`, count, QUANTITIES.count);
    return entry;
  });
}
