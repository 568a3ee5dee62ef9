import { invalid, say, type Words } from "../model/refusal";
import { memo } from "../numerics/memo";
import { type Day, dayOf, partsOf, realDay } from "./calendar";
import { type Cell, quoted } from "./cells";

export const DATE_ORDERS = ["dmy", "mdy"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** What a cell's date is under each order of day and month. Most cells mean the same under both. */
export interface DateReading {
  dmy?: Day;
  mdy?: Day;
  /** It names a month, and the day given is that month's first. */
  month?: boolean;
}

/** English first, then the German, French, Spanish, Italian and Dutch that differ. */
const MONTHS = [
  /^(jan|ene|gen)/,
  /^(feb|fev)/,
  /^(mar|mrz|maa|mrt)/,
  /^(apr|avr|abr)/,
  /^(may|mai|mag|mei)/,
  /^(jun|juin|giu)/,
  /^(jul|juil|lug)/,
  /^(aug|aou|ago)/,
  /^(sep|set)/,
  /^(oct|okt|ott)/,
  /^nov/,
  /^(dec|dez|dic)/,
];
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME_OF_DAY = /(t|,? |:)\d{1,2}:\d\d(:\d\d([.,]\d+)?)? ?([ap]\.?m\.?)? ?(z|utc|gmt|[+-]\d\d(:?\d\d)?)?$/;
const [EARLIEST, LATEST] = [dayOf(1940, 1, 1), dayOf(2200, 1, 1)];

const fullYear = (text: string): number =>
  text.length === 2 ? Number(text) + (Number(text) < 70 ? 2000 : 1900) : Number(text);

function certain(day: Day | undefined, month = false): DateReading | undefined {
  return day === undefined ? undefined : { dmy: day, mdy: day, month };
}

function readNumeric(value: number, offset: number): DateReading | undefined {
  if (value >= EARLIEST && value + offset < LATEST) return certain(Math.floor(value + 1e-7) + offset);
  const packed = /^(\d{4})(\d\d)(\d\d)?$/.exec(String(value));
  return packed
    ? certain(realDay(Number(packed[1]), Number(packed[2]), Number(packed[3] ?? 1)), !packed[3])
    : undefined;
}

function readText(text: string, offset: number): DateReading | undefined {
  if (/^\d{5,8}([.,]\d+)?$/.test(text)) return readNumeric(Number(text.replace(",", ".")), offset);
  const bare = text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(WEEKDAY, "")
    .replace(TIME_OF_DAY, "");
  if (!/^[a-z\d ,./'-]{4,40}$/.test(bare)) return undefined;
  const parts: string[] = bare.replace(/(\d)(st|nd|rd|th)\b| (of|de) /g, "$1 ").match(/\d+|[a-z]+/g) ?? [];
  const words = parts.filter((part) => /^[a-z]/.test(part));
  const [a, b, c, extra] = parts.filter((part) => /^\d/.test(part));
  if (words.length > 1 || extra !== undefined || a === undefined) return undefined;

  if (words.length === 1) {
    const month = MONTHS.findIndex((name) => name.test(words[0])) + 1;
    if (month === 0 || c !== undefined) return undefined;
    if (b === undefined)
      return words[0] === parts[0] || a.length === 4 ? certain(realDay(fullYear(a), month, 1), true) : undefined;
    return certain(a.length === 4 ? realDay(Number(a), month, Number(b)) : realDay(fullYear(b), month, Number(a)));
  }
  if (b === undefined) return undefined;
  if (a.length === 4) return certain(realDay(Number(a), Number(b), Number(c ?? 1)), c === undefined);
  if (c === undefined) return b.length === 4 ? certain(realDay(Number(b), Number(a), 1), true) : undefined;
  const [dmy, mdy] = [realDay(fullYear(c), Number(b), Number(a)), realDay(fullYear(c), Number(a), Number(b))];
  return dmy === undefined && mdy === undefined ? undefined : { dmy, mdy };
}

/** Reads the dates of one call. `offset` turns the workbook's serials into those of the 1900 system. */
export class DateReader {
  readonly reading: (cell: Cell) => DateReading | undefined;

  constructor(
    readonly offset = 0,
    private order?: DateOrder,
  ) {
    const text = memo((cell: string) => readText(cell, offset), 50_000);
    this.reading = (cell) =>
      typeof cell === "number" ? readNumeric(cell, offset) : typeof cell === "string" ? text(cell) : undefined;
  }

  /** Learns the order of day and month from a whole column, unless it is known already. */
  learnFrom(name: Words, cells: Cell[]): void {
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

  /** The day of a cell. `where` is asked only for a refusal. */
  day(cell: Cell, where: () => Words): Day {
    const reading = this.reading(cell);
    if (reading?.dmy !== undefined && reading.mdy !== undefined && reading.dmy !== reading.mdy && !this.order) {
      throw invalid(say`${where()} is ${quoted(cell)}, and no date settles whether the day or the month comes first.`, {
        cell: `Set the option "date order" to dmy or mdy.`,
        pane: "Choose the date order.",
      });
    }
    const day = this.order ? reading?.[this.order] : (reading?.dmy ?? reading?.mdy);
    if (day === undefined) {
      throw invalid(
        say`${where()} is ${quoted(cell)}, which is not a${reading ? ` ${this.order}` : ""} date.`,
        "Enter one such as 2025-03-05, or remove it.",
      );
    }
    return day;
  }
}
