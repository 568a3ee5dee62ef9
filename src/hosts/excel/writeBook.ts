import { checkpoint, type Progress } from "../../compute/progress";
import type { Book, BookDescription } from "../../sheets/sheet";
import { HostFault } from "../host";
import { Decorator } from "./decorations";
import { probeFunctions } from "./functionProbe";
import { AFTER_EDITING, asOneStep, codeOf, dateOffsetAt, EDITING, hasUndo, inExcel } from "./run";
import { rangeOf, writeCells } from "./writeCells";
import { writeChart } from "./writeChart";
import { writeLook } from "./writeLook";

export interface Built {
  book: Book;
  /** The kinds of decoration that Excel refused. */
  refused: string[];
  notes: string[];
}

/** The first copy of the book none of whose names is in use. */
async function freeCopy(
  context: Excel.RequestContext,
  describe: BookDescription,
): Promise<{ book: Book; copy: number }> {
  const { worksheets, names, tables, protection } = context.workbook;
  for (const collection of [worksheets, names, tables]) collection.load("items/name");
  protection.load("protected");
  await context.sync();
  if (protection.protected) {
    throw new HostFault(
      "The workbook is protected, so no sheet can be added. Choose Review, then Protect Workbook to turn that off, and try again.",
    );
  }
  const taken = new Set([...worksheets.items, ...names.items, ...tables.items].map(({ name }) => name.toLowerCase()));
  for (let copy = 1; ; copy++) {
    const book = describe(copy);
    if (![...book.sheets, ...book.names].some(({ name }) => taken.has(name.toLowerCase()))) return { book, copy };
  }
}

const isLive = ({ sheets }: Book): boolean =>
  sheets.some(({ entries }) => entries.flat().some((entry) => entry?.formula?.includes("TRIAL.")));

/** Fills `added` with each sheet as soon as it is known to be ours. */
async function build(
  context: Excel.RequestContext,
  book: Book,
  probes: boolean,
  added: string[],
  progress: Progress,
): Promise<Built> {
  const { workbook } = context;
  const application = workbook.application.load("calculationMode");
  const worksheets = book.sheets.map(
    ({ name }) =>
      () =>
        workbook.worksheets.getItem(name),
  );
  let answers = true;
  for (const { name } of book.sheets) {
    checkpoint(progress, "Adding sheets", 0.4);
    workbook.worksheets.add(name);
    await context.sync();
    if (added.push(name) === 1 && probes) answers = await probeFunctions(worksheets[0](), progress);
  }
  for (const { name, sheet, area } of book.names)
    workbook.names.add(name, rangeOf(workbook.worksheets.getItem(sheet), area));
  await context.sync();

  const decorator = new Decorator(context);
  const offset = await dateOffsetAt(worksheets[0]().getCell(0, 0));
  for (const [i, sheet] of book.sheets.entries()) {
    checkpoint(progress, `Writing “${sheet.name}”`, 0.45 + (0.4 * i) / book.sheets.length);
    await writeCells(worksheets[i](), sheet, offset, decorator);
    await writeLook(worksheets[i](), sheet, decorator);
  }
  for (const [i, sheet] of book.sheets.entries()) {
    checkpoint(progress, "Drawing charts", 0.9);
    for (const chart of sheet.charts) await writeChart(worksheets[i](), chart, decorator);
  }
  checkpoint(progress, "Finishing", 0.97);
  await decorator.attempt("changes of sheet", () => worksheets[0]().activate());

  const refused = [...decorator.refused];
  const notes = [
    application.calculationMode === "Manual" && "Calculation is set to manual: press F9 now, and after each change.",
    !answers &&
      "Excel has not calculated the TRIAL formulas yet. If #BUSY! or an error stays, run the check under Check.",
    refused.length > 0 && `Excel refused some ${refused.join(", and some ")}; the figures are complete.`,
  ];
  return { book, refused, notes: notes.filter((note) => note !== false) };
}

/** Deletes our sheets, and those of the book's names that point into them. Excel rolls nothing back by itself. */
async function removeSheets(context: Excel.RequestContext, book: Book, sheets: string[]): Promise<void> {
  const names = context.workbook.names.load("items/name,items/formula");
  const worksheets = sheets.map((sheet) => context.workbook.worksheets.getItemOrNullObject(sheet));
  await context.sync();
  const ours = names.items.filter(({ name, formula }) =>
    book.names.some((own) => own.name === name && sheets.includes(own.sheet) && String(formula).includes(own.sheet)),
  );
  for (const { name } of ours) context.workbook.names.getItem(name).delete();
  for (const worksheet of worksheets) if (!worksheet.isNullObject) worksheet.delete();
  await context.sync();
}

/** Takes a build out again, and says what is left of it. Excel cannot undo a deletion, so this is in no undo group. */
export async function removeBook(book: Book, added: string[]): Promise<string> {
  if (added.length === 0) return "";
  const remove = (context: Excel.RequestContext): Promise<void> => removeSheets(context, book, added);
  try {
    await Excel.run(remove);
    return "";
  } catch (error) {
    if (codeOf(error) !== EDITING) return `Delete these unfinished sheets yourself: ${added.join(", ")}.`;
    Excel.run(AFTER_EDITING, remove).catch(() => undefined);
    return "The unfinished sheets go as soon as you leave the cell.";
  }
}

/** Adds the whole book to the workbook under free names, or none of it. A live one first tries a function. */
export const addBook = (describe: BookDescription, progress: Progress, probe = true): Promise<Built> =>
  asOneStep(async (options) => {
    const { book, copy } = await inExcel((context) => freeCopy(context, describe));
    const added: string[] = [];
    try {
      const built = await inExcel((context) => build(context, book, probe && isLive(book), added, progress), options);
      if (copy > 1) built.notes.unshift("The usual names were taken, so these are numbered.");
      return built;
    } catch (error) {
      const left = await removeBook(book, added);
      const cleared = added.length > 0 && hasUndo() ? " Removing the unfinished sheets cleared Excel’s Undo list." : "";
      if (!(error instanceof HostFault)) {
        throw left === "" ? error : new HostFault(`${(error as Error).message} ${left}`.trim());
      }
      error.message += ` ${left || `Nothing was added.${cleared}`}`;
      throw error;
    }
  });

export async function writeBook(describe: BookDescription, progress: Progress): Promise<string> {
  const { book, notes } = await addBook(describe, progress);
  const more = book.sheets.length - 1;
  return [
    `Added “${book.sheets[0].name}”${more > 0 ? ` and ${more} more ${more > 1 ? "sheets" : "sheet"}` : ""}.`,
    ...notes,
  ].join(" ");
}
