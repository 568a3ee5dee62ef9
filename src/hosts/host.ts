import type { Progress } from "../compute/progress";
import type { Cell } from "../input/cells";
import type { DecimalMark } from "../input/numberText";
import type { Link, Tables } from "../planner/inputs";
import type { Edit } from "../planner/sheetEdits";
import type { Print } from "../planner/stored";
import type { Origin } from "../planner/track/record";
import type { Book, BookDescription } from "../sheets/sheet";
import type { SheetNames } from "../sheets/study/builder";
import type { Table } from "../tables/table";

/** A failure that is already worded for the user. */
export class HostFault extends Error {}

export const NOT_LOADED = "Excel has not loaded the TRIAL functions";

/** Excel does not know our functions, so only a form without them can be built. */
export class FunctionsMissing extends HostFault {}

/** What an action did, for the user. */
export interface Outcome {
  text: string;
  /** What fell short. It is shown last, and makes the whole message a warning. */
  warning?: string;
}

/** A book in a workbook: which set of names it has, and how its sheets were left. */
export interface Written extends Outcome {
  copy?: number;
  prints?: Record<string, Print>;
}

/** A study's input tables as they stand on the sheets. */
export interface SheetTables {
  /** Less any that has been deleted. Dates are yyyy-mm-dd. */
  tables: Partial<Tables>;
  /** The address of each cell that holds a formula, by the id of its setting or the key of its cell. */
  formulas: Record<string, string>;
  /** The roles of the sheets that have been deleted. */
  deleted: string[];
}

export interface Renewal {
  copy: number;
  describe(names: SheetNames): Book;
  prints: Record<string, Print>;
  /** The roles of the sheets to bring up to date if they are there, and of those to add even if they are not. */
  kept: string[];
  added: string[];
  /** Whether a kept sheet that is not there is added too. */
  restores?: boolean;
  /** Is told of each sheet as soon as it changes, since the work may fail midway. */
  keep(role: string, print: Print): void;
}

/** Our formulas that show #NAME?. */
export interface Stuck {
  /** How many call only functions that exist. Some may merely inherit the error from another cell. */
  count: number;
  /** Where the others are, for the user, or "". */
  misspelt: string;
}

/** Texts by key, kept with the workbook or in the browser. */
export interface Store {
  /** Everything whose key has the planner's prefix. */
  load(): Promise<Map<string, unknown>>;
  save(key: string, text: string): Promise<void>;
  remove(key: string): Promise<void>;
}

export interface LinkedCell {
  link: Link;
  value: Cell;
}

/** Cells read from the workbook, a file or the clipboard. */
export interface Source {
  /** Where they came from, for the user. */
  label: string;
  rows: unknown[][];
  date1904?: boolean;
  /** How to read them again, if they are in the workbook: as a table's name, or a sheet and one of their cells. */
  origin?: Origin;
}

/** What Excel made of a scratch book. */
export interface TryOut {
  /** Of its first sheet. */
  values: Table;
  /** The names of its charts' series. */
  series: string[];
  /** The kinds of decoration that Excel refused, each with its sheets. */
  refused: string[];
  /** What the user must know if the sheets could not be removed, or "". */
  left: string;
}

/** What only an open workbook can do. */
export interface Workbook {
  /** Excel's version and platform. */
  version: string;
  /** Adds a book, waits up to a minute for the share of it that is done to reach 1, and removes it. */
  tryOut(describe: BookDescription, share: (values: Table) => number, progress: Progress): Promise<TryOut>;
  stuckFormulas(): Promise<Stuck>;
  /** Enters all our formulas again if any is stuck, and says what came of it. */
  reenterFormulas(progress: Progress): Promise<Outcome>;
  tableNames(): Promise<string[]>;
  /** Reads cells again, or else the selection. One selected cell stands for the block around it. */
  readCells(origin: Origin | undefined, progress: Progress): Promise<Source>;
  /** The copies of the studies that the workbook has names for. */
  studies(): Promise<number[]>;
  readStudy(copy: number): Promise<SheetTables>;
  editStudy(copy: number, edits: Edit[], currency: string): Promise<void>;
  /** Rewrites sheets of ours in place. One that the user has changed is left, and gets a new one and a note. */
  renew(renewal: Renewal, progress: Progress): Promise<string[]>;
  linkSelection(): Promise<LinkedCell>;
  readLinks(links: Link[]): Promise<LinkedCell[]>;
  /**
   * Enters a formula whose result has this size at the active cell, and returns that cell's address.
   * If the cell has content, it first asks `mayReplace`, and returns undefined on a no.
   */
  insertFormula(
    formula: string,
    rows: number,
    columns: number,
    mayReplace: (address: string) => Promise<boolean>,
  ): Promise<string | undefined>;
}

/** Where the planner runs, and where its sheets go. */
export interface Host {
  /** Of the user's numbers and dates. */
  locale: string;
  decimalMark: DecimalMark;
  /** Undefined where the system's setting decides. */
  dark?: boolean;
  /** Tells one workbook from another, as far as can be. */
  address: string;
  /** Whether a download link works here. */
  downloads: boolean;
  store: Store;
  /** Writes the whole book or none of it, and says what it did. */
  write(describe: BookDescription, progress: Progress): Promise<Written>;
  workbook?: Workbook;
}
