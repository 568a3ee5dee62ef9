import type { Book } from "../sheet";
import { budgetSheet } from "./budgetSheet";
import { BookBuilder, type SheetNames } from "./builder";
import { costSheet, inputSheet } from "./inputSheets";
import { monthSheet } from "./monthSheet";
import type { StudyOrder } from "./order";
import { sitesSheet } from "./sitesSheet";
import { summarySheet } from "./summarySheet";
import { Workings } from "./workings";

/** The workbook of one study. Its two forms differ only in the workings, and in what the sheets say of themselves. */
export function studyBook(order: StudyOrder, copy: number, sheetNames?: SheetNames): Book {
  const builder = new BookBuilder(order.currency, copy, sheetNames);
  const workings = new Workings(builder, order);
  return builder.book([
    summarySheet(workings),
    budgetSheet(workings),
    sitesSheet(workings),
    monthSheet(workings),
    inputSheet(builder, order),
    costSheet(builder, order),
    workings.sheet,
  ]);
}
