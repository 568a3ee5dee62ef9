import { invalid } from "../model/refusal";

export const CURRENCIES = [
  "USD",
  "EUR",
  "GBP",
  "CHF",
  "JPY",
  "CNY",
  "INR",
  "CAD",
  "AUD",
  "SEK",
  "DKK",
  "NOK",
  "PLN",
  "BRL",
] as const;

const SIGNS: Record<string, string[]> = {
  $: ["USD", "CAD", "AUD", "BRL"],
  US$: ["USD"],
  CA$: ["CAD"],
  C$: ["CAD"],
  AU$: ["AUD"],
  A$: ["AUD"],
  R$: ["BRL"],
  "€": ["EUR"],
  "£": ["GBP"],
  "¥": ["JPY", "CNY"],
  "₹": ["INR"],
};

/** Whether a sign or code can stand for a currency. */
export const isSignOf = (sign: string, currency: string): boolean =>
  sign === currency || !!SIGNS[sign]?.includes(currency);

/** Nothing is ever converted, so amounts must all be in one currency: the study's, if it names one. */
export function requireOneCurrency(signs: string[], currency?: string): void {
  const foreign = currency && signs.find((sign) => !isSignOf(sign, currency));
  if (foreign)
    throw invalid(
      `A price is in ${foreign}, but the study is in ${currency}, and nothing is converted.`,
      `Give every price in ${currency}.`,
    );
  if (signs.length < 2 || [...CURRENCIES, signs[0]].some((code) => signs.every((sign) => isSignOf(sign, code)))) return;
  throw invalid(
    `Prices are in ${[...new Set(signs)].join(" and ")}, and nothing is converted.`,
    "Give them all in one currency.",
  );
}
