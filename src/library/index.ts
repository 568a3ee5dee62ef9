// The worksheet functions for programs. Each takes its arguments and options by name, and gives what its cell would.
import type { Table } from "../tables/table";
import type { Countries, Group, Log, Prices, Profile, Range, Search, StartUp, Study, Target, Trial } from "./arguments";
import { byName } from "./byName";

export type { Cell } from "../input/cells";
export { LIMITS } from "../model/limits";
export { Refusal } from "../model/refusal";
export type { Table } from "../tables/table";
export type * from "./arguments";

type Call<Args, Result = number> = (args: Args) => Result;

/** Labels and values: a study's dates and cost with their ranges. Dates in results are Excel serials. */
export const studyReport: Call<Study, Table> = byName("STUDY_REPORT");
/** The best number of sites for each row of `sites`. */
export const studyOptimum: Call<Study, Table> = byName("STUDY_OPTIMUM");
/** A row for each total number of sites around the best. */
export const studyCostTable: Call<Study, Table> = byName("STUDY_COST_TABLE");
/** A row for each calendar month. */
export const studySchedule: Call<Study, Table> = byName("STUDY_SCHEDULE");
/** A row for each country. */
export const studyCountries: Call<Study, Table> = byName("STUDY_COUNTRIES");
/** A row for each cost line, with a column for each year. */
export const studyBudget: Call<Study, Table> = byName("STUDY_BUDGET");
/** A row for each month, with each cost line's units. */
export const studyUnits: Call<Study, Table> = byName("STUDY_UNITS");

/** P(exactly `count` patients by `time`). */
export const recruitPmf: Call<Group & { count: number; time: number }> = byName("RECRUIT_PMF");
/** The expected patients by `time`. */
export const recruitMean: Call<Group & { time: number }> = byName("RECRUIT_MEAN");
/** The variance of the patients by `time`. */
export const recruitVariance: Call<Group & { time: number }> = byName("RECRUIT_VARIANCE");
/** The expected time of the last patient. */
export const expectedRecruitTime: Call<Group & Target> = byName("EXPECTED_RECRUIT_TIME");
/** The expected cost with this many sites. */
export const expectedCost: Call<Trial & Group> = byName("EXPECTED_COST");
/** The cheapest number of sites; the smaller on a tie. */
export const optimalSites: Call<Trial & Search> = byName("OPTIMAL_SITES");
/** Headings, and a row for each number of sites. */
export const costTable: Call<Trial & Search, Table> = byName("COST_TABLE");
/** Labels and values about the optimum. */
export const optimumReport: Call<Trial & Search, Table> = byName("OPTIMUM_REPORT");

/** P(at least `patients` by `time`). */
export const recruitProbability: Call<Group & Target & { time: number }> = byName("RECRUIT_PROBABILITY");
/** The time by which the trial is full with this probability. */
export const recruitTimeQuantile: Call<Group & Target & { probability: number }> = byName("RECRUIT_TIME_QUANTILE");
/** The least count by `time` whose cumulative probability reaches `probability`. */
export const recruitCountQuantile: Call<Group & { probability: number; time: number }> =
  byName("RECRUIT_COUNT_QUANTILE");
/** The fewest sites that meet the deadline with this confidence. */
export const sitesForDeadline: Call<Profile & Target & Search & { deadline: number; confidence: number }> =
  byName("SITES_FOR_DEADLINE");
/** The expected sites with no patient when the trial fills. */
export const idleSites: Call<Group & Target> = byName("IDLE_SITES");
/** Headings, and a row for each month. */
export const budgetSchedule: Call<Trial & Group, Table> = byName("BUDGET_SCHEDULE");

/** Each country's patients and cost, for the table's Sites. */
export const countryPlan: Call<Countries, Table> = byName("COUNTRY_PLAN");
/** The same for the cheapest mix. */
export const optimalCountryMix: Call<Countries, Table> = byName("OPTIMAL_COUNTRY_MIX");
/** Labels and values: the finish times and cost of a mix. */
export const countryReport: Call<Countries, Table> = byName("COUNTRY_REPORT");
/** Each country's expected patients by month. */
export const countrySchedule: Call<Countries & { months: number }, Table> = byName("COUNTRY_SCHEDULE");

/** Labels and values: the rate, cv and delay that fit a log. */
export const fitRecruitment: Call<Log, Table> = byName("FIT_RECRUITMENT");
/** The total patients in each month ahead. Dates in results are Excel serials. */
export const recruitOutlook: Call<Log & { months: number }, Table> = byName("RECRUIT_OUTLOOK");
/** Labels and values: a running trial's finish dates. */
export const reforecast: Call<Log & Target, Table> = byName("REFORECAST");
/** A row for each number of sites added now. */
export const rescueTable: Call<Log & Target & Prices & StartUp & Search & { siteCost: number }, Table> =
  byName("RESCUE_TABLE");
/** A row for each site, with a flag for the slow and the silent. */
export const siteReview: Call<Log, Table> = byName("SITE_REVIEW");
/** Labels and values: how the delay grew with the number of sites in past trials. */
export const fitDelayGrowth: Call<{ history: Range }, Table> = byName("FIT_DELAY_GROWTH");
