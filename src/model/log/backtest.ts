import { clamp, sum } from "../../numerics/sequences";
import { Forecast } from "./forecast";
import { countedAt, firstOpening, type History, historyAt, monthsOpen, patientsIn } from "./history";
import { fitRate, siteRate } from "./rateFit";
import { talliesOf } from "./siteReview";

/** One forecast of the trial's own past, for the sites open at the cut. */
export interface Replay {
  cut: number;
  months: number;
  actual: number;
  expected: number;
  low: number;
  high: number;
  /** The two simple baselines: the pace of the last three months, and the constant-rate Poisson-gamma update. */
  recentPace: number;
  textbook: number;
}

const FEWEST_PATIENTS = 20;
const MOST_CUTS = 8;

/** How far ahead to replay, and the cuts, oldest first. A short log has fewer, or none. */
export function replayPlan(history: History): { months: number; cuts: number[] } {
  const span = -firstOpening(history);
  const months = clamp(Math.floor(span / 4), 1, 6);
  const stride = Math.max(Math.floor((span * 0.6) / MOST_CUTS), 1);
  const cuts = Array.from({ length: MOST_CUTS }, (_, i) => -months - stride * (MOST_CUTS - 1 - i));
  return {
    months,
    cuts: cuts.filter((cut) => cut > 2 - span && sum(historyAt(history, cut).sites.map(countedAt)) >= FEWEST_PATIENTS),
  };
}

function textbookForecast(history: History, months: number): number {
  const fit = fitRate(talliesOf(history));
  const open = history.sites.filter(({ closes }) => closes > 0);
  return months * sum(open.map((site) => siteRate(fit, countedAt(site), monthsOpen(site))));
}

/** Forecasts from a cut with nothing that came after it, settings included. */
export function replay(history: History, cut: number, months: number): Replay {
  const then = historyAt(history, cut);
  const names = new Set(then.sites.map(({ name }) => name));
  const later = historyAt({ ...history, sites: history.sites.filter(({ name }) => names.has(name)) }, cut + months);
  const forecast = new Forecast(then).by(months);
  const window = Math.min(3, -firstOpening(then));
  return {
    cut,
    months,
    actual: patientsIn(later) - patientsIn(then),
    expected: forecast.mean,
    low: forecast.quantile(0.1),
    high: forecast.quantile(0.9),
    recentPace: ((patientsIn(then) - patientsIn(historyAt(then, -window))) * months) / window,
    textbook: textbookForecast(then, months),
  };
}

/** Each method's misses as a share of all the patients who came, so that a window with none counts, and the ranges that held. */
export function replayScores(replays: Replay[]): Record<"expected" | "recentPace" | "textbook" | "held", number> {
  const error = (method: "expected" | "recentPace" | "textbook"): number =>
    sum(replays.map((one) => Math.abs(one[method] - one.actual))) / (sum(replays.map(({ actual }) => actual)) || 1);
  const held = replays.filter(({ low, actual, high }) => low <= actual && actual <= high).length;
  return { expected: error("expected"), recentPace: error("recentPace"), textbook: error("textbook"), held };
}
