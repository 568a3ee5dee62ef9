import { invalid } from "../../model/refusal";
import { plainGroup, type SiteGroup } from "../../model/study";
import type { SITE_COLUMNS, SITE_TRAITS } from "../catalog";
import type { ValuesOf } from "../declaration";
import { delaySpread } from "../delays";
import type { Options } from "../options";

export type SiteRow = ValuesOf<typeof SITE_COLUMNS>;

/** A row as a group of sites. An option stands in for a column that the table lacks. `where` is as "of Spain". */
export function groupOf(row: SiteRow, options: Options, where: string): SiteGroup {
  const trait = <Id extends keyof typeof SITE_TRAITS>(id: Id): SiteRow[Id] =>
    id in row ? row[id] : (options.get(id) as SiteRow[Id]);
  const { minSites = 0 } = row;
  const maxSites = "maxSites" in row ? (row.maxSites ?? 0) : undefined;
  if (minSites > (maxSites ?? Infinity))
    throw invalid(`Min sites ${where} is ${minSites}, which is above its Max sites, ${maxSites}.`, "Change one.");
  const screenFailure = trait("screenFailure") ?? 0;
  return plainGroup({
    name: row.site ?? "",
    minSites,
    maxSites,
    // Only a row that is left out may lack a rate.
    rate: (trait("rate") ?? 1) * (options.get("rateCounts") === "screened" ? 1 - screenFailure : 1),
    cv: trait("cv") ?? 0,
    growth: { base: trait("delay") ?? 0, factor: trait("delayGrowth") ?? 0, power: options.get("growthPower") },
    ...delaySpread(`Delay CV ${where}`, row.delayDistribution ?? options.get("delayDistribution"), trait("delayCv")),
    neverOpen: trait("neverOpen") ?? 0,
    siteCap: trait("siteCap") ?? Infinity,
    screenFailure,
    prices: { site: trait("siteCost") ?? 0, upkeep: trait("siteUpkeep") ?? 0, patient: trait("patientCost") ?? 0 },
  });
}
