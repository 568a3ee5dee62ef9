import { type Day, DAYS_PER_MONTH, isoOf, monthEnd, monthStart } from "../calendar";
import { invalid } from "../../model/refusal";
import type { Cell } from "../cells";
import type { DateReader } from "../dates";
import { parseNumber } from "../numberText";
import { QUANTITIES } from "../quantities";

/** Turns a study's dates into months from the morning of its start date. */
export class Timeline {
  constructor(
    readonly start: Day,
    readonly dates: DateReader,
    readonly isAnchored = false,
  ) {}

  morningOf(day: Day): number {
    return (day - this.start) / DAYS_PER_MONTH;
  }

  /** The day of a closing date. A month counts to its last day. */
  lastDay(cell: Cell, name: string): Day {
    const day = this.dates.day(cell, () => name);
    return this.dates.reading(cell)?.month ? monthEnd(day) : day;
  }

  /** A date, or months after the start. */
  startOf(cell: Cell, name: string): number {
    const parsed = typeof cell === "string" && !this.dates.reading(cell) ? parseNumber(cell, ".", "small") : undefined;
    const number = parsed?.kind === "number" ? parsed.value : cell;
    if (typeof number === "number" && number >= 0 && number <= QUANTITIES.startMonth.most) return number;
    const day = this.dates.day(cell, () => name);
    if (this.isAnchored)
      throw invalid(
        `${name} is a date, so the first site's date follows from it.`,
        "Give the start date in place of the first site date.",
      );
    if (day >= this.start) return this.morningOf(day);
    throw invalid(
      `${name} is ${isoOf(day)}, before the start date of ${isoOf(this.start)}.`,
      "Move the start date back to the first site's, or this date forward.",
    );
  }

  /** When each calendar month begins, up to the first that lies past this time. The first begins with the study. */
  monthStartsPast(time: number): number[] {
    return Array.from({ length: Math.ceil(time) + 3 }, (_, month) =>
      Math.max(this.morningOf(monthStart(this.start, month)), 0),
    );
  }
}
