import { areaAt } from "../../sheets/address";
import { type Sheet, TILED_SCALE, type Validation } from "../../sheets/sheet";
import { COLOURS, type Style, STYLES } from "../../sheets/styles";
import type { Decorator, Touch } from "./decorations";
import { rangeOf } from "./writeCells";

export function applyStyle({ format }: Excel.Range, style: Style, rows: number): void {
  if (style.size) format.font.size = style.size;
  if (style.bold) format.font.bold = true;
  if (style.colour) format.font.color = style.colour;
  if (style.fill) format.fill.color = style.fill;
  if (style.align) format.horizontalAlignment = style.align;
  if (style.indent) format.indentLevel = style.indent;
  if (style.wrap) format.wrapText = true;
  if (!style.underline) return;
  for (const edge of rows > 1 ? (["EdgeBottom", "InsideHorizontal"] as const) : (["EdgeBottom"] as const)) {
    const border = format.borders.getItem(edge);
    border.style = "Continuous";
    border.color = style.underline;
  }
}

/** A touch for each style, which takes each unbroken run of its cells down a column in one go. */
function styleTouches(worksheet: Excel.Worksheet, { entries, widths }: Sheet): Touch[] {
  const runs = new Map<Style, Touch[]>();
  for (let column = 0; column < widths.length; column++) {
    for (let first = 0, row = 1; row <= entries.length; row++) {
      const name = entries[first][column]?.style;
      if (row < entries.length && entries[row][column]?.style === name) continue;
      const [area, style] = [areaAt(first + 1, column + 1, row - first), name && STYLES[name]];
      if (style)
        runs.set(style, [...(runs.get(style) ?? []), () => applyStyle(rangeOf(worksheet, area), style, area.rows)]);
      first = row;
    }
  }
  return [...runs.values()].map((touches) => () => touches.forEach((touch) => touch()));
}

function layoutTouches(worksheet: Excel.Worksheet, sheet: Sheet): Touch[] {
  const format = (row: number, column: number): Excel.RangeFormat => rangeOf(worksheet, areaAt(row, column)).format;
  return [
    () => (rangeOf(worksheet, sheet.extent()).format.verticalAlignment = "Center"),
    // A character of the default font is 5.25 points wide, and a column has 3.75 of padding.
    () => sheet.widths.forEach((width, i) => (format(1, i + 1).columnWidth = width * 5.25 + 3.75)),
    () => sheet.heights.forEach((height, row) => (format(row, 1).rowHeight = height)),
    () => sheet.merges.forEach((area) => rangeOf(worksheet, area).merge()),
    () => (worksheet.showGridlines = false),
    () => sheet.headingRow > 0 && !sheet.scrolls && worksheet.freezePanes.freezeRows(sheet.headingRow),
  ];
}

function applyValidation({ dataValidation }: Excel.Range, rule: Validation): void {
  if (rule.kind === "list") dataValidation.rule = { list: { inCellDropDown: true, source: rule.choices.join(",") } };
  else {
    const between = { formula1: rule.least, formula2: rule.most, operator: "Between" } as const;
    dataValidation.rule = rule.kind === "whole" ? { wholeNumber: between } : { decimal: between };
  }
  dataValidation.errorAlert = { title: "Check this input", message: rule.message, showAlert: true, style: "Stop" };
}

function setUpPage(worksheet: Excel.Worksheet, sheet: Sheet): void {
  const { pageLayout } = worksheet;
  pageLayout.orientation = "Landscape";
  // The pages down are a limit, set so high that the width alone decides the scale.
  const pagesDown = sheet.page === "whole" ? 1 : Math.ceil(sheet.extent().rows / 15);
  pageLayout.zoom =
    sheet.page === "tiled" ? { scale: TILED_SCALE } : { horizontalFitToPages: 1, verticalFitToPages: pagesDown };
  for (const row of sheet.breaks) worksheet.horizontalPageBreaks.add(rangeOf(worksheet, areaAt(row, 1)));
  pageLayout.setPrintArea(rangeOf(worksheet, sheet.extent()));
  if (sheet.headingRow > 0) pageLayout.setPrintTitleRows(`$${sheet.headingRow}:$${sheet.headingRow}`);
  pageLayout.headersFooters.defaultForAllPages.leftFooter = "&A";
  pageLayout.headersFooters.defaultForAllPages.rightFooter = "Page &P";
}

/** Everything about a filled sheet but its cells and charts. */
export async function writeLook(worksheet: Excel.Worksheet, sheet: Sheet, decorator: Decorator): Promise<void> {
  await decorator.attemptAll("cell styling", [...styleTouches(worksheet, sheet), ...layoutTouches(worksheet, sheet)]);
  await decorator.attemptAll(
    "checks on typed inputs",
    sheet.validations.map((rule) => () => applyValidation(rangeOf(worksheet, rule.area), rule)),
  );
  for (const { area, formula } of sheet.highlights) {
    await decorator.attempt("highlights", () => {
      const { custom } = rangeOf(worksheet, area).conditionalFormats.add("Custom");
      custom.rule.formula = `=${formula}`;
      custom.format.fill.color = COLOURS.highlight;
      custom.format.font.bold = true;
    });
  }
  await decorator.attempt("print settings", () => setUpPage(worksheet, sheet));
}
