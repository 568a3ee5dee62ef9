import { CostCurve } from "../model/search/oneGroup/costCurve";
import { rangeAround, type SiteRange } from "../model/search/oneGroup/curveShape";
import { optimumOf } from "../model/search/oneGroup/optimum";
import type { Outcome } from "../model/outcome";
import { meanDelay } from "../model/delay/delayGrowth";
import { LIMITS } from "../model/limits";
import type { Study } from "../model/study";
import { invalid } from "../model/refusal";
import { type Table, tableOf } from "./table";

/** The cost table's rows for a range of site counts. `Above optimum` is an amount of money. */
function costRows(curve: CostCurve, optimum: Outcome, { from, to }: SiteRange): Table {
  const {
    groups: [{ growth }],
    deadline,
  } = curve.study;
  const outcomes = curve.between(from, to).map((outcome) => (outcome.sites === optimum.sites ? optimum : outcome));
  return tableOf(outcomes, {
    Sites: ({ sites }) => sites,
    "Mean delay": ({ sites }) => meanDelay(growth, sites),
    "Expected time": ({ time }) => time,
    "Site cost": ({ siteCost }) => siteCost,
    "Time cost": ({ timeCost }) => timeCost,
    "Other cost": ({ otherCost }) => otherCost,
    "Total cost": ({ cost }) => cost,
    "Above optimum": ({ cost }) => cost - optimum.cost,
    ...(deadline === undefined ? {} : { "On-time probability": ({ sites }: Outcome) => curve.onTime(sites) }),
  });
}

function requireSpillable({ from, to }: SiteRange): void {
  if (to - from + 1 < LIMITS.spilledRows) return;
  throw invalid(
    `The table would run from ${from} to ${to} sites, but it can have 5,000 rows at most, its header included.`,
    "Set min sites and max sites closer together.",
  );
}

export function costTable(study: Study): Table {
  const curve = new CostCurve(study);
  const from = study.minSites === undefined ? undefined : curve.fewest;
  if (from !== undefined && study.maxSites !== undefined) requireSpillable({ from, to: study.maxSites });
  const optimum = optimumOf(curve);
  const around = rangeAround(curve, optimum);
  const range = { from: from ?? around.from, to: study.maxSites ?? around.to };
  requireSpillable(range);
  return costRows(curve, optimum, range);
}
