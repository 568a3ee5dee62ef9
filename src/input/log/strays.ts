import { invalid } from "../../model/refusal";
import { type Day, dayOf, isoOf } from "../calendar";
import { isNumeric } from "../headedTable";
import type { Column } from "./columns";
import type { Entry } from "./entries";

/** A few rows are strays if a gap this long parts them from the rest, in which the rest's pace would bring so many. */
const [MOST_STRAYS, LEAST_GAP, EXPECTED_IN_GAP] = [3, 120, 25];
/** The pace is that of so many rows on the near side of the gap, and there must be at least the fewest. */
const [NEIGHBOURS, FEWEST] = [20, 8];

/** The first few of some rising or falling days, if they stand far from the rest. */
function strayCount(days: Day[], shortest: number): number {
  let strays = 0;
  for (let count = 1; count <= MOST_STRAYS && days.length - count >= FEWEST * count; count++) {
    const gap = Math.abs(days[count] - days[count - 1]);
    const near = Math.min(NEIGHBOURS, days.length - count - 1);
    const pace = near / Math.max(Math.abs(days[count + near] - days[count]), shortest);
    if (gap > LEAST_GAP && gap * pace > EXPECTED_IN_GAP) strays = count;
  }
  return strays;
}

/** The rows whose dates are probably mistyped. They are judged against the log itself, and never against the clock. */
export function straysIn(entries: Entry[], isMonthly: boolean): { early: Entry[]; late: Entry[] } {
  const rising = entries.filter(({ reason }) => !reason).sort((a, b) => Number(a.day) - Number(b.day));
  const [early, late] = [rising, [...rising].reverse()].map((rows) =>
    rows.slice(
      0,
      strayCount(
        rows.map(({ day = 0 }) => day),
        isMonthly ? 60 : 14,
      ),
    ),
  );
  return { early, late };
}

/** Other systems' day numbers, and dates such as 031525 that have lost their zero, pass for serials of the wrong age. */
export function requireSerials(entries: Entry[], column: Column): void {
  const days = entries.flatMap(({ day }) => day ?? []).sort((a, b) => a - b);
  if (days.length < 3 || !column.mostly((cell) => isNumeric(cell) && Number(cell) < 2e5)) return;
  const [low, high] = [0.2, 0.8].map((share) => days[Math.floor(share * days.length)]);
  if (high - low > 30 * 365)
    throw invalid(
      `The numbers in ${column.name} are not dates: as Excel serials they run from ${isoOf(days[0])} to ${isoOf(days[days.length - 1])}.`,
      "Export them as yyyy-mm-dd.",
    );
  if (high < dayOf(1980, 1, 1))
    throw invalid(
      `As Excel serials, the numbers in ${column.name} begin on ${isoOf(days[0])}. They may be SAS or Stata days since 1960.`,
      `If so, add 21916 to each. If the trial is that old, set "date system" to 1900.`,
    );
}
