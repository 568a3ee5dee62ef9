import { isNameError } from "../../sheets/nameError";
import { isRefusal } from "./run";

/** A call of ours, as typed or as Excel saves it. Quoted texts, sheet names and other words are matched only to be passed over. */
const CALL = /"(?:[^"]|"")*"|'(?:[^']|'')*'|(?:_xldudf_TRIAL_|TRIAL\.)([\w.]+)\(|[\w.]+/gi;

/** The most cells to read from a sheet that Excel will not search. */
const MOST_CELLS = 50_000;
const FIELDS = ["rowIndex", "columnIndex", "formulas", "values", "numberFormat"];

/** A cell that calls one of our functions. */
export interface OurFormula {
  sheet: string;
  /** From 0, as is the column. */
  row: number;
  column: number;
  /** As a user would type it. */
  formula: string;
  showsName: boolean;
  /** It calls a function that we do not have. */
  misspelt: boolean;
  /** Entered again, it would become text. */
  inTextCell: boolean;
  onProtected: boolean;
}

export interface Search {
  formulas: OurFormula[];
  /** The sheets that Excel would not let us read. */
  unread: string[];
}

type Which = "All" | "Errors";

async function searched(used: Excel.Range, which: Which): Promise<Excel.Range[]> {
  const found = used.getSpecialCellsOrNullObject("Formulas", which).load(FIELDS.map((field) => `areas/${field}`));
  await used.context.sync();
  return found.isNullObject ? [] : found.areas.items;
}

async function whole(used: Excel.Range): Promise<Excel.Range[] | undefined> {
  used.load("rowCount,columnCount");
  await used.context.sync();
  if (used.rowCount * used.columnCount > MOST_CELLS) return undefined;
  used.load(FIELDS);
  await used.context.sync();
  return [used];
}

function passOver(error: unknown): undefined {
  if (!isRefusal(error)) throw error;
  return undefined;
}

/** Ranges that hold the sheet's formulas. Excel may refuse to search a protected sheet, yet let it be read. */
const rangesOn = async (worksheet: Excel.Worksheet, which: Which): Promise<Excel.Range[] | undefined> =>
  (await searched(worksheet.getUsedRange(true), which).catch(passOver)) ??
  (await whole(worksheet.getUsedRange(true)).catch(passOver));

const idsIn = (formula: string): string[] => [...formula.matchAll(CALL)].flatMap(([, id]) => id?.toUpperCase() ?? []);

function formulasIn(range: Excel.Range, worksheet: Excel.Worksheet): Omit<OurFormula, "misspelt">[] {
  const { rowIndex, columnIndex, formulas, values, numberFormat } = range;
  return formulas.flatMap((cells, r) =>
    cells.flatMap((formula: unknown, k) => {
      // A text reads as its own formula.
      if (typeof formula !== "string" || formula === values[r][k] || idsIn(formula).length === 0) return [];
      return {
        sheet: worksheet.name,
        row: rowIndex + r,
        column: columnIndex + k,
        formula: formula.replace(CALL, (text, id?: string) => (id ? `TRIAL.${id}(` : text)),
        showsName: isNameError(values[r][k]),
        inTextCell: numberFormat[r][k] === "@",
        onProtected: worksheet.protection.protected,
      };
    }),
  );
}

/** Finds our formulas, or at least those with errors. Each sheet has its own request, so one refusal spoils no other. */
export async function findFormulas(context: Excel.RequestContext, which: Which): Promise<Search> {
  const worksheets = context.workbook.worksheets.load("items/name,items/protection/protected");
  await context.sync();
  let found: Omit<OurFormula, "misspelt">[] = [];
  const unread: string[] = [];
  for (const worksheet of worksheets.items) {
    const ranges = await rangesOn(worksheet, which);
    if (ranges) found = found.concat(ranges.flatMap((range) => formulasIn(range, worksheet)));
    else unread.push(worksheet.name);
  }
  if (found.length === 0) return { formulas: [], unread };
  // Fetched only now, to keep it off the first screen.
  const { FORMULAS } = await import(/* webpackChunkName: "formulas" */ "../../functions/formulas");
  const known = new Set(Object.keys(FORMULAS));
  const formulas = found.map((each) => ({ ...each, misspelt: idsIn(each.formula).some((id) => !known.has(id)) }));
  return { formulas, unread };
}
