/** Dates are Excel serials of the 1900 system: whole days, with no time zone. */
export type Day = number;

export const DAYS_PER_MONTH = 30.4375;
/** How far the serials of the 1904 system lie below these. */
export const DAYS_1900_TO_1904 = 1462;
const UNIX_EPOCH = 25569;
const DAY_MS = 864e5;

/** Months count from 1, and overflow into the next year. */
export const dayOf = (year: number, month: number, day: number): Day =>
  Date.UTC(year, month - 1, day) / DAY_MS + UNIX_EPOCH;

export const dateOf = (day: Day): Date => new Date((day - UNIX_EPOCH) * DAY_MS);

export function partsOf(day: Day): { year: number; month: number; day: number } {
  const date = dateOf(day);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

/** The day, if the calendar has it and it is one that a trial could have. */
export function realDay(year: number, month: number, day: number): Day | undefined {
  const serial = dayOf(year, month, day);
  return year >= 1940 && year < 2200 && month <= 12 && partsOf(serial).month === month && day <= 31
    ? serial
    : undefined;
}

export const isoOf = (day: Day): string => dateOf(day).toISOString().slice(0, 10);

export function dayOfIso(text: string): Day | undefined {
  const match = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
  return match ? realDay(Number(match[1]), Number(match[2]), Number(match[3])) : undefined;
}

/** The first day of the month that is `ahead` months after this day's. */
export function monthStart(day: Day, ahead = 0): Day {
  const { year, month } = partsOf(day);
  return dayOf(year, month + ahead, 1);
}

/** The last day of the month that is `ahead` months after this day's. */
export const monthEnd = (day: Day, ahead = 0): Day => monthStart(day, ahead + 1) - 1;

/** The day on which so many months have passed since the morning of `start`. */
export const dayAfter = (start: Day, months: number): Day => start + Math.floor(months * DAYS_PER_MONTH);
