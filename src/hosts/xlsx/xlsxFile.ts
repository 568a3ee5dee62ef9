import type { Cell, CellStyle, ChartSeries, DataValidation, NamedRange, SheetChart, WriteSheet } from "hucre";
import { writeXlsx } from "hucre/xlsx";
import { addressOf, quotedName, reference } from "../../sheets/address";
import {
  type Book,
  type Chart,
  type Entry,
  type Series,
  type Sheet,
  TILED_SCALE,
  type Validation,
} from "../../sheets/sheet";
import { COLOURS, type Style, STYLES } from "../../sheets/styles";

const FONT = { name: "Calibri", size: 11 };
const TICKS = { majorTickMark: "out", minorTickMark: "none", tickLblPos: "low" } as const;
const hex = (colour: string): string => colour.slice(1);

function styleOf({ style: name, format }: Entry): CellStyle {
  const { size = FONT.size, bold, colour, fill, align, wrap, indent, underline }: Style = name ? STYLES[name] : {};
  return {
    numFmt: format,
    font: { name: FONT.name, size, bold, color: colour ? { rgb: hex(colour) } : undefined },
    fill: fill ? { type: "pattern", pattern: "solid", fgColor: { rgb: hex(fill) } } : undefined,
    border: underline ? { bottom: { style: "thin", color: { rgb: hex(underline) } } } : undefined,
    alignment: {
      horizontal: align?.toLowerCase() as Lowercase<NonNullable<typeof align>> | undefined,
      vertical: "center",
      wrapText: wrap,
      indent,
    },
  };
}

const cellOf = (entry: Entry): Partial<Cell> =>
  entry.formula === undefined
    ? { value: entry.value === "" ? null : entry.value, style: styleOf(entry) }
    : { formula: entry.formula, formulaResult: entry.value, style: styleOf(entry) };

const seriesOf = ({ name, x, y, colour, look }: Series): ChartSeries => ({
  name,
  categories: reference(x.sheet, x.area),
  values: reference(y.sheet, y.area),
  color: hex(colour),
  // The library writes nothing for this in a scatter chart, so a reader may still round the corners.
  smooth: false,
  stroke: { width: look === "bold" ? 3 : 1.5, dash: look === "dashed" ? "dash" : "solid" },
  marker: look === "dot" ? { symbol: "circle", size: 9, fill: hex(colour), line: hex(colour) } : { symbol: "none" },
});

const chartOf = ({ title, area, x, y, series }: Chart): SheetChart => ({
  type: "scatter",
  scatterStyle: "lineMarker",
  title,
  titleFontSize: 12,
  altText: title,
  legend: series.length > 1 && "bottom",
  anchor: {
    from: { row: area.row - 1, col: area.column - 1 },
    to: { row: area.row - 1 + area.rows, col: area.column - 1 + area.columns },
  },
  axes: {
    x: {
      ...TICKS,
      title: x.title,
      numberFormat: { formatCode: x.format },
      scale: x.span && { min: x.span.from, max: x.span.to, majorUnit: x.span.step },
    },
    y: { ...TICKS, title: y.title, numberFormat: { formatCode: y.format }, axisTitleRotation: -90 },
  },
  series: series.map(seriesOf),
});

const validationOf = (rule: Validation): DataValidation => ({
  range: addressOf(rule.area),
  allowBlank: true,
  showErrorMessage: true,
  errorMessage: rule.message,
  ...(rule.kind === "list"
    ? { type: "list", values: [...rule.choices] }
    : { type: rule.kind, operator: "between", formula1: String(rule.least), formula2: String(rule.most) }),
});

function sheetOf(sheet: Sheet): WriteSheet {
  const cells = new Map<string, Partial<Cell>>();
  sheet.entries.forEach((entries, row) =>
    entries.forEach((entry, column) => entry && cells.set(`${row},${column}`, cellOf(entry))),
  );
  const { headingRow, scrolls, page } = sheet;
  return {
    name: sheet.name,
    rows: [],
    cells,
    columns: sheet.widths.map((width) => ({ width })),
    rowDefs: new Map([...sheet.heights].map(([row, height]) => [row - 1, { height }])),
    merges: sheet.merges.map(({ row, column, rows, columns }) => ({
      startRow: row - 1,
      startCol: column - 1,
      endRow: row + rows - 2,
      endCol: column + columns - 2,
    })),
    view: { showGridLines: false },
    rowBreaks: sheet.breaks.map((row) => row - 2),
    colBreaks: sheet.columnBreaks.map((column) => column - 2),
    freezePane: headingRow > 0 && !scrolls ? { rows: headingRow } : undefined,
    dataValidations: sheet.validations.map(validationOf),
    conditionalRules: sheet.highlights.map(({ area, formula }, i) => ({
      type: "expression",
      priority: i + 1,
      range: addressOf(area),
      formula,
      style: {
        font: { bold: true },
        fill: {
          type: "pattern",
          pattern: "solid",
          fgColor: { rgb: hex(COLOURS.highlight) },
          bgColor: { rgb: hex(COLOURS.highlight) },
        },
      },
    })),
    charts: sheet.charts.map(chartOf),
    pageSetup: {
      orientation: "landscape",
      margins: { top: 0.5, left: 0.5, right: 0.5, bottom: 0.7, header: 0.3, footer: 0.3 },
      ...(page === "tiled"
        ? { scale: TILED_SCALE }
        : { fitToPage: true, fitToWidth: 1, fitToHeight: page === "whole" ? 1 : 0 }),
    },
    headerFooter: { oddFooter: "&L&A&RPage &P" },
  };
}

/** The library's own print settings leave a sheet's name unquoted, which is not a valid reference when it has a space. */
function printNames(sheet: Sheet): NamedRange[] {
  const { name: scope, headingRow } = sheet;
  const area = { name: "_xlnm.Print_Area", scope, range: reference(scope, sheet.extent()) };
  const titles = { name: "_xlnm.Print_Titles", scope, range: `${quotedName(scope)}!$${headingRow}:$${headingRow}` };
  return headingRow > 0 ? [area, titles] : [area];
}

/** The book as an .xlsx file. Each formula carries its value, so that the file reads right before any recalculation. */
export const xlsxOf = ({ sheets, names }: Book): Promise<Uint8Array> =>
  writeXlsx({
    sheets: sheets.map(sheetOf),
    namedRanges: [
      ...names.map(({ name, sheet, area }) => ({ name, range: reference(sheet, area) })),
      ...sheets.flatMap(printNames),
    ],
    defaultFont: FONT,
  });
