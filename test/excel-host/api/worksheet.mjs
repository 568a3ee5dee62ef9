import { WHOLE_SHEET, areaAt, formatArea } from "../address.mjs";
import { invalid, notFound } from "../errors.mjs";
import { chartsObject } from "./charts.mjs";
import { namesObject } from "./names.mjs";
import { areaOn, rangeObject } from "./range.mjs";
import { checkColor, storeIn, styleObject } from "./style.mjs";
import { tablesObject } from "./tables.mjs";

function freezePanesObject(sheet) {
  const freeze = (area) => void (sheet.look.frozen = area && formatArea(area));
  return {
    $type: "WorksheetFreezePanes",
    freezeAt: (range) => freeze(areaOn(sheet, range)),
    freezeRows: (count = 1) => freeze(count === 0 ? undefined : { ...WHOLE_SHEET, bottom: count - 1 }),
    freezeColumns: (count = 1) => freeze(count === 0 ? undefined : { ...WHOLE_SHEET, right: count - 1 }),
    unfreeze: () => freeze(undefined),
  };
}

function pageLayoutObject(sheet) {
  const store = storeIn((sheet.look.pageLayout ??= {}));
  return styleObject("PageLayout", store, {
    setPrintArea: (range) => store.write("printArea", formatArea(areaOn(sheet, range))),
    setPrintTitleRows(range) {
      const { top, bottom } = areaOn(sheet, range);
      store.write("printTitleRows", formatArea({ ...WHOLE_SHEET, top, bottom }));
    },
  });
}

const pageBreaksObject = (sheet) => ({
  $type: "PageBreakCollection",
  add(range) {
    const { top } = areaOn(sheet, range);
    if (top === 0) invalid("A page break cannot come before the first row.");
    (sheet.look.pageBreaks ??= []).push(top + 1);
    return { $type: "PageBreak", rowIndex: top };
  },
  removePageBreaks: () => void delete sheet.look.pageBreaks,
});

export function worksheetObject(host, sheet) {
  const { book } = host;
  const range = (area) => (area ? rangeObject(host, sheet, area) : null);
  return {
    $type: "Worksheet",
    $id: sheet.id,
    $check: () => book.sheets.includes(sheet) || notFound(`sheet ${sheet.name}`),
    id: sheet.id,
    get name() {
      return sheet.name;
    },
    set name(name) {
      book.checkStructureEditable();
      book.renameSheet(sheet, name);
    },
    get position() {
      return book.sheets.indexOf(sheet);
    },
    set position(position) {
      book.checkStructureEditable();
      if (!book.sheets[position]) invalid(`There is no sheet position ${position}.`);
      book.sheets = book.sheets.filter((each) => each !== sheet).toSpliced(position, 0, sheet);
    },
    get visibility() {
      return sheet.visibility;
    },
    set visibility(visibility) {
      book.checkStructureEditable();
      if (visibility !== "Visible") book.leaveSheet(sheet);
      sheet.visibility = visibility;
    },
    get tabColor() {
      return sheet.look.tabColor;
    },
    set tabColor(color) {
      book.checkStructureEditable();
      checkColor(color);
      sheet.look.tabColor = color;
    },
    get showGridlines() {
      return sheet.look.showGridlines;
    },
    set showGridlines(shown) {
      sheet.look.showGridlines = shown;
    },
    get pageLayout() {
      return pageLayoutObject(sheet);
    },
    protection: { $type: "WorksheetProtection", protected: sheet.protected },
    freezePanes: freezePanesObject(sheet),
    horizontalPageBreaks: pageBreaksObject(sheet),
    names: namesObject(host, sheet),
    charts: chartsObject(host, sheet),
    tables: tablesObject(host, "TableCollection", (table) => table.sheet === sheet),
    activate: () => book.select(sheet),
    calculate: () => book.changed({ calculate: true }),
    delete() {
      book.checkStructureEditable();
      book.deleteSheet(sheet);
    },
    getCell: (row, column) => range(areaAt(row, column)),
    getRange: (address) => range(address === undefined ? WHOLE_SHEET : areaOn(sheet, address)),
    getRangeByIndexes: (row, column, rows, columns) => range(areaAt(row, column, rows, columns)),
    getUsedRangeOrNullObject: (valuesOnly) => range(WHOLE_SHEET).getUsedRangeOrNullObject(valuesOnly),
    getUsedRange: async (valuesOnly) =>
      (await range(WHOLE_SHEET).getUsedRangeOrNullObject(valuesOnly)) ?? range(areaAt(0, 0)),
  };
}
