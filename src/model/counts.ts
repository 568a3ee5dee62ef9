import { lastBelow, sum } from "../numerics/sequences";
import { countMoments, type Moments } from "./exact/countMoments";
import { countPmf } from "./exact/countPmf";
import { countQuantile } from "./exact/quantiles";
import { edgesFor } from "./flows";
import { processOf } from "./process";
import { quantileOf, simulate } from "./simulated/simulation";
import { pacedCounts } from "./siteCounts";
import { type Mix, needsSimulation, type Study } from "./study";

/** The patients by some time, when recruitment has no target to stop at. */
export interface Count {
  moments(): Moments;
  mass(count: number): number;
  quantile(probability: number): number;
}

export function countBy(given: Study, mix: Mix, until: number): Count {
  const time = Math.min(until, given.giveUp);
  const study = { ...given, patients: Infinity, giveUp: time };
  if (!needsSimulation(study)) {
    const process = processOf(study, mix);
    return {
      moments: () => countMoments(process, time),
      mass: (count) => countPmf(process, time, count),
      quantile: (probability) => countQuantile(process, time, probability),
    };
  }
  const simulated = (): Int32Array =>
    simulate(study, mix, { edges: edgesFor(time, []), streams: [], checkpoints: [time] }).counts[0];
  return {
    moments() {
      const { means, variance } = pacedCounts(study, mix, time);
      return { mean: sum(means), variance };
    },
    mass(count) {
      const counts = simulated();
      return (lastBelow(counts, count + 1) - lastBelow(counts, count)) / counts.length;
    },
    quantile: (probability) => quantileOf(simulated(), probability),
  };
}
