import { lastBelow } from "../../numerics/sequences";
import { Curve, type Flows, isLocal, type Stream, streamKey, type StudyEvent, weightOf } from "../flows";
import type { Study } from "../study";
import type { TrialRunner } from "./trialRunner";

/** What one event costs in all, as level + slope × its time, by country and then by the edge at or before it. */
export interface Tariff {
  levels: Float64Array;
  slopes: Float64Array;
}

interface Counter {
  stream: Stream;
  /** By site. */
  weights: Float64Array;
  /** By country and edge: the events from that edge to the next, and their summed times. */
  counts: Float64Array;
  moments: Float64Array;
  tariff?: Tariff;
}

/** Counts the events of simulated trials between edges, and prices each trial as it goes. */
export class Tally {
  private readonly counters: Counter[];
  /** By site: where its country's counts begin. */
  private readonly rows: Int32Array;
  private readonly starts: Float64Array;
  /** The first site to be started in each country that has any. */
  private readonly pioneers: number[];
  private readonly bins: Record<"started" | "opened", Int32Array>;
  private patientBins = new Int32Array(0);
  /** For each step of time, the last edge at or before it. */
  private readonly index: Int32Array;
  private readonly step: number;
  private trials = 0;

  constructor(
    { groups, countries }: Study,
    groupOf: Int32Array,
    private readonly edges: Float64Array,
    streams: Stream[],
    tariffOf?: (stream: Stream) => Tariff | undefined,
  ) {
    this.counters = streams.map((stream) => {
      const size = edges.length * (isLocal(stream) ? countries.length : 1);
      const weights = Float64Array.from(groupOf, (g) => weightOf(groups[g], stream.weight));
      return {
        stream,
        weights,
        counts: new Float64Array(size),
        moments: new Float64Array(size),
        tariff: tariffOf?.(stream),
      };
    });
    this.rows = groupOf.map((g) => groups[g].country * edges.length);
    this.starts = Float64Array.from(groupOf, (g) => groups[g].start);
    const latestFirst = [...groupOf.keys()].sort((a, b) => this.starts[b] - this.starts[a]);
    this.pioneers = [...new Map(latestFirst.map((site) => [this.rows[site], site])).values()];
    this.step = Math.min(edges[edges.length - 1], 240) / 8192;
    this.index = Int32Array.from({ length: 8192 }, (_, i) => Math.max(lastBelow(edges, i * this.step), 0));
    this.bins = {
      started: Int32Array.from(this.starts, (time) => this.binOf(time)),
      opened: new Int32Array(groupOf.length),
    };
  }

  /** Adds a trial, and returns its cost. */
  add(trial: TrialRunner): number {
    const { end, opens, times, places, enrolled } = trial;
    const { rows, starts, bins } = this;
    this.trials++;
    let firstSite = end;
    for (let site = 0; site < rows.length; site++) {
      if (opens[site] < firstSite) firstSite = opens[site];
      if (opens[site] < end) bins.opened[site] = this.binOf(opens[site]);
    }
    if (this.patientBins.length < enrolled) this.patientBins = new Int32Array(times.length);
    const { patientBins } = this;
    for (let i = 0; i < enrolled; i++) patientBins[i] = rows[places[i]] + this.binOf(times[i]);
    const milestones: Record<StudyEvent, number> = {
      start: 0,
      "first site": firstSite,
      "first patient": enrolled > 0 ? times[0] : end,
      "last patient": end,
    };
    const endBin = this.binOf(end);

    let cost = 0;
    for (const counter of this.counters) {
      const { weights, stream } = counter;
      const { event, deferred } = stream;
      if (event === "enrolled") cost += countPatients(counter, patientBins, places, enrolled);
      else if (event === "country") {
        for (const site of this.pioneers)
          if (starts[site] < end) cost += count(counter, rows[site] + bins.started[site], starts[site], 1);
      } else if (event === "started") {
        for (let site = 0; site < rows.length; site++)
          if (starts[site] < end) cost += count(counter, rows[site] + bins.started[site], starts[site], weights[site]);
      } else if (event === "opened" || event === "closed") {
        for (let site = 0; site < rows.length; site++) {
          if (opens[site] >= end) continue;
          const time = event === "closed" ? end : Math.min(opens[site] + (deferred?.by ?? 0), end);
          const bin = event === "closed" ? endBin : deferred ? this.binOf(time) : bins.opened[site];
          cost += count(counter, rows[site] + bin, time, weights[site]);
        }
      } else {
        const time = deferred
          ? Math.min(milestones[event] + deferred.by, milestones[deferred.until])
          : milestones[event];
        cost += count(counter, this.binOf(time), time, 1);
      }
    }
    return cost;
  }

  /** The means over the trials so far. */
  flows(): Flows {
    const { edges, trials } = this;
    const counters = new Map(this.counters.map((counter) => [streamKey(counter.stream), counter]));
    const known = new Map<string, Curve>();
    return (stream, country) => {
      const { counts, moments } = counters.get(streamKey(stream)) as Counter;
      const row = isLocal(stream) ? country * edges.length : 0;
      const key = `${streamKey(stream)} ${row}`;
      if (known.has(key)) return known.get(key) as Curve;
      const curve = new Curve(edges);
      known.set(key, curve);
      for (let k = 1, events = 0, moment = 0; k < edges.length; k++) {
        events += counts[row + k - 1];
        moment += moments[row + k - 1];
        curve.counts[k] = events / trials;
        curve.areas[k] = (edges[k] * events - moment) / trials;
      }
      return curve;
    };
  }

  private binOf(time: number): number {
    const { edges, index } = this;
    const step = Math.floor(time / this.step);
    if (step >= index.length) return Math.min(lastBelow(edges, time * (1 + Number.EPSILON)), edges.length - 2);
    let bin = index[step];
    while (edges[bin + 1] <= time) bin++;
    return bin;
  }
}

function count({ counts, moments, tariff }: Counter, place: number, time: number, weight: number): number {
  counts[place] += weight;
  moments[place] += weight * time;
  return tariff ? weight * (tariff.levels[place] + tariff.slopes[place] * time) : 0;
}

/** The innermost loop. No span starts at a patient's enrolment, so their times are not summed. */
function countPatients(
  { counts, weights, tariff }: Counter,
  bins: Int32Array,
  sites: Int32Array,
  enrolled: number,
): number {
  let cost = 0;
  for (let i = 0; i < enrolled; i++) counts[bins[i]] += weights[sites[i]];
  if (tariff) for (let i = 0; i < enrolled; i++) cost += weights[sites[i]] * tariff.levels[bins[i]];
  return cost;
}
