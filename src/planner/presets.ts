import { type Day, isoOf, monthStart } from "../input/calendar";
import type { Cell } from "../input/cells";
import { type PriceId, QUICK_LINES } from "./fields";
import { emptyGrid, type Grid, type Inputs, withRecords } from "./inputs";

/** Where a rate may come from. docs/study.md says what each level rests on. */
export const RATE_SOURCES = {
  "Past trials in this disease": { rateFactor: 1, rateUncertainty: 0.35 },
  "Measured in a very similar trial": { rateFactor: 1, rateUncertainty: 0.2 },
  "Sites’ or investigators’ own estimates": { rateFactor: 0.65, rateUncertainty: 0.6 },
  "Take it as known": { rateFactor: 1, rateUncertainty: 0 },
};

export const NO_COSTS = emptyGrid("item", "category", "per", "price");

/** The lines of the quick path that have a price. */
export const quickCosts = (prices: Partial<Record<PriceId, Cell>>): Grid =>
  withRecords(
    "costs",
    NO_COSTS,
    (Object.keys(QUICK_LINES) as PriceId[]).flatMap((id) =>
      prices[id] ? { ...QUICK_LINES[id], price: prices[id] } : [],
    ),
  );

/** A study of one group of sites. */
export const quickInputs = (
  settings: Record<string, Cell>,
  rate: Cell,
  prices: Partial<Record<PriceId, Cell>>,
): Inputs => ({
  settings: { countryMix: "best", confidence: 0.8, ...settings },
  sites: [...emptyGrid("country", "sites", "rate"), ["", "", rate]],
  costs: quickCosts(prices),
  calendar: emptyGrid("from", "to", "pace", "country", "everyYear"),
  mustMeet: true,
  links: {},
  notes: "",
});

const USUAL = { ...RATE_SOURCES["Past trials in this disease"], cv: 0.8, currency: "USD" };

/** The README's example, starting next month. */
export const exampleInputs = (today: Day): Inputs =>
  quickInputs({ ...USUAL, patients: 600, startDate: isoOf(monthStart(today, 1)), delay: 3, delayGrowth: 0.04 }, 0.5, {
    sitePrice: 40_000,
    monthPrice: 300_000,
  });

const REAL = { ...USUAL, delayCv: 0.5, neverOpen: 0.1 };

/** Round figures of a plausible size, to start from. They describe no real trial. */
export const PRESETS = {
  "Rare disease": quickInputs(
    { ...REAL, patients: 45, dropout: 0.1, screenFailure: 0.2, cv: 1.2, delay: 5, delayGrowth: 0.05 },
    0.1,
    {
      sitePrice: 50_000,
      upkeepPrice: 1000,
      screeningPrice: 3000,
      patientPrice: 40_000,
      monthPrice: 150_000,
    },
  ),
  "Phase II": quickInputs(
    { ...REAL, patients: 190, dropout: 0.15, screenFailure: 0.3, delay: 4, delayGrowth: 0.04 },
    0.4,
    {
      sitePrice: 35_000,
      upkeepPrice: 1500,
      screeningPrice: 1500,
      patientPrice: 20_000,
      monthPrice: 250_000,
    },
  ),
  "Phase III": quickInputs(
    {
      ...REAL,
      patients: 1400,
      dropout: 0.15,
      screenFailure: 0.3,
      delay: 4,
      delayGrowth: 0.015,
      valueOfAMonth: 700_000,
    },
    0.6,
    {
      sitePrice: 40_000,
      upkeepPrice: 2000,
      screeningPrice: 1200,
      patientPrice: 15_000,
      monthPrice: 500_000,
    },
  ),
};
export type PresetName = keyof typeof PRESETS;
