import { cellOf } from "../../input/cells";
import { type Grid, TABLE_NAMES, type TableName, withCell } from "../../planner/inputs";
import type { Edit } from "../../planner/sheetEdits";
import { areaAt, reference } from "../../sheets/address";
import { inputsIn } from "../../sheets/study/inputCells";
import { inputEntry } from "../../sheets/study/inputSheets";
import { tableName } from "../../sheets/study/names";
import { STYLES } from "../../sheets/styles";
import { HostFault, type Workbook } from "../host";
import { Decorator } from "./decorations";
import { namedRanges, PLACE, studyDateOffset } from "./readStudy";
import { asOneStep, inExcel } from "./run";
import { contentOf, rangeOf } from "./writeCells";
import { applyStyle } from "./writeLook";

async function editTable(
  context: Excel.RequestContext,
  copy: number,
  table: TableName,
  edits: Edit[],
  currency: string,
): Promise<void> {
  const [range] = await namedRanges(context, [tableName(copy, table)], `values,${PLACE}`);
  if (!range) return;
  const { rowIndex, columnIndex, rowCount, columnCount } = range;
  const worksheet = (): Excel.Worksheet => context.workbook.worksheets.getItem(range.worksheet.name);
  const [top, bottom] = [Math.min, Math.max].map((end) =>
    edits.reduce((row, edit) => end(row, edit.row), edits[0].row),
  );
  if (edits.some(({ column }) => column >= columnCount))
    throw new HostFault(`The table of ${table} on the sheet has no room for another column. Insert one inside it.`);
  if (bottom >= rowCount) {
    // Whole rows are inserted, so whatever stands below moves down unharmed.
    worksheet()
      .getRange(`${rowIndex + rowCount + 1}:${rowIndex + bottom + 2}`)
      .insert("Down");
    const grown = areaAt(rowIndex + 1, columnIndex + 1, bottom + 2, columnCount);
    context.workbook.names.getItem(tableName(copy, table)).formula = `=${reference(range.worksheet.name, grown)}`;
  }

  const offset = await studyDateOffset(context, copy);
  const before: Grid = range.values.map((row) => row.map(cellOf));
  const labels = edits.filter(({ row, column }) => (table === "settings" ? column : row) === 0);
  const inputAt = inputsIn(
    table,
    labels.reduce((grid, { row, column, cell }) => withCell(grid, row, column, cell), before),
  );
  const block = <T>(): (T | null)[][] =>
    Array.from({ length: bottom - top + 1 }, () => Array<T | null>(columnCount).fill(null));
  const [contents, formats] = [block<string | number | boolean>(), block<string>()];
  /** By column, the first and last of the cells that were blank, which may have no style yet. */
  const fresh = new Map<number, [number, number]>();
  for (const { row, column, cell } of edits) {
    const entry = inputEntry(inputAt(row, column), cell, currency);
    contents[row - top][column] = contentOf(entry, offset) ?? "";
    // A column may change what it holds when a whole table is replaced, and a Start between months and dates.
    if (cell !== "") formats[row - top][column] = entry.format ?? "General";
    if ((before[row]?.[column] ?? "") === "" && row > 0) fresh.set(column, [fresh.get(column)?.[0] ?? row, row]);
  }
  const cells = (row: number, column: number, rows: number, columns = 1): Excel.Range =>
    rangeOf(worksheet(), areaAt(rowIndex + row + 1, columnIndex + column + 1, rows, columns));
  cells(top, 0, contents.length, columnCount).formulas = contents;
  await context.sync();
  if (table === "settings" && labels.length === 0 && fresh.size === 0) return;
  await new Decorator(context).attemptAll("cell styling", [
    () => (cells(top, 0, contents.length, columnCount).numberFormat = formats),
    ...(table === "settings" ? [] : [...fresh]).map(([column, [first, last]]) => () => {
      const { style = "input" } = inputEntry(inputAt(first, column), "", currency);
      applyStyle(cells(first, column, Math.max(last - first, 0) + 1), STYLES[style], last - first + 1);
    }),
    ...(table === "settings" ? [] : labels).map(
      ({ column }) =>
        () =>
          applyStyle(cells(0, column, 1), STYLES.column, 1),
    ),
  ]);
}

/** Writes some cells of a study's input tables, and no others. */
export const editStudy: Workbook["editStudy"] = (copy, edits, currency) =>
  asOneStep((options) =>
    inExcel(async (context) => {
      for (const table of TABLE_NAMES) {
        const own = edits.filter((edit) => edit.table === table);
        if (own.length > 0) await editTable(context, copy, table, own, currency);
      }
    }, options),
  );
