import type { Cell } from "../../input/cells";
import {
  columnIds,
  compacted,
  filledRows,
  type Grid,
  type GridName,
  type Inputs,
  withCell,
  withColumn,
  withRecords,
} from "../../planner/inputs";
import { standIn, withSites } from "../../planner/siteRows";

export interface Change {
  inputs: Inputs;
  notes: string[];
}

/** A grid that mirrors a sheet keeps its blank rows, so that no cell moves away from a formula or a note beside it. */
export function withGrid(inputs: Inputs, name: GridName, given: Grid, isTied: boolean): Change {
  const grid = isTied ? given : compacted(given);
  return name === "sites" ? withSites(inputs, grid) : { inputs: { ...inputs, [name]: grid }, notes: [] };
}

/** A row is started with what makes it a row. A second row of sites is like the last, and both need a name. */
export function withNewRow(inputs: Inputs, name: GridName): Grid {
  if (name !== "sites") return withRecords(name, inputs[name], [name === "costs" ? { per: "patient" } : { pace: 0 }]);
  const [rows, ids] = [filledRows(inputs.sites), columnIds(name, inputs.sites)];
  const last = Object.fromEntries(
    ids.map((id = "", k): [string, Cell] => [id, inputs.sites[rows[rows.length - 1]]?.[k] ?? ""]),
  );
  const copy = { ...last, "": "", minPatients: "", maxPatients: "" };
  if (last.site) return withRecords(name, inputs.sites, [{ ...copy, site: `Site ${rows.length + 1}` }]);
  const named = withColumn(
    name,
    inputs.sites,
    "country",
    (row) => inputs.sites[row][ids.indexOf("country")] || "Country 1",
  );
  return withRecords(name, named, [{ ...copy, country: `Country ${rows.length + 1}` }]);
}

/** A new column of sites starts with what stood in for it, so that adding it changes nothing. */
export function withNewColumn(inputs: Inputs, name: GridName, id: string): Grid {
  const ids = columnIds(name, inputs[name]);
  const cellAt = (row: number): Cell => {
    const [site, sites] = ["site", "sites"].map((each) => inputs.sites[row][ids.indexOf(each)]);
    const value = standIn(inputs, id, Boolean(site));
    return id === "maxSites" ? Math.max(Number(value), Number(sites) || 0) : value;
  };
  return withColumn(name, inputs[name], id, (row) => (name === "sites" ? cellAt(row) : ""));
}

export const withoutRow = (grid: Grid, row: number): Grid =>
  grid.map((cells, i) => (i === row ? cells.map(() => "") : cells));

export const withoutColumn = (grid: Grid, column: number): Grid =>
  grid.map((cells) => cells.map((cell, k) => (k === column ? "" : cell)));

/** Pasted cells, over the rows and columns that are shown from one cell on. */
export function withBlock(grid: Grid, rows: number[], columns: number[], block: Cell[][]): Grid {
  const below = (i: number): number => rows[i] ?? Math.max(grid.length, rows[rows.length - 1] + 1) + i - rows.length;
  return block.reduce(
    (next, cells, i) => cells.reduce((inner, cell, k) => withCell(inner, below(i), columns[k], cell), next),
    grid,
  );
}
