import { invalid, say, type Words } from "../model/refusal";
import { spend } from "../numerics/workMeter";
import { type Cell, cellOf, gridOf, isMissing, isUnset, quoted } from "./cells";
import { DateReader } from "./dates";

// The first step with any table: where its headings are, and which rows are its body.

/** How far down a title may push the headings, and the most rows that a footer may have. */
const [SEARCHED_ROWS, FOOTER_ROWS] = [30, 6];
const TOTAL = /^(grand |sub-? ?|overall )?(totals?|sum)\b|\btotals?:?$|^all (sites|centres|centers|countries)$/i;
const FOOTNOTE =
  /^(\*|©|(export(ed)?|report|generated|printed|created|extract(ed)?|downloaded|run (on|by|date)|data (cut|as)|as of|cut-?off|last updated?|confidential|end of (report|file|data)|page \d+( of \d+)?$|\d+ (rows|records))\b|(source|notes?)(:|$))/i;

export interface Row {
  /** From 1, within the range. */
  number: number;
  cells: Cell[];
}

export interface HeadedTable {
  /** Empty if no row looks like headings. */
  headings: string[];
  /** A second row of headings, such as labels under names, or units. Empty if there is none. */
  subheadings: string[];
  /** The text above the headings. */
  title: string;
  rows: Row[];
  /** The numbers of the rows that are neither blank nor data: titles, more headings, and footers. */
  skipped: number[];
}

/** A heading without its case, accents, punctuation, or a unit in brackets. */
export const headingKey = (heading: Cell): string =>
  String(heading)
    .normalize("NFD")
    .toLowerCase()
    .replace(/\(.*\)|\[.*\]|[^a-z0-9]/g, "");

/** Names that differ only in case, spacing, leading zeros or an empty fraction are the same name. */
export const nameKey = (name: Cell): string =>
  String(name)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/^(\d+)[.,]0+$/, "$1")
    .replace(/^0+(?=\d+$)/, "");

export const saysTotal = (cells: Cell[]): boolean => cells.some((cell) => typeof cell === "string" && TOTAL.test(cell));

export const isBlankRange = (raw: unknown): boolean =>
  Array.isArray(raw) ? raw.every(isBlankRange) : isUnset(cellOf(raw));

export const isNumeric = (cell: Cell): boolean => typeof cell === "number" || /^[-+]?\d[\d.,]*$/.test(String(cell));

/** The places of a row's dates, if they rise from left to right as the periods of a wide table do. */
export function periodsAcross(cells: Cell[], dates: DateReader): number[] {
  const dated = [...cells.keys()].filter((k) => dates.reading(cells[k]));
  const rises = (order: "dmy" | "mdy"): boolean =>
    dated.every(
      (k, i) =>
        i === 0 || Number(dates.reading(cells[k])?.[order]) > Number(dates.reading(cells[dated[i - 1]])?.[order]),
    );
  return dated.length >= 2 && (rises("dmy") || rises("mdy")) ? dated : [];
}

/** Judges the first rows of a table by what they hold, and by what stands below them. */
class Top {
  private readonly dates = new DateReader();
  private readonly rows: Cell[][];

  constructor(
    filled: Row[],
    private readonly isKnown: (key: string) => boolean,
  ) {
    this.rows = filled.slice(0, 3 * SEARCHED_ROWS).map(({ cells }) => cells);
  }

  private isValue = (cell: Cell): boolean =>
    !isUnset(cell) && (isNumeric(cell) || this.dates.reading(cell) !== undefined);

  known(at: number): number {
    return this.rows[at].filter((cell) => typeof cell === "string" && cell !== "" && this.isKnown(headingKey(cell)))
      .length;
  }

  /** Above 0 if the row may be the headings. A value counts against that, as does a word that its column repeats. */
  score(at: number): number {
    const [cells, below] = [
      this.rows[at],
      this.rows.slice(at + 1).filter((row) => row.join() !== this.rows[at].join()),
    ];
    const periods = periodsAcross(cells, this.dates);
    if (
      periods.length > 0 &&
      below.length > 0 &&
      periods.every((k) => !below.some((row) => this.dates.reading(row[k] ?? "")))
    )
      return this.known(at) + periods.length;
    if (cells.some((cell) => typeof cell === "string" && this.dates.reading(cell))) return 0;
    const texts = cells.filter((cell) => !isUnset(cell) && !this.isValue(cell));
    const repeated = cells.filter((cell, k) => texts.includes(cell) && below.some((row) => row[k] === cell)).length;
    const score = this.known(at) - repeated - (cells.some(this.isValue) ? 0.5 : 0);
    // A title may have a heading's words, but it stands alone.
    const isAlone = cells.filter((cell) => !isUnset(cell)).length === 1;
    return score <= 0 ? 0 : isAlone ? 0.1 : score + texts.length / 1000;
  }

