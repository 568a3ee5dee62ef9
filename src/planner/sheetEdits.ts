import type { Cell } from "../input/cells";
import { cellKey } from "./fields";
import { type Grid, GRID_NAMES, type GridName, isBlankRow, type TableName, type Tables, withCell } from "./inputs";
import { applies, inputsFrom, type Problems, settingId, settingsIn } from "./tables";

/** One cell to write to an input table, by its place in the table. */
export interface Edit {
  table: TableName;
  row: number;
  column: number;
  cell: Cell;
}

export interface Merge {
  edits: Edit[];
  /** The pane's tables, less the entries that cannot be read. What the sheets differ from this is theirs to say. */
  sent: Tables;
  /** Whether a change of the pane's has lost its place, since the sheet's table has changed too. */
  clashes: boolean;
}

const isSameRow = (a: Cell[] = [], b: Cell[] = []): boolean =>
  Array.from({ length: Math.max(a.length, b.length) }).every((_, k) => (a[k] ?? "") === (b[k] ?? ""));

/** Where a row of the table as last read now stands. Rows may have been inserted above it, or it may have been edited. */
function rowNow(base: Grid, sheet: Grid, row: number): number | undefined {
  if (isSameRow(base[row], sheet[row])) return row;
  if (isBlankRow(base[row] ?? [])) return row >= base.length ? row - base.length + sheet.length : undefined;
  const moved = sheet.findIndex((cells) => isSameRow(cells, base[row]));
  return moved >= 0 ? moved : base.length === sheet.length ? row : undefined;
}

function mergeGrid(merge: Merge, grid: GridName, [base, pane, sheet]: Grid[], problems: Problems): void {
  const width = Math.max(base[0]?.length ?? 0, pane[0].length);
  for (let row = 0; row < Math.max(base.length, pane.length); row++) {
    if (isSameRow(base[row], pane[row])) continue;
    const target = isSameRow(base[0], sheet[0]) ? rowNow(base, sheet, row) : undefined;
    for (let column = 0; column < width; column++) {
      const [cell, was] = [pane[row]?.[column] ?? "", base[row]?.[column] ?? ""];
      if (cell === was) continue;
      if (problems[cellKey({ grid, row, column })]) merge.sent[grid] = withCell(merge.sent[grid], row, column, was);
      else if (target === undefined) merge.clashes = true;
      else merge.edits.push({ table: grid, row: target, column, cell });
    }
  }
}

function mergeSettings(merge: Merge, base: Tables, [pane, sheet]: Grid[], problems: Problems): void {
  const [was, is] = [settingsIn(base.settings), settingsIn(pane)];
  const sent = { ...is };
  let end = sheet.length;
  for (const id of Object.keys({ ...was, ...is }).filter((each) => was[each] !== is[each])) {
    // A setting that played no part on the sheet is missing from the pane's table, but the pane has not cleared it.
    if (problems[id] || (!(id in is) && !applies(inputsFrom(base), id))) {
      sent[id] = was[id] ?? "";
      continue;
    }
    let row = sheet.findIndex(([label]) => settingId(label) === id);
    if (row < 0 && id in is) {
      const [label] = pane.find((cells) => settingId(cells[0]) === id) as Cell[];
      merge.edits.push({ table: "settings", row: (row = end++), column: 0, cell: label });
    }
    if (row >= 0) merge.edits.push({ table: "settings", row, column: 1, cell: is[id] ?? "" });
  }
  merge.sent.settings = Object.entries(sent);
}

/** What the pane has changed since the sheets were last read, as edits to the sheets as they are now. */
export function editsFor(base: Tables, pane: Tables, sheets: Partial<Tables>, problems: Problems): Merge {
  const merge: Merge = { edits: [], sent: { ...pane }, clashes: false };
  if (sheets.settings) mergeSettings(merge, base, [pane.settings, sheets.settings], problems);
  for (const name of GRID_NAMES) {
    const sheet = sheets[name];
    if (sheet) mergeGrid(merge, name, [base[name], pane[name], sheet], problems);
  }
  return merge;
}
