import { invalid, say, type Words } from "../model/refusal";
import { memo } from "../numerics/memo";
import { type Day, partsOf } from "./calendar";
import { type Cell, quoted } from "./cells";
import { dateInNumber, dateInText, type DateReading } from "./dateText";

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

const YEAR = 365;
/** The days from the first to the last, or Infinity if one is missing. */
const spanOf = (days: (Day | undefined)[]): number =>
  days.includes(undefined)
    ? Infinity
    : (days as Day[]).reduce((a, b) => Math.max(a, b), 0) - (days as Day[]).reduce((a, b) => Math.min(a, b), Infinity);

const noYear = (where: Words, cell: Cell): Error =>
  invalid(
    say`${where} ${quoted(cell)}, which could be a day with no year.`,
    "Write the year in full, as in 2025-03-15 or Mar 2025.",
  );

/** Reads the dates of one call. `offset` turns the workbook's serials into those of the 1900 system. */
export class DateReader {
  readonly reading: (cell: Cell) => DateReading | undefined;
  private trustsShortYears = false;

  constructor(
    readonly offset = 0,
    private order?: DateOrder,
  ) {
    const text = memo((cell: string) => dateInText(cell, offset), 50_000);
    this.reading = (cell) =>
      typeof cell === "number" ? dateInNumber(cell, offset) : typeof cell === "string" ? text(cell) : undefined;
  }

  /** Learns the order of day and month from a whole column, unless it is known already. */
  learnFrom(name: Words, given: Cell[]): void {
    const cells = [...new Set(given)];
    this.learnYears(name, cells);
    if (this.order === "ymd") return;
    const only = (order: DateOrder, other: DateOrder): Cell | undefined =>
      cells.find((cell) => this.reading(cell)?.[order] !== undefined && this.reading(cell)?.[other] === undefined);
    const [dayFirst, monthFirst] = [only("dmy", "mdy"), only("mdy", "dmy")];
    if (dayFirst !== undefined && monthFirst !== undefined) {
      throw invalid(
        say`${name} has the day first in ${quoted(dayFirst)} and the month first in ${quoted(monthFirst)}.`,
        "Write every date one way.",
      );
    }
    if (dayFirst === undefined && monthFirst === undefined) return;
    this.order ??= dayFirst === undefined ? "mdy" : "dmy";

    // Excel, set to the other order, turns the dates that it can into wrong serials, and leaves the rest as text.
    const serials = cells.filter((cell) => typeof cell === "number").flatMap((cell) => this.reading(cell)?.dmy ?? []);
    const unconverted = cells.some(
      (cell) =>
        typeof cell === "string" && this.reading(cell)?.dmy !== undefined && this.reading(cell)?.mdy !== undefined,
    );
    if (new Set(serials).size >= 5 && !unconverted && serials.every((day) => partsOf(day).day <= 12)) {
      throw invalid(
        say`${name} mixes text such as ${quoted(dayFirst ?? monthFirst ?? "")} with real dates that all fall on days 1 to 12, so Excel has probably swapped their day and month.`,
        "Import the file again, with this column as text.",
      );
    }
  }

  /** A trial's dates lie close together. Read with the wrong part as the year, they scatter over decades. */
  private learnYears(name: Words, cells: Cell[]): void {
    const readings = cells.flatMap((cell) => this.reading(cell) ?? []);
    const doubtful = readings.filter(({ doubt }) => doubt);
    if (doubtful.length > 1) {
      const months = spanOf(doubtful.map(({ dmy }) => dmy)) / 30;
      if (months > 4 * doubtful.length)
        throw noYear(say`${name} has dates such as`, cells.find((cell) => this.reading(cell)?.doubt) ?? "");
      this.trustsShortYears = true;
    }
    const short = readings.filter((reading) => "ymd" in reading);
    const [dmy, mdy, ymd] = DATE_ORDERS.map((order) => spanOf(short.map((reading) => reading[order])));
    if (short.length > 2 && Math.min(dmy, mdy) > Math.max(3 * ymd, 5 * YEAR)) this.order ??= "ymd";
  }

  /** The day of a cell. `where` is asked only for a refusal. */
  day(cell: Cell, where: () => Words): Day {
    const reading = this.reading(cell);
    if (reading?.dmy !== undefined && reading.mdy !== undefined && reading.dmy !== reading.mdy && !this.order) {
      throw invalid(
        say`${where()} is ${quoted(cell)}, and no date settles whether the day or the month comes first.`,
        {
          cell: `Set the option "date order" to dmy or mdy.`,
          pane: "Choose the date order.",
        },
        "dateOrder",
      );
    }
    if (reading?.doubt === "grave" && !this.trustsShortYears) throw noYear(say`${where()} is`, cell);
    const day = reading && "ymd" in reading && this.order ? reading[this.order] : (reading?.dmy ?? reading?.mdy);
    if (day === undefined) {
      throw invalid(
        say`${where()} is ${quoted(cell)}, which is not a${reading && this.order ? ` ${this.order}` : ""} date.`,
        "Enter one such as 2025-03-05, or remove it.",
      );
    }
    return day;
  }
}
