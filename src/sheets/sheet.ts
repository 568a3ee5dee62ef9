import { type Day, DAYS_PER_MONTH } from "../input/calendar";
import type { Cell } from "../input/cells";
import type { Quantity } from "../input/quantities";
import { sum } from "../numerics/sequences";
import { type Area, areaAt, reference } from "./address";
import type { StyleName } from "./styles";

/** One cell. A string value is always text; only `formula`, which has no leading "=", is ever calculated. */
export interface Entry {
  value: Cell;
  formula?: string;
  /** The cell is filled by a formula above or to its left. */
  spilled?: boolean;
  style?: StyleName;
  format?: string;
}

export interface Series {
  name: string;
  x: Place;
  y: Place;
  colour: string;
  look: "line" | "bold" | "dashed" | "dot";
}

/** A scatter chart with straight lines. */
export type Span = Record<"from" | "to" | "step", number>;

/** An axis of dates with at most six labels, whole quarters apart. */
export function datesBetween(from: Day, to: Day): Span {
  const quarter = 3 * DAYS_PER_MONTH;
  return { from, to, step: quarter * Math.max(Math.ceil((to - from) / (5 * quarter)), 1) };
}

export interface Chart {
  title: string;
  area: Area;
  /** `span` is for figures that stand still. Left to itself, an axis of dates begins months before them. */
  x: { title: string; format: string; span?: Span };
  y: { title: string; format: string };
  series: Series[];
}

export interface Place {
  sheet: string;
  area: Area;
}

export type Validation = { area: Area; message: string } & (
  { kind: "list"; choices: readonly string[] } | { kind: "whole" | "decimal"; least: number; most: number }
);

const LINE_HEIGHT = 15;
/** Widths count digits, and the average letter is narrower. */
const LETTER = 0.92;
/** In percent: the least at which 11 points still read well. */
export const TILED_SCALE = 70;
/** The characters across a page at that scale. */
const TILE_WIDTH = 175;

/** A sheet as plain data, which any host can write. */
export class Sheet {
  /** By row, then column, both from 0. */
  readonly entries: (Entry | undefined)[][] = [];
  readonly merges: Area[] = [];
  /** In points, by row. */
  readonly heights = new Map<number, number>();
  readonly charts: Chart[] = [];
  readonly validations: Validation[] = [];
  /** Areas marked where a formula, written for the first cell, is true. */
  readonly highlights: { area: Area; formula: string }[] = [];
  /** The rows down to this one stay in view, and it heads each printed page. */
  headingRow = 0;
  /** Whether that row only heads printed pages, being too far down to stay in view. */
  scrolls = false;
  /** `width` fits the columns to a page, and `whole` the rows too. `tiled` prints at one size over many pages. */
  page: "width" | "whole" | "tiled" = "width";
  /** The rows that begin a printed page. */
  readonly breaks: number[] = [];
  /** The columns that begin a printed page of a tiled sheet. */
  readonly columnBreaks: number[] = [];
  /** What it is to its book, whatever it is called. A sheet of results that is kept up to date has one. */
  role?: string;

  constructor(
    readonly name: string,
    /** In characters. */
    readonly widths: number[],
  ) {}

  /** Puts entries side by side. */
  put(row: number, column: number, ...entries: Entry[]): void {
    while (this.entries.length < row) this.entries.push([]);
    entries.forEach((entry, i) => (this.entries[row - 1][column - 1 + i] = entry));
    // A row is not fitted to the text that a formula gives.
    entries.forEach(({ style, value }, i) => {
      const lines = style === "name" ? Math.ceil((LETTER * String(value).length) / this.widths[column - 1 + i]) : 1;
      if (lines > 1) this.heights.set(row, Math.max(this.heights.get(row) ?? 0, LINE_HEIGHT * lines));
    });
  }

  title(text: string): void {
    this.put(1, 1, { value: text, style: "title" });
    this.heights.set(1, 28);
  }

  /** Text across several columns. Excel does not fit a merged row to its text, so its height is estimated. */
  paragraph(row: number, columns: number, entry: Entry, length = String(entry.value).length): void {
    const width = sum(this.widths.slice(0, columns));
    const lines = Math.ceil((length * (entry.style === "lead" ? 1.15 : 1)) / width);
    this.put(row, 1, { style: "note", ...entry });
    this.merges.push(areaAt(row, 1, 1, columns));
    this.heights.set(row, LINE_HEIGHT * Math.max(lines, 1) + 6);
  }

  /** Begins a printed page at a column, unless it and all after it fit on the page before. */
  keepTogether(column: number): void {
    const first = this.columnBreaks[this.columnBreaks.length - 1] ?? 1;
    if (column > first && sum(this.widths.slice(first - 1)) > TILE_WIDTH) this.columnBreaks.push(column);
  }

  /** The entry at a place, which must have one. */
  at(row: number, column: number): Entry {
    return this.entries[row - 1][column - 1] as Entry;
  }

  /** Column headings. The first `texts` of them stand over text, on the left. */
  headings(row: number, column: number, labels: Cell[], texts = 0): void {
    this.put(row, column, ...labels.map((value, i): Entry => ({ value, style: i < texts ? "heading" : "column" })));
    const wraps = labels.some((label, i) => String(label).length > this.widths[column - 1 + i] - 2);
    this.heights.set(row, Math.max(this.heights.get(row) ?? 0, LINE_HEIGHT * (wraps ? 2 : 1) + 4));
  }

  /** Makes the filled cells of an area the result of one formula in its first cell. */
  spill({ row, column, rows, columns }: Area, formula: string): void {
    for (const entries of this.entries.slice(row - 1, row - 1 + rows)) {
      for (const entry of entries.slice(column - 1, column - 1 + columns)) if (entry) entry.spilled = true;
    }
    Object.assign(this.entries[row - 1][column - 1] as Entry, { formula, spilled: false });
  }

  /** Lets only numbers of this kind be typed in an area. */
  allowNumber(area: Area, { least, most, whole, wanted }: Quantity): void {
    this.validations.push({ area, kind: whole ? "whole" : "decimal", least, most, message: `Enter ${wanted}.` });
  }

  allowChoice(area: Area, choices: readonly string[], message = `Choose ${choices.join(" or ")}.`): void {
    this.validations.push({ area, kind: "list", choices, message });
  }

  place(row: number, column: number, rows = 1, columns = 1): Place {
    return { sheet: this.name, area: areaAt(row, column, rows, columns) };
  }

  reference(row: number, column: number, rows = 1, columns = 1): string {
    return reference(this.name, areaAt(row, column, rows, columns));
  }

  /** All that holds a cell or a chart. */
  extent(): Area {
    const rows = Math.max(this.entries.length, ...this.charts.map(({ area }) => area.row + area.rows - 1));
    return areaAt(1, 1, rows, this.widths.length);
  }
}

export interface Book {
  sheets: Sheet[];
  names: ({ name: string } & Place)[];
}

/** Describes a book under its first, second, third… set of names, so that a host can find a set that is free. */
export type BookDescription = (copy: number) => Book;

export const sheetName = (name: string, copy: number): string => (copy === 1 ? name : `${name} ${copy}`);
