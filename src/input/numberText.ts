export type DecimalMark = "." | ",";

export const decimalMarkOf = (locale: string): DecimalMark => ((1.5).toLocaleString(locale).includes(",") ? "," : ".");

/** `large`: counts and money, where three digits after a mark are likely thousands. `small`: rates, shares and months. */
export type Magnitude = "large" | "small";

export type ParsedNumber =
  | { kind: "number"; value: number; percent: boolean }
  | { kind: "ambiguous"; asDecimal: number; asThousands: number }
  | { kind: "unreadable" };

const CURRENCY =
  /(?:US|CA|AU|NZ|HK|[ACRS])?\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|DKK|NOK|PLN|BRL|KRW|MXN|ZAR|HUF|CZK|NZD|SGD|HKD|TWD|RMB|ILS/iu;
const SHAPE = /^([+-]?) ?([\d.,' ]*\d[.,]?)(e[+-]?\d+)? ?(%|k|m|tsd\.?|mn|mio\.?|million|bn|billion)?$/;
/** As in 35.000,- and 35'000.– */
const NO_CENTS = /(\d)[.,][-–—]{1,2}$/;
const POWERS: Record<string, number> = { "%": -2, k: 3, tsd: 3, m: 6, mn: 6, mio: 6, million: 6, bn: 9, billion: 9 };
/** Threes, or the Indian twos before a last three, all split by the same mark. */
const GROUPED = /^(?:\d*|[1-9]\d{0,2}([.,' ])(?:\d{3}\1)*\d{3}|[1-9]\d?(?:,\d\d)+,\d{3})$/;

/** The sign or code of the currency that an amount is written in, if any. */
export const currencySignIn = (text: string): string | undefined => CURRENCY.exec(text)?.[0].toUpperCase();

/**
 * A number as people type it: 40,000, 40 000, $40k, 0,5 or 15%. Where one mark comes before exactly three digits, it
 * is read only if the writer's decimal mark and the likely magnitude agree on its meaning.
 */
export function parseNumber(text: string, decimalMark: DecimalMark, magnitude: Magnitude): ParsedNumber {
  const bare = text.normalize("NFKC").replace(CURRENCY, "").replace(/\s+/g, " ").replace("−", "-").replace(/’/g, "'");
  const match = SHAPE.exec(bare.trim().toLowerCase().replace(NO_CENTS, "$1"));
  if (!match) return { kind: "unreadable" };
  const [, sign, digits, exponent = "e0"] = match;
  const suffix = match[4]?.replace(".", "") ?? "";
  // In "3m" of months, the m is no million.
  if (magnitude === "small" && POWERS[suffix] > 0) return { kind: "unreadable" };
  const valueOf = (whole: string, fraction: string): number =>
    Number(`${sign}0${whole.replace(/\D/g, "")}.${fraction}0e${Number(exponent.slice(1)) + (POWERS[suffix] ?? 0)}`);
  const found = (value: number): ParsedNumber =>
    Number.isFinite(value) ? { kind: "number", value, percent: suffix === "%" } : { kind: "unreadable" };

  const split = /^(.*)([.,])(\d*)$/.exec(digits);
  const asDecimal =
    split && !split[1].includes(split[2]) && GROUPED.test(split[1]) ? valueOf(split[1], split[3]) : undefined;
  const asThousands = GROUPED.test(digits) ? valueOf(digits, "") : undefined;
  if (asDecimal === undefined || asThousands === undefined) return found(asDecimal ?? asThousands ?? NaN);

  const isDecimalMark = split?.[2] === decimalMark;
  if (isDecimalMark && (magnitude === "small" || suffix !== "")) return found(asDecimal);
  if (!isDecimalMark && magnitude === "large") return found(asThousands);
  return { kind: "ambiguous", asDecimal, asThousands };
}
