import { sum, wholeNumbers } from "../../numerics/sequences";
import type { Periods } from "./periods";
import { logChance } from "./rateFit";
import { filterSites, type Hyperparameters } from "./siteFilter";

/** The monthly step of a random walk in the logarithm of the whole trial's pace, and its weight before the log is seen. */
const STEPS = [
  { step: 0, prior: 0.7 },
  ...[0.02, 0.04, 0.06, 0.09, 0.13, 0.2, 0.3].map((step) => ({ step, prior: step < 0.1 ? 0.06 : 0.02 })),
];
const REPLAY_MONTHS = 6;

/** The relative variance that a walk with this monthly variance adds to the patients of the next months. */
export const walkVariance = (monthly: number, months: number): number => Math.min((monthly * months) / 3, 0.5);

/** How much the whole trial drifts, judged by how far this setting's past forecasts of the total missed. */
export function driftStep(periods: Periods, setting: Hyperparameters): number {
  const ahead = Math.max(Math.min(Math.round(REPLAY_MONTHS / periods.length), Math.floor(periods.count / 3)), 1);
  const replays = wholeNumbers(0, periods.count - ahead).map(() => ({ actual: 0, mean: 0, variance: 0 }));
  filterSites(periods, setting, periods.sites, (site, k, { shape, rate }, efforts) => {
    const replay = replays[site.first + k];
    if (k === 0 || !replay) return;
    const mean = (shape / rate) * sum(efforts.slice(k, k + ahead));
    replay.actual += sum(site.counts.slice(k, k + ahead));
    replay.mean += mean;
    replay.variance += mean * mean * (1 / shape + walkVariance(setting.wander, ahead * periods.length));
  });

  const scores = STEPS.map(({ step, prior }) => {
    const added = walkVariance(step * step, ahead * periods.length);
    const chances = replays.map(({ actual, mean, variance }) =>
      mean > 0 ? logChance(actual, mean, variance / mean ** 2 + added) : 0,
    );
    // The replays overlap, so each counts for its share only.
    return Math.log(prior) + sum(chances) / ahead;
  });
  const weights = scores.map((score) => Math.exp(score - Math.max(...scores)));
  if (setting.wander === 0 && weights[0] > sum(weights) / 2) return 0;
  return Math.sqrt(sum(STEPS.map(({ step }, i) => weights[i] * step * step)) / sum(weights));
}
