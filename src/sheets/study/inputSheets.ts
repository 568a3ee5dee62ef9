import { dayOfIso } from "../../input/calendar";
import { SITE_COLUMNS } from "../../input/catalog";
import type { Cell } from "../../input/cells";
import { headingOf, idsOf, type Input, isQuantity } from "../../input/declaration";
import { QUANTITIES } from "../../input/quantities";
import { clamp, wholeNumbers } from "../../numerics/sequences";
import { cellKey } from "../../planner/fields";
import { columnIds, type Grid, type GridName, GRIDS } from "../../planner/inputs";
import { inputOf, settingId } from "../../planner/tables";
import { type Area, areaAt } from "../address";
import type { Entry, Sheet } from "../sheet";
import { FORMATS, moneyFormat } from "../styles";
import type { BookBuilder } from "./builder";
import type { StudyOrder } from "./order";

/** Blank rows at the end of each table, for the user to fill. */
const SPARE_ROWS = 4;
/** A table with nothing below it also takes in this many more, so that a long paste is not cut short. */
const OPEN_ROWS = 200;
const WIDEST = 50;
/** Tells the functions how this workbook counts days. */
const DATE_SYSTEM = "IF(DATE(2000,1,1)=36526,1900,1904)";

/** A cell of an input table. */
export function inputEntry(input: Input | undefined, cell: Cell, currency: string): Entry {
  const kind = input?.kind ?? "text";
  if (kind === "date" || kind === "start") {
    const day = dayOfIso(String(cell));
    return {
      value: day ?? cell,
      style: "input",
      format: day !== undefined || kind === "date" ? FORMATS.date : undefined,
    };
  }
  if (!isQuantity(kind)) return { value: cell, style: "textInput" };
  const isShare = kind.unit === "%" || (kind === QUANTITIES.countOrShare && Number(cell) > 0 && Number(cell) < 1);
  const money = moneyFormat(currency, Number.isInteger(Number(cell)) ? "#,##0" : "#,##0.00");
  return {
    value: cell,
    style: "input",
    format: isShare ? FORMATS.finePercent : kind.unit === "money" ? money : undefined,
  };
}

function restrict(sheet: Sheet, area: Area, { kind }: Input): void {
  // 0 is "not set", so it is allowed even where the least value is higher.
  if (isQuantity(kind)) sheet.allowNumber(area, { ...kind, least: Math.min(kind.least, 0) });
  else if (typeof kind === "object") sheet.allowChoice(area, kind, `Choose one of: ${kind.join(", ")}.`);
}

/** Writes a table under its headings, and returns the row after it. Its name reaches over room for every column. */
function putGrid(builder: BookBuilder, order: StudyOrder, sheet: Sheet, top: number, name: GridName): number {
  const grid = order.tables[name];
  const ids = columnIds(name, grid);
  const rows = grid.length - 1 + SPARE_ROWS;
  sheet.headings(top, 1, grid[0]);
  ids.forEach((id, column) => {
    const input = id === undefined ? undefined : GRIDS[name][id];
    for (const row of wholeNumbers(1, rows)) {
      const entry = inputEntry(input, grid[row]?.[column] ?? "", order.currency);
      sheet.put(top + row, column + 1, { ...entry, formula: order.formulas[cellKey({ grid: name, row, column })] });
    }
    if (sheet.at(top + 1, column + 1).style === "textInput") sheet.at(top, column + 1).style = "remarkHeading";
    if (input) restrict(sheet, areaAt(top + 1, column + 1, rows), input);
  });
  builder.define(
    headingOf(name),
    sheet.place(
      top,
      1,
      rows + 1 + (name === "calendar" ? 0 : OPEN_ROWS),
      Math.max(ids.length, idsOf(GRIDS[name]).length) + 2,
    ),
  );
  return top + rows + 1;
}

function putSettings(builder: BookBuilder, order: StudyOrder, sheet: Sheet, top: number): number {
  const rows: Grid = [...order.tables.settings.slice(1), ["Date system", 1900], ["", ""], ["", ""]];
  sheet.headings(top, 1, ["Setting", "Value"], 1);
  rows.forEach(([label, cell], i) => {
    const id = settingId(label);
    const input = inputOf(id);
    const entry = inputEntry(input, cell, order.currency);
    const value: Entry =
      id === "dateSystem"
        ? { value: cell, formula: DATE_SYSTEM, style: "figure" }
        : { ...entry, style: "input", formula: order.formulas[id] };
    sheet.put(top + 1 + i, 1, { value: label, style: "label" }, value, { value: input.help, style: "aside" });
    if (id !== "dateSystem") restrict(sheet, areaAt(top + 1 + i, 2), input);
  });
  builder.define("Settings", sheet.place(top, 1, rows.length + 1, 2));
  return top + rows.length + 1;
}

/** Widens the columns of a table to its longest texts, within reason. */
const fittedTo = (grid: Grid, widths: number[]): number[] =>
  widths.map((width, k) =>
    clamp(Math.max(...grid.map((cells) => (typeof cells[k] === "string" ? cells[k].length : 0))) + 2, width, WIDEST),
  );

export function inputSheet(builder: BookBuilder, order: StudyOrder): Sheet {
  const widths = [26, 18, ...Array<number>(Math.max(order.tables.sites[0].length - 2, 8)).fill(14)];
  const sheet = builder.sheet("inputs", "Inputs", fittedTo(order.tables.sites, widths));
  sheet.paragraph(2, widths.length, {
    value:
      "Blue cells are yours to change, here or in the planner. A blank means not set. For more rows, insert them inside a table.",
  });
  let row = putSettings(builder, order, sheet, 4) + 1;
  sheet.breaks.push(row);
  sheet.put(
    row,
    1,
    { value: "Holds and seasons", style: "section" },
    { value: "A Pace of 0 is a hold.", style: "aside" },
  );
  row = putGrid(builder, order, sheet, row + 1, "calendar") + 1;
  sheet.put(row, 1, { value: "Sites", style: "section" });
  sheet.paragraph(row + 1, widths.length, {
    value: `A row is a group of like sites, or one named site. To add a column, type its heading after the last: ${idsOf(SITE_COLUMNS).map(headingOf).join(", ")}. It then takes the place of the setting.`,
    style: "small",
  });
  putGrid(builder, order, sheet, row + 2, "sites");
  Object.assign(sheet, { headingRow: row + 2, scrolls: true });
  return sheet;
}

export function costSheet(builder: BookBuilder, order: StudyOrder): Sheet {
  const wide: Record<string, number> = { item: 32, category: 22, per: 16, price: 16, country: 15, from: 14, to: 14 };
  const widths = columnIds("costs", order.tables.costs).map((id) => wide[id ?? ""] ?? 11);
  const sheet = builder.sheet("costs", "Cost lines", fittedTo(order.tables.costs, widths));
  sheet.paragraph(2, widths.length, {
    value:
      "Change a Price, Overhead, Paid after or Holdback, and every total follows, with or without the add-in. The other columns change the quantities, which takes the add-in. After, Every and Paid after are in months.",
  });
  putGrid(builder, order, sheet, 4, "costs");
  sheet.headingRow = 4;
  return sheet;
}
