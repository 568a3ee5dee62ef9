import { HostFault } from "../hosts/host";
import { dateOf, type Day } from "../input/calendar";
import { type Fault, Refusal, sentencesOf } from "../model/refusal";

/** Numbers and dates as the user's locale writes them. */
export interface Wording {
  number(value: number, decimals?: number): string;
  /** "1 site", "84 sites". */
  count(value: number, noun: string, plural?: string): string;
  money(value: number): string;
  /** $9.59M. */
  roughMoney(value: number): string;
  /** +$320K, to two digits, since a difference is known less well than a total. */
  change(value: number): string;
  /** Never 0% or 100% for what is not certain. */
  chance(probability: number): string;
  date(day: Day): string;
  month(day: Day): string;
  currencySign: string;
}

export function wordingFor(locale: string, currency: string): Wording {
  const money = new Intl.NumberFormat(locale, {
    style: "currency",
    currency,
    minimumFractionDigits: 0,
    maximumFractionDigits: 0,
  });
  const rough = new Intl.NumberFormat(locale, {
    style: "currency",
    currency,
    notation: "compact",
    maximumSignificantDigits: 3,
  });
  const dates = (options: Intl.DateTimeFormatOptions): ((day: Day) => string) => {
    const format = new Intl.DateTimeFormat(locale, { ...options, month: "short", year: "numeric", timeZone: "UTC" });
    return (day) => (day < 2e6 ? format.format(dateOf(day)) : "no date in sight");
  };
  const number = (value: number, decimals = 0): string =>
    value.toLocaleString(locale, { maximumFractionDigits: decimals });
  return {
    number,
    count: (value, noun, plural = `${noun}s`) => `${number(value)} ${Math.round(value) === 1 ? noun : plural}`,
    money: money.format,
    roughMoney: rough.format,
    change: (value) => `${value > -0.5 ? "+" : "−"}${rough.format(Math.round(Number(Math.abs(value).toPrecision(2))))}`,
    chance: (p) =>
      p >= 0.9995 ? `over ${number(99.9, 1)}%` : p < 0.005 ? "under 1%" : `${number(100 * p, p > 0.99 ? 1 : 0)}%`,
    date: dates({ day: "numeric" }),
    month: dates({}),
    currencySign: money.formatToParts(1).find(({ type }) => type === "currency")?.value ?? currency,
  };
}

export function messageOf(error: unknown): string {
  if (error instanceof HostFault) return error.message;
  if (!(error instanceof Refusal))
    return `Something went wrong: ${String(error)}. Your inputs are kept. Try again, or reload the planner.`;
  return paneText(error.faults);
}

export const paneText = (faults: Fault[]): string =>
  faults.map((fault) => sentencesOf("pane", [fault]).replace(/^./, (first) => first.toUpperCase())).join(" ");
