import { checkpoint, type Progress } from "../../compute/progress";
import type { Print } from "../../planner/stored";
import type { Book, BookDescription } from "../../sheets/sheet";
import { HostFault, type Written } from "../host";
import { Decorator } from "./decorations";
import { probeFunctions } from "./functionProbe";
import { listed, quoted, sentences } from "./phrases";
import { printOf } from "./prints";
import { AFTER_EDITING, asOneStep, codeOf, dateOffsetAt, EDITING, hasUndo, inExcel } from "./run";
import { rangeOf, writeCells } from "./writeCells";
import { writeChart } from "./writeChart";
import { writeLook } from "./writeLook";

export interface Built {
  book: Book;
  /** The kinds of decoration that Excel refused, each with its sheets. */
  refused: string[];
  notes: string[];
  copy: number;
  prints: Record<string, Print>;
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

/** Notes the name first, since a request that fails may still have added its sheet. */
async function addSheet(context: Excel.RequestContext, name: string, added: string[]): Promise<void> {
  added.push(name);
  try {
    context.workbook.worksheets.add(name);
    await context.sync();
  } catch (error) {
    // These add nothing, so a sheet of that name is somebody else's.
    if (codeOf(error) === "ItemAlreadyExists" || codeOf(error) === EDITING) added.pop();
    throw error;
  }
}

function refusalsOn({ sheets }: Book, decorators: Decorator[]): string[] {
  return [...new Set(decorators.flatMap(({ refused }) => [...refused]))].map((kind) => {
    const names = sheets.filter((_, i) => decorators[i].refused.has(kind)).map(({ name }) => quoted(name));
    return `${kind} on ${listed(names)}`;
  });
}

/** Fills `added` with each sheet that may be ours. */
async function build(
  context: Excel.RequestContext,
  book: Book,
  probes: boolean,
  added: string[],
  progress: Progress,
): Promise<Omit<Built, "copy">> {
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
    await addSheet(context, name, added);
    if (added.length === 1 && probes)
      answers = await probeFunctions(worksheets[0]().getRangeByIndexes(0, 0, 1, 2), progress);
  }
  for (const { name, sheet, area } of book.names)
    workbook.names.add(name, rangeOf(workbook.worksheets.getItem(sheet), area));
  await context.sync();

  const decorators = book.sheets.map(() => new Decorator(context));
  const offset = await dateOffsetAt(worksheets[0]().getCell(0, 0));
  for (const [i, sheet] of book.sheets.entries()) {
    checkpoint(progress, `Writing “${sheet.name}”`, 0.45 + (0.4 * i) / book.sheets.length);
    await writeCells(worksheets[i](), sheet, offset, decorators[i]);
    await writeLook(worksheets[i](), sheet, decorators[i]);
  }
  for (const [i, sheet] of book.sheets.entries()) {
    checkpoint(progress, "Drawing charts", 0.9);
    for (const chart of sheet.charts) await writeChart(worksheets[i](), chart, offset, decorators[i]);
  }
  checkpoint(progress, "Finishing", 0.97);
  const prints: Built["prints"] = {};
  for (const sheet of book.sheets) if (sheet.role) prints[sheet.role] = await printOf(context, sheet);
  // No warning if this is refused: nothing is missing, and the message names the sheet.
  await new Decorator(context).attempt("activation", () => worksheets[0]().activate());

  const notes = [
    application.calculationMode === "Manual" && "Calculation is set to manual: press F9 now, and after each change.",
    !answers &&
      "Excel has not calculated the TRIAL formulas yet. If #BUSY! or an error stays, run the check under More.",
  ];
  return { book, prints, refused: refusalsOn(book, decorators), notes: notes.filter((note) => note !== false) };
}

/**
 * Deletes our sheets, and those of the book's names that point into them, since Excel rolls nothing back by itself.
 * Returns whether there was a sheet to delete.
 */
async function removeSheets(context: Excel.RequestContext, book: Book, sheets: string[]): Promise<boolean> {
  const names = context.workbook.names.load("items/name,items/formula");
  const worksheets = sheets.map((sheet) => context.workbook.worksheets.getItemOrNullObject(sheet));
  await context.sync();
  const ours = names.items.filter(({ name, formula }) =>
    book.names.some((own) => own.name === name && sheets.includes(own.sheet) && String(formula).includes(own.sheet)),
  );
  for (const { name } of ours) context.workbook.names.getItem(name).delete();
  const present = worksheets.filter((worksheet) => !worksheet.isNullObject);
  for (const worksheet of present) worksheet.delete();
  await context.sync();
  return present.length > 0;
}

interface Removal {
  /** What the user must know if sheets are still there, or "". */
  left: string;
  /** Whether a sheet went, or will by itself. That clears Excel's Undo list. */
  deletes: boolean;
}

/** Takes a build out again. Excel cannot undo a deletion, so this is in no undo group. */
export async function removeBook(book: Book, added: string[]): Promise<Removal> {
  if (added.length === 0) return { left: "", deletes: false };
  const remove = (context: Excel.RequestContext): Promise<boolean> => removeSheets(context, book, added);
  try {
    return { left: "", deletes: await Excel.run(remove) };
  } catch (error) {
    if (codeOf(error) !== EDITING) {
      return { left: `Delete these unfinished sheets yourself: ${added.map(quoted).join(", ")}.`, deletes: false };
    }
    Excel.run(AFTER_EDITING, remove).catch(() => undefined);
    return { left: "The unfinished sheets go as soon as you leave the cell.", deletes: true };
  }
}

const UNDO_CLEARED = "Cleaning up cleared Excel’s Undo list.";

/** Adds the whole book to the workbook under free names, or none of it. A live one first tries a function. */
export async function addBook(describe: BookDescription, progress: Progress, probe = true): Promise<Built> {
  let cleared = false;
  return asOneStep(async (options) => {
    const { book, copy } = await inExcel((context) => freeCopy(context, describe));
    const added: string[] = [];
    try {
      const built = await inExcel((context) => build(context, book, probe && isLive(book), added, progress), options);
      if (copy > 1) built.notes.unshift("The usual names were taken, so these are numbered.");
      if (cleared) built.notes.push(`It took a second try. ${UNDO_CLEARED}`);
      return { ...built, copy };
    } catch (error) {
      const { left, deletes } = await removeBook(book, added);
      if (!(error instanceof Error)) throw error;
      cleared ||= deletes && hasUndo();
      // With no cause it is not tried again, which would write a second copy beside what is left.
      if (left) throw new HostFault(sentences(error.message, left, cleared && "Excel’s Undo list is lost."));
      error.message = sentences(
        error.message,
        error instanceof HostFault && "Nothing was added.",
        cleared && UNDO_CLEARED,
      );
      throw error;
    }
  });
}

export async function writeBook(describe: BookDescription, progress: Progress): Promise<Written> {
  const { book, notes, refused, copy, prints } = await addBook(describe, progress);
  const more = book.sheets.length - 1;
  const added = `Added “${book.sheets[0].name}”${more > 0 ? ` and ${more} more ${more > 1 ? "sheets" : "sheet"}` : ""}.`;
  return {
    copy,
    prints,
    text: sentences(added, ...notes),
    warning:
      refused.length > 0 ? `Excel refused some ${refused.join(", and some ")}; the figures are complete.` : undefined,
  };
}
