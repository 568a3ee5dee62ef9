import { isoOf } from "../../input/calendar";
import { type Cell, cellOf } from "../../input/cells";
import { QUANTITIES } from "../../input/quantities";
import { columnIds, type Grid, GRIDS, type TableName } from "../../planner/inputs";
import type { Input } from "../../input/declaration";
import { inputOf, settingId } from "../../planner/tables";

/** What each cell of an input table holds, by its place. */
export function inputsIn(table: TableName, grid: Grid): (row: number, column: number) => Input | undefined {
  if (table === "settings")
    return (row, column) => (column === 1 ? inputOf(settingId(grid[row]?.[0] ?? "")) : undefined);
  const ids = columnIds(table, grid);
  return (row, column) => (row > 0 ? GRIDS[table][ids[column] ?? ""] : undefined);
}

/** The values of an input table's range, less its empty end, with its dates as yyyy-mm-dd. */
export function tableIn(table: TableName, values: unknown[][], dateOffset: number): Grid {
  const cells = values.map((row) => row.map(cellOf));
  const last = (row: Cell[]): number => row.reduce<number>((found, cell, k) => (cell === "" ? found : k), -1);
  const width = Math.max(...cells.map(last), table === "settings" ? 1 : 0) + 1;
  const height = cells.reduce((found, row, i) => (last(row) < 0 ? found : i), 0) + 1;
  const inputAt = inputsIn(table, cells);
  return cells.slice(0, height).map((row, i) =>
    row.slice(0, width).map((cell, k) => {
      const kind = inputAt(i, k)?.kind;
      const isDate =
        (kind === "date" || kind === "start") &&
        typeof cell === "number" &&
        cell > QUANTITIES.startMonth.most &&
        cell < 1e5;
      return isDate ? isoOf(Math.floor(cell) + dateOffset) : cell;
    }),
  );
}
