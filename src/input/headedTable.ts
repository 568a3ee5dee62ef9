import { invalid, say, type Words } from "../model/refusal";
import { spend } from "../numerics/workMeter";
import { type Cell, cellOf, gridOf, isUnset, quoted } from "./cells";

/** How far down a title may push the headings. */
const SEARCHED_ROWS = 30;
const TOTAL = /^(grand |sub-? ?|overall )?(totals?|sum)\b|\btotals?:?$|^all (sites|centres|centers|countries)$/i;

export interface Row {
  /** From 1, within the range. */
  number: number;
  cells: Cell[];
}

export interface HeadedTable {
  /** Empty if no row looks like headings. */
  headings: string[];
  /** Below the headings, without blank rows or repeats of the headings. */
  rows: Row[];
}

/** A heading without its case, accents, punctuation, or a unit in brackets. */
export const headingKey = (heading: Cell): string =>
  String(heading)
    .normalize("NFD")
    .toLowerCase()
    .replace(/\(.*\)|\[.*\]|[^a-z0-9]/g, "");

/** Names that differ only in case, spacing or leading zeros are the same name. */
export const nameKey = (name: Cell): string =>
  String(name)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/^0+(?=\d+$)/, "");

export const saysTotal = (cells: Cell[]): boolean => cells.some((cell) => typeof cell === "string" && TOTAL.test(cell));

export const isBlankRange = (raw: unknown): boolean =>
  Array.isArray(raw) ? raw.every(isBlankRange) : isUnset(cellOf(raw));

/** Finds the headings under any title: the row with the most that are known. */
export function readHeadedTable(
  name: Words,
  raw: unknown,
  isKnown: (key: string) => boolean,
  mostRows: number,
  limit = `${mostRows.toLocaleString("en-US")} rows`,
): HeadedTable {
  const tooLong = (): Error => invalid(say`${name} has more than ${limit}, which is the limit.`, "Select fewer.");
  if (Array.isArray(raw)) spend(Math.min(raw.length, mostRows) * 8);
  const filled: Row[] = [];
  (Array.isArray(raw) ? raw : [raw]).forEach((row: unknown, i) => {
    const [cells] = gridOf([row]);
    if (!cells.every(isUnset)) filled.push({ number: i + 1, cells });
    if (filled.length > mostRows + SEARCHED_ROWS) throw tooLong();
  });
  if (filled.length === 0) throw invalid(say`${name} is empty.`, "Select its headings and its rows.");

  const scores = filled.slice(0, SEARCHED_ROWS).map(({ cells }) => {
    const texts = cells.filter((cell) => typeof cell === "string" && cell !== "");
    const known = texts.filter((cell) => isKnown(headingKey(cell))).length;
    return known && known + texts.length / 1000;
  });
  const at = Math.max(...scores) > 0 ? scores.indexOf(Math.max(...scores)) : -1;
  const header = filled[at]?.cells ?? [];
  const rows = filled.slice(at + 1).filter(({ cells }) => at < 0 || header.some((heading, k) => heading !== cells[k]));
  if (rows.length > mostRows + Number(saysTotal(rows[rows.length - 1]?.cells ?? []))) throw tooLong();
  return { headings: header.map((cell) => (isUnset(cell) ? "" : String(cell))), rows };
}

/** The column whose heading matches. Two such columns are never chosen between. */
export function columnMatching(name: Words, { headings }: HeadedTable, pattern: RegExp): number | undefined {
  const [first, second] = headings.flatMap((heading, k) => (pattern.test(headingKey(heading)) ? [k] : []));
  if (second === undefined) return first;
  throw invalid(
    say`${name} has two columns for the same thing, ${quoted(headings[first])} and ${quoted(headings[second])}.`,
    "Remove or rename one.",
  );
}
