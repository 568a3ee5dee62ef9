// What a test can do to the workbook, as its user would.
import { areaAt, parseArea } from "./address.mjs";
import { shiftRows } from "./rows.mjs";

export function user({ book, calculation, faults }) {
  return {
    async type(sheetName, address, input, { wait = true } = {}) {
      const rows = Array.isArray(input) ? input : [[input]];
      const { top, left } = parseArea(address);
      const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
      const area = areaAt(top, left, rows.length, width);
      book.sheet(sheetName).write(area, (row, column) => rows[row - top][column - left] ?? null);
      await (wait ? calculation.settled() : calculation.current());
    },

    addName: (name, reference, sheet) => void book.addName(name, reference, sheet && book.sheet(sheet)),

    addTable(sheet, address, name, { showTotals = false } = {}) {
      book.checkNewName(name);
      book.tables.push({ id: book.newId(), name, sheet: book.sheet(sheet), area: parseArea(address), showTotals });
      book.changed();
    },

    formatAs: (sheet, address, format) => book.sheet(sheet).setFormat(parseArea(address), "numberFormat", format),
    insertRows: (sheet, row, count = 1) => shiftRows(book.sheet(sheet), row - 1, count),
    deleteRows: (sheet, row, count = 1) => shiftRows(book.sheet(sheet), row - 1, -count),
    addSheet: (name) => void book.addSheet(name),
    renameSheet: (name, newName) => book.renameSheet(book.sheet(name), newName),
    deleteSheet: (name) => book.deleteSheet(book.sheet(name)),
    select: (sheet, address) => book.select(book.sheet(sheet), address.split(",").map(parseArea)),
    editCell: (on = true) => faults.editCell(on),
    protectWorkbook: (on = true) => void (book.protected = on),
    protectSheet: (name, on = true) => void (book.sheet(name).protected = on),
  };
}
