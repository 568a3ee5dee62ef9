import type { Cell } from "../input/cells";
import { CURRENCIES } from "../input/currency";
import { QUANTITIES, type Quantity, share } from "../input/quantities";
import { STOP_AT } from "../model/study";

export type Unit = "patients" | "sites" | "months" | "a month" | "%" | "money" | "";

export interface NumberField {
  label: string;
  hint: string;
  unit: Unit;
  quantity: Quantity;
  /** A blank means "none". */
  optional?: boolean;
}

const positive: Quantity = { least: 1e-6, most: 1e6, magnitude: "small", wanted: "a number above 0" };
const money = (label: string, hint: string, optional = true): NumberField => ({
  label,
  hint,
  unit: "money",
  quantity: QUANTITIES.money,
  optional,
});

/** The wizard's numbers. These ids are stored in workbooks. */
export const NUMBER_FIELDS = {
  patients: {
    label: "Evaluable patients",
    hint: "How many must complete the trial.",
    unit: "patients",
    quantity: QUANTITIES.patients,
  },
  dropout: {
    label: "Dropout",
    hint: "Enrolled, but lost to the analysis.",
    unit: "%",
    quantity: share(0, 0.95, "15%"),
    optional: true,
  },
  screenFailure: {
    label: "Screen failure",
    hint: "Screened, but not enrolled.",
    unit: "%",
    quantity: share(0, 0.99, "30%"),
    optional: true,
  },
  screeningCost: money("Screening cost", "For each person screened, enrolled or not."),
  rate: {
    label: "Patients per site",
    hint: "At an average open site. Often 0.4 to 3.",
    unit: "a month",
    quantity: QUANTITIES.rate,
  },
  cv: {
    label: "Site variation (cv)",
    hint: "Standard deviation of site rates ÷ their mean.",
    unit: "",
    quantity: QUANTITIES.cv,
  },
  alpha: {
    label: "Shape α",
    hint: "Of the gamma distribution of site rates.",
    unit: "",
    quantity: { ...positive, least: 1 / 9, wanted: "a number of at least 0.112" },
  },
  beta: { label: "Rate β", hint: "α ÷ β is patients per site per month.", unit: "months", quantity: positive },
  minSites: {
    label: "Fewest sites",
    hint: "Leave blank for no limit.",
    unit: "sites",
    quantity: QUANTITIES.sites,
    optional: true,
  },
  maxSites: {
    label: "Most sites",
    hint: "How many you could get. Blank for no limit.",
    unit: "sites",
    quantity: QUANTITIES.sites,
    optional: true,
  },
  delay: {
    label: "Usual time to open",
    hint: "For a site with no queue ahead of it.",
    unit: "months",
    quantity: QUANTITIES.months,
  },
  delayCv: {
    label: "Opening variation (cv)",
    hint: "Standard deviation of opening times ÷ their mean.",
    unit: "",
    quantity: QUANTITIES.cv,
  },
  growth: {
    label: "Extra wait per site started",
    hint: "At 0.04, every 25 sites add a month for all.",
    unit: "months",
    quantity: QUANTITIES.growth,
    optional: true,
  },
  power: {
    label: "Growth power",
    hint: "1 is steady. Above 1, the queue worsens faster.",
    unit: "",
    quantity: QUANTITIES.power,
  },
  siteCost: money("Cost of opening a site", "Contracts, approvals, training and supplies.", false),
  timeCost: money("Cost of a month", "Team, vendors and the value of finishing sooner.", false),
  upkeep: money("Site upkeep", "For each open site, each month."),
  patientCost: money("Cost per patient", "For each patient enrolled."),
  confidence: {
    label: "Confidence",
    hint: "How sure you want to be of the finish date.",
    unit: "%",
    quantity: share(0.01, 0.999, "80%"),
  },
  latePenalty: money("Late penalty", "Extra cost for each month past the deadline."),
} satisfies Record<string, NumberField>;

export type NumberId = keyof typeof NUMBER_FIELDS;
export const NUMBER_IDS = Object.keys(NUMBER_FIELDS) as NumberId[];

/** The wizard's choices, each with its stored values. */
export const CHOICES = {
  rateCounts: ["enrolled", "screened"],
  inequality: ["equal", "even", "typical", "unequal", "cv", "gamma"],
  spread: ["together", "narrow", "wide", "veryWide", "cv"],
  distribution: ["gamma", "lognormal", "weibull", "uniform"],
  currency: CURRENCIES,
  mustMeet: ["yes", "no"],
  stopAt: STOP_AT,
} as const;

export type ChoiceId = keyof typeof CHOICES;
export type Choices = { -readonly [Id in ChoiceId]: (typeof CHOICES)[Id][number] };

/** The cv behind each named level. */
export const INEQUALITY_LEVELS = { equal: 0, even: 0.4, typical: 0.8, unequal: 1.2 };
export const SPREAD_LEVELS = { together: 0, narrow: 0.25, wide: 0.5, veryWide: 1 };

export type DateId = "start" | "deadline";
export type FieldId = NumberId | ChoiceId | DateId;

/** A cell of the user's own, followed through a hidden defined name. */
export interface Link {
  name: string;
  /** Where the cell was when last read, as a formula refers to it. Empty if it has been deleted. */
  address: string;
}

/** What the wizard holds. A number is a settled value, and a string is text as typed. Dates are yyyy-mm-dd. */
export type Inputs = Record<NumberId, number | string> &
  Choices &
  Record<DateId, string> & {
    links: Partial<Record<NumberId, Link>>;
    /** A tidy table of countries with its headings, or no rows. */
    countries: Cell[][];
    /** What was not read from the table, or is missing in it. */
    countryNotes: string;
  };
