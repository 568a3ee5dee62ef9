import type { PACE, READING, SETTINGS } from "../input/catalog";
import type { Input, ValueOf } from "../input/declaration";

// The names are those of the options and settings, in camel case. docs/inputs.md says what each means.

/** Rows of cells with their headings, as they would stand in a sheet. */
export type Range = readonly (readonly (string | number | boolean | null)[])[];

/** A date as text, such as "2025-03-05", or as an Excel serial. */
export type DateValue = string | number;

type Settings = typeof SETTINGS;
type Given<I extends Input> = I["kind"] extends "date" | "text" ? string | number : ValueOf<I>;
type Some<Id extends keyof Settings> = {
  [Name in Id]?: Name extends "dateSystem" ? 1900 | 1904 : Given<Settings[Name]>;
};
type All<Id extends keyof Settings> = Required<Some<Id>>;

/** How sites open. Time is in the unit of `rate`; we say months. */
export interface StartUp extends Some<"delayCv" | "delayGrowth" | "growthPower" | "delayDistribution"> {
  /** Mean months until a site opens, or pairs of site counts and mean delays. */
  delay?: number | readonly (readonly number[])[];
}

/** What the paper's model leaves out. */
export type Pace = Some<keyof typeof PACE | "neverOpen" | "siteCap">;

/** What a site is like. */
export interface Profile extends StartUp, Pace, All<"rate" | "cv"> {}

export interface Group extends Profile {
  sites: number;
}

export type Target = All<"patients">;

export interface Prices extends Some<"siteUpkeep" | "patientCost" | "latePenalty"> {
  /** Per month until the last patient is in. */
  timeCost: number;
}

export interface Trial extends Target, Profile, Prices, All<"siteCost">, Some<"deadline"> {}

export type Search = Some<"minSites" | "maxSites" | "confidence">;

/** A site's traits stand in for the columns that `countries` lacks. */
export interface Countries
  extends
    Target,
    Prices,
    Search,
    StartUp,
    Pace,
    Some<"rate" | "cv" | "siteCost" | "deadline" | "stopAt" | "countryMix"> {
  countries: Range;
}

export interface Log extends Some<keyof typeof READING | "deadlineDate"> {
  log: Range;
  asOf?: DateValue;
  siteList?: Range;
}

/** The settings may be given by name, as a range, or both. */
export interface Study extends Some<keyof Settings> {
  settings?: Range;
  sites: Range;
  costs?: Range;
  calendar?: Range;
  log?: Range;
  siteList?: Range;
}
