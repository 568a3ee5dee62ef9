import { wholeNumbers } from "../../numerics/sequences";
import { reference } from "../address";
import type { Entry, Place, Sheet } from "../sheet";
import { columnOf } from "../tableCells";
import type { PlanBuilder } from "./builder";

/**
 * Where a chart finds some columns of a table whose length may change. A blank among the x values would make Excel
 * plot 1, 2, 3…, so the chart reads a copy that repeats the last row.
 */
export function chartColumns(builder: PlanBuilder, sheet: Sheet, body: Place, offsets: number[]): Place[] {
  const { row, column, rows } = body.area;
  const entryAt = (i: number, offset: number): Entry | undefined => sheet.entries[row - 1 + i]?.[column - 1 + offset];
  const filled = wholeNumbers(0, rows - 1).filter((i) => typeof entryAt(i, offsets[0])?.value === "number").length;
  if (builder.order.form === "values") return offsets.map((offset) => sheet.place(row, column + offset, filled));

  const range = (offset: number): string => reference(sheet.name, columnOf(body, offset).area);
  const copy = builder.workingTable(
    offsets.map((offset) => `Chart: ${entryAt(-1, offset)?.value}`),
    wholeNumbers(0, rows - 1).map((i) =>
      offsets.map((offset) => ({
        value: entryAt(Math.min(i, filled - 1), offset)?.value ?? 0,
        format: entryAt(0, offset)?.format,
        formula: `INDEX(${range(offset)},MAX(1,MIN(${i + 1},COUNT(${range(offsets[0])}))))`,
      })),
    ),
  );
  return offsets.map((_, i) => columnOf(copy, i));
}
