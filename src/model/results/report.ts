import { memo } from "../../numerics/memo";
import { firstReaching } from "../../numerics/roots";
import { sum } from "../../numerics/sequences";
import { type Milestone, MILESTONES } from "../budget/costLine";
import { timingOf } from "../budget/units";
import { firstSiteDistribution } from "../exact/firstEvents";
import { streamOf } from "../flows";
import { processOf } from "../process";
import type { BudgetedStudy, Projection } from "../projection";
import { meanUntil } from "../recruitment";
import { type Errors, quantileOf } from "../simulated/simulation";
import type { Ledger } from "./months";

export interface Spread {
  mean: number;
  p10: number;
  p50: number;
  p80: number;
  p90: number;
}

export interface Report {
  /** Of T, the end of recruitment. */
  time: Spread;
  cost: Spread;
  milestones: Record<Milestone, Spread>;
  onTime?: number;
  filling: number;
  sites: number;
  sitesOpened: number;
  decisionCost: number;
  /** Whether all but the quantiles of cost are exact, and how the rest was simulated. */
  isExact: boolean;
  hasSimulatedLines: boolean;
  trials: number;
  errors: Errors;
}

const spreadOf = (mean: number, quantile: (probability: number) => number): Spread => ({
  mean,
  p10: quantile(0.1),
  p50: quantile(0.5),
  p80: quantile(0.8),
  p90: quantile(0.9),
});

export function reportOn(study: BudgetedStudy, projection: Projection, ledger: Ledger): Report {
  const { recruitment, isExact } = projection;
  const { trials, errors, costs } = projection.simulation();
  const time = projection.meanTime();
  const finishQuantile = memo(recruitment.quantile);
  const opened = firstSiteDistribution(processOf(study, projection.mix));
  const firstSite = memo((p: number) => firstReaching((time) => opened.at(time), p, study.giveUp));
  const timeOf = (milestone: Milestone): Spread => {
    const { event, shift } = timingOf(study.budget, milestone);
    if (event === "start") return spreadOf(0, () => 0);
    const curve = projection.curve(streamOf(event));
    const mean = meanUntil(curve);
    if (event === "last patient") return spreadOf(shift + mean, (p) => shift + finishQuantile(p));
    // What the log has seen is certain.
    if (mean < (study.now ?? 0)) return spreadOf(mean, () => mean);
    return spreadOf(mean, (p) => (event === "first site" ? firstSite(p) : Math.max(curve.reaches(p), firstSite(p))));
  };
  return {
    time: spreadOf(time, finishQuantile),
    cost: spreadOf(ledger.cost, (probability) => quantileOf(costs, probability)),
    milestones: Object.fromEntries(
      MILESTONES.map((milestone) => [milestone, timeOf(milestone)]),
    ) as Report["milestones"],
    onTime: study.deadline === undefined ? undefined : recruitment.probability(study.deadline),
    filling: recruitment.probability(study.giveUp),
    sites: sum(projection.mix),
    sitesOpened: projection.curve(streamOf("opened")).total,
    decisionCost: ledger.cost + study.monthValue * time + projection.lateCost(),
    isExact,
    hasSimulatedLines: projection.hasDeferredSpans(),
    trials,
    errors,
  };
}

export interface CountryFigures {
  sites: number;
  sitesOpened: number;
  screened: number;
  patients: number;
  cost: number;
}

/** The cost of one country or, with none, of what belongs to no country. */
export const costIn = ({ lines }: Ledger, country?: number): number =>
  sum(lines.flatMap(({ places }) => places.map((place) => (place.country === country ? place.cost : 0))));

export const byCountry = (
  { countries, groups }: BudgetedStudy,
  projection: Projection,
  ledger: Ledger,
): CountryFigures[] =>
  countries.map((_, c) => {
    const patients = projection.curve(streamOf("enrolled"), c).total;
    return {
      sites: sum(projection.mix.filter((_, g) => groups[g].country === c)),
      sitesOpened: projection.curve(streamOf("opened"), c).total,
      screened: patients + projection.curve(streamOf("enrolled", "failures"), c).total,
      patients,
      cost: costIn(ledger, c),
    };
  });
