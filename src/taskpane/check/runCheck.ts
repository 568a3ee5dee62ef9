import { hasWorker } from "../../compute/compute";
import { checkpoint, type Progress } from "../../compute/progress";
import { type Host, NOT_LOADED, type Workbook } from "../../hosts/host";
import { checkSheet, runDirectly, type Trial } from "../../sheets/check/checkSheet";
import { SAMPLE, SAMPLE_LOOKS } from "../../sheets/check/samplerSheet";
import { cellsIn, hasSettled, reportOn, type Verdict, verdictOn } from "../../sheets/check/verdicts";

/** Set by the build. */
declare const PRODUCT_VERSION: string;

async function verdictsInCells(workbook: Workbook, trials: Trial[], progress: Progress): Promise<Verdict[]> {
  const { results, sample } = checkSheet(trials, 1);
  const { values, series, refused, left } = await workbook.tryOut(
    (copy) => checkSheet(trials, copy).book,
    (cells) => results.filter((area) => hasSettled(cellsIn(cells, area))).length / results.length,
    progress,
  );
  const [[read]] = cellsIn(values, sample);
  return [
    ...trials.map((trial, i) => verdictOn(trial, cellsIn(values, results[i]))),
    { what: "Names, dates and text", passed: read === SAMPLE, detail: `read back as “${read}”` },
    {
      what: "A chart of another sheet",
      passed: series.length === SAMPLE_LOOKS.length,
      detail: `${series.length} series of ${SAMPLE_LOOKS.length}`,
    },
    {
      what: "Styling, input checks and print settings",
      passed: refused.length === 0,
      detail: refused.length === 0 ? "accepted" : `Excel refused some ${refused.join(", and some ")}`,
    },
    { what: "Cleaning up", passed: left === "", detail: left || "the scratch sheets are gone" },
  ];
}

/** Calculates the known cases: through real cells if there is a workbook, and otherwise in the page. */
export async function runCheck(
  { workbook, locale }: Host,
  progress: Progress,
): Promise<{ verdicts: Verdict[]; report: string }> {
  checkpoint(progress, "Working out the known cases", 0.1);
  const trials = await runDirectly(progress.signal);
  const verdicts = workbook
    ? await verdictsInCells(workbook, trials, progress)
    : trials.map((trial) => verdictOn(trial));
  const inWorker = await hasWorker({ name: trials[0].known.id, args: trials[0].known.args });
  verdicts.push({
    what: "Long work in the background",
    passed: inWorker,
    detail: inWorker ? "a worker answers" : "no worker answers, so the pane may freeze",
  });
  const report = reportOn(verdicts, {
    ...(verdicts.some(({ unknown }) => unknown) && { Cause: NOT_LOADED }),
    Date: new Date().toISOString(),
    "Add-in": `${PRODUCT_VERSION} at ${new URL(".", location.href).href}`,
    Excel: workbook?.version ?? "none, so no cell, spill or chart was tried",
    Locale: locale,
    Browser: navigator.userAgent,
  });
  return { verdicts, report };
}
