// Editing a described workbook as its user would.
import { xlsxOf } from "../../src/hosts/xlsx/xlsxFile";
import { columnOf } from "../../src/planner/inputs";
import { studyBook } from "../../src/sheets/study/studyBook";
import { call } from "../support/builtFunctions.mjs";
import { argumentsOf } from "./studies.mjs";

/** A defined name of the study, with its sheet. */
function named(book, name) {
  const { sheet, area } = book.names.find((each) => each.name === `TrialStudy_${name}`);
  return { sheet: book.sheets.find((each) => each.name === sheet), area };
}

/** Types in a cell of an input table, counted from its headings at 0. */
function type(book, table, row, column, value) {
  const { sheet, area } = named(book, table);
  sheet.put(area.row + row, area.column + column, { value });
}

/** Inserts a row in the table of costs. As in Excel, its name grows. */
export function insertCostRow(book, row, cells) {
  const { sheet, area } = named(book, "Costs");
  const entries = cells.map((value) => ({ value }));
  sheet.entries.splice(area.row - 1 + row, 0, entries);
  area.rows++;
}

/** Makes some edits, each to the sheets and to a copy of the tables. No formula or cached value changes. */
export async function edited(recalculate, order, edit, form = "mail") {
  const [book, tables] = [studyBook({ ...order, form }, 1), structuredClone(order.tables)];
  const set = (table, label, id, value) => {
    const row = tables[table].findIndex(([first]) => first === label);
    const column = table === "settings" ? 1 : columnOf(tables, table, id);
    tables[table][row][column] = value;
    type(book, table[0].toUpperCase() + table.slice(1), row, column, value);
  };
  await edit(set, book, tables);
  return { sheets: await recalculate(await xlsxOf(book)), tables };
}

/** Stands in for the add-in: each block takes the values that its own formula's arguments give. */
export async function answer(book, tables) {
  for (const { entries } of book.sheets)
    for (const entry of entries.flat()) {
      const [, part, rows, columns] = /^TRIAL\.WORKINGS\("(\w+)",(\d+),(\d+)/.exec(entry?.formula ?? "") ?? [];
      if (!part) continue;
      const { sheet, area } = named(book, `Data_${part}`);
      const table = await call("WORKINGS", part, Number(rows), Number(columns), ...argumentsOf(tables));
      table.forEach((cells, i) => sheet.put(area.row - 1 + i, area.column, ...cells.map((value) => ({ value }))));
    }
}
