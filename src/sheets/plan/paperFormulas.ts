import { fewestAllowed } from "../../model/search/oneGroup/costCurve";
import { LIMITS } from "../../model/limits";
import { wholeNumbers } from "../../numerics/sequences";
import { NOT_APPLICABLE } from "../../tables/table";
import { cellAddress } from "../address";
import type { Entry } from "../sheet";
import type { PlanBuilder } from "./builder";

// The paper's model in Excel's own functions. Each takes the formula of a number of sites.

export const delayFormula = (sites: string): string => `[Delay]+[Growth]*${sites}^[Power]`;
const recruitingFormula = (sites: string): string => `[Enrol]/([EnrolRate]*(${sites}-[CV]^2))`;
export const timeFormula = (sites: string): string => `${recruitingFormula(sites)}+${delayFormula(sites)}`;
export const otherCostFormula = (sites: string): string =>
  `[Upkeep]*${sites}*${recruitingFormula(sites)}+[FullPatientCost]*[Enrol]`;
export const costFormula = (sites: string): string =>
  `[SiteCost]*${sites}+[TimeCost]*(${timeFormula(sites)})+${otherCostFormula(sites)}`;

/** One optimum to find: its inputs as entries, and the answer that the formulas will reach. */
export interface Search {
  patients: Entry;
  siteCost: Entry;
  growth: Entry;
  answer: number | undefined;
}

const STRIDES = wholeNumbers(0, 13).map((i) => 2 ** (13 - i));

/**
 * Adds a row of workings for each optimum, and returns the formula of each answer. Under a power law the cost falls and
 * then rises, so the last site that still pays is found by strides of 8192, 4096, … 1, with no array formula.
 */
export function writeSearches(builder: PlanBuilder, searches: Search[]): string[] {
  const headings = [
    "Search: patients",
    "Site cost",
    "Extra wait",
    "From",
    ...STRIDES.map((stride) => `Try +${stride}`),
  ];
  const { area } = builder.workingTable(headings, []);
  const { plan } = builder.order.figures;
  const fewest = fewestAllowed(plan);
  return searches.map(({ patients, siteCost, growth, answer = LIMITS.sites }, i) => {
    const row = area.row + i;
    const at = (offset: number): string => cellAddress(row, area.column + offset);
    const steps = STRIDES.map((stride, k): Entry => {
      const m = `(${at(3 + k)}+${stride})`;
      const added = `${at(1)}+[TimeCost]*${at(2)}*(${m}^[Power]-(${m}-1)^[Power])`;
      const saved = `([TimeCost]+[Upkeep]*[CV]^2)*${at(0)}/([EnrolRate]*(${m}-[CV]^2)*(${m}-1-[CV]^2))`;
      return {
        value: answer - ((answer - fewest) % stride),
        formula: builder.named(`IF(AND(${m}<=[Most],${added}<${saved}),${m},${at(3 + k)})`),
      };
    });
    builder.workings.put(
      row,
      area.column,
      patients,
      siteCost,
      growth,
      { value: fewest, formula: builder.named("IF([Fewest]>[Most],NA(),[Fewest])") },
      ...steps,
    );
    // A search that runs into the limit has found no optimum.
    const end = builder.workings.reference(row, area.column + headings.length - 1);
    return builder.named(`IF(AND(${end}=${LIMITS.sites},[MaxSites]=0),"${NOT_APPLICABLE}",${end})`);
  });
}
