import { isoOf } from "../input/calendar";
import { type Cell, isUnset, quoted } from "../input/cells";
import { isSignOf } from "../input/currency";
import { DateReader, type DateOrder } from "../input/dates";
import { headingOf, type Input } from "../input/declaration";
import { currencySignIn } from "../input/numberText";
import { Records } from "../input/study/records";
import { readValue } from "../input/values";
import { LIMITS } from "../model/limits";
import { invalid, unlessRefused } from "../model/refusal";
import { type Grid, type GridName, GRIDS } from "./inputs";
import type { Habits } from "./readEntry";

const REQUIRED: Record<GridName, string[]> = {
  sites: ["rate"],
  costs: ["item", "per", "price"],
  calendar: ["from", "to", "pace"],
};
const MOST_ROWS = { sites: LIMITS.siteRows, costs: LIMITS.costLines, calendar: LIMITS.calendarRows };

export interface Imported {
  grid: Grid;
  notes: string[];
}

/** A user's own table under our headings. A cell that cannot be read stays as it is, for the grid to mark. */
export function importTable(
  name: GridName,
  rows: unknown,
  { mark, currency }: Habits,
  dateOffset = 0,
  order?: DateOrder,
): Imported {
  const table = new Records("the table", rows, GRIDS[name], REQUIRED[name], { rows: MOST_ROWS[name] }, mark);
  const foreign = table.currencies().find((sign) => !isSignOf(sign, currency));
  if (foreign)
    throw invalid(
      `The table has prices in ${foreign}, but the plan is in ${currency}, and nothing is converted.`,
      "Change the plan's currency, or the prices.",
    );
  const [ids, listed, dates] = [
    [...table.columns].sort((a, b) => a[1] - b[1]).map(([id]) => id),
    table.rows,
    new DateReader(dateOffset, order),
  ];
  if (listed.length === 0) throw invalid("The table has headings but no rows.", "Select its rows too.");
  const isDated = ({ kind }: Input, cell: Cell): boolean =>
    (kind === "date" || kind === "start") && dates.reading(cell) !== undefined;
  dates.learnFrom(
    "the table",
    ids.flatMap((id) => listed.map((row) => table.cell(row, id)).filter((cell) => isDated(GRIDS[name][id], cell))),
  );
  const tidy = (id: string, cell: Cell): Cell => {
    const input = GRIDS[name][id];
    if (isDated(input, cell))
      return dates.reading(cell)?.month ? cell : (unlessRefused(() => isoOf(dates.day(cell, () => ""))) ?? cell);
    if (
      isUnset(cell) ||
      /^100\s*%$/.test(String(cell)) ||
      (input.kind !== "text" && !isSignOf(currencySignIn(String(cell)) ?? currency, currency))
    )
      return cell;
    return (unlessRefused(() => readValue("", cell, input, mark)) as Cell | undefined) ?? cell;
  };
  const { unread, cautions } = table.remarks;
  return {
    grid: [ids.map(headingOf), ...listed.map((row) => ids.map((id) => tidy(id, table.cell(row, id))))],
    notes: [...(unread.length > 0 ? [`Columns not read: ${unread.map(quoted).join(", ")}.`] : []), ...cautions],
  };
}
