import { DAYS_PER_MONTH } from "../calendar";
import { type Input, isQuantity } from "../declaration";

const MONTHS_IN: [RegExp, number][] = [
  [/\b(years?|yrs?|annual(ly)?|yearly|annum|p\.?a)\b/i, 12],
  [/\b(quarters?|quarterly|qtr)\b/i, 3],
  [/\b(weeks?|wks?|weekly)\b/i, 7 / DAYS_PER_MONTH],
  [/\b(days?|daily)\b/i, 1 / DAYS_PER_MONTH],
];
const CODE = "(\\p{Sc}|usd|eur|gbp|chf)";
const SCALES: [RegExp, number][] = [
  [new RegExp(`\\b(millions?|mio|mn|mm)\\b|${CODE} ?m\\b|\\bm ?${CODE}|[([]m[)\\]]`, "iu"), 1e6],
  [new RegExp(`\\b(thousands?|k)\\b|\\bk${CODE}|(^|[^\\d,.])000s?\\b|[x×] ?1,?000`, "iu"), 1e3],
];

const spaced = (heading: string): string => heading.replaceAll("_", " ");
const first = (units: [RegExp, number][], text: string): number | undefined =>
  units.find(([pattern]) => pattern.test(spaced(text)))?.[1];

/** A heading without a unit at its end that is not in brackets: "Rate per year", "Site cost in millions". */
export const withoutUnit = (heading: string): string =>
  spaced(heading)
    .replace(/(patients|subjects)(.*)(per|a|\/) ?(year|yr|quarter|week|wk)$/i, "$1$2 per month")
    .replace(/^(annual|yearly|weekly) /i, "")
    .replace(
      new RegExp(
        `[ ,]+((per|in|/) ?)?(years?|yr|quarter|weeks?|wks?|days|millions?|thousands?|[km]? ?${CODE} ?[km]?)$`,
        "iu",
      ),
      "",
    );

/** Whether some text, such as a title, says that amounts are in thousands or millions. */
export const scalesMoney = (text: string): boolean =>
  /\b(in|all|figures|amounts|costs)\b/i.test(text) && first(SCALES, text) !== undefined;

/** What a column's numbers must be multiplied by to be in months and whole amounts. Undefined if its unit makes no sense there. */
export function factorFor(id: string, { kind }: Input, heading: string): number | undefined {
  const [months, scale] = [first(MONTHS_IN, heading), first(SCALES, heading)];
  if (!isQuantity(kind) && kind !== "start") return 1;
  const unit = kind === "start" ? "months" : kind.unit;
  if (unit === "money") return months && id !== "siteUpkeep" ? undefined : (scale ?? 1) / (months ?? 1);
  if (id === "rate") return 1 / (months ?? 1);
  return unit === "months" || id === "delayGrowth" ? (months ?? 1) : months ? undefined : 1;
}
