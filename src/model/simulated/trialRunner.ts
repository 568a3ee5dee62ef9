import { GOLDEN_STEP, uniformOf } from "../../numerics/random";
import { spend } from "../../numerics/workMeter";
import { AgePace, type CalendarPace, calendarPace } from "../pace";
import type { Study } from "../study";

/** One trial, patient by patient. The caller fills in each site's opening, rate and stream, and reads the results. */
export class TrialRunner {
  readonly opens: Float64Array;
  readonly rates: Float64Array;
  readonly streams: Int32Array;
  /** By site. */
  readonly counts: Int32Array;
  /** The time and the site of each patient, in order. */
  times = new Float64Array(1024);
  places = new Int32Array(1024);
  enrolled = 0;
  end = 0;

  /** A binary heap of the sites that still recruit, by their next arrival. */
  private readonly next: Float64Array;
  private readonly heap: Int32Array;
  private readonly segments: Int32Array;
  private readonly countryOf: Int32Array;
  private readonly caps: Float64Array;
  private readonly inCountry: Int32Array;
  private readonly least: Float64Array;
  private readonly most: Float64Array;
  private readonly age: AgePace;
  private readonly calendars?: CalendarPace[];
  private draws = 0;

  /** `groupOf` has each site's place among the study's groups. */
  constructor(
    private readonly study: Study,
    readonly groupOf: Int32Array,
  ) {
    const { groups, countries, calendar } = study;
    const sites = groupOf.length;
    [this.opens, this.rates, this.next] = [1, 2, 3].map(() => new Float64Array(sites + 2));
    [this.streams, this.counts, this.heap, this.segments] = [1, 2, 3, 4].map(() => new Int32Array(sites + 2));
    this.countryOf = groupOf.map((g) => groups[g].country);
    this.caps = Float64Array.from(groupOf, (g) => groups[g].siteCap);
    this.inCountry = new Int32Array(countries.length);
    this.least = Float64Array.from(countries, ({ minPatients }) => minPatients);
    this.most = Float64Array.from(countries, ({ maxPatients }) => maxPatients);
    this.age = new AgePace(study);
    if (calendar.length > 0) this.calendars = countries.map((_, c) => calendarPace(study, c));
  }

  run(): void {
    const { next, heap, counts, inCountry, countryOf, least, most, caps } = this;
    const { patients, giveUp } = this.study;
    const sites = this.groupOf.length;
    counts.fill(0);
    inCountry.fill(0);
    this.segments.fill(0);
    let size = 0;
    for (let site = 0; site < sites; site++) {
      const time = this.arrivalAfter(site, this.opens[site]);
      if (time >= giveUp) continue;
      next[size] = time;
      heap[size++] = site;
    }
    next[size] = Infinity;
    for (let i = (size >> 1) - 1; i >= 0; i--) this.sink(i, next[i], heap[i], size);

    /** The places that no country's minimum needs. They only dwindle, so a site turned away once is done. */
    let free = patients - least.reduce((total, count) => total + count, 0);
    let enrolled = 0;
    while (size > 0 && enrolled < patients) {
      const site = heap[0];
      const country = countryOf[site];
      const isNeeded = inCountry[country] < least[country];
      let time = Infinity;
      if (isNeeded || (free > 0 && inCountry[country] < most[country])) {
        if (!isNeeded) free--;
        inCountry[country]++;
        if (enrolled === this.times.length) this.grow();
        this.times[enrolled] = next[0];
        this.places[enrolled++] = site;
        if (++counts[site] < caps[site]) time = this.arrivalAfter(site, next[0]);
      }
      if (time < giveUp) this.sink(0, time, site, size);
      else {
        const last = next[--size];
        next[size] = Infinity;
        if (size > 0) this.sink(0, last, heap[size], size);
      }
    }
    this.enrolled = enrolled;
    this.end = enrolled === patients ? this.times[enrolled - 1] : giveUp;
    spend(this.draws + sites);
    this.draws = 0;
  }

  private sink(from: number, time: number, site: number, size: number): void {
    const { next, heap } = this;
    let place = from;
    for (let child = 2 * place + 1; child < size; child = 2 * place + 1) {
      child += Number(next[child + 1] < next[child]);
      if (next[child] >= time) break;
      next[place] = next[child];
      heap[place] = heap[child];
      place = child;
    }
    next[place] = time;
    heap[place] = site;
  }

  /**
   * A site's next arrival, from its own stream. The calendar is inverted exactly. The pace by age is had by thinning
   * (Lewis and Shedler, 1979), under the decay at the last candidate, which no later pace exceeds.
   */
  private arrivalAfter(site: number, from: number): number {
    const { age, streams } = this;
    const opens = this.opens[site];
    for (let time = from; time < this.study.giveUp;) {
      this.draws++;
      const envelope = age.decay(time - opens);
      const wait = -Math.log(uniformOf((streams[site] += GOLDEN_STEP) | 0)) / (this.rates[site] * envelope);
      time = this.calendars ? this.afterPaced(site, this.calendars[this.countryOf[site]], time, wait) : time + wait;
      if (age.rampUp === 0 && age.power === 0) return time;
      const pace = Math.min((time - opens) / age.rampUp, 1) * age.decay(time - opens);
      if (uniformOf((streams[site] += GOLDEN_STEP) | 0) * envelope < pace) return time;
    }
    return Infinity;
  }

  /** The time at which the calendar has given `wait` months at full pace. */
  private afterPaced(site: number, { edges, paces }: CalendarPace, from: number, wait: number): number {
    let i = this.segments[site];
    let [time, left] = [from, wait];
    while (edges[i + 1] <= time) i++;
    for (; (edges[i + 1] - time) * paces[i] < left; time = edges[++i]) left -= (edges[i + 1] - time) * paces[i];
    this.segments[site] = i;
    return time + left / paces[i];
  }

  private grow(): void {
    const [times, places] = [new Float64Array(2 * this.times.length), new Int32Array(2 * this.times.length)];
    spend(times.length / 4);
    times.set(this.times);
    places.set(this.places);
    [this.times, this.places] = [times, places];
  }
}
