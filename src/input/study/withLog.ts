import { allArrivals, patientsIn } from "../../model/log/history";
import { brief, invalid, percent } from "../../model/refusal";
import type { Progress } from "../../model/running/progress";
import { type Running, runningStudy } from "../../model/running/runningStudy";
import type { Mix } from "../../model/study";
import { sum } from "../../numerics/sequences";
import { DAYS_PER_MONTH, isoOf } from "../calendar";
import { dayAtTime, type TrialLog } from "../log/trialLog";
import { placeSites } from "./placeSites";
import type { StudyQuestion } from "./readStudy";

/** A planned mix, and what its log shows. Without `running` nothing has happened yet, and the plan stands. */
export interface Tracking {
  log: TrialLog;
  progress: Progress;
  running?: Running;
}

function cautionsOn({ log, progress: { plan, now, sites }, running }: Tracking): string[] {
  const { delayScale = 1, silent: { length: silent } = [], lowered = [] } = running ?? {};
  const [enrolled, last] = [patientsIn(log.history), allArrivals(log.history).pop()?.time ?? -now];
  const isUndated = sites.length > 0 && sites.every(({ inferred }) => inferred);
  return [
    enrolled >= plan.patients && `The target of ${brief(plan.patients)} patients has been reached.`,
    sites.some(({ opens }) => now + opens < -1e-9) &&
      "The log begins before the start date, and what came earlier is booked on that day. Check the start date.",
    !isUndated &&
      silent > 0 &&
      `The log shows only sites that have found someone, so about ${silent} more ${silent > 1 ? "are" : "is"} taken to be open with nobody yet. A site list would settle this.`,
    isUndated &&
      `The log has no opening dates, so a site is paid from its first patient${silent > 0 ? `, and ${silent} more ${silent > 1 ? "are" : "is"} taken to be open with none yet` : ""}. A site list would settle this.`,
    Math.abs(delayScale - 1) > 0.15 &&
      `Sites are taking ${percent(Number(Math.abs(delayScale - 1).toPrecision(1)))} ${delayScale > 1 ? "longer" : "less time"} to open than planned, and the forecast expects that of the rest.`,
    lowered.length > 0 && `Too few places are left for the minimum of ${lowered.join(", ")}, so it is lowered.`,
    last < -2 &&
      enrolled < plan.patients &&
      !plan.calendar.some(({ from, to, pace }) => pace === 0 && from < now + last + 2 && to > now - 2) &&
      `No patient since ${isoOf(dayAtTime(log, last))}. If the log is only out of date, move the as-of date back.`,
  ].filter((caution) => typeof caution === "string");
}

/** The question about a plan's mix, turned into one about the running trial. */
export function withLog(question: StudyQuestion, log: TrialLog, mix: Mix): StudyQuestion {
  const { study: plan, start } = question;
  const now = Math.max(log.asOf + 1 - start, 0) / DAYS_PER_MONTH;
  if (now >= plan.giveUp)
    throw invalid(
      `The log runs to ${isoOf(log.asOf)}, past the ${brief(plan.giveUp)} months at which the study gives up.`,
      `Check the start date, or raise "give up after".`,
    );
  if (now === 0 && patientsIn(log.history) > 0)
    throw invalid(
      `The log ends on ${isoOf(log.asOf)}, before the start date of ${isoOf(start)}.`,
      "Correct the start date.",
      "startDate",
    );
  if (!log.hasSites && sum(mix) > plan.countries.length)
    throw invalid(
      "The log has no column of sites, so it cannot show which of the planned sites are open.",
      {
        cell: `Add one, or set "site column". REFORECAST needs none.`,
        pane: "Export it by site or by patient, or choose its site column under Correct the reading.",
      },
      "siteColumn",
    );
  const { placed, cautions } = placeSites(plan, mix, log.history.sites);
  const progress = { plan, mix, now, sites: placed, monthly: log.history.monthly };
  const hasBegun = placed.length > 0 || log.asOf > start;
  const running = hasBegun ? runningStudy(progress, log.hasList) : undefined;
  const tracking = { log, progress, running };
  return {
    ...question,
    ...(running && { study: running.study, given: running.mix, searched: undefined }),
    tracking,
    cautions: [...question.cautions, ...log.cautions, ...cautions, ...cautionsOn(tracking)],
  };
}
