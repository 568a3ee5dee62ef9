import { checkpoint, type Progress } from "../../compute/progress";
import { digestOf } from "../../numerics/digest";
import type { Print } from "../../planner/stored";
import { type Area, areaAt, reference } from "../../sheets/address";
import type { Book, Sheet } from "../../sheets/sheet";
import type { SheetNames } from "../../sheets/study/builder";
import { extentName } from "../../sheets/study/names";
import type { Renewal, Workbook } from "../host";
import { Decorator } from "./decorations";
import { probeFunctions } from "./functionProbe";
import { quoted } from "./phrases";
import { describedPrint, formulasIn, printOf, UNFINISHED } from "./prints";
import { namedRanges, PLACE, studyDateOffset } from "./readStudy";
import { AFTER_EDITING, inExcel } from "./run";
import { rangeOf, writeCells } from "./writeCells";
import { OUR_CHART, writeChart } from "./writeChart";
import { writeLook } from "./writeLook";

/** Where a sheet of ours is now. */
interface Found {
  name: string;
  area: Area;
}

/** Whether a sheet is as we left it, with nothing in the cells that it would grow into. */
async function isOurs(
  context: Excel.RequestContext,
  { name, area }: Found,
  print: Print | undefined,
  { rows, columns }: Area,
): Promise<boolean> {
  if (!print || area.row !== 1 || area.column !== 1) return false;
  const cells = await formulasIn(
    context,
    name,
    areaAt(1, 1, Math.max(rows, area.rows), Math.max(columns, area.columns)),
  );
  const isClear = cells.every((row, i) => row.every((cell, k) => cell === "" || (i < area.rows && k < area.columns)));
  const own = cells.slice(0, area.rows).map((row) => row.slice(0, area.columns));
  return isClear && [UNFINISHED.cells, digestOf(own)].includes(print.cells);
}

const isCurrent = (sheet: Sheet, print?: Print): boolean =>
  describedPrint(sheet).layout === print?.layout && describedPrint(sheet).values === print.values;

/** The book as it can be written, with the sheets to write. A sheet that moves changes the charts that draw on it. */
async function planned(
  context: Excel.RequestContext,
  renewal: Renewal,
  found: Map<string, Found>,
  notes: string[],
): Promise<{ book: Book; due: Sheet[] }> {
  const worksheets = context.workbook.worksheets.load("items/name");
  await context.sync();
  const taken = new Set(worksheets.items.map(({ name }) => name.toLowerCase()));
  const names: SheetNames = Object.fromEntries([...found].map(([role, { name }]) => [role, name]));
  const added = new Set<string>();
  const add = (role: string): void => {
    let name = `Trial ${role}`;
    for (let n = 2; taken.has(name.toLowerCase()); n++) name = `Trial ${role} ${n}`;
    taken.add((names[role] = name).toLowerCase());
    found.delete(role);
    added.add(role);
  };
  [...renewal.added, ...renewal.kept.filter((role) => renewal.restores && !found.has(role))].forEach(add);
  for (;;) {
    const book = renewal.describe(names);
    const due = book.sheets.filter(
      ({ role = "" }, i) => added.has(role) || (found.has(role) && !isCurrent(book.sheets[i], renewal.prints[role])),
    );
    const before = added.size;
    for (const sheet of due) {
      const [role, old] = [String(sheet.role), found.get(String(sheet.role))];
      if (!old || (await isOurs(context, old, renewal.prints[role], sheet.extent()))) continue;
      add(role);
      const why = renewal.prints[role] ? "has been changed by hand" : "may hold changes of yours";
      notes.push(
        `${quoted(old.name)} ${why}, so it is left as it is. The planner now keeps ${quoted(names[role])} up to date in its place.`,
      );
    }
    if (added.size === before) return { book, due };
  }
}

async function clear(worksheet: Excel.Worksheet, area: Area): Promise<void> {
  const charts = worksheet.charts.load("items/name");
  rangeOf(worksheet, area).clear("All");
  await worksheet.context.sync();
  for (const { name } of charts.items) if (name.startsWith(OUR_CHART)) worksheet.charts.getItem(name).delete();
  await worksheet.context.sync();
  await new Decorator(worksheet.context).attempt("page breaks", () =>
    worksheet.horizontalPageBreaks.removePageBreaks(),
  );
}

