import { LIMITS } from "../../model/limits";
import type { Country, Period } from "../../model/study";
import { type Day, dayOf, isoOf, monthEnd, partsOf } from "../calendar";
import { CALENDAR_COLUMNS } from "../catalog";
import { quoted } from "../cells";
import { isBlankRange } from "../headedTable";
import { Records } from "./records";
import { countryNamed } from "./siteTable";
import type { Timeline } from "./timeline";

function yearsOn(day: Day, years: number): Day {
  const parts = partsOf(day);
  // A season that ends with February does so in a leap year too.
  return day === monthEnd(day) ? monthEnd(day, 12 * years) : dayOf(parts.year + years, parts.month, parts.day);
}

/** Holds and seasons, as the periods that can matter between the start and `giveUp`. */
export function readCalendar(
  raw: unknown,
  countries: Country[],
  timeline: Timeline,
  giveUp: number,
): { periods: Period[]; cautions: string[] } {
  if (isBlankRange(raw)) return { periods: [], cautions: [] };
  const table = new Records("calendar", raw, CALENDAR_COLUMNS, ["from", "to", "pace"], { rows: LIMITS.calendarRows });
  const { rows } = table;
  const { unread } = table.remarks;
  const cautions = unread.length > 0 ? [`Columns of calendar not read: ${unread.map(quoted).join(", ")}.`] : [];
  timeline.dates.learnFrom(
    "calendar",
    rows.flatMap((row) => [table.cell(row, "from"), table.cell(row, "to")]),
  );
  const periods: Period[] = [];
  for (const row of rows) {
    const where = `in row ${row.number} of calendar`;
    const { pace = 0, everyYear, country: name } = table.values(row, where);
    if (table.cell(row, "pace") === "")
      table.fault(`Pace ${where} is blank.`, "Enter 0 for a hold, or a share such as 50%.");
    const country = table.attempt(() => countryNamed(name, countries, where));
    const first = table.attempt(() => timeline.dates.day(table.cell(row, "from"), () => `From ${where}`));
    const last = table.attempt(() => timeline.lastDay(table.cell(row, "to"), `To ${where}`));
    if (first === undefined || last === undefined) continue;
    if (last < first) table.fault(`To ${where} is ${isoOf(last)}, before its From.`, "Swap them, or check the year.");
    if (everyYear === "yes" && last >= yearsOn(first, 1))
      table.fault(
        `The period ${where} comes every year, but is longer than one.`,
        "Shorten it, or set Every year to no.",
      );
    if (everyYear !== "yes" && last < timeline.start) cautions.push(`The period ${where} ends before the start date.`);
    for (let year = 0; year === 0 || everyYear === "yes"; year++) {
      const [from, to] = [timeline.morningOf(yearsOn(first, year)), timeline.morningOf(yearsOn(last, year) + 1)];
      if (from >= giveUp) break;
      if (to > 0 && pace !== 1) periods.push({ from, to, pace, country });
    }
  }
  table.requireSound();
  return { periods, cautions };
}
