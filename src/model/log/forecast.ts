import { memo } from "../../numerics/memo";
import { negativeBinomialCdf } from "../../numerics/negativeBinomial";
import { leastPassing, rootBetween } from "../../numerics/roots";
import { sum } from "../../numerics/sequences";
import { spend } from "../../numerics/workMeter";
import { type Delay, delayLaw } from "../delay/delayLaw";
import { LIMITS } from "../limits";
import { type Component, componentsOf, futureExposure } from "./components";
import { levelAhead, wanderVariance } from "./dynamics";
import type { History, SiteHistory } from "./history";
import { openMinded } from "./hyperparameters";
import { Periods } from "./periods";

/** No forecast looks further than this many months. */
export const HORIZON = LIMITS.monthsAhead;

/** Sites started now, beside those of the history. */
export interface Added {
  sites: number;
  delay: Delay;
}

/** The expected further patients, the variance of that expectation, and the part of it that rests on the prior's mean. */
interface Pace {
  mean: number;
  variance: number;
  borrowed: number;
}

/** The first two moments of an added site's exposure. */
function exposureOfAdded(fall: number, delay: Delay, months: number): [number, number] {
  const [exposure, law] = [futureExposure(fall), delayLaw(delay)];
  const { points, weights } = law.rule(law.earliest, Math.min(months, law.latest));
  spend(points.length / 2);
  const each = points.map((opening) => exposure(0, Math.max(months - opening, 0)));
  return [sum(each.map((x, i) => weights[i] * x)), sum(each.map((x, i) => weights[i] * x * x))];
}

/** The further patients by some month: a mixture of negative binomials, one for each component. */
class CountForecast {
  constructor(private readonly parts: { weight: number; mean: number; variance: number }[]) {}

  get mean(): number {
    return sum(this.parts.map(({ weight, mean }) => weight * mean));
  }

  atMost(count: number): number {
    return Math.min(
      sum(this.parts.map(({ weight, mean, variance }) => weight * negativeBinomialCdf(count, mean, variance))),
      1,
    );
  }

  quantile(probability: number): number {
    return leastPassing((count) => this.atMost(count) >= probability, this.mean, 2 ** 50);
  }
}

/** What a history says of the months ahead. It draws no random numbers. There must be a counted patient. */
export class Forecast {
  private readonly components: Component[];
  /** Those that have been open, in the order of the posteriors, and then those that are planned. */
  private readonly sites: Pick<SiteHistory, "opens" | "closes">[];
  private readonly known = memo((months: number) => this.paceOfKnown(months), 2000);

  constructor(history: History) {
    const periods = new Periods(history);
    this.components = componentsOf(periods, openMinded(periods));
    this.sites = [
      ...periods.sites.map(({ site, opens }) => ({ opens, closes: site.closes })),
      ...history.sites.filter(({ opens }) => opens >= 0),
    ];
  }

  /** The chance that sites slow down with age, and the share of its first-day pace that one keeps after a year. */
  get decay(): { falling: number; rising: number; paceAfterYear: number } {
    const weightOf = (sign: number): number =>
      sum(this.components.map(({ weight, fall }) => (sign * fall > 0.05 ? weight : 0)));
    const fall = sum(this.components.map(({ weight, fall }) => weight * fall));
    return { falling: weightOf(1), rising: weightOf(-1), paceAfterYear: Math.exp(-fall) };
  }

  by(months: number, added?: Added): CountForecast {
    const ofAdded = memo((fall: number) => (added?.sites ? exposureOfAdded(fall, added.delay, months) : [0, 0]));
    const parts = this.known(months).map((known, i) => {
      const { weight, fall, dynamics, prior, priorVariance, level: now } = this.components[i];
      const [[first, second], rate, sites] = [ofAdded(fall), prior.shape / prior.rate, added?.sites ?? 0];
      const more = sites * rate * first;
      const mean = known.mean + more;
      const variance =
        known.variance +
        sites * rate * rate * (second * (1 + 1 / prior.shape) - first * first) +
        priorVariance * (known.borrowed + more) ** 2;
      const level = levelAhead(dynamics, now, months);
      return { weight, mean: level.mean * mean, variance: level.mean ** 2 * (variance + mean * mean * level.variance) };
    });
    return new CountForecast(parts);
  }

  private paceOfKnown(months: number): Pace[] {
    const spans = this.sites.map(({ opens, closes }) => [Math.max(-opens, 0), Math.min(months, closes) - opens]);
    const exposuresAt = memo((fall: number) => {
      const exposure = futureExposure(fall);
      return spans.map(([from, to]) => (to > from ? exposure(from, to) : 0));
    });
    return this.components.map(({ fall, dynamics, prior, posteriors }) => {
      const pace = { mean: 0, variance: 0, borrowed: 0 };
      spend(spans.length / 8);
      exposuresAt(fall).forEach((exposure, i) => {
        const { shape, rate, borrowed } = posteriors[i] ?? prior;
        const mean = (shape / rate) * exposure;
        pace.mean += mean;
        pace.variance += mean * mean * (1 / shape + wanderVariance(dynamics, spans[i][1] - spans[i][0]));
        pace.borrowed += (mean * borrowed) / rate;
      });
      return pace;
    });
  }

  /** P(`wanted` more patients are in within these months). */
  chanceWithin(wanted: number, months: number, added?: Added): number {
    return 1 - this.by(Math.max(months, 0), added).atMost(wanted - 1);
  }

  /** The months within which `wanted` more patients are in with this probability; undefined if past the horizon. */
  monthsUntil(wanted: number, probability: number, added?: Added): number | undefined {
    const excess = (months: number): number => this.chanceWithin(wanted, months, added) - probability;
    for (let [from, to] = [0, HORIZON / 256]; to <= HORIZON; [from, to] = [to, 2 * to]) {
      if (excess(to) >= 0) return rootBetween(excess, from, to, 1e-8 * to);
    }
    return undefined;
  }
}
