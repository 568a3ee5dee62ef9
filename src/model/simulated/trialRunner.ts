import { exponentialOf, GOLDEN_STEP } from "../../numerics/random";
import { selectLeast, swap } from "../../numerics/selection";
import { sum } from "../../numerics/sequences";
import { spend } from "../../numerics/workMeter";
import type { Study } from "../study";
import { Arrivals } from "./arrivals";

// A trial is run in a few stretches of time. A stretch's arrivals are drawn site by site, and where they are too many for
// a limit the earliest are kept. So nothing is sorted, and the stretches' lengths change the work but never the result.

/** The first stretch aims a little short of the target, and later ones a little past it. */
const [FIRST_AIM, LATER_AIM] = [0.92, 1.25];

/** One trial. The caller fills in `arrivals`, and reads the results. */
export class TrialRunner {
  readonly arrivals: Arrivals;
  /** By site. */
  readonly counts: Int32Array;
  /** The time and the site of each patient, in no order. */
  times = new Float64Array(1024);
  places = new Int32Array(1024);
  enrolled = 0;
  /** So many of the first patients are those already in. */
  known = 0;
  end = Infinity;

  /** By site: its next arrival. */
  private readonly next: Float64Array;
  private readonly countryOf: Int32Array;
  private readonly caps: Int32Array;
  /** By country: its sites, and its patients. */
  private readonly members: Int32Array[];
  private readonly inCountry: Int32Array;
  /** What every trial begins with: the patients already in, by site and by country, and the places then free. */
  private readonly atFirst: { counts: Int32Array; inCountry: Int32Array; free: number };
  /** The places that no country's minimum needs. They only dwindle, so a site turned away once is done. */
  private free = 0;
  /** Of the sites that still recruit: their summed rates, and the first of their next arrivals. */
  private pace = 0;
  private soonest = 0;

  /** `groupOf` has each site's place among the study's groups. */
  constructor(
    private readonly study: Study,
    readonly groupOf: Int32Array,
  ) {
    const { groups, countries, patients } = study;
    this.countryOf = groupOf.map((g) => groups[g].country);
    this.arrivals = new Arrivals(study, groupOf);
    this.next = new Float64Array(groupOf.length);
    this.counts = new Int32Array(groupOf.length);
    this.caps = groupOf.map((g) => Math.min(groups[g].siteCap, patients, 2 ** 30));
    this.members = countries.map((_, c) =>
      Int32Array.from(groupOf.keys()).filter((site) => this.countryOf[site] === c),
    );
    this.inCountry = new Int32Array(countries.length);
    const [counts, inCountry] = [this.counts.slice(), this.inCountry.slice()];
    groupOf.forEach((g, site) => {
      for (const time of groups[g].past?.patients ?? []) {
        if (this.known === this.times.length) this.grown();
        this.times[this.known] = time;
        this.places[this.known++] = site;
        counts[site]++;
        inCountry[this.countryOf[site]]++;
      }
    });
    const taken = sum(countries.map(({ minPatients }, c) => Math.max(minPatients, inCountry[c])));
    this.atFirst = { counts, inCountry, free: patients - taken };
  }

  run(): void {
    const { patients, giveUp } = this.study;
    let until = this.begin();
    let before = 0;
    // Holds, slowing and late sites make the true pace less than `pace`, by about this factor.
    for (let slack = 1; this.enrolled < patients; slack *= 1.5) {
      before = this.enrolled;
      this.recruitUntil(Math.min(until, giveUp));
      if (this.enrolled === patients || until >= giveUp || this.soonest >= giveUp) break;
      if (this.enrolled - before > patients - this.enrolled) slack = 1;
      until = this.soonest * (1 + 1e-12) + (slack * LATER_AIM * (patients - this.enrolled + 3)) / this.pace;
    }
    let end = this.enrolled === patients ? 0 : giveUp;
    for (let i = before; i < this.enrolled; i++) if (this.times[i] > end) end = this.times[i];
    this.end = end;
  }

