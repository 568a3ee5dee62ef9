import { integratePieces } from "../../numerics/adaptiveQuadrature";
import { memo } from "../../numerics/memo";
import { clamp, leastBy, sum } from "../../numerics/sequences";
import { smoothSequence } from "../../numerics/smoothSequence";
import { delayLaw } from "../delay/delayLaw";
import { cohortOf } from "../process";
import type { Study } from "../study";
import { type Forecast, HORIZON } from "./forecast";
import type { History } from "./history";

export interface Rescue {
  added: number;
  /** Months from now; undefined if past the horizon. */
  median?: number;
  p80?: number;
  onTime?: number;
  /** From now on, with time counted up to the horizon. */
  cost: number;
}

const ROWS_PAST_BEST = 10;
const MOST_ADDED = 500;
/** Pieces that double in length. They are the same for every row, so the known sites are worked out once. */
const EDGES = [0, ...[512, 256, 128, 64, 32, 16, 8, 4, 2, 1].map((share) => HORIZON / share)];

function rescueWith(history: History, forecast: Forecast, study: Study, sites: number): Rescue {
  const {
    patients: wanted,
    groups: [added],
    deadline,
  } = study;
  const costs = added.prices;
  const group = cohortOf(added, sites);
  const law = delayLaw(group.delay);
  const spend = (time: number): number[] => {
    const open =
      costs.upkeep === 0 ? 0 : sum(history.sites.map(({ opens, closes }) => Number(opens <= time && time < closes)));
    const monthly =
      study.monthValue +
      costs.upkeep * (open + sites * (1 - law.survival(time))) +
      (time > (deadline ?? Infinity) ? study.latePenalty : 0);
    return [monthly * (1 - forecast.chanceWithin(wanted, time, group))];
  };
  // Once the trial is surely full, nothing more is spent.
  const last = EDGES.find((edge) => forecast.chanceWithin(wanted, edge, group) > 1 - 1e-9) ?? HORIZON;
  const edges = [...new Set([...EDGES, deadline ?? 0, law.earliest])]
    .filter((edge) => edge >= 0 && edge <= last)
    .sort((a, b) => a - b);
  return {
    added: sites,
    median: forecast.monthsUntil(wanted, 0.5, group),
    p80: forecast.monthsUntil(wanted, 0.8, group),
    onTime: deadline === undefined ? undefined : forecast.chanceWithin(wanted, deadline, group),
    cost: costs.site * sites + costs.patient * wanted + sum(integratePieces(spend, edges, [0], 1e-6).flat()),
  };
}

export const meetsConfidence = ({ confidence = 0 }: Study, { onTime = 1 }: Rescue): boolean => onTime >= confidence;

/** Rescues change smoothly with the sites added, so most of a long table is interpolated. */
function rescuesUpTo(last: number, rescue: (sites: number) => Rescue): Rescue[] {
  const NEVER = 2 * HORIZON;
  const shape = (sites: number): number[] => {
    const { cost, median = NEVER, p80 = NEVER, onTime = 0 } = rescue(sites);
    return [Math.log1p(cost), Math.log(median), Math.log(p80), onTime];
  };
  const within = (logMonths: number): number | undefined =>
    Math.exp(logMonths) < 1.5 * HORIZON ? Math.exp(logMonths) : undefined;
  const rows = smoothSequence(shape, 1, last, 1e-6).map(([cost, median, p80, onTime], i) => ({
    added: i + 1,
    median: within(median),
    p80: within(p80),
    onTime: rescue(0).onTime === undefined ? undefined : clamp(onTime, 0, 1),
    cost: Math.expm1(cost),
  }));
  return [rescue(0), ...rows];
}

/**
 * A row for each number of sites added now: up to `maxSites`, or else until well past the best. The study is what remains:
 * the patients still wanted, a deadline counted from now, and one group of added sites that recruit as the log's did when new.
 */
export function rescueOptions(history: History, forecast: Forecast, study: Study): Rescue[] {
  const rescue = memo((sites: number) => rescueWith(history, forecast, study, sites));
  if (study.maxSites !== undefined) return rescuesUpTo(Math.min(study.maxSites, MOST_ADDED), rescue);
  const score = (row: Rescue): number => (meetsConfidence(study, row) ? row.cost : 1e300 * (2 - (row.onTime ?? 0)));
  let last = 8;
  while (last < MOST_ADDED && score(rescue(last)) < score(rescue(last / 2))) last *= 2;
  const rows = rescuesUpTo(Math.min(last + ROWS_PAST_BEST, MOST_ADDED), rescue);
  return rows.slice(0, leastBy(rows, score).added + ROWS_PAST_BEST + 1);
}
