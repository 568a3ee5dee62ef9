import type { Cell } from "../input/cells";
import { LIMITS } from "../model/limits";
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
  // Format 1 never gave up. Twenty years is as good as never, unless a few sites would need a good part of it.
  const isSlow =
    Number(old.patients) / Number(rate) / (Number(old.maxSites) || 10) > 600 ||
    (Number(old.maxSites) < 10 * Number(cv) ** 2 && Boolean(old.maxSites));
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
    ...(isSlow && { giveUpAfter: LIMITS.studyMonths }),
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
