import { CALENDAR_COLUMNS, COST_COLUMNS, SITE_COLUMNS } from "../input/catalog";
import type { Cell } from "../input/cells";
import { type Catalog, headingOf, idsOf } from "../input/declaration";
import { headingKey } from "../input/headedTable";

export const GRIDS: Record<"sites" | "costs" | "calendar", Catalog> = {
  sites: SITE_COLUMNS,
  costs: COST_COLUMNS,
  calendar: CALENDAR_COLUMNS,
};
export type GridName = keyof typeof GRIDS;
export const GRID_NAMES = Object.keys(GRIDS) as GridName[];

/** Headings, then rows. A number is settled, and a string is as it was typed. Dates are yyyy-mm-dd. */
export type Grid = Cell[][];

export type TableName = "settings" | GridName;
export const TABLE_NAMES: TableName[] = ["settings", ...GRID_NAMES];
/** A study's four tables, as the STUDY_ functions take them and as they stand in a workbook. */
export type Tables = Record<TableName, Grid>;

/** A cell of the user's own, followed through a hidden defined name. */
export interface Link {
  name: string;
  /** Where the cell was when last read, as a formula refers to it. Empty if it has been deleted. */
  address: string;
}

/** What the pane holds of one study. */
export interface Inputs extends Record<GridName, Grid> {
  /** By the ids of the catalog. */
  settings: Record<string, Cell>;
  /** Whether the confidence binds the search. If not, it only words the headline. */
  mustMeet: boolean;
  /** By field. */
  links: Record<string, Link>;
  /** What was not read from a table that was brought in. */
  notes: string;
  /** A plan of format 1 could hold a second study, of its countries. */
  byCountry?: Inputs;
}

export const isBlankRow = (row: Cell[]): boolean => row.every((cell) => cell === "");

/** The input that each column of a grid holds, if any. */
export function columnIds(name: GridName, [headings = []]: Grid): (string | undefined)[] {
  const ids = idsOf(GRIDS[name]);
  const own = headings.map((heading) => ids.find((id) => headingKey(id) === headingKey(heading)));
  return headings.map(
    (heading, k) =>
      own[k] ?? ids.find((id) => !own.includes(id) && GRIDS[name][id].synonyms?.test(headingKey(heading))),
  );
}

export const columnOf = (inputs: Record<GridName, Grid>, name: GridName, id: string): number =>
  columnIds(name, inputs[name]).indexOf(id);

/** The places of the rows that hold something. */
export const filledRows = (grid: Grid): number[] => [...grid.keys()].filter((row) => row > 0 && !isBlankRow(grid[row]));

/** The grid with one cell changed. It grows if the cell is beyond it. */
export function withCell(grid: Grid, row: number, column: number, cell: Cell): Grid {
  const width = Math.max(grid[0]?.length ?? 0, column + 1);
  return Array.from({ length: Math.max(grid.length, row + 1) }, (_, i) =>
    i !== row && grid[i]?.length === width
      ? grid[i]
      : Array.from({ length: width }, (_, k) => (i === row && k === column ? cell : (grid[i]?.[k] ?? ""))),
  );
}

/** The grid with a column set, and added if it is missing. */
export function withColumn(name: GridName, grid: Grid, id: string, cellAt: (row: number) => Cell): Grid {
  const known = columnIds(name, grid).indexOf(id);
  const column = known < 0 ? grid[0].length : known;
  return grid.map((cells, row) => {
    const cell = row === 0 ? (cells[column] ?? headingOf(id)) : isBlankRow(cells) ? "" : cellAt(row);
    return Object.assign([...cells], { [column]: cell });
  });
}

/** The grid with rows added after its last, and any columns that they need. */
export function withRecords(name: GridName, grid: Grid, records: Record<string, Cell | undefined>[]): Grid {
  let next = grid.slice(0, (filledRows(grid).pop() ?? 0) + 1);
  const used = idsOf(GRIDS[name]).filter((id) => records.some((record) => (record[id] ?? "") !== ""));
  for (const id of used) if (!columnIds(name, next).includes(id)) next = withColumn(name, next, id, () => "");
  const ids = columnIds(name, next);
  return [...next, ...records.map((record) => ids.map((id) => record[id ?? ""] ?? ""))];
}

export const emptyGrid = (...ids: string[]): Grid => [ids.map(headingOf)];

/** A workbook's formulas need every column of costs, and finance can then add terms without knowing their headings. */
export function withAllCostColumns(inputs: Inputs): Inputs {
  const missing = idsOf(COST_COLUMNS).filter((id) => columnOf(inputs, "costs", id) < 0);
  if (missing.length === 0) return inputs;
  return {
    ...inputs,
    costs: inputs.costs.map((cells, row) => [...cells, ...missing.map((id) => (row === 0 ? headingOf(id) : ""))]),
  };
}

/** Without blank rows and columns. A grid that mirrors a sheet keeps those, so that its cells keep their places. */
export function compacted(grid: Grid): Grid {
  const columns = [...grid[0].keys()].filter((k) => grid.some((cells) => cells[k] !== ""));
  return [0, ...filledRows(grid)].map((row) => columns.map((k) => grid[row][k]));
}
