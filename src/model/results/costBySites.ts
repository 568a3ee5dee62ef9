import { clamp, sortedSet, sum, wholeNumbers } from "../../numerics/sequences";
import { milestone } from "../../numerics/workMeter";
import { type CostLine, isStudyWide } from "../budget/costLine";
import { meanDelay } from "../delay/delayGrowth";
import { type BudgetedStudy, Projection } from "../projection";
import { effortOf } from "../search/settledMix";
import { SurrogateSearch } from "../search/surrogate/surrogateSearch";
import type { Mix } from "../study";
import type { Planned } from "./planned";

/** A good mix of some number of sites. The three kinds of cost add up to `cost`. */
export interface SitesRow {
  mix: Mix;
  sites: number;
  meanDelay: number;
  time: number;
  p80: number;
  onTime?: number;
  filling: number;
  siteCost: number;
  timeCost: number;
  otherCost: number;
  cost: number;
  decisionCost: number;
}

/** The rows may take about this many milliseconds, as estimated, but are between these many. */
const [TABLE_MS, FEWEST_ROWS, MOST_ROWS] = [1200, 11, 61];

const kindOf = (line: CostLine): "site" | "time" | "other" =>
  line.per === "month" ? "time" : !isStudyWide(line) && /^(site|country)/.test(line.per) ? "site" : "other";

function rowOf(study: BudgetedStudy, projection: Projection, costs: number[]): SitesRow {
  const { mix, recruitment } = projection;
  const costOf = (kind: string): number => sum(costs.filter((_, i) => kindOf(study.budget.lines[i]) === kind));
  const time = projection.meanTime();
  return {
    mix,
    sites: sum(mix),
    meanDelay: sum(study.groups.map(({ growth }, g) => mix[g] * meanDelay(growth, mix[g]))) / sum(mix),
    time,
    p80: recruitment.quantile(0.8),
    onTime: study.deadline === undefined ? undefined : recruitment.probability(study.deadline),
    filling: recruitment.probability(study.giveUp),
    siteCost: costOf("site"),
    timeCost: costOf("time"),
    otherCost: costOf("other"),
    cost: sum(costs),
    decisionCost: sum(costs) + study.monthValue * time + projection.lateCost(),
  };
}

/** The row of a mix that has been worked out in full, with the very figures that its other results have. */
export const rowOfPlanned = ({ study, projection, ledger }: Planned): SitesRow =>
  rowOf(
    study,
    projection(),
    ledger().lines.map(({ costs }) => sum(costs)),
  );

/** Good mixes one site apart, each way from the best: to the bounds that are set, or else by half its sites. */
function mixesAround(study: BudgetedStudy, best: Mix): Map<number, Mix> {
  const search = new SurrogateSearch(study);
  const reach = clamp(Math.ceil(sum(best) / 2), 10, 250);
  const mixes = new Map([[sum(best), best]]);
  for (const [by, bound] of [
    [-1, study.minSites],
    [1, study.maxSites],
  ] as const) {
    const steps = bound === undefined ? reach : Math.min(Math.abs(bound - sum(best)), 4 * reach);
    for (
      let [mix, step]: [Mix | undefined, number] = [best, 0];
      step < steps && (mix = search.stepped(mix, by));
      step++
    )
      mixes.set(sum(mix), mix);
  }
  return mixes;
}

/** So many totals from first to last: the neighbours of the best, and ever fewer away from it. */
export function thinned(first: number, best: number, last: number, rows: number): number[] {
  if (last - first < rows) return wholeNumbers(first, last);
  const side = Math.floor(rows / 2);
  const toward = (end: number): number[] =>
    wholeNumbers(1, side).map(
      (i) =>
        best +
        Math.sign(end - best) *
          Math.min(Math.max(Math.round(Math.abs(end - best) * (i / side) ** 1.5), i), Math.abs(end - best)),
    );
  return sortedSet([best, ...toward(first), ...toward(last)]);
}

/**
 * Simulated rows have few trials, but the same ones. So the best mix, known both ways, is a control variate for them all.
 */
function corrected(row: SitesRow, rough: SitesRow, full: SitesRow): SitesRow {
  const moved = { ...row };
  for (const key of ["time", "p80", "filling", "siteCost", "timeCost", "otherCost", "cost", "decisionCost"] as const)
    moved[key] += full[key] - rough[key];
  if (row.onTime && row.onTime < 1) moved.onTime = clamp(row.onTime + Number(full.onTime) - Number(rough.onTime), 0, 1);
  return moved;
}

/** A trial that stalls pays for few patients, so its cost is not to be compared with that of one that fills. */
export const stalls = (row: SitesRow, best: SitesRow): boolean => row.filling < best.filling - 0.01;

/**
 * The unbroken run of rows around the best that meet the confidence and cost at most 1% more. That is 1% of what sites
 * and time cost, since the number of sites hardly changes the rest.
 */
export function nearOptimal({ confidence = 0 }: BudgetedStudy, rows: SitesRow[], sites: number): SitesRow[] {
  let first = rows.findIndex((row) => row.sites === sites);
  let last = first;
  const best = rows[first];
  const isNear = (row?: SitesRow): boolean =>
    !!row &&
    (row.onTime ?? 1) >= confidence &&
    !stalls(row, best) &&
    row.decisionCost <= best.decisionCost + 0.01 * (best.decisionCost - best.otherCost);
  while (isNear(rows[first - 1])) first--;
  while (isNear(rows[last + 1])) last++;
  return rows.slice(first, last + 1);
}

/** Cost against the total number of sites, around the best mix. Where a row is dear, not every total has one. */
export function costBySites(best: Planned): SitesRow[] {
  const { study, mix } = best;
  milestone("Trying more and fewer sites", 0.1);
  const mixes = mixesAround(study, mix);
  const totals = sortedSet([...mixes.keys()]);
  const rows = clamp(Math.floor(TABLE_MS / effortOf({ ...study, confidence: undefined }, mix)), FEWEST_ROWS, MOST_ROWS);
  const roughRow = (each: Mix): SitesRow => {
    const projection = new Projection(study, each, "decision");
    return rowOf(
      study,
      projection,
      projection.lines.map((line) => sum(line.costByYear())),
    );
  };
  const full = rowOfPlanned(best);
  const rough = best.projection().isExact ? full : roughRow(mix);
  return thinned(totals[0], sum(mix), totals[totals.length - 1], rows).map((sites, i, all) => {
    milestone("Trying more and fewer sites", 0.2 + (0.8 * i) / all.length);
    return sites === sum(mix) ? full : corrected(roughRow(mixes.get(sites) as Mix), rough, full);
  });
}
