import { compute } from "../compute/compute";
import { Cancelled } from "../compute/workerQueue";
import { type Fault, Refusal, sentencesOf } from "../model/refusal";
import { withDates } from "../tables/table";
import { type FormulaId, FORMULAS, FUNCTIONS } from "./formulas";

const LONGEST_MESSAGE = 255;

/** As many faults as a cell's message has room for: with their cures if those fit, and a count of the rest. */
function fitted(faults: Fault[]): string {
  const forms = faults.flatMap((_, dropped) => {
    const [kept, rest] = [faults.slice(0, faults.length - dropped), dropped > 0 ? ` And ${dropped} more.` : ""];
    const causes = kept.map((fault, i) => (i < kept.length - 1 ? { ...fault, cure: "" } : fault));
    return [kept, causes].map((some) => sentencesOf("cell", some) + rest);
  });
  return forms.find((text) => text.length <= LONGEST_MESSAGE) ?? forms[forms.length - 1];
}

/** Only #VALUE! and #N/A can show a message. */
function cellError(error: unknown): CustomFunctions.Error {
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  if (error instanceof Cancelled)
    return new CustomFunctions.Error(notAvailable, "Cancelled. Recalculate to try again.");
  const refusal = error instanceof Refusal ? error : undefined;
  const message =
    (refusal && fitted(refusal.faults)) ??
    `Trial Site Planner failed. Please report this formula to its makers. ${String(error)}`;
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
export async function answer(
  id: FormulaId,
  cells: unknown[],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown> {
  const job = compute(FORMULAS, id, cells);
  const running: { cancel?(): void } = { cancel: job.cancel };
  if (invocation) cancelsThrough(invocation, running);
  try {
    const result = await job.result;
    // Excel would show a NaN inside a spill as 0.
    if ([result].flat(2).some((cell) => typeof cell === "number" && !Number.isFinite(cell))) {
      throw new Error("A result was not a finite number.");
    }
    return Array.isArray(result) ? withDates(result, FUNCTIONS[id].dates ?? {}, dateValue) : result;
  } catch (error) {
    throw cellError(error);
  } finally {
    running.cancel = undefined;
  }
}
