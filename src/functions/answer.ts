import { compute } from "../compute/compute";
import { Cancelled } from "../compute/workerQueue";
import { Refusal } from "../model/refusal";
import { withDates } from "../tables/table";
import { type FormulaId, FORMULAS } from "./formulas";

const LONGEST_MESSAGE = 255;

/** Only #VALUE! and #N/A can show a message. */
function cellError(error: unknown): CustomFunctions.Error {
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  if (error instanceof Cancelled)
    return new CustomFunctions.Error(notAvailable, "Cancelled. Recalculate to try again.");
  const refusal = error instanceof Refusal ? error : undefined;
  const message =
    refusal?.message ?? `Trial Site Planner failed. Please report this formula to its makers. ${String(error)}`;
  return new CustomFunctions.Error(
    refusal?.kind === "unanswerable" ? notAvailable : invalidValue,
    message.slice(0, LONGEST_MESSAGE),
  );
}

/** Office.js keeps every invocation for good, so its handler must let go of the job, which holds the arguments. */
function cancelsThrough(invocation: CustomFunctions.CancelableInvocation, running: { cancel?(): void }): void {
  invocation.onCanceled = () => running.cancel?.();
}

/** A date as a formatted number, where Excel takes those. Its type changed its name with ExcelApi 1.19. */
function dateValue(serial: number): unknown {
  const requirements = typeof Office === "undefined" ? undefined : Office.context?.requirements;
  if (!requirements?.isSetSupported("CustomFunctionsRuntime", "1.4")) return serial;
  const type = requirements.isSetSupported("ExcelApi", "1.19") ? "Double" : "FormattedNumber";
  return { type, basicValue: serial, numberFormat: "d mmm yyyy" };
}

/** Calculates a function for Excel, and stops if Excel cancels the call. */
export async function answer<Id extends FormulaId>(
  id: Id,
  cells: unknown[],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<ReturnType<(typeof FORMULAS)[Id]>> {
  const job = compute(FORMULAS, id, cells as Parameters<(typeof FORMULAS)[Id]>);
  const running: { cancel?(): void } = { cancel: job.cancel };
  if (invocation) cancelsThrough(invocation, running);
  try {
    const result = await job.result;
    // Excel would show a NaN inside a spill as 0.
    if ([result].flat(2).some((cell) => typeof cell === "number" && !Number.isFinite(cell))) {
      throw new Error("A result was not a finite number.");
    }
    return (Array.isArray(result) ? withDates(result, dateValue) : result) as typeof result;
  } catch (error) {
    throw cellError(error);
  } finally {
    running.cancel = undefined;
  }
}
