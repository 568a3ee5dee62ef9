import { checkpoint } from "../../compute/progress";
import { HostFault, type Workbook } from "../host";
import { NAME_CURE } from "./functionProbe";
import { AFTER_EDITING, asOneStep, inExcel } from "./run";

/** A call of ours, as typed or as Excel saves it. Quoted texts and sheet names are matched only to be passed over. */
const CALL = /"(?:[^"]|"")*"|'(?:[^']|'')*'|(?<![\w.])(?:_xldudf_TRIAL_|TRIAL\.)(\w+)\(/gi;

const hasOurCall = (formula: string): boolean => [...formula.matchAll(CALL)].some(([, id]) => id);
const asTyped = (formula: string): string => formula.replace(CALL, (text, id?: string) => (id ? `TRIAL.${id}(` : text));

interface Stuck {
  worksheet: Excel.Worksheet;
  row: number;
  column: number;
  formula: string;
}

async function findStuck(context: Excel.RequestContext): Promise<Stuck[]> {
  const worksheets = context.workbook.worksheets.load("items/name,items/protection/protected");
  await context.sync();
  const errors = worksheets.items.map((sheet) => sheet.getRange().getSpecialCellsOrNullObject("Formulas", "Errors"));
  await context.sync();
  const areas = errors.map((found) =>
    found.isNullObject ? undefined : found.areas.load("items/rowIndex,items/columnIndex,items/formulas,items/values"),
  );
  await context.sync();
  return worksheets.items.flatMap((worksheet, i) =>
    (areas[i]?.items ?? []).flatMap(({ rowIndex, columnIndex, formulas, values }) =>
      formulas.flatMap((cells, r) =>
        cells.flatMap((formula: unknown, k) =>
          // Of Excel's errors only #NAME? ends in a question mark, as do its translations #NOM? and #¿NOMBRE?.
          String(values[r][k]).endsWith("?") && hasOurCall(String(formula))
            ? [{ worksheet, row: rowIndex + r, column: columnIndex + k, formula: String(formula) }]
            : [],
        ),
      ),
    ),
  );
}

export const stuckFormulas: Workbook["stuckFormulas"] = async () => (await inExcel(findStuck, AFTER_EDITING)).length;

export const reenterFormulas: Workbook["reenterFormulas"] = async (progress) => {
  checkpoint(progress, "Entering the formulas again", 0.3);
  const stuck = await asOneStep((options) =>
    inExcel(async (context) => {
      const found = await findStuck(context);
      for (const { worksheet, row, column, formula } of found) {
        if (!worksheet.protection.protected) worksheet.getCell(row, column).formulas = [[asTyped(formula)]];
      }
      await context.sync();
      return found;
    }, options),
  );
  const locked = new Set(stuck.flatMap(({ worksheet }) => (worksheet.protection.protected ? worksheet.name : [])));
  if (locked.size > 0) {
    throw new HostFault(
      `Some formulas are on protected sheets, and still show #NAME?: ${[...locked].join(", ")}. Unprotect them on the Review tab, then try again.`,
    );
  }
  const left = await stuckFormulas();
  if (left === stuck.length && left > 0) {
    throw new HostFault(
      `They still show #NAME?. Either a name in them is misspelt, or Excel has not loaded the TRIAL functions. ${NAME_CURE}`,
    );
  }
  const done = `Re-entered ${stuck.length} ${stuck.length === 1 ? "formula" : "formulas"}.`;
  return left === 0 ? done : `${done} #NAME? stays in ${left}: look for a misspelt name in them.`;
};
