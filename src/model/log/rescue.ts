import { gaussLegendre } from "../../numerics/gaussLegendre";
import { memo } from "../../numerics/memo";
import { clamp, leastBy, sortedSet, sum, wholeNumbers } from "../../numerics/sequences";
import { smoothSequence } from "../../numerics/smoothSequence";
import { delayLaw } from "../delay/delayLaw";
import { LIMITS } from "../limits";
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
/** A search looks no further. A table that is asked for may be longer. */
export const MOST_SOUGHT = 500;
/** Time is integrated by the three-point Gauss rule, on pieces that grow by a fifth from a day to the horizon. */
const GAUSS = gaussLegendre(3);
const EDGES = [0, ...wholeNumbers(0, 48).map((i) => HORIZON / 1.2 ** (48 - i))];

function rescueWith(history: History, forecast: Forecast, study: Study, sites: number): Rescue {
  const { patients: wanted, deadline } = study;
  const costs = study.groups[0].prices;
  const group = cohortOf(study.groups[0], sites);
  const law = delayLaw(group.delay);
  const siteMonths = (from: number, to: number): number =>
    sum(history.sites.map(({ opens, closes }) => Math.max(Math.min(closes, to) - Math.max(opens, from), 0)));
  const edges = sortedSet([...EDGES, deadline ?? 0, law.earliest]).filter((edge) => edge >= 0 && edge <= HORIZON);
  let cost = costs.site * sites + costs.patient * wanted;
  // Once the trial is surely full, nothing more is spent.
  for (let k = 1, running = 1; k < edges.length && running > 1e-9; k++) {
    const [from, length] = [edges[k - 1], edges[k] - edges[k - 1]];
    const open = costs.upkeep && siteMonths(from, edges[k]) / length;
    const monthly = study.monthValue + (from >= (deadline ?? Infinity) ? study.latePenalty : 0);
    for (const [i, x] of GAUSS.points.entries()) {
      const time = from + x * length;
      running = 1 - forecast.chanceWithin(wanted, time, group);
      cost +=
        GAUSS.weights[i] * length * running * (monthly + costs.upkeep * (open + sites * (1 - law.survival(time))));
    }
  }
  return {
    added: sites,
    median: forecast.monthsUntil(wanted, 0.5, group),
    p80: forecast.monthsUntil(wanted, 0.8, group),
    onTime: deadline === undefined ? undefined : forecast.chanceWithin(wanted, deadline, group),
    cost,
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
  const rows = smoothSequence(shape, 1, last, 1e-4).map(([cost, median, p80, onTime], i) => ({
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
  if (study.maxSites !== undefined) return rescuesUpTo(Math.min(study.maxSites, LIMITS.spilledRows - 2), rescue);
  const score = (row: Rescue): number => (meetsConfidence(study, row) ? row.cost : 1e300 * (2 - (row.onTime ?? 0)));
  let last = 8;
  // The chance of the deadline may be 0 for a long way before it rises.
  while (last < MOST_SOUGHT && (!meetsConfidence(study, rescue(last)) || score(rescue(last)) < score(rescue(last / 2))))
    last *= 2;
  const rows = rescuesUpTo(Math.min(last + ROWS_PAST_BEST, MOST_SOUGHT), rescue);
  return rows.slice(0, leastBy(rows, score).added + ROWS_PAST_BEST + 1);
}
