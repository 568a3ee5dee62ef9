import { isoOf } from "../input/calendar";
import { type Cell, isUnset, quoted } from "../input/cells";
import { isSignOf } from "../input/currency";
import { DateReader, type DateOrder } from "../input/dates";
import { type Catalog, headingOf, type Input } from "../input/declaration";
import { headingKey, type Row } from "../input/headedTable";
import { currencySignIn } from "../input/numberText";
import { CLUES } from "../input/study/columns";
import { SITE_VISIT } from "../input/study/costTable";
import { Records } from "../input/study/records";
import { readValue } from "../input/values";
import { LIMITS } from "../model/limits";
import { invalid, unlessRefused } from "../model/refusal";
import { fromBid } from "./bid";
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
  const read = (catalog: Catalog): Records<Catalog> =>
    new Records("the table", rows, catalog, REQUIRED[name], { rows: MOST_ROWS[name] }, mark);
  const strict = read(GRIDS[name]);
  // A formula may not guess. The pane may, since it says so and its grid shows the result.
  const guessed = Object.entries(CLUES).filter(
    ([id, clue]) =>
      id in GRIDS[name] &&
      !strict.columns.has(id) &&
      strict.remarks.unread.filter((text) => clue.test(headingKey(text))).length === 1,
  );
  const table =
    guessed.length === 0
      ? strict
      : read({
          ...GRIDS[name],
          ...Object.fromEntries(guessed.map(([id, synonyms]) => [id, { ...GRIDS[name][id], synonyms }])),
        });
  const guesses = guessed.map(
    ([id]) => `${quoted(table.headings[Number(table.columns.get(id))])} is read as ${headingOf(id)}.`,
  );
  const foreign = table.currencies().find((sign) => !isSignOf(sign, currency));
  if (foreign)
    throw invalid(
      `The table has prices in ${foreign}, but the plan is in ${currency}, and nothing is converted.`,
      "Change the currency on the Costs step and bring it in again, or change the prices.",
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
  const tidy = (id: string, cell: Cell, item: string): Cell => {
    const input = GRIDS[name][id];
    if (isDated(input, cell))
      return dates.reading(cell)?.month ? cell : (unlessRefused(() => isoOf(dates.day(cell, () => ""))) ?? cell);
    if (
      // Whose visit it is must stay open to question.
      (id === "per" && /visit/i.test(String(cell)) && SITE_VISIT.test(item)) ||
      isUnset(cell) ||
      /^100\s*%$/.test(String(cell)) ||
      (input.kind !== "text" && !isSignOf(currencySignIn(String(cell)) ?? currency, currency))
    )
      return cell;
    return (unlessRefused(() => readValue("", cell, input, mark)) as Cell | undefined) ?? cell;
  };
  const { unread, cautions } = table.remarks;
  const rowOf = (row: Row): Cell[] =>
    ids.map((id) => tidy(id, table.cell(row, id), name === "costs" ? String(table.cell(row, "item")) : ""));
  const grid = [ids.map(headingOf), ...listed.map(rowOf)];
  const bid = name === "costs" ? fromBid(table, grid, mark) : { grid, notes: [] };
  return {
    grid: bid.grid,
    notes: [
      ...bid.notes,
      ...guesses,
      ...(unread.length > 0 ? [`Columns not read: ${unread.map(quoted).join(", ")}.`] : []),
      ...cautions,
    ],
  };
}
