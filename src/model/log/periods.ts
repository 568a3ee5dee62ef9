import { spend } from "../../numerics/workMeter";
import { countedAt, firstOpening, type History, pauseIn, type SiteHistory } from "./history";
import { cumulativePace, type RateDecay } from "./rateDecay";

/** A longer log is cut into periods of several months, which bounds the work. */
const MOST_PERIODS = 72;

export interface SitePeriods {
  site: SiteHistory;
  /** Where its age is counted from. */
  opens: number;
  /** The period in which it opens. `counts` start there. */
  first: number;
  counts: number[];
  total: number;
}

/** A history as counts per site and period, for the sites that have been open. The last period ends now. */
export class Periods {
  /** In months. */
  readonly length: number;
  readonly count: number;
  readonly sites: SitePeriods[];
  /** A pause that has ended says nothing of the sites' pace, so it counts as no exposure. */
  private readonly pause = { from: 0, to: 0 };

  constructor(history: History) {
    const span = -firstOpening(history);
    this.length = history.monthly || span > 6 ? Math.ceil(span / MOST_PERIODS) : 0.5;
    this.count = Math.ceil(span / this.length);
    const pause = pauseIn(history);
    if (pause && pause.to < 0) this.pause = pause;
    const periodOf = (time: number): number => Math.max(this.count + Math.floor(time / this.length), 0);

    this.sites = history.sites
      .filter(({ opens, closes }) => opens < Math.min(closes, 0))
      .map((site) => {
        // Of n patients in a month, the first comes 1/(n + 1) of the way through it.
        const opens = site.opens + (site.inferred && history.monthly ? 0.9 / (site.arrivals[0].count + 1) : 0);
        const first = periodOf(opens);
        const counts = Array<number>(this.count - first).fill(0);
        site.arrivals.forEach(({ time, count }, i) => {
          counts[Math.max(periodOf(time) - first, 0)] += count - Number(site.inferred && i === 0);
        });
        return { site, opens, first, counts, total: countedAt(site) };
      });
  }

  /** A site's exposure from its opening to a past time. */
  effortUntil(exposure: (age: number) => number, { site, opens }: SitePeriods, time: number): number {
    const { from, to } = this.pause;
    const end = Math.min(time, site.closes);
    const paused =
      end > from && to > opens ? exposure(Math.min(end, to) - opens) - exposure(Math.max(from - opens, 0)) : 0;
    return end > opens ? exposure(end - opens) - paused : 0;
  }

  /** Each site's exposure in each of its periods. */
  efforts(decay: RateDecay, sites = this.sites): number[][] {
    const exposure = cumulativePace(decay);
    return sites.map((site) => {
      spend(site.counts.length);
      let before = 0;
      return site.counts.map((count, k) => {
        const until = this.effortUntil(exposure, site, (site.first + k + 1 - this.count) * this.length);
        // A patient just across a period's edge must not look impossible.
        const during = Math.max(until - before, count > 0 ? 0.01 : 0);
        before = until;
        return during;
      });
    });
  }
}
