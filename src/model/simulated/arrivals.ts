import { exponentialOf, GOLDEN_STEP, uniformOf } from "../../numerics/random";
import { spend } from "../../numerics/workMeter";
import { AgePace, type CalendarPace, calendarPace } from "../pace";
import type { Study } from "../study";

/** When patients come to each site of one trial. The caller fills in each site's opening, rate and random stream. */
export class Arrivals {
  readonly opens: Float64Array;
  readonly rates: Float64Array;
  readonly streams: Int32Array;
  /** Whether every site is a plain Poisson process from its opening. */
  readonly isSteady: boolean;
  /** By site: how far along its calendar it is. */
  private readonly segments: Int32Array;
  private readonly calendars?: CalendarPace[];
  private readonly age: AgePace;
  /** By site: when it stops, whatever the others do. */
  readonly stops: Float64Array;
  private candidates = 0;

  constructor(study: Study, groupOf: Int32Array) {
    const countryOf = groupOf.map((g) => study.groups[g].country);
    [this.opens, this.rates] = [1, 2].map(() => new Float64Array(countryOf.length));
    [this.streams, this.segments] = [1, 2].map(() => new Int32Array(countryOf.length));
    this.age = new AgePace(study);
    this.stops = Float64Array.from(groupOf, (g) => Math.min(study.groups[g].past?.closes ?? Infinity, study.giveUp));
    const byCountry = study.calendar.length > 0 && study.countries.map((_, c) => calendarPace(study, c));
    if (byCountry) this.calendars = Array.from(countryOf, (c) => byCountry[c]);
    this.isSteady =
      !byCountry && this.age.rampUp === 0 && this.age.power === 0 && this.stops.every((stop) => stop === study.giveUp);
  }

  beginTrial(): void {
    this.segments.fill(0);
    spend(this.candidates / 2);
    this.candidates = 0;
  }

  after(site: number, from: number): number {
    if (!this.isSteady) return this.pacedAfter(site, from);
    return from + exponentialOf((this.streams[site] += GOLDEN_STEP) | 0) / this.rates[site];
  }

  /**
   * The calendar is inverted exactly. The pace by age is had by thinning (Lewis and Shedler, 1979), under the decay at the
   * last candidate, which no later pace exceeds.
   */
  private pacedAfter(site: number, from: number): number {
    const { age, streams } = this;
    const opens = this.opens[site];
    const stop = this.stops[site];
    for (let time = from, envelope = age.decay(from - opens); time < stop;) {
      this.candidates++;
      const wait = exponentialOf((streams[site] += GOLDEN_STEP) | 0) / (this.rates[site] * envelope);
      time = this.calendars ? this.byCalendar(site, this.calendars[site], time, wait) : time + wait;
      if (time >= stop) break;
      if (age.rampUp === 0 && age.power === 0) return time;
      const decay = age.decay(time - opens);
      const pace = Math.min((time - opens) / age.rampUp, 1) * decay;
      if (uniformOf((streams[site] += GOLDEN_STEP) | 0) * envelope < pace) return time;
      envelope = decay;
    }
    return Infinity;
  }

  /** The time at which the calendar has given `wait` months at full pace. */
  private byCalendar(site: number, { edges, paces }: CalendarPace, from: number, wait: number): number {
    let i = this.segments[site];
    let time = from;
    let left = wait;
    while (edges[i + 1] <= time) i++;
    for (; (edges[i + 1] - time) * paces[i] < left; time = edges[++i]) left -= (edges[i + 1] - time) * paces[i];
    this.segments[site] = i;
    return time + left / paces[i];
  }
}
