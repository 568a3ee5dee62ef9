import { checkpoint } from "../../compute/progress";
import { LIMITS } from "../../model/limits";
import type { Origin } from "../../planner/track/record";
import { HostFault, type Workbook } from "../host";
import { codeOf, dateOffset, inExcel } from "./run";

/** About 1 MB of ordinary cells. Excel on the web allows 5 MB an answer, and pieces halve if long texts pass that. */
const CELLS_PER_PIECE = 50_000;
const MOST_CELLS = 5_000_000;

export const tableNames = (): Promise<string[]> =>
  inExcel(async (context) => {
    const tables = context.workbook.tables.load("items/name");
    await context.sync();
    return tables.items.map(({ name }) => name);
  });

/** A table's total row is labelled in Excel's language, or not at all, so it could pass for data. */
async function endsInTotals(range: Excel.Range): Promise<boolean> {
  const tables = range.getTables().load("items/showTotals");
  await range.context.sync();
  const totalled = tables.items
    .filter(({ showTotals }) => showTotals)
    .map((table) => table.getRange().load("rowIndex,rowCount"));
  await range.context.sync();
  return totalled.some(({ rowIndex, rowCount }) => rowIndex + rowCount === range.rowIndex + range.rowCount);
}

async function chosenRange(context: Excel.RequestContext, origin?: Origin): Promise<Excel.Range> {
  if (origin) {
    const { tables, worksheets } = context.workbook;
    const holder =
      "table" in origin ? tables.getItemOrNullObject(origin.table) : worksheets.getItemOrNullObject(origin.sheet);
    await context.sync();
    if (holder.isNullObject)
      throw new HostFault(
        `“${"table" in origin ? origin.table : origin.sheet}” is no longer in the workbook. Choose the cells again.`,
      );
    return "table" in origin
      ? tables.getItem(origin.table).getRange()
      : worksheets.getItem(origin.sheet).getCell(origin.row, origin.column).getSurroundingRegion();
  }
  const selection = context.workbook.getSelectedRange().load("rowCount,columnCount");
  await context.sync();
  return selection.rowCount * selection.columnCount === 1 ? selection.getSurroundingRegion() : selection;
}

export const readCells: Workbook["readCells"] = (origin, progress) =>
  inExcel(async (context) => {
    // Whole columns are cut down to the cells in use.
    const range = (await chosenRange(context, origin)).getUsedRangeOrNullObject(true);
    range.load("address,rowIndex,columnIndex,rowCount,columnCount,worksheet/name");
    await context.sync();
    if (range.isNullObject)
      throw new HostFault("The selected cells are empty. Select the data with its headings, or any one cell of it.");
    const { address, rowIndex, columnIndex, columnCount } = range;
    const rowCount = range.rowCount > 1 && (await endsInTotals(range)) ? range.rowCount - 1 : range.rowCount;
    if (rowCount > LIMITS.logRows + 100 || rowCount * columnCount > MOST_CELLS) {
      throw new HostFault(
        `${address} is too large: the limit is 250,000 rows and five million cells. Select only the columns that are needed.`,
      );
    }

    const rows: unknown[][] = [];
    for (let size = Math.ceil(CELLS_PER_PIECE / columnCount); rows.length < rowCount;) {
      checkpoint(progress, "Reading the cells", rows.length / rowCount);
      const sheet = context.workbook.worksheets.getItem(range.worksheet.name);
      const piece = sheet
        .getRangeByIndexes(rowIndex + rows.length, columnIndex, Math.min(size, rowCount - rows.length), columnCount)
        .load("values");
      try {
        await context.sync();
        for (const row of piece.values) rows.push(row);
      } catch (error) {
        if (codeOf(error) !== "ResponsePayloadSizeLimitExceeded" || size === 1) throw error;
        size = Math.ceil(size / 2);
      }
    }
    return {
      label: origin && "table" in origin ? origin.table : address,
      rows,
      date1904: (await dateOffset(context)) > 0,
      origin: origin ?? { sheet: range.worksheet.name, row: rowIndex, column: columnIndex },
    };
  });
