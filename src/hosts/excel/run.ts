import { DAYS_1900_TO_1904 } from "../../input/calendar";
import { HostFault } from "../host";

/** The manifest requires this too, but a stale or edited manifest can let an older Excel in. */
const EXCEL_API = "1.9";

export const EDITING = "InvalidOperationInCellEditMode";

const EXPLANATIONS: Record<string, string> = {
  [EDITING]: "A cell is being edited. Press Enter or Esc in Excel, then try again.",
  AccessDenied: "The workbook or sheet is protected or read-only. Unprotect it on the Review tab, then try again.",
  ItemAlreadyExists:
    "A sheet name or defined name was taken just now. Try again, and the planner will choose a free one.",
  InvalidSelection: "Select one block of cells in this workbook, then try again.",
};

/** Excel may start the add-in, unseen, while a cell is being edited. What is read only then must wait, not fail. */
export const AFTER_EDITING: Excel.RunOptions = { delayForCellEdit: true };

export const codeOf = (error: unknown): string | undefined =>
  error instanceof OfficeExtension.Error ? error.code : undefined;

/** Whether Excel turned a request down. While a cell is being edited it turns down all, which says nothing. */
export function isRefusal(error: unknown): boolean {
  const code = codeOf(error instanceof HostFault ? error.cause : error);
  return code !== undefined && code !== EDITING;
}

/** Excel's own errors in plain words. Others pass through. */
function explained(error: unknown): unknown {
  const code = codeOf(error);
  if (code === undefined) return error;
  return new HostFault(
    EXPLANATIONS[code] ??
      `Excel reported “${(error as Error).message}” (${code}). Try again, and stay in this workbook until it is done.`,
    { cause: error },
  );
}

/** Excel.run, for an Excel that is new enough, with its errors in plain words. */
export async function inExcel<T>(
  batch: (context: Excel.RequestContext) => Promise<T>,
  options: Excel.RunOptions = {},
): Promise<T> {
  if (!Office.context.requirements.isSetSupported("ExcelApi", EXCEL_API)) {
    throw new HostFault(
      `This Excel is too old: the planner needs Microsoft 365 or Excel on the web (ExcelApi ${EXCEL_API}). Update Excel, or use the planner in a browser.`,
    );
  }
  try {
    return await Excel.run(options, batch);
  } catch (error) {
    throw explained(error);
  }
}

/** Whether Excel can undo what an add-in does, and merge it into one step. */
export const hasUndo = (): boolean => Office.context.requirements.isSetSupported("ExcelApi", "1.20");

/**
 * Runs an action as one step of Excel's Undo. Grouping fails with all sorts of codes (office-js issues 6255, 6491 and
 * 6711), so after any refusal it runs again ungrouped. An action that fails must therefore be safe to repeat, or
 * throw an error that has no refusal as its cause.
 */
export async function asOneStep<T>(action: (options: Excel.RunOptions) => Promise<T>): Promise<T> {
  if (!hasUndo()) return action({});
  try {
    return await action({ mergeUndoGroup: true });
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return action({});
  }
}

/** How many days a workbook's date serials lie below those of the 1900 system, given its serial for 1 January 2000. */
const offsetOf = (serial: unknown): number => (serial === 36526 - DAYS_1900_TO_1904 ? DAYS_1900_TO_1904 : 0);

/** The workbook's date offset, found without changing the workbook. */
export async function dateOffset(context: Excel.RequestContext): Promise<number> {
  const known = context.workbook.functions.date(2000, 1, 1).load("value");
  await context.sync();
  return offsetOf(known.value);
}

/** The same from an empty cell of ours, which is surer: the typings only imply that `functions` follows the system. */
export async function dateOffsetAt(cell: Excel.Range): Promise<number> {
  cell.values = [["2000-01-01"]];
  cell.load("values");
  await cell.context.sync();
  const [[serial]] = cell.values;
  cell.clear();
  return typeof serial === "number" ? offsetOf(serial) : dateOffset(cell.context);
}
