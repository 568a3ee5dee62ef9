import type { Cell } from "../input/cells";
import { LIMITS } from "../model/limits";
import { clamp } from "../numerics/sequences";
import type { FieldId } from "./fields";
import type { Grid, Inputs, Link } from "./inputs";
import { quickInputs } from "./presets";

// Stored plans of format 1, which took the rate as known and had one number for the cost of a month.

/** Each number of format 1, with the field that it becomes. */
const FIELDS = {
  patients: "evaluablePatients",
  dropout: "dropout",
  screenFailure: "screenFailure",
  screeningCost: "screeningPrice",
  rate: "siteRate",
  cv: "cv",
  minSites: "minSites",
  maxSites: "maxSites",
  delay: "delay",
  delayCv: "delayCv",
  growth: "delayGrowth",
  power: "growthPower",
  siteCost: "sitePrice",
  timeCost: "monthPrice",
  upkeep: "upkeepPrice",
  patientCost: "patientPrice",
  confidence: "confidence",
  latePenalty: "latePenalty",
} as const satisfies Record<string, FieldId>;
const NUMBERS = [...Object.keys(FIELDS), "alpha", "beta"];
const TEXTS = [
  "rateCounts",
  "inequality",
  "spread",
  "distribution",
  "currency",
  "mustMeet",
  "stopAt",
  "start",
  "deadline",
  "countryNotes",
] as const;

type Old = Record<keyof typeof FIELDS | "alpha" | "beta", number | string> &
  Record<(typeof TEXTS)[number], string> & { links: Record<string, Link>; countries: Grid };

const SLOW_MONTHS = 60;

const LEVELS: Record<string, number> = {
  equal: 0,
  even: 0.4,
  typical: 0.8,
  unequal: 1.2,
  together: 0,
  narrow: 0.25,
  wide: 0.5,
  veryWide: 1,
};

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
export const isCell = (cell: unknown): boolean => ["number", "string", "boolean"].includes(typeof cell);
export const isGrid = (grid: unknown): boolean =>
  Array.isArray(grid) && grid.every((row) => Array.isArray(row) && row.every(isCell));
export const areLinks = (links: unknown): boolean =>
  isRecord(links) &&
  Object.values(links).every(
    (link) => isRecord(link) && typeof link.name === "string" && typeof link.address === "string",
  );

export const isFormatOne = (old: unknown): old is Old =>
  isRecord(old) &&
  NUMBERS.every((id) => isCell(old[id])) &&
  TEXTS.every((id) => typeof old[id] === "string") &&
  isGrid(old.countries) &&
  areLinks(old.links);

function rateAndCv({ inequality, rate, cv, alpha, beta }: Old): [Cell, Cell] {
  if (inequality !== "gamma") return [rate, LEVELS[inequality] ?? cv];
  // An unfinished entry stays in sight, as the text of a field that asks to be mended.
  if (typeof alpha !== "number" || typeof beta !== "number") return [`α ${alpha} ÷ β ${beta}`, cv];
  return [alpha / beta, Math.min(alpha ** -0.5, LIMITS.cv)];
}

function linksOf(old: Old, kept: (id: keyof typeof FIELDS) => boolean): Inputs["links"] {
  const isAsked = (id: string): boolean =>
    id === "rate"
      ? old.inequality !== "gamma"
      : id === "cv"
        ? old.inequality === "cv"
        : id !== "delayCv" || old.spread === "cv";
  const ids = (Object.keys(FIELDS) as (keyof typeof FIELDS)[]).filter((id) => old.links[id] && isAsked(id) && kept(id));
  return Object.fromEntries(ids.map((id) => [FIELDS[id], old.links[id]]));
}

/**
 * Format 1 never gave up. Twenty years is as good as never, unless its best plan might need a good part of them. But once
 * an end is set a search may choose to stall until then, so none is set where that could be cheaper.
 */
function needsLonger(old: Old, rate: number, cv: number): boolean {
  const enrolled = rate * (old.rateCounts === "screened" ? 1 - Number(old.screenFailure) : 1);
  const siteMonths = Number(old.patients) / (1 - Number(old.dropout)) / enrolled;
  // The square-root rule for the best number of sites.
  const unbounded = Math.sqrt(siteMonths / (Number(old.siteCost) / Number(old.timeCost) + Number(old.growth)));
  const sites = clamp(unbounded, Number(old.minSites), Number(old.maxSites) || Infinity);
  const months = siteMonths / sites;
  const patientCost = Number(old.patientCost) + Number(old.screeningCost) / (1 - Number(old.screenFailure));
  const saved = sites * Number(old.siteCost) + siteMonths * Number(old.upkeep) + siteMonths * enrolled * patientCost;
  const isStallDear = (LIMITS.studyMonths - 2 * months) * Number(old.timeCost) > saved;
  return isStallDear && (months > SLOW_MONTHS || sites < 10 * cv ** 2);
}

export function fromFormatOne(old: Old): Inputs {
  const [rate, cv] = rateAndCv(old);
  const shared = {
    evaluablePatients: old.patients,
    dropout: old.dropout,
    startDate: old.start,
    deadlineDate: old.deadline,
    confidence: old.confidence,
    latePenalty: old.latePenalty,
    currency: old.currency,
    rateFactor: 1,
    rateUncertainty: 0,
  };
  const mustMeet = old.mustMeet === "yes";
  const settings = {
    ...shared,
    cv,
    screenFailure: old.screenFailure,
    rateCounts: old.rateCounts,
    minSites: old.minSites,
    maxSites: old.maxSites,
    delay: old.delay,
    delayCv: LEVELS[old.spread] ?? old.delayCv,
    delayDistribution: old.distribution,
    delayGrowth: old.growth,
    growthPower: old.power,
    ...(needsLonger(old, Number(rate), Number(cv)) && { giveUpAfter: LIMITS.studyMonths }),
  };
  const prices = {
    sitePrice: old.siteCost,
    upkeepPrice: old.upkeep,
    screeningPrice: old.screeningCost,
    patientPrice: old.patientCost,
    monthPrice: old.timeCost,
  };
  const inputs: Inputs = { ...quickInputs(settings, rate, prices), mustMeet, links: linksOf(old, () => true) };
  if (old.countries.length === 0) return inputs;

  const byCountry: Inputs = {
    ...quickInputs({ ...shared, ...(old.stopAt === "deadline" && { stopAt: "deadline" }) }, 1, {
      monthPrice: old.timeCost,
    }),
    sites: old.countries,
    mustMeet,
    links: linksOf(old, (id) => id === "timeCost" || id === "patients" || id in shared),
    notes: old.countryNotes,
  };
  return { ...inputs, byCountry };
}
