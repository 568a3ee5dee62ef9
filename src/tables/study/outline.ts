import { type Day, dayAfter, DAYS_PER_MONTH } from "../../input/calendar";
import { type Budget, type Milestone, MILESTONES } from "../../model/budget/costLine";
import { meanDelay } from "../../model/delay/delayGrowth";
import type { BudgetedStudy } from "../../model/projection";
import { brief, type Fault, Refusal } from "../../model/refusal";
import { nearOptimal, rowOfPlanned, type SitesRow } from "../../model/results/costBySites";
import type { Spread } from "../../model/results/report";
import type { Mix, SiteGroup, Study } from "../../model/study";
import { sum } from "../../numerics/sequences";
import { GUARANTEES, missedDeadline } from "./notes";
import { rateRange } from "./rateRange";
import { groupNotes } from "./searchTables";
import type { WorkedStudy } from "./worked";

// What the pane and the workbook both show of a study, as typed data. Days are in the 1900 system.

export const deadlineDay = ({ question: { start, study } }: WorkedStudy): Day | undefined =>
  study.deadline === undefined ? undefined : start + Math.ceil(study.deadline * DAYS_PER_MONTH - 1e-6) - 1;

export function milestoneDays(worked: WorkedStudy): Record<Milestone, Spread> {
  const { milestones } = worked.chosen().report();
  const days = (spread: Spread): unknown =>
    Object.fromEntries(Object.entries(spread).map(([key, months]) => [key, dayAfter(worked.question.start, months)]));
  return Object.fromEntries(MILESTONES.map((name) => [name, days(milestones[name])])) as Record<Milestone, Spread>;
}

/** What every "80% sure" of a study rests on. */
export function premiseOf(study: Study): string {
  const [low, high] = rateRange(study).map((share) => `${brief(Math.round(100 * share))}%`);
  const [least, most] = [Math.min, Math.max].map((end) =>
    Math.round(100 * end(...study.groups.map(({ neverOpen }) => neverOpen))),
  );
  const rates =
    study.rateUncertainty > 0
      ? `It allows for sites recruiting at ${low} to ${high} of the rate given (eight trials in ten), and for luck.`
      : `It takes the rate as known${study.rateFactor === 1 ? "" : `, at ${low} of that given`}, and allows only for luck. Real trials vary far more.`;
  const opening =
    most === 0 ? "every site opens" : `${least < most ? `${least}% to ` : ""}${most}% of sites never open`;
  const together = study.groups.every(({ delayCv, name }) => delayCv === 0 && !name)
    ? `, and that ${study.groups.length > 1 ? "each row's sites" : "all"} open on the same day`
    : "";
  return `${rates} It assumes that ${opening}${together}.`;
}

/** Whether the study goes on after its last patient, though all that it pays by the month stops there. */
export function isTailUnpriced({ lines, followUp, closeOut }: Budget): boolean {
  const monthly = lines.filter(({ per, price }) => per === "month" && price !== 0);
  return (
    followUp + closeOut > 0 &&
    monthly.length > 0 &&
    monthly.every(({ to = "end" }) => to !== "end" && to !== "last visit")
  );
}

/** The main inputs, as means over a mix's sites. */
export function assumptionsOf(study: BudgetedStudy, mix: Mix): string {
  const { groups, budget, rateFactor, monthValue } = study;
  const mean = (value: (group: SiteGroup, sites: number) => number, digits: number): string =>
    brief(
      Number((sum(groups.map((group, g) => mix[g] && mix[g] * value(group, mix[g]))) / sum(mix)).toPrecision(digits)),
    );
  const failure = mean(({ screenFailure }) => 100 * screenFailure, 3);
  const opens = mean(({ start, growth }, sites) => start + meanDelay(growth, sites), 2);
  return [
    `An average site enrols ${mean(({ rate }) => rateFactor * rate, 2)} patients a month${rateFactor === 1 ? "" : ` (${brief(100 * rateFactor)}% of the rate given)`}, and opens ${opens} months after the start.`,
    failure === "0" && budget.dropout === 0
      ? "Nobody fails screening or drops out."
      : `Screen failure is ${failure}% and dropout ${brief(100 * budget.dropout)}%.`,
    budget.followUp + budget.closeOut === 0
      ? "The study ends with its last patient in."
      : `Follow-up takes ${brief(budget.followUp)} months and close-out ${brief(budget.closeOut)}${isTailUnpriced(budget) ? ", with no monthly cost after the last patient" : ""}.`,
    ...(monthValue > 0
      ? [`Finishing a month sooner is taken to be worth ${brief(monthValue)}, which sways the sites and is in no cost.`]
      : []),
  ].join(" ");
}

/** Cost against sites, with the plan's place on it. */
export interface Options {
  rows: SitesRow[];
  near: SitesRow[];
  best: SitesRow;
  chosen: SitesRow;
  /** The user's own mix, if there is one that can be worked out. */
  given?: SitesRow;
  verdict: string;
  /** By row of the table of sites. */
  notes: string[];
}

function attempt<T>(work: () => T): T | Fault[] {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error.faults;
    throw error;
  }
}

/** A plan that has been decided stands even where there is no best one to set beside it. Then this says why. */
export const optionsOf = (worked: WorkedStudy): Options | Fault[] =>
  attempt(() => {
    const { study, given = [] } = worked.question;
    const [{ guarantee, meetsConfidence }, rows, best] = [
      worked.search(),
      worked.costBySites(),
      rowOfPlanned(worked.best()),
    ];
    const own = sum(given) > 0 ? attempt(() => rowOfPlanned(worked.given())) : [];
    return {
      rows,
      near: nearOptimal(study, rows, best.sites),
      best,
      chosen: rowOfPlanned(worked.chosen()),
      given: Array.isArray(own) ? undefined : own,
      verdict: meetsConfidence ? GUARANTEES[guarantee] : missedDeadline(study, best.onTime),
      notes: groupNotes(worked),
    };
  });
