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

const DATE_LABEL = /^(Date|As of|Last patient|P\d0|.* date)$/;

/** The same table with the date serials of the log functions in another form. */
export function withDates<T>(table: Table, text: (day: number) => T): (Cell | T)[][] {
  // In the outlook, P10 and the like head counts; in a report, they label dates.
  const isDate = (i: number, k: number): boolean =>
    table[0].length === 2
      ? DATE_LABEL.test(String(table[i][0]))
      : DATE_LABEL.test(String(table[0][k])) && !/^P\d0$/.test(String(table[0][k]));
  return table.map((row, i) => row.map((cell, k) => (typeof cell === "number" && isDate(i, k) ? text(cell) : cell)));
}