  /** Whether a row beside the headings is more of them: words, where the rows below have values. */
  isSubheading(at: number, body: number): boolean {
    const [cells, below] = [this.rows[at], this.rows.slice(body)];
    if (!cells || below.length < 2 || cells.some(this.isValue)) return false;
    const overValues = cells.filter(
      (cell, k) => !isMissing(cell) && below.filter((row) => this.isValue(row[k] ?? "")).length > below.length / 2,
    );
    const isFull = cells.filter((cell) => !isUnset(cell)).length > 1;
    return (
      isFull &&
      overValues.length > 0 &&
      (this.known(at) > 1 || overValues.length > 1 || overValues.some((cell) => this.isKnown(headingKey(cell))))
    );
  }
}

/** How many of the last rows are a footer: notes, and whatever is set off below the first of them. */
function footerLength(rows: Row[]): number {
  const texts = ({ cells }: Row): Cell[] => cells.filter((cell) => !isUnset(cell));
  const isNote = (row: Row): boolean =>
    (texts(row).length <= 3 &&
      FOOTNOTE.test(String(texts(row)[0])) &&
      rows.filter(({ cells }) => cells.includes(texts(row)[0])).length === 1) ||
    (texts(row).length === 1 &&
      row.cells.length > 1 &&
      /\p{L}+ .+ .*\p{L}/u.test(String(texts(row)[0])) &&
      String(texts(row)[0]).length > 24);
  let length = 0;
  for (let count = 1, run = true; count <= Math.min(FOOTER_ROWS, rows.length - 1); count++) {
    const at = rows.length - count;
    run &&= isNote(rows[at]);
    if (run || (isNote(rows[at]) && rows[at].number > rows[at - 1].number + 1)) length = count;
  }
  return length;
}

export interface Limit {
  rows: number;
  /** As a refusal names it. */
  words?: string;
}

/** `headingRow` is the user's word on where the headings are. */
export function readHeadedTable(
  name: Words,
  raw: unknown,
  isKnown: (key: string) => boolean,
  limit: Limit,
  headingRow?: number,
): HeadedTable {
  const tooLong = (): Error =>
    invalid(
      say`${name} has more than ${limit.words ?? `${limit.rows.toLocaleString("en-US")} rows`}, which is the limit.`,
      "Select fewer.",
    );
  if (Array.isArray(raw)) spend(Math.min(raw.length, limit.rows) * 8);
  const filled: Row[] = [];
  (Array.isArray(raw) ? raw : [raw]).forEach((row: unknown, i) => {
    const [cells] = gridOf([row]);
    if (!cells.every(isUnset)) filled.push({ number: i + 1, cells });
    if (filled.length > limit.rows + SEARCHED_ROWS) throw tooLong();
  });
  if (filled.length === 0) throw invalid(say`${name} is empty.`, "Select its headings and its rows.");

  const top = new Top(filled, isKnown);
  const scores = filled.slice(0, SEARCHED_ROWS).map((_, at) => top.score(at));
  let at = Math.max(...scores) > 0 ? scores.indexOf(Math.max(...scores)) : -1;
  if (headingRow) at = filled.findIndex(({ number }) => number === headingRow);
  if (headingRow && at < 0)
    throw invalid(say`Row ${headingRow} of ${name} is empty.`, "Give the row that has the headings.", "headingRow");
  const second =
    at < 0
      ? undefined
      : top.isSubheading(at + 1, at + 2)
        ? at + 1
        : top.isSubheading(at - 1, at + 1)
          ? at - 1
          : undefined;
  const [header, subheader] = [at, second].map((i) => filled[i ?? -1]?.cells ?? []);
  const repeats = (of: Cell[], cells: Cell[]): boolean =>
    of.length > 0 && of.every((heading, k) => heading === cells[k]);
  const body = filled
    .slice(Math.max(at, second ?? -1) + 1)
    .filter(({ cells }) => !repeats(header, cells) && !repeats(subheader, cells));
  const rows = body.slice(0, body.length - footerLength(body));
  if (rows.length > limit.rows + Number(saysTotal(rows[rows.length - 1]?.cells ?? []))) throw tooLong();
  const texts = (cells: Cell[]): string[] => cells.map((cell) => (isUnset(cell) ? "" : String(cell)));
  const kept = new Set(rows);
  return {
    headings: texts(header),
    subheadings: texts(subheader),
    title: filled
      .slice(0, Math.max(Math.min(at, second ?? at), 0))
      .flatMap(({ cells }) => texts(cells))
      .join(" "),
    rows,
    skipped: filled.filter((row, i) => i !== at && !kept.has(row)).map(({ number }) => number),
  };
}

/** The column whose heading matches. Two such columns are never chosen between. */
export function columnMatching(name: Words, headings: string[], pattern: RegExp): number | undefined {
  const [first, second] = headings.flatMap((heading, k) => (pattern.test(headingKey(heading)) ? [k] : []));
  if (second === undefined) return first;
  throw invalid(
    say`${name} has two columns for the same thing, ${quoted(headings[first])} and ${quoted(headings[second])}.`,
    "Remove or rename one.",
  );
}
