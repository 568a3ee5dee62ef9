import type { SiteHistory } from "../log/history";
import type { BudgetedStudy } from "../projection";
import type { Mix } from "../study";

/** A site of the log, with the row of the plan that it belongs to. Its times count from now, as a history's do. */
export interface PlacedSite extends SiteHistory {
  group: number;
}

/** A plan, and what has come of it so far. */
export interface Progress {
  plan: BudgetedStudy;
  mix: Mix;
  /** The months from the start to the evening of the last day known. */
  now: number;
  sites: PlacedSite[];
  monthly: boolean;
}

/** By group: the planned sites that the log does not know yet. */
export function awaitedSites({ mix, sites }: Progress): Mix {
  const left = [...mix];
  for (const { group } of sites) left[group] = Math.max(left[group] - 1, 0);
  return left;
}
