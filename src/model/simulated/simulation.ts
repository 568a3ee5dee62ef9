import { clamp, lastBelow, sum } from "../../numerics/sequences";
import type { Flows, Stream } from "../flows";
import type { Mix, Study } from "../study";
import { BATCH, Batches } from "./batches";
import { Tally, type Tariff } from "./tally";

/** Standard errors: relative for a mean or a quantile, and absolute for a probability. */
export interface Errors {
  mean: number;
  quantile: number;
  probability: number;
}

/** A quarter of what we promise. */
const AIMED_ERRORS: Errors = { mean: 0.0025, quantile: 0.005, probability: 0.00375 };
const WATCHED = [0.1, 0.5, 0.8, 0.9];
/** A small study is cheap, so it starts with about this many patients simulated: its countries' means need them. */
const FIRST_PATIENTS = 2e6;
/** Fewer batches cannot tell their own error. */
const [FEWEST_BATCHES, MOST_FIRST_BATCHES, MOST_BATCHES] = [8, 64, 256];
/** About six seconds' work, in patients and sites. */
const MOST_EVENTS = 2e8;

export interface Order {
  edges: Float64Array;
  streams: Stream[];
  /** Rising times among the edges, at which each trial's count is kept. */
  checkpoints: number[];
  /** Given these, each trial is priced. */
  tariffOf?: (stream: Stream) => Tariff | undefined;
  /** All that must be accurate, if not everything: the costs' quantiles, the rest being exact, or the mean time. */
  only?: "costs" | "mean";
}

export interface Simulation {
  trials: number;
  errors: Errors;
  flows: Flows;
  /** Rising: when the trials that filled did so, and what all trials cost. */
  finishes: Float64Array;
  costs: Float64Array;
  /** At each checkpoint, the counts of the trials that were not yet full, rising. */
  counts: Int32Array[];
  /** Counted only for a study with no budget. */
  idleSites: number;
}

export const quantileOf = (rising: ArrayLike<number>, probability: number): number =>
  rising[clamp(Math.ceil(probability * rising.length) - 1, 0, rising.length - 1)];

/** By the method of batch means, since trials within a batch are not independent. */
function errorsOf(values: number[]): Errors {
  const batches = Array.from({ length: values.length / BATCH }, (_, i) =>
    Float64Array.from(values.slice(i * BATCH, (i + 1) * BATCH)).sort(),
  );
  const errorOf = (statistic: (batch: Float64Array) => number): number => {
    const each = batches.map(statistic);
    const mean = sum(each) / each.length;
    return Math.sqrt(sum(each.map((value) => (value - mean) ** 2)) / (each.length * (each.length - 1)));
  };
  const all = Float64Array.from(values).sort();
  const worst = (error: (p: number, quantile: number) => number): number =>
    Math.max(...WATCHED.map((p) => error(p, quantileOf(all, p)) || 0));
  return {
    mean: (errorOf((batch) => batch.reduce((a, b) => a + b) / BATCH) * values.length) / sum(values) || 0,
    quantile: worst((p, quantile) => errorOf((batch) => quantileOf(batch, p)) / quantile),
    probability: worst((_, quantile) => errorOf((batch) => lastBelow(batch, quantile) / BATCH)),
  };
}

/** The batches that a study starts with. It depends on the target alone, so that all its mixes meet the same trials. */
export const firstBatches = ({ patients }: Study): number =>
  clamp(2 ** Math.round(Math.log2(FIRST_PATIENTS / (BATCH * patients))), FEWEST_BATCHES, MOST_FIRST_BATCHES);

/** 8, 12, 16, 20, 24, 28, 32, 40 and so on: few sizes, so that like studies mostly meet the same trials. */
const grown = (batches: number): number => batches + Math.max(2 ** Math.floor(Math.log2(batches) - 2), 4);

/** Runs trials, and then more, until the errors are those aimed at or the work is too much. The seed is fixed. */
export function simulate(study: Study, mix: Mix, { edges, streams, checkpoints, tariffOf, only }: Order): Simulation {
  const batches = new Batches(study, mix);
  const tally = new Tally(study, batches.trial.groupOf, edges, streams, checkpoints, tariffOf);
  const [ends, finishes, costs]: number[][] = [[], [], []];
  const counts = checkpoints.map((): number[] => []);
  const sites = sum(mix);
  let [idle, events, done] = [0, 0, 0];
  let errors: Errors;
  const costsOnly = only === "costs";
  for (
    let wanted = Math.min(firstBatches(study), costsOnly ? 2 * FEWEST_BATCHES : Infinity);
    ;
    wanted = grown(wanted)
  ) {
    for (; done < wanted && (events < MOST_EVENTS || done < FEWEST_BATCHES / 2); done++) {
      batches.run(done, (trial) => {
        const { end, enrolled } = trial;
        const isFull = enrolled === study.patients;
        costs.push(tally.add(trial));
        ends.push(end);
        if (isFull) finishes.push(end);
        for (let site = 0; !study.budget && site < sites; site++) if (trial.counts[site] === 0) idle++;
        for (let k = 0, count = 0; k < checkpoints.length && !(isFull && checkpoints[k] >= end); k++)
          counts[k].push((count += tally.gains[k]));
        events += enrolled + 2 * sites;
      });
    }
    // A count with no target to stop at is judged by its one checkpoint.
    errors = errorsOf(costsOnly ? costs : study.patients === Infinity ? counts[0] : ends);
    const kinds = costsOnly ? (["quantile"] as const) : (["mean", "quantile", "probability"] as const);
    if (
      only === "mean" ||
      done < wanted ||
      done >= MOST_BATCHES ||
      kinds.every((kind) => errors[kind] <= AIMED_ERRORS[kind])
    )
      break;
  }
  return {
    trials: ends.length,
    errors,
    flows: tally.flows(),
    finishes: Float64Array.from(finishes).sort(),
    costs: Float64Array.from(costs).sort(),
    counts: counts.map((each) => Int32Array.from(each).sort()),
    idleSites: idle / ends.length,
  };
}
