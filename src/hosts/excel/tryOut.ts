import { checkpoint, type Progress } from "../../compute/progress";
import { reference } from "../../sheets/address";
import type { Book, Sheet } from "../../sheets/sheet";
import type { Table } from "../../tables/table";
import { HostFault, type TryOut, type Workbook } from "../host";
import { Decorator } from "./decorations";
import { namedRanges, PLACE } from "./readStudy";
import { dateOffset, inExcel } from "./run";
import { addBook, removeBook } from "./writeBook";
import { rangeOf } from "./writeCells";

const [POLL_MS, MOST_POLLS] = [250, 240];

/** Excel has no sure sign that custom functions are done, so the cells are read until they say so. */
async function settledValues(sheet: Sheet, share: (values: Table) => number, progress: Progress): Promise<Table> {
  for (let polls = 0; ; polls++) {
    const values = await inExcel(async (context) => {
      const range = rangeOf(context.workbook.worksheets.getItem(sheet.name), sheet.extent());
      // In manual mode nothing else would start them.
      if (polls === 0 && (await isManual(context))) range.calculate();
      range.load("values");
      await context.sync();
      return range.values as Table;
    });
    if (share(values) === 1 || polls === MOST_POLLS) return values;
    checkpoint(progress, "Waiting for Excel to calculate", share(values));
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

async function isManual(context: Excel.RequestContext): Promise<boolean> {
  const application = context.workbook.application.load("calculationMode");
  await context.sync();
  return application.calculationMode === "Manual";
}

async function seriesOn(context: Excel.RequestContext, sheets: Sheet[]): Promise<string[]> {
  const charts = sheets.map(({ name }) => context.workbook.worksheets.getItem(name).charts.load("items/name"));
  await context.sync();
  const series = charts.flatMap(({ items }) => items).map((chart) => chart.series.load("items/name"));
  await context.sync();
  return series.flatMap(({ items }) => items.map(({ name }) => name));
}

/** The calls that keep a study's sheets up to date, which a build alone does not make. Returns what Excel refused. */
async function tryUpdating(context: Excel.RequestContext, { names: [{ name, sheet, area }] }: Book): Promise<string[]> {
  const worksheet = (): Excel.Worksheet => context.workbook.worksheets.getItem(sheet);
  const decorator = new Decorator(context);
  await decorator.attempt("reading of input tables", async () => {
    await namedRanges(context, [name], `values,formulas,${PLACE}`);
    await dateOffset(context);
  });
  await decorator.attempt("new rows", () => {
    worksheet().getRange("1:1").insert("Down");
    context.workbook.names.getItem(name).formula = `=${reference(sheet, area)}`;
  });
  await decorator.attempt("page breaks", () => {
    worksheet().horizontalPageBreaks.add(worksheet().getCell(1, 0));
    worksheet().horizontalPageBreaks.removePageBreaks();
  });
  return [...decorator.refused];
}

export const tryOut: Workbook["tryOut"] = async (describe, share, progress) => {
  const active = await inExcel(async (context) => {
    const worksheet = context.workbook.worksheets.getActiveWorksheet().load("name");
    await context.sync();
    return worksheet.name;
  });
  const { book, refused } = await addBook(describe, progress, false);
  const [sheet] = book.sheets;
  const cleanUp = async (): Promise<string> => {
    const { left } = await removeBook(
      book,
      book.sheets.map(({ name }) => name),
    );
    await inExcel(async (context) => context.workbook.worksheets.getItem(active).activate()).catch(() => undefined);
    return left;
  };
  let found: Omit<TryOut, "left">;
  try {
    const values = await settledValues(sheet, share, progress);
    const series = await inExcel((context) => seriesOn(context, book.sheets));
    found = { values, series, refused: [...refused, ...(await inExcel((context) => tryUpdating(context, book)))] };
  } catch (error) {
    const left = await cleanUp();
    throw left ? new HostFault(`${(error as Error).message} ${left}`.trim()) : error;
  }
  return { ...found, left: await cleanUp() };
};
