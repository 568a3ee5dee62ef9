import { invalid } from "../model/refusal";
import { isPlain, plainGroup, plainStudy, type SiteGroup, type Study, USUAL_GIVE_UP } from "../model/study";
import { drawOnReserve } from "../numerics/workMeter";
import { PACE } from "./catalog";
import { idsOf, labelOf } from "./declaration";
import { delaySpread, readGrowth } from "./delays";
import { Options } from "./options";
import { QUANTITIES, readNumber, readOptional } from "./quantities";

// The arguments of the functions for one group of sites, as a study.

/** A function's cells, by the names of its arguments. One that it does not have is missing. */
export type Given = Record<string, unknown>;

export const readPatients = (raw: unknown): number => readNumber("patients", raw, QUANTITIES.patients);
export const readSites = (raw: unknown): number => readNumber("sites", raw, QUANTITIES.sites);
export const readTime = (raw: unknown): number => readNumber("time", raw, QUANTITIES.months);
export const readProbability = (raw: unknown): number => readNumber("probability", raw, QUANTITIES.probability);

export function readSiteBounds(options: Options): Pick<Study, "minSites" | "maxSites"> {
  const [minSites, maxSites] = [options.get("minSites"), options.get("maxSites")];
  if (minSites !== undefined && maxSites !== undefined && minSites > maxSites) {
    throw invalid(`min sites is ${minSites}, which is above max sites, ${maxSites}.`, "Swap them, or clear one.");
  }
  return { minSites, maxSites };
}

type DeadlineId = "deadline" | "deadlineDate";

/** An option that means nothing without one of these deadlines. */
export function withDeadline(
  options: Options,
  id: "latePenalty" | "confidence",
  deadlines: DeadlineId[] = ["deadline"],
): number | undefined {
  const value = options.get(id);
  if (value && deadlines.every((deadline) => options.cell(deadline) === undefined)) {
    throw invalid(
      `${labelOf(id)} is ${value}, but there is no deadline.`,
      `Add the option "${labelOf(deadlines[0])}", or clear ${labelOf(id)}.`,
    );
  }
  return value;
}

/** The study with the options that every plan may have. */
export function withPace(given: Study, options: Options): Study {
  const paceAfterYear = options.get("paceAfterAYear");
  const mayNeverFill =
    paceAfterYear < 1 || given.groups.some(({ neverOpen, siteCap }) => neverOpen > 0 || siteCap < Infinity);
  const study = {
    ...given,
    rateFactor: options.get("rateFactor"),
    rateUncertainty: options.get("rateUncertainty"),
    rampUp: options.get("rampUp"),
    paceAfterYear,
    giveUp: options.get("giveUpAfter") ?? (mayNeverFill ? USUAL_GIVE_UP : given.giveUp),
  };
  if (!isPlain(study)) drawOnReserve();
  return study;
}

const readOpening = (
  { delay, delay_cv, delay_growth }: Given,
  options: Options,
): Pick<SiteGroup, "growth" | "delayCv" | "delayFamily"> => ({
  growth: readGrowth(delay, delay_growth, options.get("growthPower")),
  ...delaySpread("delay_cv", options.get("delayDistribution"), readOptional("delay_cv", delay_cv, QUANTITIES.cv)),
});

/** What the sites do, with no costs. Without `patients` there is no target. */
export function readRecruitment(given: Given): Study {
  const options = new Options(given.options);
  const patients = "patients" in given ? readPatients(given.patients) : Infinity;
  const group = plainGroup({
    rate: readNumber("rate", given.rate, QUANTITIES.rate),
    cv: readNumber("cv", given.cv, QUANTITIES.cv),
    ...readOpening(given, options),
    neverOpen: options.get("neverOpen") ?? 0,
    siteCap: options.get("siteCap") ?? Infinity,
  });
  return withPace(plainStudy({ patients, groups: [group] }), options);
}

function withPrices(study: Study, given: Given, options: Options, deadline: DeadlineId): Study {
  const site = readNumber("site_cost", given.site_cost, QUANTITIES.money);
  const monthValue = readNumber("time_cost", given.time_cost, QUANTITIES.money);
  const prices = { site, upkeep: options.get("siteUpkeep") ?? 0, patient: options.get("patientCost") ?? 0 };
  const latePenalty = withDeadline(options, "latePenalty", [deadline]) ?? 0;
  return { ...study, groups: [{ ...study.groups[0], prices }], monthValue, latePenalty };
}

/** For a function that prices a given number of sites. */
export function readPlan(given: Given): Study {
  const options = new Options(given.options);
  return { ...withPrices(readRecruitment(given), given, options, "deadline"), deadline: options.get("deadline") };
}

/** For a function that chooses the number of sites. */
export function readSearch(given: Given): Study {
  const options = new Options(given.options);
  return { ...readPlan(given), ...readSiteBounds(options), confidence: withDeadline(options, "confidence") };
}

/** The labels of those options of a plan that a log makes needless. */
export function paceOptionsIn(given: Given): string[] {
  const options = new Options(given.options);
  return [...idsOf(PACE), "siteCap" as const].filter((id) => options.cell(id) !== undefined).map(labelOf);
}

/** The target, and the prices and delay of sites added to a running trial. Their rate comes from its log. */
export function readRescue(given: Given): Study {
  const [patients, options] = [readPatients(given.patients), new Options(given.options)];
  const groups = [
    plainGroup({ rate: 1, cv: 0, neverOpen: options.get("neverOpen") ?? 0, ...readOpening(given, options) }),
  ];
  return {
    ...withPrices(plainStudy({ patients, groups }), given, options, "deadlineDate"),
    confidence: withDeadline(options, "confidence", ["deadlineDate"]),
    maxSites: readSiteBounds(options).maxSites,
  };
}
