import { LIMITS } from "../../model/limits";
import { invalid, say, type Words } from "../../model/refusal";
import { type Cell, isUnset, quoted } from "../cells";
import { DateReader } from "../dates";
import { type HeadedTable, headingKey, nameKey, readHeadedTable, type Row, saysTotal } from "../headedTable";
import type { Options } from "../options";

export const SITE_HEADING =
  /^(study|trial|recruiting|enrolling)?(site|cent(re|er|ro)|zentrum|hospital|hosp|clinic|institution|location)(id|no|num|nr|number|code|name|identifier)?$/;
const ENROLLED = "(enrol+(ed|ments?)|randomi[sz](ed|ations?)|recruit(ed|ment|s)|included|inclusions?|accru(ed|als?))";
const DATE_HEADING = new RegExp(
  `^(date|month|period|week)|(date|datetime|dt|dtc|dtm|dat|datum|month|period|week|day|edon|edat|timestamp)$|^(${ENROLLED}|screen(ed|ing)|consent(ed)?)$`,
);
/** Dates that a log may carry, and that cannot be the day of enrolment. */
const OTHER_DATE =
  /birth|brth|dob|death|dth|withdr|discon|activat|opened|opening|initiat|closed|updated|modified|export|extract|complet|follow/;
const IDENTIFIER = /(id|no|num|number|nr|code|subject|patient|participant|zip)$/;
const COUNT_HEADING = new RegExp(
  `^(n|count|number|(n|no|num|number|new|total)?(of)?${ENROLLED}?(patients|subjects|participants|pts)?${ENROLLED}?|(patient|subject|participant|${ENROLLED})count)$`,
);

export const COLUMN_ROLES = ["site", "date", "count"] as const;
export type ColumnRole = (typeof COLUMN_ROLES)[number];

export const columnOption = (role: ColumnRole): Words => ({
  cell: `the option "${role} column"`,
  pane: `the ${role} column`,
});

/** Column numbers from 0. A log may have no site column and no count column. */
export type LogColumns = Partial<Record<ColumnRole, number>>;

const isCountHeading = (key: string): boolean =>
  key !== "" && key !== "total" && key !== "no" && COUNT_HEADING.test(key);

export function readLogTable(raw: unknown): HeadedTable {
  const isKnown = (key: string): boolean => SITE_HEADING.test(key) || DATE_HEADING.test(key) || isCountHeading(key);
  const table = readHeadedTable("log", raw, isKnown, LIMITS.logRows);
  if (table.headings.length > 0) return table;
  // With no known heading, a first row without a date is still taken for headings.
  const [first, ...rest] = table.rows;
  const dates = new DateReader();
  return first.cells.some((cell) => dates.reading(cell))
    ? { headings: first.cells.map(() => ""), rows: table.rows }
    : { headings: first.cells.map(String), rows: rest };
}

export const columnName = ({ headings }: HeadedTable, k: number): string =>
  headings[k] ? quoted(headings[k]) : `column ${k + 1}`;

/** The columns that could fill each role, judged by heading and content. */
export function candidateColumns({ headings, rows }: HeadedTable, dates: DateReader): Record<ColumnRole, number[]> {
  const sample = rows.filter((_, i) => i % Math.ceil(rows.length / 300) === 0).filter(({ cells }) => !saysTotal(cells));
  const keys = headings.map(headingKey);
  const all = keys.map((_, k) => k);
  const filled = (k: number): Cell[] => sample.map(({ cells }) => cells[k] ?? "").filter((cell) => !isUnset(cell));
  const mostly = (k: number, test: (cell: Cell) => unknown): boolean =>
    filled(k).filter(test).length > filled(k).length / 2;

  const dated = all.filter((k) => !OTHER_DATE.test(keys[k]) && !SITE_HEADING.test(keys[k]) && mostly(k, dates.reading));
  const named = dated.filter((k) => DATE_HEADING.test(keys[k]) || mostly(k, (cell) => Number.isNaN(Number(cell))));
  const unnamed = dated.filter((k) => !IDENTIFIER.test(keys[k]));
  // A date column too garbled to recognise is still the one whose rows the refusal should name.
  const date =
    [named, unnamed, all.filter((k) => /date/.test(keys[k]) && !OTHER_DATE.test(keys[k]))].find(
      (found) => found.length > 0,
    ) ?? [];

  const isRunningNumber = (k: number): boolean =>
    rows.length > 4 &&
    rows.every(({ cells }, i) => i === 0 || saysTotal(cells) || Number(cells[k]) === Number(rows[i - 1].cells[k]) + 1);
  const count = all.filter(
    (k) =>
      isCountHeading(keys[k]) && !dated.includes(k) && mostly(k, (cell) => Number(cell) >= 0) && !isRunningNumber(k),
  );

  const distinct = (...columns: number[]): number =>
    new Set(sample.map(({ cells }: Row) => columns.map((k) => nameKey(cells[k] ?? "")).join("\n"))).size;
  const bySite = all.filter((k) => SITE_HEADING.test(keys[k]));
  // A site's number and its name are one column, as far as we are concerned.
  const site = bySite.filter(
    (k, i) => i === 0 || distinct(k, bySite[0]) !== distinct(k) || distinct(k) !== distinct(bySite[0]),
  );
  const others = all.filter((k) => !date.includes(k) && !count.includes(k) && filled(k).length > 0);
  const onlyOther =
    others.length === 1 &&
    distinct(others[0]) < sample.length &&
    !/^(patient|subj|participant|usubj|arm|sex|age|cum|total)/.test(keys[others[0]]);
  return { date, count, site: site.length === 0 && onlyOther ? others : site };
}

/** A column given by heading or by number. "none" is undefined. */
function givenColumn(table: HeadedTable, role: ColumnRole, given: Cell): number | undefined {
  const byHeading = table.headings.findIndex((heading) => heading !== "" && nameKey(heading) === nameKey(given));
  if (byHeading >= 0) return byHeading;
  if (role !== "date" && nameKey(given) === "none") return undefined;
  const number = Number(/^(?:column )?(\d+)$/.exec(nameKey(given))?.[1]);
  if (number >= 1 && number <= table.headings.length) return number - 1;
  throw invalid(
    `${role} column is ${quoted(given)}, but the log has no such heading.`,
    "Enter a heading as it stands there, or its column's number.",
  );
}

export function chooseColumns(table: HeadedTable, dates: DateReader, options: Options): LogColumns & { date: number } {
  const candidates = candidateColumns(table, dates);
  const [site, date, count] = COLUMN_ROLES.map((role) => {
    const given = options.cell(`${role}Column`);
    if (given !== undefined) return givenColumn(table, role, given);
    const [first, second] = candidates[role];
    if (second === undefined) return first;
    throw invalid(
      `Both ${columnName(table, first)} and ${columnName(table, second)} could be the log's ${role}.`,
      say`Set ${columnOption(role)} to the right heading.`,
    );
  });
  if (date === undefined)
    throw invalid(
      "The log has no column of dates.",
      say`Include one headed Date, or set ${columnOption("date")} to its heading.`,
    );
  if (site === date || count === date || (site !== undefined && site === count)) {
    throw invalid(
      "One column of the log has two roles.",
      "Choose different columns for the site, the date and the count.",
    );
  }
  return { site, date, count };
}
