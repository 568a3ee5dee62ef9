import { type Day, dayOf, dayOfIso, realDay } from "./calendar";
import { folded, monthNamed } from "./monthNames";

/** What a cell's date is under each order of its parts. Most cells mean the same under all. */
export interface DateReading {
  dmy?: Day;
  mdy?: Day;
  /** Only where three numbers of two digits could have the year first. */
  ymd?: Day;
  /** It names a month or a quarter, and the day given is that one's first. */
  month?: boolean;
  quarter?: boolean;
  /** Its two-digit year could be a day: less likely in "Mar-15", and more in "Mar 15". */
  doubt?: "slight" | "grave";
}

const WEEKDAY = /^((mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?|\p{L}{2,}\.?,) (?=.*\d.*[ ./-].*\d)/u;
/** With any zone after it. SDTM writes an unknown hour or minute as a dash. */
const TIME_OF_DAY =
  /(t|,? (at |um )?|:)(\d{1,2}|-|un|nk):(\d\d|-|un|nk)(:(\d\d|-)([.,]\d+)?)? ?([ap]\.?m\.?)? ?\(?[a-z/_]{0,32}\)? ?([+-]\d\d?(:?\d\d)?)?$/;
const [EARLIEST, LATEST] = [dayOf(1940, 1, 1), dayOf(2200, 1, 1)];

const fullYear = (text: string): number =>
  text.length === 2 ? Number(text) + (Number(text) < 70 ? 2000 : 1900) : Number(text);

const certain = (day: Day | undefined, more?: DateReading): DateReading | undefined =>
  day === undefined ? undefined : { dmy: day, mdy: day, ...more };

/** A serial, or a date packed as 20250305 or 202503. */
export function dateInNumber(value: number, offset: number): DateReading | undefined {
  if (value >= EARLIEST && value + offset < LATEST) return certain(Math.floor(value + 1e-7) + offset);
  const packed = value > 1e5 ? /^(\d{4})(\d\d)(\d\d)?$/.exec(String(value)) : null;
  return packed
    ? certain(realDay(Number(packed[1]), Number(packed[2]), Number(packed[3] ?? 1)), { month: !packed[3] })
    : undefined;
}

/** A week of ISO 8601 is dated by its Monday. The first is that with 4 January in it. */
function mondayOf(year: number, week: number): Day | undefined {
  const fourth = realDay(year, 1, 4);
  return fourth && week >= 1 && week <= 53 ? fourth - ((fourth - 2) % 7) + 7 * (week - 1) : undefined;
}

function periodIn(text: string): DateReading | undefined {
  const year = text.match(/\d+/g)?.find((digits) => digits.length === 4);
  const [, word, number] =
    /^[ ,/-]*(w|wk|kw|cw|week|q) ?(\d\d?)[ ,/-]*$/.exec(year ? text.replace(year, "") : "") ?? [];
  if (!word) return undefined;
  return word === "q"
    ? certain(realDay(Number(year), 3 * Number(number) - 2, 1), { month: true, quarter: true })
    : certain(mondayOf(Number(year), Number(number)));
}

function withMonthName(text: string, word: string, [a, b, c]: string[]): DateReading | undefined {
  if (c !== undefined || ![a, b].some((part) => part?.length === 2 || part?.length === 4)) return undefined;
  const month = monthNamed(word);
  if (month === 0) return undefined;
  if (b !== undefined)
    return certain(a.length === 4 ? realDay(Number(a), month, Number(b)) : realDay(fullYear(b), month, Number(a)));
  if (a.length === 2 && !text.startsWith(word)) return undefined;
  const doubt = Number(a) > 31 || text.includes("'") ? undefined : /[-/]|\p{L}\d/u.test(text) ? "slight" : "grave";
  return certain(realDay(fullYear(a), month, 1), { month: true, doubt });
}

export function dateInText(text: string, offset: number): DateReading | undefined {
  if (text.length > 60 || !/\d/.test(text)) return undefined;
  const iso = dayOfIso(text.slice(0, 10));
  if (iso !== undefined && (text.length === 10 || /^[T ][\d-]/.test(text.slice(10)))) return certain(iso);
  if (/^\d{5,8}([.,]\d+)?$/.test(text)) return dateInNumber(Number(text.replace(",", ".")), offset);
  const bare = folded(text.replace(/[年月日년월일]/g, " ").trim())
    .replace(TIME_OF_DAY, "")
    .replace(/(-\d\d)(t\d\d|z)$/, "$1")
    .replace(WEEKDAY, "")
    .replace(/(\d{4}) ?[гr]\.$/, "$1");
  if (!/^[\p{L}\d ,./'-]{4,40}$/u.test(bare)) return undefined;
  const parts: string[] = bare.replace(/(\d)(st|nd|rd|th|er)\b| (of|de) /g, "$1 ").match(/\d+|\p{L}+/gu) ?? [];
  const [words, numbers] = [false, true].map((isNumber) => parts.filter((part) => /^\d/.test(part) === isNumber));
  const [a, b, c, extra] = numbers;
  if (words.length > 1 || extra !== undefined || a === undefined) return undefined;
  if (words.length === 1) return periodIn(bare) ?? withMonthName(bare, words[0], numbers);
  if (b === undefined) return undefined;
  if (a.length === 4)
    return b.length > 2
      ? undefined
      : certain(realDay(Number(a), Number(b), Number(c ?? 1)), { month: c === undefined });
  if (a.length > 2) return undefined;
  if (c === undefined) return b.length === 4 ? certain(realDay(Number(b), Number(a), 1), { month: true }) : undefined;
  const [dmy, mdy] = [realDay(fullYear(c), Number(b), Number(a)), realDay(fullYear(c), Number(a), Number(b))];
  const ymd = a.length === 2 && c.length <= 2 ? realDay(fullYear(a), Number(b), Number(c)) : undefined;
  return (dmy ?? mdy ?? ymd) === undefined ? undefined : { dmy, mdy, ymd };
}
