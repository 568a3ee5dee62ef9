import { LIMITS } from "../model/limits";
import { invalid } from "../model/refusal";
import { cellOf, isUnset, quoted } from "./cells";
import { type DecimalMark, type Magnitude, parseNumber } from "./numberText";

/** A kind of number, and how a message asks for it. */
export interface Quantity {
  least: number;
  most: number;
  whole?: boolean;
  magnitude: Magnitude;
  wanted: string;
  /** How a field or a cell shows it. */
  unit?: "%" | "months" | "money";
}

const count = (least: number, most: number): Quantity => ({
  least,
  most,
  whole: true,
  magnitude: "large",
  wanted: `a whole number from ${least} to ${most.toLocaleString("en-US")}`,
});
const small = (least: number, most: number, wanted: string): Quantity => ({ least, most, magnitude: "small", wanted });

export const between = (least: number, most: number, example: number): Quantity =>
  small(least, most, `a number from ${least} to ${most}, such as ${example}`);
export const share = (least: number, most: number, example: string): Quantity => ({
  ...small(least, most, `a share from ${least * 100}% to ${most * 100}%, such as ${example}`),
  unit: "%",
});
export const monthsUpTo = (most: number): Quantity => ({
  ...small(0, most, `a number of months from 0 to ${most}`),
  unit: "months",
});

export const QUANTITIES = {
  patients: count(1, LIMITS.patients),
  count: count(0, LIMITS.patients),
  sites: count(1, LIMITS.sites),
  sitesOrNone: count(0, LIMITS.sites),
  monthsAhead: count(1, LIMITS.monthsAhead),
  rate: small(1e-9, 1e9, "patients per site per month, above 0 and under a billion, such as 0.5"),
  cv: small(0, LIMITS.cv, `a spread from 0 to ${LIMITS.cv}, such as 0.8`),
  months: { ...small(0, 1e9, "a number of months, 0 or more and under a billion"), unit: "months" },
  startMonth: { ...small(0, 1000, "months after the start, or a date such as 2027-03-01"), unit: "months" },
  growth: small(0, 1e9, "the extra months per site started, 0 or more, such as 0.04"),
  power: small(0.01, 4, "a power from 0.01 to 4; 1 is a straight line"),
  probability: { ...small(1e-6, 1 - 1e-6, "a probability from 0.000001 to 0.999999, such as 0.8 or 80%"), unit: "%" },
  money: {
    least: 0,
    most: 1e15,
    magnitude: "large",
    wanted: "an amount of 0 or more, with at most 15 digits",
    unit: "money",
  },
  countOrShare: {
    least: 0,
    most: LIMITS.patients,
    magnitude: "large",
    wanted: "a number of patients, or a share such as 15%",
  },
  siteCount: { least: 0, most: 1e6, magnitude: "large", wanted: "a number of sites, 0 or more" },
} satisfies Record<string, Quantity>;

/** The value if it is of this kind, with float dust rounded off a whole number. */
export function accepted(value: number, { least, most, whole }: Quantity): number | undefined {
  const rounded = whole ? Math.round(value) : value;
  return Math.abs(value - rounded) < 1e-6 && rounded >= least && rounded <= most ? rounded + 0 : undefined;
}

/** A function is not told the user's decimal mark, but the pane knows it. */
export function readNumber(name: string, raw: unknown, quantity: Quantity, mark: DecimalMark = "."): number {
  const cell = cellOf(raw);
  const parsed = typeof cell === "string" ? parseNumber(cell, mark, quantity.magnitude) : undefined;
  if (parsed?.kind === "ambiguous") {
    throw invalid(
      `${name} is the text ${quoted(cell)}, which could mean ${parsed.asDecimal} or ${parsed.asThousands}.`,
      "Enter it as a number, with no thousands mark.",
    );
  }
  if (parsed?.kind === "number" && parsed.percent && quantity.unit === "money")
    throw invalid(`${name} is ${quoted(cell)}, a share.`, "Enter an amount. A share of a price goes under Overhead.");
  const value = accepted(parsed?.kind === "number" ? parsed.value : typeof cell === "number" ? cell : NaN, quantity);
  if (value === undefined) throw invalid(`${name} is ${quoted(cell)}.`, `Enter ${quantity.wanted}.`);
  return value;
}

/** As readNumber, but a blank or 0 means "not set". */
export function readOptional(name: string, raw: unknown, quantity: Quantity, mark?: DecimalMark): number | undefined {
  const cell = cellOf(raw);
  return isUnset(cell) || cell === "0" ? undefined : readNumber(name, cell, quantity, mark);
}
