import type { Ledger } from "../model/results/months";
import type { PartName } from "../tables/study/workings";
import type { Table } from "../tables/table";

/** `live`: the quantities are TRIAL formulas. `mail`: they are values, so the workbook needs no add-in. */
export type Form = "live" | "mail";

/** What the engine gives a workbook. */
export interface Figures {
  parts: Record<PartName, Table>;
  ledger: Ledger;
  inflation: number;
}

/** How many of each thing the sheets have formulas for. */
export type Room = Record<"lines" | "countries" | "rows" | "places" | "months" | "years", number>;

export const reported = ({ parts }: Figures, label: string): Table[0][0] =>
  parts.report.find(([first]) => first === label)?.[1] ?? "";

/** What a printed page has room for. The last column takes all later years. */
const MOST_YEARS = 7;

/** Room for a study, and for it to grow a little while the pane is closed. The room that there is stays if it will do. */
export function roomFor(figures: Figures, kept?: Room): Room {
  const [lines, countries, rows, places, months] = ["Lines", "Countries", "Rows", "Places", "Months"].map((label) =>
    Number(reported(figures, label)),
  );
  const years = new Set(figures.parts.months.slice(1).map(([, year]) => year)).size;
  const fits = kept && lines <= kept.lines && countries <= kept.countries && rows <= kept.rows && places <= kept.places;
  // One group has no table of its mix, so a second row needs new room.
  if (fits && (rows === 1 || kept.rows > 3) && Math.min(months, 120) <= kept.months + 12) return kept;
  return {
    lines: lines + 4,
    countries: countries + 2,
    rows: rows + 2,
    places: places + 3 * (countries + 1) + 2 * years + 10,
    months: Math.min(months + 6, 120),
    years: Math.min(Math.max(years, 3), MOST_YEARS),
  };
}
