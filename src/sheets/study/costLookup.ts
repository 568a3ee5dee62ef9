import { headingOf } from "../../input/declaration";
import { columnOf } from "../../planner/inputs";
import type { StudyOrder } from "./order";

// How formulas find their way in the table of costs, which the user may rearrange.

/** A text as MATCH must be given it: with no wildcards, and with no brackets that would be taken for our names. */
const literal = (text: string): string =>
  `"${text.replace(/[~*?]/g, "~$&").replaceAll('"', '""').replace(/[[{]/g, '$&"&"')}"`;

/** The number of a column, found by the heading that the user's table gives it. */
export function costColumn({ tables }: StudyOrder, id: string): string {
  const heading = tables.costs[0][columnOf(tables, "costs", id)] ?? headingOf(id);
  return `MATCH(${literal(String(heading))},INDEX([Costs],1,0),0)`;
}

export const costCells = (order: StudyOrder, id: string): string => `INDEX([Costs],0,${costColumn(order, id)})`;

/** Each row's number within a named table, as an array for SUMPRODUCT. */
export const rowNumbers = (table: string): string => `(ROW(${table})-MIN(ROW(${table}))+1)`;

/**
 * A line's row in the table, or 0 if it has none. Without the add-in rows may move, so there it is found by its item and
 * country. Lines that share both keep their order.
 */
export function rowFormula(order: StudyOrder, line: number): string {
  const [known, key, fromLast] = [4, 5, 7].map((column) => `INDEX([Data_lines],${line},${column})`);
  if (order.form === "live") return `N(${known})`;
  const [item, country, per] = ["item", "country", "per"].map((id) => costCells(order, id));
  const isLine = `(TRIM(${item})&"|"&TRIM(${country})=TRIM(${key}))*(${per}<>"")`;
  return `IF(N(${known})=0,0,SUMPRODUCT(LARGE(${isLine}*${rowNumbers("[Costs]")},${fromLast})))`;
}