  /** Draws each site's first arrival, and returns the end of the first stretch. */
  private begin(): number {
    const { arrivals, next } = this;
    const { opens, rates } = arrivals;
    const { patients, now = 0 } = this.study;
    this.counts.set(this.atFirst.counts);
    this.inCountry.set(this.atFirst.inCountry);
    this.enrolled = this.known;
    this.free = this.atFirst.free;
    arrivals.beginTrial();
    let pace = 0;
    let waited = 0;
    for (let site = 0; site < next.length; site++) {
      const from = this.counts[site] < this.caps[site] ? Math.max(opens[site], now) : Infinity;
      next[site] = arrivals.after(site, from);
      if (from === Infinity) continue;
      pace += rates[site];
      waited += rates[site] * from;
    }
    // Sites that open long after the end would make this far too late, so the last trial's end bounds it.
    return Math.min((FIRST_AIM * (patients - this.known) + waited) / pace, 3 * this.end);
  }

  private recruitUntil(until: number): void {
    const { countries } = this.study;
    const { inCountry } = this;
    // Arrivals that a minimum needs go before `needed`. The rest, up to `size`, compete for the free places.
    let needed = this.enrolled;
    let size = needed;
    this.pace = 0;
    this.soonest = Infinity;
    for (let c = 0; c < countries.length; c++) {
      const { minPatients, maxPatients } = countries[c];
      const room = (this.free > 0 ? maxPatients : minPatients) - inCountry[c];
      if (room <= 0) continue;
      const from = size;
      const lacking = minPatients - inCountry[c];
      size = this.draw(c, from, until, room);
      if (size - from > room) size = this.keepEarliest(from, size, from + room);
      if (lacking <= 0) continue;
      const last = Math.min(from + lacking, size);
      selectLeast(this.times, this.places, from, size, last);
      for (let i = from; i < last; i++) swap(this.times, this.places, i, needed++);
    }
    if (size - needed > this.free) size = this.keepEarliest(needed, size, needed + this.free);
    this.free -= size - needed;
    spend((size - this.enrolled + this.next.length) / 5);
    this.enrolled = size;
  }

  /** Writes a country's arrivals before `until` from the place `from`, and returns the place after them. */
  private draw(country: number, from: number, until: number, room: number): number {
    const { arrivals, next, counts, caps } = this;
    const { rates, streams, isSteady } = arrivals;
    const members = this.members[country];
    let { times, places } = this;
    let size = from;
    let pace = 0;
    let soonest = Infinity;
    for (let i = 0; i < members.length; i++) {
      const site = members[i];
      let time = next[site];
      let count = counts[site];
      const cap = caps[site];
      // The commonest case is written out here, which halves its time.
      const meanWait = 1 / rates[site];
      let stream = streams[site];
      while (time < until) {
        if (size === times.length) ({ times, places } = this.grown());
        times[size] = time;
        places[size++] = site;
        if (++count >= cap) time = Infinity;
        else if (isSteady) time += meanWait * exponentialOf((stream = (stream + GOLDEN_STEP) | 0));
        else time = arrivals.after(site, time);
      }
      if (isSteady) streams[site] = stream;
      next[site] = time;
      counts[site] = count;
      if (time < Infinity) pace += rates[site];
      if (time < soonest) soonest = time;
    }
    this.inCountry[country] += size - from;
    if (size - from < room) {
      this.pace += pace;
      this.soonest = Math.min(this.soonest, soonest);
    }
    return size;
  }

  /** Turns away the arrivals of [from, to) that do not fit before `split`. */
  private keepEarliest(from: number, to: number, split: number): number {
    const { places } = this;
    selectLeast(this.times, places, from, to, split);
    for (let i = split; i < to; i++) {
      this.counts[places[i]]--;
      this.inCountry[this.countryOf[places[i]]]--;
    }
    return split;
  }

  private grown(): this {
    const [times, places] = [new Float64Array(2 * this.times.length), new Int32Array(2 * this.times.length)];
    spend(times.length / 4);
    times.set(this.times);
    places.set(this.places);
    [this.times, this.places] = [times, places];
    return this;
  }
}
