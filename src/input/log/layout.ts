import { LIMITS } from "../../model/limits";
import { invalid } from "../../model/refusal";
import { sortedSet } from "../../numerics/sequences";
import { type Day, partsOf } from "../calendar";
import { type Cell, isUnset } from "../cells";
import type { DateReader } from "../dates";
import { type HeadedTable, periodsAcross, readHeadedTable } from "../headedTable";
import { folded, monthNamed } from "../monthNames";
import type { Options } from "../options";
import { type Column, columnsOf, distinctIn } from "./columns";
import * as WORDS from "./vocabulary";

// Every layout is brought to one: a row for each patient, or for each site and period.

export type Layout = "rows" | "periods across" | "sites across";
export type Period = "day" | "week" | "month" | "quarter";

/** The period that some days stand for, if they are all the first or all the last of one. */
export function periodOf(given: Day[], hasCounts: boolean): Period {
  const days = sortedSet(given);
  const shift = [0, ...(hasCounts ? [1] : [])].find((by) => days.every((day) => partsOf(day + by).day === 1));
  if (shift === undefined) return days.length > 2 && days.every((day) => (day - days[0]) % 7 === 0) ? "week" : "day";
  return hasCounts && days.length > 2 && new Set(days.map((day) => partsOf(day + shift).month % 3)).size === 1
    ? "quarter"
    : "month";
}

/** With no known heading, a first row without a date is still taken for headings. */
function withHeadings(table: HeadedTable, dates: DateReader): HeadedTable {
  if (table.headings.length > 0) return table;
  const [first, ...rest] = table.rows;
  return first.cells.some(dates.reading)
    ? { ...table, headings: first.cells.map(() => "") }
    : { ...table, headings: first.cells.map(String), rows: rest };
}

const monthIn = (cell: Cell): number =>
  Number(cell) >= 1 && Number(cell) <= 12 ? Number(cell) : monthNamed(folded(String(cell)).replace(".", ""));

/** A column of years is folded into that of months, weeks or quarters beside it. */
function withYearsJoined(table: HeadedTable, columns: Column[], dates: DateReader): HeadedTable {
  const year = columns.find(
    (column) => column.says(/^(year|yr|jahr|annee)$/) && column.mostly((cell) => Number(cell) > 1940),
  );
  const part = columns.find(
    (column) => column.says(/^(iso)?(month|week|quarter|monat|mois)(no|number)?$/) && !column.holdsDates(dates),
  );
  if (!year || !part) return table;
  const day = columns.find((column) => column.says(/^day$/));
  const letter = part.says(/week/) ? "W" : part.says(/quarter/) ? "Q" : "";
  let lastYear: Cell = "";
  const rows = table.rows.map(({ number, cells }) => {
    const cell = cells[part.index];
    lastYear = isUnset(cells[year.index]) ? lastYear : cells[year.index];
    const within = letter ? letter + String(cell).replace(/\D/g, "") : monthIn(cell);
    const date = isUnset(cell) || !within ? cell : [lastYear, within, ...(day ? [cells[day.index]] : [])].join("-");
    return {
      number,
      cells: cells.map((each, k) => (k === part.index ? date : k === year.index || k === day?.index ? "" : each)),
    };
  });
  return { ...table, rows };
}

function unpivoted(table: HeadedTable, across: number[], heading: string, others: number[]): HeadedTable {
  if (table.rows.length * across.length > LIMITS.logRows)
    throw invalid("The log has more than 250,000 counts, which is the limit.", "Select fewer.");
  const rows = across.flatMap((k) =>
    table.rows.map(({ number, cells }) => ({
      number,
      cells: [...others.map((other) => cells[other] ?? ""), table.headings[k], cells[k] ?? ""],
    })),
  );
  return { ...table, subheadings: [], headings: [...others.map((k) => table.headings[k]), heading, "Patients"], rows };
}

/** The columns that are sites, where each row is one period and all else is counts under names that mean nothing to us. */
function sitesAcross(
  columns: Column[],
  dates: DateReader,
  isSure: boolean,
): { date: Column; sites: Column[] } | undefined {
  const [date, ...more] = columns.filter((column) => column.holdsDates(dates));
  const rest = columns.filter(
    (column) =>
      column !== date &&
      column.heading !== "" &&
      !column.says(/total|^sum|^all|cum|^(year|comment|note)s?$/) &&
      !column.says(WORDS.PLANNED),
  );
  const sites = rest.filter((column) => column.holdsCounts || column.filled.length === 0);
  if (!date || isSure) return date && { date, sites };
  const isMeaningful = (column: Column): boolean =>
    [...WORDS.SITE, ...WORDS.SUBJECT, ...WORDS.COUNT, WORDS.NOT_A_COUNT, WORDS.NOT_A_SITE].some((pattern) =>
      column.says(pattern),
    );
  const days = date.filled.flatMap((cell) => dates.reading(cell)?.dmy ?? []);
  const isRegular =
    periodOf(days, true) !== "day" ||
    date.says(/week|month/) ||
    sites.every((column) => column.cells.some((cell) => !Number(cell)));
  const fits = more.length === 0 && sites.length > 1 && sites.length === rest.length && !sites.some(isMeaningful);
  return fits && isRegular && distinctIn(date) === date.filled.length ? { date, sites } : undefined;
}

/** A log's table with a row for each patient or each count, and the layout that it came in. */
export function longTable(raw: unknown, dates: DateReader, options: Options): { table: HeadedTable; layout: Layout } {
  const headed = withHeadings(
    readHeadedTable("log", raw, WORDS.isKnownHeading, { rows: LIMITS.logRows }, options.get("headingRow")),
    dates,
  );
  const table = withYearsJoined(headed, columnsOf(headed), dates);
  const [wanted, columns] = [options.get("layout"), columnsOf(table)];
  const periods = periodsAcross(table.headings, dates);
  if (periods.length > 0 && (wanted ?? "periods across") === "periods across") {
    // Its other figures and dates are about the site as a whole.
    const others = columns.filter(
      (column) =>
        !periods.includes(column.index) &&
        (column.index === 0 ||
          [...WORDS.SITE, WORDS.COUNTRY, WORDS.OPENED].some((pattern) => column.says(pattern)) ||
          !column.mostly((cell) => Number(cell) >= 0 || dates.reading(cell))),
    );
    return {
      table: unpivoted(
        table,
        periods,
        "Period",
        others.map(({ index }) => index),
      ),
      layout: "periods across",
    };
  }
  if (
    !wanted &&
    table.headings.filter((heading) => /^\p{L}+\.?$/u.test(heading)).length > 3 &&
    columns.filter((column) => column.holdsCounts && monthIn(column.heading)).length > 2
  )
    throw invalid("The log's columns are months with no year.", "Head them as Jan 2025, Feb 2025 and so on.");
  const across =
    wanted === "rows" || (!wanted && options.cell("countColumn"))
      ? undefined
      : sitesAcross(columns, dates, wanted === "sites across");
  if (across)
    return {
      table: unpivoted(
        table,
        across.sites.map(({ index }) => index),
        "Site",
        [across.date.index],
      ),
      layout: "sites across",
    };
  if (wanted && wanted !== "rows")
    throw invalid(`layout is "${wanted}", but the log has no dates where that would have them.`, "Clear it.", "layout");
  return { table, layout: "rows" };
}
