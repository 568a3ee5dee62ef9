import { DAYS_1900_TO_1904 } from "../../input/calendar";
import { cellKey } from "../../planner/fields";
import { TABLE_NAMES } from "../../planner/inputs";
import { settingId } from "../../planner/tables";
import { cellAddress } from "../../sheets/address";
import { tableIn } from "../../sheets/study/inputCells";
import { copyOf, extentName, RESULT_ROLES, tableName } from "../../sheets/study/names";
import type { SheetTables, Workbook } from "../host";
import { dateOffset, inExcel } from "./run";

/** The range of each name, with these properties loaded. Undefined where the name or its cells have been deleted. */
export async function namedRanges(
  context: Excel.RequestContext,
  names: string[],
  properties: string,
): Promise<(Excel.Range | undefined)[]> {
  const items = names.map((name) => context.workbook.names.getItemOrNullObject(name).load("name"));
  await context.sync();
  // The user can delete the cells between the two batches.
  const ranges = items.map((item) => (item.isNullObject ? undefined : item.getRangeOrNullObject().load(properties)));
  await context.sync();
  return ranges.map((range) => (range?.isNullObject ? undefined : range));
}

export const PLACE = "rowIndex,columnIndex,rowCount,columnCount,worksheet/name";

/** A formula among the settings tells the date system, which is surer than `workbook.functions`. */
async function offsetIn(context: Excel.RequestContext, settings?: Excel.Range): Promise<number> {
  const system = settings?.values.find(([label]) => settingId(label) === "dateSystem")?.[1];
  return system === 1904 ? DAYS_1900_TO_1904 : system === 1900 ? 0 : dateOffset(context);
}

export const studyDateOffset = async (context: Excel.RequestContext, copy: number): Promise<number> =>
  offsetIn(context, (await namedRanges(context, [tableName(copy, "settings")], "values"))[0]);

export const studies: Workbook["studies"] = () =>
  inExcel(async (context) => {
    const names = context.workbook.names.load("items/name,items/type");
    await context.sync();
    return names.items.flatMap(({ name, type }) => (type === "Range" ? (copyOf(name) ?? []) : []));
  });

export const readStudy: Workbook["readStudy"] = (copy) =>
  inExcel(async (context) => {
    const ranges = await namedRanges(
      context,
      TABLE_NAMES.map((table) => tableName(copy, table)),
      `values,formulas,${PLACE}`,
    );
    const extents = await namedRanges(
      context,
      RESULT_ROLES.map((role) => extentName(copy, role)),
      "rowCount",
    );
    const offset = await offsetIn(context, ranges[TABLE_NAMES.indexOf("settings")]);
    const read: SheetTables = { tables: {}, formulas: {}, deleted: RESULT_ROLES.filter((_, i) => !extents[i]) };
    TABLE_NAMES.forEach((table, i) => {
      const range = ranges[i];
      if (!range) return;
      const { values, formulas, rowIndex, columnIndex, worksheet } = range;
      read.tables[table] = tableIn(table, values, offset);
      formulas.forEach((cells, row) =>
        cells.forEach((formula: unknown, column) => {
          // A text reads as its own formula, and a spilled cell has a value but none.
          if (formula === values[row][column]) return;
          const key = table === "settings" ? settingId(values[row][0]) : cellKey({ grid: table, row, column });
          if (table !== "settings" || column === 1)
            read.formulas[key] = `${worksheet.name}!${cellAddress(rowIndex + row + 1, columnIndex + column + 1)}`;
        }),
      );
    });
    return read;
  });
