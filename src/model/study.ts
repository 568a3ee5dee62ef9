import type { Budget } from "./budget/costLine";
import type { DelayGrowth } from "./delay/delayGrowth";
import type { DelayFamily } from "./delay/delayLaw";

// The one description of a trial that every function works on. docs/model.md states the model.
// Time is in months from the start; without dates, it is in whatever unit `rate` has.

/** A group of like sites, or one named site. */
export interface SiteGroup {
  /** The site's name, or "". */
  name: string;
  /** Its place in the study's countries. */
  country: number;
  /** What a search may choose. No `maxSites` is no bound. */
  minSites: number;
  maxSites?: number;
  /** Mean patients enrolled per open site per month. */
  rate: number;
  /** The coefficient of variation of that rate between sites; 0 when all are equal. */
  cv: number;
  /** When its sites are started. */
  start: number;
  /** The mean delay from then to opening, which grows with the group's own sites. */
  growth: DelayGrowth;
  /** The coefficient of variation of that delay; 0 when all sites open together. */
  delayCv: number;
  delayFamily: DelayFamily;
  neverOpen: number;
  /** The most patients at one site, or Infinity. */
  siteCap: number;
  screenFailure: number;
  /** Per site started, per open site per month until the last patient, and per patient. */
  prices: { site: number; upkeep: number; patient: number };
  /** The rest is for a running study. The time until which its sites are known not to have opened. */
  waited?: number;
  /** The power to which the shared factor applies. A site with a record of its own has less than 1. */
  loading?: number;
  /** Of one site that the log knows. */
  past?: Past;
}

export interface Past {
  /** When each of its patients came, and the screen failures behind each, if the log tells. */
  patients: number[];
  failures?: number;
  /** When it stops recruiting, or Infinity. */
  closes: number;
}

export interface Country {
  name: string;
  minPatients: number;
  /** Infinity for no bound. */
  maxPatients: number;
}

/** A stretch of the calendar with another pace: 0 is a hold. */
export interface Period {
  from: number;
  to: number;
  pace: number;
  /** Undefined for everywhere. */
  country?: number;
}

/** `target`: everything stops with the last patient. `deadline`: recruitment and its costs run on to the deadline. */
export const STOP_AT = ["target", "deadline"] as const;
export type StopAt = (typeof STOP_AT)[number];

/** Everything but the number of sites in each group. */
export interface Study {
  patients: number;
  groups: SiteGroup[];
  countries: Country[];
  /** The median of Z, the lognormal factor on all sites' rates, and the standard deviation of its logarithm. */
  rateFactor: number;
  rateUncertainty: number;
  rampUp: number;
  paceAfterYear: number;
  calendar: Period[];
  /** When recruitment ends if the trial is not full, or Infinity. */
  giveUp: number;
  stopAt: StopAt;
  /** What a month until the last patient weighs in a decision: the paper's v. */
  monthValue: number;
  /** Per month past the deadline. */
  latePenalty: number;
  deadline?: number;
  /** Only plans that meet the deadline with this probability count. */
  confidence?: number;
  /** Bounds on all groups' sites together. */
  minSites?: number;
  maxSites?: number;
  /** The dates and cost lines. Without it, the groups' prices are the only costs. */
  budget?: Budget;
  /** In a running study: all before this time is known. */
  now?: number;
}

/** Twenty years: the end of recruitment where a trial might otherwise never end. */
export const USUAL_GIVE_UP = 240;

/** The number of sites in each group. */
export type Mix = number[];

export const anyCountry = (name = ""): Country => ({ name, minPatients: 0, maxPatients: Infinity });

/** A group as the paper has it: all started at once, sure to open, and with no cap. */
export const plainGroup = (given: Pick<SiteGroup, "rate" | "cv" | "growth"> & Partial<SiteGroup>): SiteGroup => ({
  name: "",
  country: 0,
  minSites: 0,
  start: 0,
  delayCv: 0,
  delayFamily: "gamma",
  neverOpen: 0,
  siteCap: Infinity,
  screenFailure: 0,
  prices: { site: 0, upkeep: 0, patient: 0 },
  ...given,
});

/** A study as the paper has it: a known rate, a steady pace, and no end before the last patient. */
export const plainStudy = (given: Pick<Study, "patients" | "groups"> & Partial<Study>): Study => ({
  countries: [anyCountry()],
  rateFactor: 1,
  rateUncertainty: 0,
  rampUp: 0,
  paceAfterYear: 1,
  calendar: [],
  giveUp: Infinity,
  stopAt: "target",
  monthValue: 0,
  latePenalty: 0,
  ...given,
});

/** Whether something in the study is beyond the exact engine. A limit that the target itself implies is none. */
export const needsSimulation = ({
  patients,
  groups,
  countries,
  rampUp,
  paceAfterYear,
  calendar,
  now,
}: Study): boolean =>
  now !== undefined ||
  rampUp > 0 ||
  paceAfterYear < 1 ||
  calendar.length > 0 ||
  groups.some(({ siteCap }) => siteCap < patients) ||
  countries.some(({ minPatients, maxPatients }) => (minPatients > 0 && countries.length > 1) || maxPatients < patients);

/** Whether the paper's assumptions hold, but for a spread of delays and several groups. */
export const isPlain = (study: Study): boolean =>
  !needsSimulation(study) &&
  study.rateFactor === 1 &&
  study.rateUncertainty === 0 &&
  study.giveUp === Infinity &&
  study.budget === undefined &&
  study.groups.every(({ start, neverOpen, siteCap }) => start === 0 && neverOpen === 0 && siteCap === Infinity);

export const withEachGroup = (study: Study, changes: Partial<SiteGroup>): Study => ({
  ...study,
  groups: study.groups.map((group) => ({ ...group, ...changes })),
});

/** The same problem with every site opening after exactly the mean delay, as in the paper. */
export const withoutSpread = (study: Study): Study => withEachGroup(study, { delayCv: 0 });

export const withoutDelay = (study: Study): Study =>
  withEachGroup(study, { delayCv: 0, growth: { base: 0, factor: 0, power: 1 } });

/** The month at which everything stops whatever the count, if there is one. */
export const fixedEnd = ({ stopAt, deadline, giveUp }: Study): number | undefined =>
  stopAt === "deadline" ? Math.min(deadline ?? Infinity, giveUp) : undefined;
