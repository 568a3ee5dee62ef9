import { lastBelow } from "../../numerics/sequences";
import { Curve, type Flows, isLocal, pastWeightOf, type Stream, streamKey, type StudyEvent, weightOf } from "../flows";
import type { Study } from "../study";
import type { TrialRunner } from "./trialRunner";

/** What one event costs in all, as level + slope × its time, by country and then by the edge at or before it. */
export interface Tariff {
  levels: Float64Array;
  slopes: Float64Array;
}

/** By country and edge: the events from that edge to the next, their summed times, and their tariff. */
interface Counter extends Tariff {
  stream: Stream;
  /** By site: for what is to come, and for the patients already in. */
  weights: Float64Array;
  pastWeights: Float64Array;
  counts: Float64Array;
  moments: Float64Array;
}

/** A time's edge is looked up among so many even steps, which are far finer than the edges. */
const [INDEX_STEPS, INDEXED_MONTHS] = [2 ** 15, 240];

/** Counts the events of simulated trials between edges, and prices each trial as it goes. */
export class Tally {
  /** The last trial's patients up to each checkpoint from the one before. */
  readonly gains: Int32Array;
  private readonly counters = new Map<string, Counter>();
  /** Each stream's counter, and by country the factor on its counts. */
  private readonly sources = new Map<string, { counter: Counter; factors: number[] }>();
  private readonly patients: Counter;
  private readonly others: Counter[];
  /** By site: where its country's counts begin. */
  private readonly rows: Int32Array;
  private readonly starts: Float64Array;
  private readonly startBins: Int32Array;
  /** The first site to be started in each country that has any. */
  private readonly pioneers: number[];
  /** For each step of time, the last edge at or before it. */
  private readonly index = new Int32Array(INDEX_STEPS);
  private readonly stepsPerMonth: number;
  /** By edge: the first checkpoint after it. */
  private readonly checkpointOf: Int32Array;
  private firstPatient = 0;
  private trials = 0;

  constructor(
    private readonly study: Study,
    private readonly groupOf: Int32Array,
    private readonly edges: Float64Array,
    streams: Stream[],
    checkpoints: number[],
    tariffOf?: (stream: Stream) => Tariff | undefined,
  ) {
    const { groups } = study;
    this.patients = this.counterOf({ event: "enrolled", weight: "one" });
    for (const stream of streams) this.enlist(stream, tariffOf?.(stream));
    this.others = [...this.counters.values()].filter((counter) => counter !== this.patients);
    this.rows = groupOf.map((g) => groups[g].country * edges.length);
    this.starts = Float64Array.from(groupOf, (g) => groups[g].start);
    const latestFirst = [...groupOf.keys()].sort((a, b) => this.starts[b] - this.starts[a]);
    this.pioneers = [...new Map(latestFirst.map((site) => [this.rows[site], site])).values()];
    this.stepsPerMonth = INDEX_STEPS / Math.min(edges[edges.length - 1], INDEXED_MONTHS);
    for (let i = 0, bin = 0; i < INDEX_STEPS; this.index[i++] = bin)
      while (edges[bin + 1] * this.stepsPerMonth < i) bin++;
    this.startBins = Int32Array.from(this.starts, (time) => this.binOf(time));
    this.checkpointOf = Int32Array.from(edges, (edge) => lastBelow(checkpoints, edge * (1 + Number.EPSILON)) + 1);
    this.gains = new Int32Array(checkpoints.length + 1);
  }

  /** Adds a trial, and returns its cost. */
  add(trial: TrialRunner): number {
    this.trials++;
    let cost = this.countPatients(trial);
    for (const counter of this.others) {
      const { event } = counter.stream;
      if (event === "enrolled") cost += this.weighPatients(counter, trial);
      else if (event === "country" || event === "started") cost += this.countStarts(counter, trial.end);
      else if (event === "opened" || event === "closed") cost += this.countOpenSites(counter, trial);
      else cost += this.countMilestone(counter, event, trial);
    }
    return cost;
  }

  /** The means over the trials so far. */
  flows(): Flows {
    const { edges, trials, sources } = this;
    const known = new Map<string, Curve>();
    return (stream, country) => {
      const place = isLocal(stream) ? country : 0;
      const key = `${streamKey(stream)} ${place}`;
      if (known.has(key)) return known.get(key) as Curve;
      const { counter, factors } = sources.get(streamKey(stream)) as { counter: Counter; factors: number[] };
      const [curve, row, scale] = [new Curve(edges), place * edges.length, factors[place] / trials];
      known.set(key, curve);
      for (let k = 1, events = 0, moment = 0; k < edges.length; k++) {
        events += counter.counts[row + k - 1];
        moment += counter.moments[row + k - 1];
        curve.counts[k] = events * scale;
        curve.areas[k] = (edges[k] * events - moment) * scale;
      }
      return curve;
    };
  }

