import { isoOf } from "../input/calendar";
import { type Cell, quoted } from "../input/cells";
import { isSignOf } from "../input/currency";
import { DateReader } from "../input/dates";
import { type Input, isQuantity } from "../input/declaration";
import { currencySignIn, type DecimalMark, parseNumber } from "../input/numberText";
import { accepted, QUANTITIES, type Quantity } from "../input/quantities";
import { readWord } from "../input/values";
import { unlessRefused } from "../model/refusal";

/** An entry as a plain number, word or yyyy-mm-dd, which means the same to every reader. Or what is wrong with it. */
export type Reading = { cell: Cell } | { problem: string };

/** How the user writes numbers, and the study's currency. */
export interface Habits {
  mark: DecimalMark;
  currency: string;
}

const DATES = new DateReader();

/** A settled value as a field shows it. Reading this text gives the value back. */
export function entryText({ kind }: Input, entry: Cell, mark: DecimalMark): string {
  if (typeof entry !== "number") return String(entry);
  const quantity: Quantity = isQuantity(kind) ? kind : QUANTITIES.months;
  const isShare = quantity.unit === "%" || (quantity === QUANTITIES.countOrShare && entry > 0 && entry < 1);
  const shown = Number((isShare ? entry * 100 : entry).toPrecision(12));
  if (quantity.magnitude === "large" && Number.isInteger(shown) && shown >= (quantity.unit === "money" ? 1e3 : 1e4))
    return shown.toLocaleString("en-US").replaceAll(",", mark === "." ? "," : "\u00a0");
  // One more decimal keeps an amount such as 1.125 from looking like thousands, and 4.2027 months from looking like April.
  const misleads = kind === "start" ? /\.\d{4}$/ : quantity.magnitude === "large" && /\.\d{3}$/;
  const digits = misleads && misleads.test(String(shown)) ? `${shown}0` : String(shown);
  return `${digits.replace(".", mark)}${isShare ? "%" : ""}`;
}

function readQuantity(quantity: Quantity, entry: Cell, { mark, currency }: Habits): Reading {
  const wanted = `Enter ${quantity.wanted}.`;
  const checked = (value: number): Reading => {
    // As in a cell, 0 is "not set".
    const cell = value === 0 ? 0 : accepted(value, quantity);
    return cell === undefined ? { problem: wanted } : { cell };
  };
  if (typeof entry === "number") return checked(entry);
  const text = String(entry).trim();
  const sign = currencySignIn(text);
  if (sign && quantity.unit !== "money") return { problem: `This is not an amount of money. ${wanted}` };
  if (sign && !isSignOf(sign, currency))
    return { problem: `The plan is in ${currency}, and nothing is converted. Change the currency, or this amount.` };

  const units = quantity.unit === "months" ? /m(o|onths?)?$/i : quantity.whole ? /(patient|site)s?$/i : /^$/;
  const parsed = parseNumber(text.replace(units, ""), mark, quantity.magnitude);
  const plain = (value: number): string => String(Number(value.toPrecision(12))).replace(".", mark);
  const twoWays = (a: string, b: string): Reading => ({ problem: `This could mean ${a} or ${b}. Type one of those.` });
  if (parsed.kind === "unreadable") return { problem: `${quoted(text)} is not a number. ${wanted}` };
  if (parsed.kind === "ambiguous") {
    if (quantity.whole && !Number.isInteger(parsed.asDecimal)) return checked(parsed.asThousands);
    return twoWays(plain(parsed.asDecimal).replace(/^\d+[.,]\d{3}$/, "$&0"), plain(parsed.asThousands));
  }
  const { value, percent } = parsed;
  // The number 1 would be one patient.
  if (quantity === QUANTITIES.countOrShare)
    return percent && value >= 1 ? { cell: value === 1 ? "100%" : text } : checked(value);
  if (quantity.unit !== "%")
    return percent && (quantity.unit || quantity.whole)
      ? { problem: `This is not a percentage. ${wanted}` }
      : checked(value);
  if (percent) return checked(value);
  return value > 0 && value < 1 ? twoWays(`${plain(value * 100)}%`, `${plain(value)}%`) : checked(value / 100);
}

function readDate(entry: Cell): Reading {
  const { dmy, mdy = dmy, month } = DATES.reading(entry) ?? {};
  if (mdy === undefined) return { problem: "Enter a real date in full, such as 2027-03-01." };
  if ((dmy ?? mdy) !== mdy)
    return { problem: `This could mean ${isoOf(dmy ?? mdy)} or ${isoOf(mdy)}. Type one of those.` };
  // A whole month stays one, since a period runs to its last day.
  return { cell: month ? entry : isoOf(mdy) };
}

export function readEntry({ kind }: Input, entry: Cell, habits: Habits): Reading {
  if (String(entry).trim() === "") return { cell: "" };
  if (isQuantity(kind)) return readQuantity(kind, entry, habits);
  if (kind === "text") return { cell: typeof entry === "string" ? entry.trim() : entry };
  if (kind === "date") return readDate(entry);
  if (kind === "start")
    return DATES.reading(entry) ? readDate(entry) : readQuantity(QUANTITIES.startMonth, entry, habits);
  const word = unlessRefused(() => readWord("", entry, kind));
  return word === undefined ? { problem: `Choose one of: ${kind.join(", ")}.` } : { cell: word };
}
