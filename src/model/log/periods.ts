import { spend } from "../../numerics/workMeter";
import { AgePace, type CalendarPace, effectiveExposure, STEADY_CALENDAR } from "../pace";
import { countedAt, firstOpening, type History, pauseIn, type SiteHistory } from "./history";

/** A longer log is cut into periods of several months, which bounds the work. */
const MOST_PERIODS = 72;

/** What a plan expects of one site: its rate, and its country's calendar in the history's time. */
export interface Expectation {
  rate: number;
  calendar: CalendarPace;
}

export interface SitePeriods extends Expectation {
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

  constructor(
    history: History,
    private readonly rampUp = 0,
    expected: (site: SiteHistory) => Expectation = () => ({ rate: 1, calendar: STEADY_CALENDAR }),
  ) {
    const span = -firstOpening(history);
    this.length = history.monthly || span > 6 ? Math.ceil(span / MOST_PERIODS) || 1 : 0.5;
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
        return { site, opens, first, counts, total: countedAt(site), ...expected(site) };
      });
  }

  /** Each site's exposure in each of its periods: its months there, weighted by its pace and its planned rate. */
  exposures(fall: number, sites = this.sites): number[][] {
    const age = new AgePace({ rampUp: this.rampUp, paceAfterYear: Math.exp(-fall) });
    const { from, to } = this.pause;
    return sites.map(({ site, opens, first, counts, rate, calendar }) => {
      spend(counts.length);
      const until = (time: number): number => effectiveExposure(age, calendar, opens, time);
      let before = 0;
      return counts.map((count, k) => {
        const end = Math.min((first + k + 1 - this.count) * this.length, site.closes);
        const whole = until(end) - (end > from && to > from ? until(Math.min(end, to)) - until(from) : 0);
        // A patient just across a period's edge must not look impossible.
        const during = Math.max(whole - before, count > 0 ? 0.01 : 0);
        before = whole;
        return rate * during;
      });
    });
  }
}
