import type { Cell } from "../input/cells";

/** Rows of equal length, as a function spills them. */
export type Table = Cell[][];

/** What a row holds when it does not apply. */
export const NOT_APPLICABLE = "n/a";

/** A header and a row per item, from each column's heading and value. */
export function tableOf<T>(items: T[], columns: Record<string, (item: T) => Cell>): Table {
  const values = Object.values(columns);
  return [Object.keys(columns), ...items.map((item) => values.map((value) => value(item)))];
}

/** Labels and values. */
export const reportOf = (rows: Record<string, Cell | undefined>): Table =>
  Object.entries(rows).map(([label, value]) => [label, value ?? NOT_APPLICABLE]);

/** Where a result holds dates: in the rows with these labels, or the columns at these places. */
export interface DateCells {
  rows?: readonly string[];
  columns?: readonly number[];
}

/** The same table with its date serials in another form. */
export const withDates = <T>(
  table: Table,
  { rows = [], columns = [] }: DateCells,
  form: (day: number) => T,
): (Cell | T)[][] =>
  table.map((row) =>
    row.map((cell, k) =>
      typeof cell === "number" && (columns.includes(k) || rows.includes(String(row[0]))) ? form(cell) : cell,
    ),
  );
