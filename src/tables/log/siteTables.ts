import { type Dating, dayAtTime, timeOfDay, type TrialLog } from "../../input/log/trialLog";
import { type Forecast, HORIZON } from "../../model/log/forecast";
import { monthsOpen, patientsIn, patientsOf } from "../../model/log/history";
import { fitRate } from "../../model/log/rateFit";
import { meetsConfidence, MOST_SOUGHT, type Rescue, rescueOptions } from "../../model/log/rescue";
import { reviewSites, type SiteVerdict, talliesOf } from "../../model/log/siteReview";
import { LIMITS } from "../../model/limits";
import { brief, invalid, percent, unanswerable } from "../../model/refusal";
import type { Study } from "../../model/study";
import { leastBy } from "../../numerics/sequences";
import { NOT_APPLICABLE, type Table, tableOf } from "../table";
import { cautionsOf } from "./cautions";

function requireSites({ hasSites }: TrialLog): void {
  if (!hasSites)
    throw unanswerable("The log has no site column, so it says nothing of single sites.", "Add a column headed Site.");
}

export function verdictsOn(log: TrialLog): SiteVerdict[] {
  requireSites(log);
  if (log.history.sites.length >= LIMITS.spilledRows)
    throw invalid("The log has 5,000 sites or more, and a table can have 5,000 rows.", "Review part of the log.");
  return reviewSites(log.history, fitRate(talliesOf(log.history)));
}

const dateCell = (log: Dating, time?: number): number | string =>
  time === undefined ? NOT_APPLICABLE : dayAtTime(log, time) - log.dateOffset;

/** Where rates are low, a site with no patient may be no surprise and earn no flag. */
function emptySites(verdicts: SiteVerdict[]): string[] {
  const open = verdicts.filter(({ flag }) => flag !== "Planned" && flag !== "Closed");
  const empty = open.filter(({ site }) => patientsOf(site) === 0).length;
  return empty > 0 ? [`${empty} of ${open.length} open sites have enrolled nobody.`] : [];
}

export const reviewTable = (log: TrialLog, verdicts: SiteVerdict[]): Table =>
  tableOf(verdicts, {
    Site: ({ site }) => site.name,
    Patients: ({ site }) => patientsOf(site),
    Rate: ({ rate }) => rate,
    "Rate P10": ({ low }) => low,
    "Rate P90": ({ high }) => high,
    Flag: ({ flag }) => flag,
    "Months open": ({ site }) => monthsOpen(site),
    "Last patient": ({ site }) => dateCell(log, site.arrivals[site.arrivals.length - 1]?.time),
    Caution: (verdict) => (verdict === verdicts[0] ? [...emptySites(verdicts), ...cautionsOf(log)].join(" ") : ""),
  });

export interface RescueAdvice {
  rows: Rescue[];
  /** The cheapest row that meets any confidence. */
  best?: Rescue;
  cautions: string[];
}

export function rescueAdvice(log: TrialLog, forecast: Forecast, study: Study, unused: string[]): RescueAdvice {
  requireSites(log);
  const { patients } = study;
  const enrolled = patientsIn(log.history);
  if (enrolled >= patients)
    throw unanswerable(
      `The target of ${patients} patients has already been reached: the log has ${enrolled}.`,
      "No sites need adding.",
    );
  const question = {
    ...study,
    patients: patients - enrolled,
    deadline: log.deadline === undefined ? undefined : timeOfDay(log, log.deadline),
  };
  const rows = rescueOptions(log.history, forecast, question);
  const allowed = rows.filter((row) => meetsConfidence(question, row));
  const best = allowed.length > 0 ? leastBy(allowed, ({ cost }) => cost) : undefined;
  const unfilled = 1 - forecast.chanceWithin(question.patients, HORIZON);
  const cautions = [
    !best &&
      `No row meets the deadline with that confidence${study.maxSites === undefined ? `, nor would up to ${MOST_SOUGHT} sites` : ""}.`,
    Number(study.maxSites) >= rows.length && `A table has room for ${brief(rows.length - 1)} added sites only.`,
    best === rows[rows.length - 1] && "The cost is still falling in the last row.",
    unfilled > 0.01 &&
      `With no sites added, there is a ${percent(unfilled)} chance that the trial is not full within ${HORIZON / 12} years. Time is counted up to then.`,
    unused.length > 0 && `Not used, since the log shows how sites recruit: ${unused.join(", ")}.`,
    ...cautionsOf(log),
  ];
  return { rows, best, cautions: cautions.filter((caution) => caution !== false) };
}

export const rescueTable = (log: Dating, { rows, best, cautions }: RescueAdvice): Table =>
  tableOf(rows, {
    "Sites added": ({ added }) => added,
    "Finish date": ({ median }) => dateCell(log, median),
    "On-time probability": ({ onTime }) => onTime ?? NOT_APPLICABLE,
    "Remaining cost": ({ cost }) => cost,
    Saving: ({ cost }) => rows[0].cost - cost,
    "P80 date": ({ p80 }) => dateCell(log, p80),
    Note: (row) => (row === best ? "Best" : ""),
    Caution: (row) => (row === rows[0] ? cautions.join(" ") : ""),
  });