  private counterOf(stream: Stream): Counter {
    const { groups, countries } = this.study;
    const size = this.edges.length * (isLocal(stream) ? countries.length : 1);
    if (!this.counters.has(streamKey(stream))) {
      const [counts, moments, levels, slopes] = [1, 2, 3, 4].map(() => new Float64Array(size));
      const weights = Float64Array.from(this.groupOf, (g) => weightOf(groups[g], stream.weight));
      const pastWeights = Float64Array.from(this.groupOf, (g) => pastWeightOf(groups[g], stream.weight));
      this.counters.set(streamKey(stream), { stream, weights, pastWeights, counts, moments, levels, slopes });
    }
    return this.counters.get(streamKey(stream)) as Counter;
  }

  /** A stream whose weight is even within each country is a multiple of the plain one, and is not counted again. */
  private enlist(stream: Stream, tariff?: Tariff): void {
    const { groups, countries } = this.study;
    const weights = countries.map(() => 1);
    for (const group of groups) weights[group.country] = weightOf(group, stream.weight);
    const isEven = groups.every(
      (group) =>
        weightOf(group, stream.weight) === weights[group.country] &&
        pastWeightOf(group, stream.weight) === weights[group.country],
    );
    const counter = this.counterOf(isEven ? { ...stream, weight: "one" } : stream);
    const factors = isEven ? weights : weights.fill(1);
    this.sources.set(streamKey(stream), { counter, factors });
    for (let k = 0; tariff && k < counter.levels.length; k++) {
      const factor = factors[Math.floor(k / this.edges.length)];
      counter.levels[k] += factor * tariff.levels[k];
      counter.slopes[k] += factor * tariff.slopes[k];
    }
  }

  /** The innermost loop. No span starts at a patient's enrolment, so their times are not summed. */
  private countPatients({ times, places, enrolled, end }: TrialRunner): number {
    const { rows, gains, checkpointOf } = this;
    const { counts, levels } = this.patients;
    gains.fill(0);
    let first = end;
    let cost = 0;
    for (let i = 0; i < enrolled; i++) {
      const time = times[i];
      const bin = this.binOf(time);
      const place = rows[places[i]] + bin;
      counts[place]++;
      cost += levels[place];
      gains[checkpointOf[bin]]++;
      if (time < first) first = time;
    }
    this.firstPatient = first;
    return cost;
  }

  private weighPatients(counter: Counter, { times, places, enrolled, known }: TrialRunner): number {
    let cost = 0;
    for (let i = 0; i < enrolled; i++) {
      const weights = i < known ? counter.pastWeights : counter.weights;
      cost += count(counter, this.rows[places[i]] + this.binOf(times[i]), times[i], weights[places[i]]);
    }
    return cost;
  }

  private countStarts(counter: Counter, end: number): number {
    const { rows, starts, startBins, pioneers } = this;
    const ofCountries = counter.stream.event === "country";
    let cost = 0;
    for (let i = 0, last = ofCountries ? pioneers.length : rows.length; i < last; i++) {
      const site = ofCountries ? pioneers[i] : i;
      if (starts[site] < end) cost += count(counter, rows[site] + startBins[site], starts[site], counter.weights[site]);
    }
    return cost;
  }

  private countOpenSites(counter: Counter, { arrivals: { opens, stops }, end }: TrialRunner): number {
    const { rows } = this;
    const { event, deferred } = counter.stream;
    const later = event === "closed" ? Infinity : (deferred?.by ?? 0);
    const endBin = this.binOf(end);
    const { weights } = counter;
    let cost = 0;
    // Most sites close together at the end, so each country's are counted as one.
    let atEnd = 0;
    for (let site = 0; site < rows.length; site++) {
      if (opens[site] < end) {
        const time = opens[site] + later < stops[site] ? opens[site] + later : stops[site];
        if (time < end) cost += count(counter, rows[site] + this.binOf(time), time, weights[site]);
        else atEnd += weights[site];
      }
      if (atEnd === 0 || (site + 1 < rows.length && rows[site + 1] === rows[site])) continue;
      cost += count(counter, rows[site] + endBin, end, atEnd);
      atEnd = 0;
    }
    return cost;
  }

  private countMilestone(counter: Counter, event: StudyEvent, trial: TrialRunner): number {
    const { deferred } = counter.stream;
    const own = this.timeOf(event, trial);
    const time = deferred ? Math.min(own + deferred.by, this.timeOf(deferred.until, trial)) : own;
    return count(counter, this.binOf(time), time, 1);
  }

  private timeOf(event: StudyEvent, { arrivals: { opens }, end }: TrialRunner): number {
    if (event !== "first site") return event === "start" ? 0 : event === "first patient" ? this.firstPatient : end;
    let first = end;
    for (let site = 0; site < opens.length; site++) if (opens[site] < first) first = opens[site];
    return first;
  }

  private binOf(time: number): number {
    const { edges } = this;
    const step = time * this.stepsPerMonth;
    if (step >= INDEX_STEPS) return Math.min(lastBelow(edges, time * (1 + Number.EPSILON)), edges.length - 2);
    let bin = this.index[step | 0];
    while (edges[bin + 1] <= time) bin++;
    return bin;
  }
}

function count({ counts, moments, levels, slopes }: Counter, place: number, time: number, weight: number): number {
  counts[place] += weight;
  moments[place] += weight * time;
  return weight * (levels[place] + slopes[place] * time);
}
