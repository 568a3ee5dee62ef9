import { digestOf } from "../../numerics/digest";
import type { Print } from "../../planner/stored";
import type { Area } from "../../sheets/address";
import type { Sheet } from "../../sheets/sheet";
import { rangeOf } from "./writeCells";

/** Long formulas must fit in the 5 MB that Excel on the web allows an answer. */
const CELLS_PER_REQUEST = 15_000;

/** Of a sheet while we rewrite it. If that is cut short, what is left must not pass for the user's work. */
export const UNFINISHED: Print = { layout: "", values: "", cells: "" };

/** What is typed in each cell of an area. */
export async function formulasIn(context: Excel.RequestContext, sheet: string, area: Area): Promise<unknown[][]> {
  const rows: unknown[][] = [];
  const step = Math.ceil(CELLS_PER_REQUEST / area.columns);
  while (rows.length < area.rows) {
    const piece = { ...area, row: area.row + rows.length, rows: Math.min(step, area.rows - rows.length) };
    const range = rangeOf(context.workbook.worksheets.getItem(sheet), piece).load("formulas");
    await context.sync();
    rows.push(...range.formulas);
  }
  return rows;
}

/** The digests of a sheet as described. What a formula comes to is no part of them. */
export function describedPrint({ entries, widths, charts }: Sheet): Omit<Print, "cells"> {
  return {
    layout: digestOf([
      entries.map((row) => row.map((entry) => [entry?.formula, entry?.format, entry?.style])),
      widths,
      charts,
    ]),
    values: digestOf(entries.map((row) => row.map((entry) => (entry?.formula || entry?.spilled ? 0 : entry?.value)))),
  };
}

/** Of a sheet that has just been written. */
export const printOf = async (context: Excel.RequestContext, sheet: Sheet): Promise<Print> => ({
  ...describedPrint(sheet),
  cells: digestOf(await formulasIn(context, sheet.name, sheet.extent())),
});
