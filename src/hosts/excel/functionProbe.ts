import { checkpoint, type Progress } from "../../compute/progress";
import { cellAddress } from "../../sheets/address";
import { FunctionsMissing, NOT_LOADED } from "../host";

export const NAME_CURE = "Choose Home, Add-ins, Trial Site Planner, or restart Excel.";

/** Two sites at one patient a month, for three months. */
const PROBE = { formula: "=TRIAL.RECRUIT_MEAN(3,2,1,0)", answer: 6 };
/** What ERROR.TYPE gives for #NAME?, whose text depends on Excel's language. */
const NAME_ERROR = 5;
const [POLL_MS, MOST_POLLS] = [100, 50];

/**
 * Tries one of our functions in two empty cells side by side, and clears them. Returns false if Excel is
 * still busy after some seconds, which a large workbook may well be.
 */
export async function probeFunctions(cells: Excel.Range, progress: Progress): Promise<boolean> {
  cells.load("rowIndex,columnIndex");
  await cells.context.sync();
  cells.formulas = [
    [PROBE.formula, `=IFERROR(ERROR.TYPE(${cellAddress(cells.rowIndex + 1, cells.columnIndex + 1)}),0)`],
  ];
  let answered = false;
  for (let polls = 0; polls < MOST_POLLS && !answered; polls++) {
    checkpoint(progress, "Trying a TRIAL function", 0.4);
    if (polls > 0) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    cells.load("values");
    await cells.context.sync();
    const [[value, errorType]] = cells.values;
    if (errorType === NAME_ERROR) throw new FunctionsMissing(`${NOT_LOADED}. ${NAME_CURE}`);
    answered = value === PROBE.answer;
  }
  cells.clear();
  return answered;
}
