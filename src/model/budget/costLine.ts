import type { SiteGroup } from "../study";

export const DRIVERS = [
  "study",
  "month",
  "country",
  "site started",
  "site opened",
  "site month",
  "site closed",
  "screened",
  "screen failure",
  "patient",
  "patient month",
] as const;
/** What one unit of a cost line is. */
export type Driver = (typeof DRIVERS)[number];

/** In the order in which they come. */
export const MILESTONES = ["start", "first site", "first patient", "last patient", "last visit", "end"] as const;
export type Milestone = (typeof MILESTONES)[number];

export interface CostLine {
  item: string;
  category: string;
  per: Driver;
  /** At the prices of the start's year. Or which of its own prices each group of sites pays. */
  price: number | keyof SiteGroup["prices"];
  /** The line is for this country alone, and replaces there the general line with the same item. */
  country?: number;
  from?: Milestone;
  to?: Milestone;
  /** Months by which the unit, or the beginning of its span, comes later. */
  after: number;
  /** Months per unit of a span. */
  every: number;
  overhead: number;
  /** Cash follows the cost by these months, but the share held back waits for the end if that is later. */
  paidAfter: number;
  holdback: number;
  /** Where it stands in the table of costs, for a workbook to find its price. */
  source?: { row: number; key: string };
}

export interface Budget {
  /** When each calendar month begins, from that of the start until all is paid. */
  monthStarts: number[];
  /** The start's month, from 0 for January. */
  firstMonth: number;
  followUp: number;
  closeOut: number;
  dropout: number;
  /** Yearly. Prices step up each 1 January. */
  inflation: number;
  lines: CostLine[];
}

export const plainLine = (
  given: Pick<CostLine, "item" | "category" | "per" | "price"> & Partial<CostLine>,
): CostLine => ({
  after: 0,
  every: 1,
  overhead: 0,
  paidAfter: 0,
  holdback: 0,
  ...given,
});

/** The lines that the groups' own prices make. */
export const ownLines = (groups: SiteGroup[]): CostLine[] =>
  [
    plainLine({ item: "Site cost", category: "Sites", per: "site started", price: "site" }),
    plainLine({ item: "Site upkeep", category: "Sites", per: "site month", price: "upkeep", to: "last patient" }),
    plainLine({ item: "Patient cost", category: "Patients", per: "patient", price: "patient" }),
  ].filter(({ price }) => typeof price === "string" && groups.some(({ prices }) => prices[price] > 0));

/** Whether a line's units fall to the study as a whole, and not to its sites and patients. */
export const isStudyWide = ({ per }: CostLine): boolean => per === "study" || per === "month";

/** The countries in which a line of sites or patients is paid. */
export function countriesPaying(line: CostLine, lines: CostLine[], countries: number): number[] {
  if (line.country !== undefined) return [line.country];
  const replaced =
    typeof line.price === "string" ? [] : lines.filter(({ item }) => item === line.item).map(({ country }) => country);
  return Array.from({ length: countries }, (_, c) => c).filter((c) => !replaced.includes(c));
}

/** Which year a calendar month lies in, from 0 for the start's. */
export const yearOf = ({ firstMonth }: Budget, month: number): number => Math.floor((firstMonth + month) / 12);

/** When each later year begins. */
export const newYears = (budget: Budget): number[] =>
  budget.monthStarts.filter((_, month) => month > 0 && (budget.firstMonth + month) % 12 === 0);
