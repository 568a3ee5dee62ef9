import type { Cell } from "../input/cells";
import { type DecimalMark, parseNumber } from "../input/numberText";
import { LIMITS } from "../model/limits";
import { invalid } from "../model/refusal";
import { wholeNumbers } from "../numerics/sequences";
import { withSettings } from "./fields";
import { type Inputs, withRecords } from "./inputs";
import { NO_COSTS, type PresetName } from "./presets";

type Line = Record<string, Cell>;

/** The months of some visits, from a list such as "0, 1, then every 3 to 12". */
export function visitMonths(text: string, mark: DecimalMark): number[] {
  const refuse = (): never => {
    throw invalid(
      `"${text}" is not a list of months.`,
      `Write it as "0; 1; 3" or "0; 1; every 3 to 12", with at most 240 months.`,
    );
  };
  const number = (part: string): number => {
    const parsed = parseNumber(part, mark, "small");
    return parsed.kind === "number" && !parsed.percent && parsed.value >= 0 && parsed.value <= 240
      ? parsed.value
      : refuse();
  };
  const parts = text
    .toLowerCase()
    .replace(/months?/g, " ")
    .replace(/then|and/g, ";")
    .split(mark === "," ? /;|,\s/ : /[;,]/);
  const months: number[] = [];
  for (const part of parts.filter((each) => each.trim())) {
    const [, every, last] = /^\s*every\s+(\S+)\s+(?:to|until)\s+(\S+)\s*$/.exec(part) ?? [];
    if (!every) {
      months.push(...part.trim().split(/\s+/).map(number));
      continue;
    }
    const count = Math.floor(number(last) / number(every) + 1e-9);
    if (!(count <= LIMITS.costLines)) refuse();
    // A rhythm takes over from the visits before it, and adds none among them.
    const latest = Math.max(0, ...months);
    const multiples = wholeNumbers(1, count).map((i) => Number((i * number(every)).toFixed(6)));
    const later = multiples.filter((month) => month > latest);
    months.push(...(later.length > 0 ? later : refuse()));
  }
  return months.length > 0 ? [...new Set(months)].sort((a, b) => a - b) : refuse();
}

export const visitLines = (months: number[], price: Cell, terms: Line = {}): Line[] =>
  months.map((after) => ({
    item: after === 0 ? "Baseline visit" : `Month ${after} visit`,
    category: "Visits",
    per: "patient",
    price,
    after: after || "",
    ...terms,
  }));

/** Round figures of a plausible size. They describe no real trial, and no vendor's prices. */
const STARTERS: Record<PresetName, { team: number; site: number; visit: number; visits: number[]; closeOut: number }> =
  {
    "Rare disease": { team: 110_000, site: 50_000, visit: 5000, visits: [0, 1, 3, 6, 9, 12, 18, 24], closeOut: 4 },
    "Phase II": { team: 180_000, site: 35_000, visit: 3500, visits: [0, 1, 2, 3, 6], closeOut: 4 },
    "Phase III": { team: 400_000, site: 40_000, visit: 2200, visits: [0, 1, 3, 6, 9, 12], closeOut: 6 },
  };

const ILLUSTRATIVE = " (illustrative)";

/** The inputs with a whole illustrative budget in place of their costs. Each category says so, wherever it is shown. */
export function withStarterCosts(inputs: Inputs, name: PresetName): Inputs {
  const { team, site, visit, visits, closeOut } = STARTERS[name];
  const grants = { overhead: 0.25, paidAfter: 2, holdback: 0.1 };
  const lines: Line[] = [
    { item: "Protocol and systems", category: "Study", per: "study", price: 2 * team },
    { item: "Team while recruiting", category: "Study", per: "month", price: team, to: "last patient", paidAfter: 1 },
    {
      item: "Team after recruiting",
      category: "Study",
      per: "month",
      price: 0.6 * team,
      from: "last patient",
      paidAfter: 1,
    },
    { item: "Analysis and report", category: "Study", per: "study", price: 1.5 * team, from: "end" },
    { item: "Approvals", category: "Sites", per: "country", price: 30_000 },
    { item: "Site contract", category: "Sites", per: "site started", price: 0.4 * site },
    { item: "Site initiation", category: "Sites", per: "site opened", price: 0.6 * site },
    { item: "Monitoring visit", category: "Sites", per: "site month", price: 2500, every: 2, paidAfter: 1 },
    { item: "Site close-out", category: "Sites", per: "site closed", price: 4000 },
    { item: "Screening visit", category: "Visits", per: "screened", price: visit / 2, ...grants },
    ...visitLines(visits, visit, grants),
    { item: "Drug and laboratory", category: "Supplies", per: "patient month", price: visit / 10 },
  ];
  const marked = lines.map((line) => ({ ...line, category: line.category + ILLUSTRATIVE }));
  const { followUp, closeOut: own } = inputs.settings;
  return withSettings(
    { ...inputs, costs: withRecords("costs", NO_COSTS, marked) },
    {
      followUp: Math.max(visits[visits.length - 1], Number(followUp) || 0),
      closeOut: own || closeOut,
    },
  );
}
