import { invalid } from "../../model/refusal";
import { type Cell, isMissing, quoted } from "../cells";
import type { DateReader } from "../dates";
import { type HeadedTable, headingKey, isNumeric, nameKey, saysTotal } from "../headedTable";

/** A long table is judged by about so many of its rows, in runs, so that a subject's rows stay together. */
const [SAMPLE, RUN] = [2000, 50];

/** One column: what its headings say, and what it holds. */
export class Column {
  /** In the sample. A count of 0 is a value, and all else that stands for a blank is "". */
  readonly cells: Cell[];
  readonly filled: Cell[];
  private readonly keys: string[];

  constructor(
    readonly index: number,
    readonly heading: string,
    subheading: string,
    cells: Cell[],
  ) {
    this.keys = [heading, subheading]
      .flatMap((text) => [headingKey(text), headingKey(text.replace(/[()[\]]/g, ""))])
      .filter(Boolean);
    this.cells = cells.map((cell) => (cell === 0 || !isMissing(cell) ? cell : ""));
    this.filled = this.cells.filter((cell) => !isMissing(cell));
  }

  /** As a message names it. */
  get name(): string {
    return this.heading ? quoted(this.heading) : `column ${this.index + 1}`;
  }

  says(pattern: RegExp): boolean {
    return this.keys.some((key) => pattern.test(key));
  }

  mostly(test: (cell: Cell) => unknown): boolean {
    return this.filled.filter(test).length > this.filled.length / 2;
  }

  holdsDates(dates: DateReader): boolean {
    return this.mostly(dates.reading);
  }

  /** Whether it holds whole numbers, 0 or more, and nothing else but for a slip or two. */
  get holdsCounts(): boolean {
    const isCount = (cell: Cell): boolean => isNumeric(cell) && Number.isInteger(Number(cell));
    return this.cells.some(isCount) && this.filled.filter(isCount).length >= 0.75 * this.filled.length;
  }
}

export function columnsOf({ headings, subheadings, rows }: HeadedTable): Column[] {
  const every = Math.ceil(rows.length / SAMPLE);
  const sample = rows.filter(({ cells }, i) => Math.floor(i / RUN) % every === 0 && !saysTotal(cells));
  return headings.map(
    (heading, k) =>
      new Column(
        k,
        heading,
        subheadings[k] ?? "",
        sample.map(({ cells }) => cells[k] ?? ""),
      ),
  );
}

/** How many different things some columns name together, in the rows where the first is filled. */
export const distinctIn = (first: Column, ...others: (Column | undefined)[]): number =>
  new Set(
    first.cells.flatMap((cell, i) =>
      cell === "" ? [] : [first, ...others].map((column) => nameKey(column?.cells[i] ?? "")).join("\n"),
    ),
  ).size;

/** Those that match the first pattern that any does. */
export const preferred = (columns: Column[], patterns: RegExp[]): Column[] =>
  patterns.map((pattern) => columns.filter((column) => column.says(pattern))).find((found) => found.length > 0) ?? [];

/** A column that the user gave by heading or by number. "none" is undefined. */
export function givenColumn(columns: Column[], label: string, given: Cell): Column | undefined {
  const number = Number(/^(?:column )?(\d+)$/.exec(nameKey(given))?.[1]);
  const found =
    columns.find(({ heading }) => heading !== "" && nameKey(heading) === nameKey(given)) ?? columns[number - 1];
  if (found || nameKey(given) === "none") return found;
  throw invalid(
    `${label} is ${quoted(given)}, but there is no such heading.`,
    "Enter a heading as it stands there, or its column's number.",
  );
}
