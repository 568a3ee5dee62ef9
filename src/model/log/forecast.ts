import { memo } from "../../numerics/memo";
import { negativeBinomialCdf } from "../../numerics/negativeBinomial";
import { leastPassing, rootBetween } from "../../numerics/roots";
import { sum } from "../../numerics/sequences";
import { spend } from "../../numerics/workMeter";
import { type Delay, delayLaw } from "../delay/delayLaw";
import { LIMITS } from "../limits";
import { driftStep, walkVariance } from "./drift";
import type { History } from "./history";
import { Periods } from "./periods";
import { weighHyperparameters } from "./hyperparameters";
import { type GammaPosterior, filterSites } from "./siteFilter";
import { cumulativePace, paceAt, type RateDecay } from "./rateDecay";

/** No forecast looks further than this many months. */
export const HORIZON = LIMITS.monthsAhead;

/** Sites started now, beside those of the history. */
export interface Added {
  sites: number;
  delay: Delay;
}

/** One weighted setting, with what it believes of each site that can still recruit. */
interface Component {
  weight: number;
  decay: RateDecay;
  wander: number;
  prior: GammaPosterior;
  priorVariance: number;
  sites: ({ opens: number; closes: number } & GammaPosterior)[];
}

/** The expected further patients, the variance of that expectation, and the part of it that rests on the prior's mean. */
interface Pace {
  mean: number;
  variance: number;
  borrowed: number;
}

/** The exposure between two ages. A pace that has been rising is held where it is, not extrapolated. */
function futureExposure(decay: RateDecay): (from: number, to: number) => number {
  if (decay.fall < 0) return (from, to) => paceAt(decay, from) * (to - from);
  const exposure = cumulativePace(decay);
  return (from, to) => exposure(to) - exposure(from);
}

function paceOfKnown({ decay, wander, prior, sites }: Component, months: number): Pace {
  const exposure = futureExposure(decay);
  const pace = { mean: 0, variance: 0, borrowed: 0 };
  spend(sites.length / 2);
  for (const { opens, closes, shape, rate } of sites) {
    const [from, to] = [Math.max(-opens, 0), Math.min(months, closes) - opens];
    const mean = to > from ? (shape / rate) * exposure(from, to) : 0;
    pace.mean += mean;
    pace.variance += mean * mean * (1 / shape + walkVariance(wander, Math.max(to - from, 0)));
    pace.borrowed += (mean * prior.rate) / rate;
  }
  return pace;
}

function paceOfAdded({ decay, prior }: Component, { sites, delay }: Added, months: number): Pace {
  const exposure = futureExposure(decay);
  const law = delayLaw(delay);
  const { points, weights } = law.rule(law.earliest, Math.min(months, law.latest));
  spend(points.length / 2);
  let [first, second] = [0, 0];
  points.forEach((opening, i) => {
    const mean = (prior.shape / prior.rate) * exposure(0, Math.max(months - opening, 0));
    first += weights[i] * mean;
    second += weights[i] * mean * mean;
  });
  return {
    mean: sites * first,
    variance: sites * (second * (1 + 1 / prior.shape) - first * first),
    borrowed: sites * first,
  };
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
  /** The monthly step of the trial-wide drift. */
  readonly drift: number;
  private readonly components: Component[];
  private readonly known = memo(
    (months: number) => this.components.map((component) => paceOfKnown(component, months)),
    2000,
  );

  constructor(history: History) {
    const periods = new Periods(history);
    const settings = weighHyperparameters(periods);
    const planned = history.sites.filter(({ opens }) => opens >= 0);
    this.drift = driftStep(periods, settings[0]);
    this.components = settings.map(({ weight, ...setting }) => {
      const { prior, priorVariance, posteriors } = filterSites(periods, setting);
      const open = periods.sites.map(({ site, opens }, i) => ({ opens, closes: site.closes, ...posteriors[i] }));
      const sites = [...open, ...planned.map(({ opens, closes }) => ({ opens, closes, ...prior }))].filter(
        ({ closes }) => closes > 0,
      );
      return { weight, ...setting, prior, priorVariance, sites };
    });
  }

  /** The chance that sites slow down with age, and the share of its first-day pace that one keeps after a year. */
  get decay(): { falling: number; rising: number; paceAfterYear: number } {
    const weightOf = (sign: number): number =>
      sum(this.components.map(({ weight, decay }) => (sign * decay.fall > 0.05 ? weight : 0)));
    const fall = sum(this.components.map(({ weight, decay }) => weight * decay.fall));
    return { falling: weightOf(1), rising: weightOf(-1), paceAfterYear: Math.exp(-fall) };
  }

  by(months: number, added?: Added): CountForecast {
    const parts = this.known(months).map((known, i) => {
      const component = this.components[i];
      const more = added?.sites ? paceOfAdded(component, added, months) : { mean: 0, variance: 0, borrowed: 0 };
      const mean = known.mean + more.mean;
      const doubt = component.priorVariance * (known.borrowed + more.borrowed) ** 2;
      return {
        weight: component.weight,
        mean,
        variance: known.variance + more.variance + doubt + mean * mean * walkVariance(this.drift ** 2, months),
      };
    });
    return new CountForecast(parts);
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
