import { checkpoint, type Progress } from "../../compute/progress";
import type { Sheet } from "../../sheets/sheet";
import type { Table } from "../../tables/table";
import { HostFault, type TryOut, type Workbook } from "../host";
import { inExcel } from "./run";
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
    found = { values, refused, series: await inExcel((context) => seriesOn(context, book.sheets)) };
  } catch (error) {
    const left = await cleanUp();
    throw left ? new HostFault(`${(error as Error).message} ${left}`.trim()) : error;
  }
  return { ...found, left: await cleanUp() };
};
