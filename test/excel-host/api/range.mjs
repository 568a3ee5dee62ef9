import { areaAt, encloses, fullAddress, heightOf, isUnbounded, keyOf, mapCells } from "../address.mjs";
import { COLUMNS, overlap, placeOf, sizeOf, span, widthOf } from "../address.mjs";
import { checkNumberFormat, displayText, valueType } from "../entry.mjs";
import { CellError, invalid, notFound, plain, refuse, unknown } from "../errors.mjs";
import { shift } from "../formula-text.mjs";
import { shiftRows } from "../rows.mjs";
import { collection } from "./collection.mjs";
import { conditionalFormatsObject, dataValidationObject, formatObject } from "./range-formats.mjs";
import { tablesObject } from "./tables.mjs";
import { worksheetObject } from "./worksheet.mjs";

const READ_LIMIT = 5_000_000;

/** The area of a range object, an address or a name, which must lie on this sheet. */
export function areaOn(sheet, range) {
  const place = range.$place ?? sheet.book.locate(range, sheet);
  return place?.sheet === sheet ? place.area : invalid(`${range.address ?? range} is not a range on ${sheet.name}.`);
}

/** Checks rows against the area, and gives the input for each cell. A single value fills the area. */
function inputsFor(area, rows) {
  if (isUnbounded(area)) invalid("Cells cannot be set through a whole row or column.");
  if (!Array.isArray(rows)) {
    return (row, column) => (/^=/.test(rows) ? shift(rows, row - area.top, column - area.left) : rows);
  }
  if (rows.length !== heightOf(area) || rows.some((row) => !Array.isArray(row) || row.length !== widthOf(area))) {
    invalid("The number of rows or columns in the input array doesn't match the size or dimensions of the range.");
  }
  return (row, column) => rows[row - area.top][column - area.left];
}

function setNumberFormat(sheet, area, formats) {
  sheet.checkEditable();
  // Microsoft's own tutorial formats a whole table column with [["…"]].
  const single = Array.isArray(formats) ? formats.length === 1 && formats[0].length === 1 && formats[0][0] : formats;
  const formatAt = single ? undefined : inputsFor(area, formats);
  const parts = single ? [[area, single]] : mapCells(area, (r, c) => [areaAt(r, c), formatAt(r, c)]).flat();
  const given = parts.filter(([, format]) => format !== null);
  new Set(given.map(([, format]) => format)).forEach(checkNumberFormat);
  for (const [part, format] of given) sheet.setFormat(part, "numberFormat", format);
}

function clear(sheet, area, applyTo = "All") {
  sheet.checkEditable();
  if (applyTo === "All" || applyTo === "Contents") sheet.clearContents(area);
  if (applyTo !== "All" && applyTo !== "Formats") return;
  sheet.clearFormats(
    area,
    (path) => !/^(columnWidth|rowHeight)/.test(path) && (applyTo === "All" || !/^dataV/.test(path)),
  );
  sheet.merges = sheet.merges.filter((merge) => !overlap(merge, area));
  sheet.conditionalFormats = sheet.conditionalFormats.filter((format) => !encloses(area, format.area));
}

function merge(sheet, area, across) {
  sheet.checkEditable();
  if (sheet.book.tables.some((table) => table.sheet === sheet && overlap(table.area, area))) {
    refuse("InvalidOperation", "Cells in a table cannot be merged.");
  }
  const rowAt = (_, i) => areaAt(area.top + i, area.left, 1, widthOf(area));
  for (const part of across ? Array.from({ length: heightOf(area) }, rowAt) : [area]) {
    sheet.clearContents(part, (key) => key === keyOf(part.top, part.left));
    sheet.merges.push(part);
  }
}