async function pointNames(context: Excel.RequestContext, names: Book["names"]): Promise<void> {
  const items = names.map(({ name }) => context.workbook.names.getItemOrNullObject(name));
  await context.sync();
  names.forEach(({ name, sheet, area }, i) => {
    if (items[i].isNullObject)
      context.workbook.names.add(name, rangeOf(context.workbook.worksheets.getItem(sheet), area));
    else context.workbook.names.getItem(name).formula = `=${reference(sheet, area)}`;
  });
  await context.sync();
}

const hasOurFormulas = ({ entries }: Sheet): boolean =>
  entries.some((row) => row.some((entry) => entry?.formula?.includes("TRIAL.")));

/** Writing live formulas that Excel does not know would spoil sheets that now show figures. */
async function requireFunctions(
  context: Excel.RequestContext,
  name: string,
  { columns }: Area,
  progress: Progress,
): Promise<void> {
  const spare = rangeOf(context.workbook.worksheets.getItem(name), areaAt(1, columns - 1, 1, 2));
  try {
    await probeFunctions(spare, progress);
  } finally {
    rangeOf(context.workbook.worksheets.getItem(name), areaAt(1, columns - 1, 1, 2)).clear();
    await context.sync();
  }
}

/** It runs unasked, while the user may well be typing in the next cell, so it waits for that. */
export const renewBook: Workbook["renew"] = (renewal, progress) =>
  inExcel(async (context) => {
    const { worksheets } = context.workbook;
    const extents = await namedRanges(
      context,
      renewal.kept.map((role) => extentName(renewal.copy, role)),
      PLACE,
    );
    const found = new Map<string, Found>();
    extents.forEach((range, i) => {
      if (range)
        found.set(renewal.kept[i], {
          name: range.worksheet.name,
          area: areaAt(range.rowIndex + 1, range.columnIndex + 1, range.rowCount, range.columnCount),
        });
    });
    const notes: string[] = [];
    const { book, due } = await planned(context, renewal, found, notes);
    if (due.length === 0) return notes;

    checkpoint(progress, "Updating the sheets", 0.7);
    const live = due.find(hasOurFormulas);
    const old = found.get(live?.role ?? "");
    if (old) await requireFunctions(context, old.name, old.area, progress);

    // From here on it is not cancelled, since a sheet half rewritten would be worse than either.
    const isLaidOut = (sheet: Sheet): boolean =>
      found.has(String(sheet.role)) && describedPrint(sheet).layout === renewal.prints[String(sheet.role)].layout;
    for (const sheet of due) {
      const area = found.get(String(sheet.role))?.area;
      if (area) renewal.keep(String(sheet.role), UNFINISHED);
      if (area && !isLaidOut(sheet)) await clear(worksheets.getItem(sheet.name), area);
    }
    const added = due.filter(({ role }) => !found.has(String(role)));
    for (const { name } of added) worksheets.add(name);
    await pointNames(
      context,
      book.names.filter(({ sheet }) => due.some(({ name }) => name === sheet)),
    );
    // Until now their roles' names pointed at sheets that the user has changed.
    for (const { role } of added) renewal.keep(String(role), UNFINISHED);
    const [offset, decorator] = [await studyDateOffset(context, renewal.copy), new Decorator(context)];
    for (const sheet of due) {
      const worksheet = (): Excel.Worksheet => worksheets.getItem(sheet.name);
      if (isLaidOut(sheet)) rangeOf(worksheet(), sheet.extent()).clear("Contents");
      await writeCells(worksheet(), sheet, offset, decorator);
      if (!isLaidOut(sheet)) {
        await writeLook(worksheet(), sheet, decorator);
        for (const chart of sheet.charts) await writeChart(worksheet(), chart, offset, decorator);
      }
      renewal.keep(String(sheet.role), await printOf(context, sheet));
    }
    if (decorator.refused.size > 0)
      notes.push(`Excel refused some ${[...decorator.refused].join(", and some ")}; the figures are complete.`);
    return notes;
  }, AFTER_EDITING);
