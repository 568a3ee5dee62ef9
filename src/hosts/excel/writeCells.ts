import { type Area, areaAt } from "../../sheets/address";
import type { Entry, Sheet } from "../../sheets/sheet";
import { isDateFormat } from "../../sheets/styles";
import type { Decorator } from "./decorations";

/** Keeps a request well inside the 5 MB that Excel on the web allows. */
const CELLS_PER_REQUEST = 10_000;

export const rangeOf = (worksheet: Excel.Worksheet, { row, column, rows, columns }: Area): Excel.Range =>
  worksheet.getRangeByIndexes(row - 1, column - 1, rows, columns);

/** Null leaves a cell alone. The apostrophe keeps text from being read as a formula, number or date. */
export function contentOf(entry: Entry | undefined, dateOffset: number): string | number | boolean | null {
  if (!entry || entry.spilled) return null;
  const { formula, value, format } = entry;
  if (formula !== undefined) return `=${formula}`;
  if (typeof value === "string") return value === "" ? null : `'${value}`;
  return typeof value === "number" && isDateFormat(format) ? value - dateOffset : value;
}

/** Fills a worksheet whose cells are empty. */
export async function writeCells(
  worksheet: Excel.Worksheet,
  { entries, widths }: Sheet,
  dateOffset: number,
  decorator: Decorator,
): Promise<void> {
  const rowsPerRequest = Math.ceil(CELLS_PER_REQUEST / widths.length);
  for (let first = 0; first < entries.length; first += rowsPerRequest) {
    const block = entries.slice(first, first + rowsPerRequest).map((row) => widths.map((_, column) => row[column]));
    const range = (): Excel.Range => rangeOf(worksheet, areaAt(first + 1, 1, block.length, widths.length));
    range().formulas = block.map((row) => row.map((entry) => contentOf(entry, dateOffset)));
    await worksheet.context.sync();
    await decorator.attempt("number formats", () => {
      range().numberFormat = block.map((row) => row.map((entry) => entry?.format ?? "General"));
    });
  }
}