export function rangeObject(host, sheet, area) {
  const { book, calculation } = host;
  const { top, left } = area;
  const [rows, columns] = [heightOf(area), widthOf(area)];
  const range = (other) => (other ? rangeObject(host, sheet, other) : null);

  async function read(cellAt, needsResults = true) {
    if (isUnbounded(area)) return null;
    if (sizeOf(area) > READ_LIMIT) refuse("RangeExceedsLimit", "The range has more cells than can be read.");
    if (needsResults) await calculation.current();
    return mapCells(area, (row, column) => cellAt(sheet.valueAt(row, column), row, column));
  }

  function write(input) {
    sheet.checkEditable();
    sheet.write(area, inputsFor(area, input));
  }

  async function usedRange(valuesOnly) {
    await calculation.current();
    return range(sheet.usedArea(area, valuesOnly));
  }

  return {
    $type: "Range",
    $place: { sheet, area },
    $check: () => book.sheets.includes(sheet) || notFound(`sheet ${sheet.name}`),
    get $absolute() {
      return fullAddress({ sheet, area }, "$");
    },
    get address() {
      return fullAddress({ sheet, area });
    },
    rowIndex: top,
    columnIndex: left,
    rowCount: rows,
    columnCount: columns,
    cellCount: sizeOf(area) < 2 ** 31 ? sizeOf(area) : -1,
    get values() {
      return read(plain);
    },
    set values(input) {
      write(input);
    },
    get formulas() {
      // A spilled cell has no formula of its own and reads as empty.
      return read(
        (_, row, column) => sheet.formulaAt(row, column) ?? plain(sheet.entries.get(keyOf(row, column))?.value),
        false,
      );
    },
    set formulas(input) {
      write(input);
    },
    get valueTypes() {
      return read(valueType);
    },
    get text() {
      return read((value, row, column) => displayText(value, sheet.numberFormatAt(row, column), book.date1904));
    },
    get numberFormat() {
      return read((_, row, column) => sheet.numberFormatAt(row, column));
    },
    set numberFormat(formats) {
      setNumberFormat(sheet, area, formats);
    },
    get worksheet() {
      return worksheetObject(host, sheet);
    },
    format: formatObject(sheet, area),
    conditionalFormats: conditionalFormatsObject(sheet, area),
    dataValidation: dataValidationObject(sheet, area),
    getCell: (row, column) => range(areaAt(top + row, left + column)),
    getRow: (row) => range(overlap(area, areaAt(top + row, left, 1, columns)) ?? invalid(`No row ${row}.`)),
    getColumn: (column) => range(overlap(area, areaAt(top, left + column, rows)) ?? invalid(`No column ${column}.`)),
    getOffsetRange: (down, across) => range(areaAt(top + down, left + across, rows, columns)),
    getResizedRange: (down, across) => range(areaAt(top, left, rows + down, columns + across)),
    getAbsoluteResizedRange: (height, width) => range(areaAt(top, left, height, width)),
    getBoundingRect: (other) => range(span(area, areaOn(sheet, other))),
    getIntersectionOrNullObject: (other) => range(overlap(area, areaOn(sheet, other))),
    getSurroundingRegion: () => calculation.current().then(() => range(sheet.surroundingArea(area))),
    getUsedRange: async (valuesOnly) => (await usedRange(valuesOnly)) ?? notFound("a used cell"),
    getUsedRangeOrNullObject: usedRange,
    async getSpecialCellsOrNullObject(cellType, valueType = "All") {
      if (cellType !== "Formulas" || !/^(All|Errors)$/.test(valueType))
        unknown(`special cells of ${cellType}, ${valueType}`);
      await calculation.current();
      const cells = [...sheet.entries]
        .filter(([key, { formula }]) => formula && (valueType === "All" || sheet.results.get(key) instanceof CellError))
        .flatMap(([key]) => overlap(area, areaAt(...placeOf(key))) ?? []);
      const areas = collection("RangeCollection", { list: () => cells, wrap: range });
      return cells.length === 0 ? null : { $type: "RangeAreas", areas };
    },
    getTables(fullyContained) {
      const meets = fullyContained ? encloses : overlap;
      return tablesObject(host, "TableScopedCollection", (table) => table.sheet === sheet && meets(area, table.area));
    },
    calculate: () => book.changed({ calculate: true }),
    clear: (applyTo) => clear(sheet, area, applyTo),
    insert(direction) {
      if (direction !== "Down" || columns < COLUMNS) unknown("how to insert anything but whole rows");
      sheet.checkEditable();
      shiftRows(sheet, top, rows);
      return range(area);
    },
    merge: (across) => merge(sheet, area, across),
    select: () => book.select(sheet, [area]),
  };
}
