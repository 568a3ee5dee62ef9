import { lastBelow, sortedSet } from "../numerics/sequences";
import type { SiteGroup } from "./study";

// What both engines hand to the budget: how often each kind of event is expected to have happened by each time.

const STUDY_EVENTS = ["start", "first site", "first patient", "last patient"] as const;
export type StudyEvent = (typeof STUDY_EVENTS)[number];

/** `country`: a country's first start. `closed`: the end of recruitment, once for each site that opened. */
export type LocalEvent = "country" | "started" | "opened" | "closed" | "enrolled";

/** What one event counts for: 1, the screen failures behind a patient, or one of its group's own prices. */
export type Weight = "one" | "failures" | keyof SiteGroup["prices"];

export interface Stream {
  event: StudyEvent | LocalEvent;
  weight: Weight;
  /** Moves each event `by` months later, but not past another. Only a simulation can tell this. */
  deferred?: { by: number; until: StudyEvent };
}

export const isLocal = ({ event }: Stream): boolean => !(STUDY_EVENTS as readonly string[]).includes(event);

export const streamKey = ({ event, weight, deferred }: Stream): string =>
  [event, weight, deferred?.by, deferred?.until].join();

export const streamOf = (event: Stream["event"], weight: Weight = "one"): Stream => ({ event, weight });

export const distinctStreams = (streams: Stream[]): Stream[] => [
  ...new Map(streams.map((stream) => [streamKey(stream), stream])).values(),
];

export const weightOf = ({ screenFailure, prices }: SiteGroup, weight: Weight): number =>
  weight === "one" ? 1 : weight === "failures" ? screenFailure / (1 - screenFailure) : prices[weight];

export const pastWeightOf = (group: SiteGroup, weight: Weight): number =>
  (weight === "failures" ? group.past?.failures : undefined) ?? weightOf(group, weight);

/** The expected events before each time. It is exact at its edges, and interpolated between them. */
export class Curve {
  /** At each edge: the events before it, and the integral of that number up to it. */
  readonly counts: Float64Array;
  readonly areas: Float64Array;

  constructor(readonly edges: Float64Array) {
    this.counts = new Float64Array(edges.length);
    this.areas = new Float64Array(edges.length);
  }

  get total(): number {
    return this.counts[this.counts.length - 1];
  }

  add({ counts, areas }: Curve, times: number): this {
    for (let k = 0; k < counts.length; k++) {
      this.counts[k] += times * counts[k];
      this.areas[k] += times * areas[k];
    }
    return this;
  }

  /** Adds events that all fall at one time. */
  addAtom(time: number, count: number): this {
    for (let k = this.edges.length - 1; k >= 0 && this.edges[k] > time; k--) {
      this.counts[k] += count;
      this.areas[k] += count * (this.edges[k] - time);
    }
    return this;
  }

  at(time: number): number {
    return this.between(this.counts, time, 0);
  }

  /** When the expected events come to this many. */
  reaches(count: number): number {
    const { edges, counts } = this;
    const k = Math.min(lastBelow(counts, count), edges.length - 2);
    return k < 0 ? 0 : edges[k] + ((edges[k + 1] - edges[k]) * (count - counts[k])) / (counts[k + 1] - counts[k] || 1);
  }

  /** The months since each event, summed. */
  area(time: number): number {
    return this.between(this.areas, time, this.total);
  }

  private between(values: Float64Array, time: number, lastSlope: number): number {
    const { edges } = this;
    const k = lastBelow(edges, time);
    if (k < 0) return 0;
    if (k === edges.length - 1) return values[k] + (lastSlope && lastSlope * (time - edges[k]));
    return values[k + 1] - ((values[k + 1] - values[k]) * (edges[k + 1] - time)) / (edges[k + 1] - edges[k]);
  }
}

/** A stream's curve in one country. A study's own events have one curve, whatever the country. */
export type Flows = (stream: Stream, country: number) => Curve;

/** Edges start here and widen by this ratio, but up to twenty years are never more than half a month apart. */
const [FIRST_EDGE, WIDENING, WIDEST, FINE_UNTIL] = [0.01, 1.02, 0.5, 240];
/** In place of an end that never comes. */
const FOREVER = 1e9;

/** Edges from 0 to just past the end of recruitment, with those given among them. */
export function edgesFor(giveUp: number, given: number[]): Float64Array {
  const end = Math.min(giveUp, FOREVER);
  const edges = [0, end, end * (1 + 1e-12), ...given.filter((time) => time > 0 && time < end)];
  for (let time = FIRST_EDGE; time < end;) {
    edges.push(time);
    time = time < FINE_UNTIL ? Math.min(time * WIDENING, time + WIDEST) : time * WIDENING;
  }
  return Float64Array.from(sortedSet(edges));
}
