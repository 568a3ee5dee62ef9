import type { TrialLog } from "../../input/log/trialLog";
import type { Delay } from "../../model/delay/delayLaw";
import { LIMITS } from "../../model/limits";
import { fitDelay } from "../../model/log/delayFit";
import { Forecast } from "../../model/log/forecast";
import { fitGrowth, type PastTrial } from "../../model/log/growthFit";
import { patientsIn } from "../../model/log/history";
import { fitIntervals, fitRate } from "../../model/log/rateFit";
import { talliesOf } from "../../model/log/siteReview";
import { reportOf, type Table } from "../table";
import { rowsLeftOut, whyLeftOut } from "./account";
import { cautionsOf, cautionText } from "./cautions";

/** What a log says of a plan's inputs. Intervals are 95%. */
export interface Estimates {
  rate: number;
  rateInterval: [number, number];
  /** Undefined with one site. */
  cv?: number;
  cvInterval?: [number, number];
  delay?: Delay;
  trend: string;
  patients: number;
  sites: number;
  cautions: string[];
}

function trendOf({ decay: { falling, rising, paceAfterYear } }: Forecast): string {
  if (falling > 0.9)
    return `Rates are falling: after a year a site recruits at about ${Math.round(20 * paceAfterYear) * 5}% of its starting pace. A constant rate will overstate the future.`;
  if (rising > 0.9) return "Rates have been rising as sites settle in. Forecasts hold them at today's level.";
  // The prior alone gives up to five in six.
  return falling > 0.85
    ? "Rates may be falling, but the log is too short to be sure."
    : "No clear sign that rates are falling.";
}

export function estimatesFrom(log: TrialLog): Estimates {
  const tallies = talliesOf(log.history);
  const fit = fitRate(tallies);
  const intervals = fitIntervals(tallies, fit);
  const several = tallies.counts.length > 1;
  const cautions = [
    ...cautionsOf(log),
    several &&
      fit.cv === 0 &&
      "The sites differ no more than chance would make them, so cv is 0. Few real trials stay so even.",
    fit.cv === LIMITS.cv && "The sites differ more than the limit of cv 3 allows.",
    several &&
      log.history.sites.every(({ inferred }) => inferred) &&
      "Without a site list, sites that enrolled nobody are unseen, so the rate is on the high side.",
  ];
  return {
    rate: fit.rate,
    rateInterval: intervals.rate,
    ...(several && { cv: fit.cv, cvInterval: intervals.cv }),
    delay: fitDelay(log.history),
    trend: trendOf(new Forecast(log.history)),
    patients: patientsIn(log.history),
    sites: tallies.counts.length,
    cautions: cautions.filter((caution) => typeof caution === "string"),
  };
}

export function fitReport(log: TrialLog): Table {
  const { rate, rateInterval, cv, cvInterval, delay, trend, patients, sites, cautions } = estimatesFrom(log);
  return reportOf({
    Rate: rate,
    CV: cv,
    Alpha: cv ? cv ** -2 : undefined,
    Beta: cv ? cv ** -2 / rate : undefined,
    "Rate low": rateInterval[0],
    "Rate high": rateInterval[1],
    "CV low": cvInterval?.[0],
    "CV high": cvInterval?.[1],
    Delay: delay?.mean,
    "Delay CV": delay?.cv,
    "Delay distribution": delay?.family,
    Trend: trend,
    Patients: patients,
    Sites: sites,
    "As of": log.asOf - log.dateOffset,
    Columns: log.columns,
    "Rows used": log.rowsUsed,
    "Rows left out": rowsLeftOut(log),
    "Why left out": whyLeftOut(log) || undefined,
    Caution: cautionText(cautions),
  });
}

export function growthReport(trials: PastTrial[]): Table {
  const { base, factor, power, misfit } = fitGrowth(trials);
  const cautions = [
    trials.length < 5 && `With only ${trials.length} trials, this is a rough guess.`,
    factor === 0 && "The larger trials were no slower to open, so the growth is 0.",
  ];
  return reportOf({
    delay: base,
    delay_growth: factor,
    "growth power": power,
    "Trials used": trials.length,
    "Typical miss": Math.sqrt(misfit / trials.length),
    Caution: cautionText(cautions.filter((caution) => caution !== false)),
  });
}
