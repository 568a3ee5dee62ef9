import { memo } from "../../numerics/memo";
import { lastBelow } from "../../numerics/sequences";
import { spend } from "../../numerics/workMeter";
import { isLocal, type Stream, streamKey } from "../flows";
import type { Tariff } from "../simulated/tally";
import { type Budget, countriesPaying, isStudyWide, newYears } from "./costLine";
import { pricedTerms, type Term } from "./units";

/** The price index at a time, and its integral from the start. */
function priceIndex(budget: Budget): (time: number) => [number, number] {
  const starts = [0, ...newYears(budget)];
  const indices = starts.map((_, year) => (1 + budget.inflation) ** year);
  const integrals = [0];
  starts.slice(1).forEach((start, year) => integrals.push(integrals[year] + indices[year] * (start - starts[year])));
  return (time) => {
    const year = Math.max(lastBelow(starts, time), 0);
    return [indices[year], integrals[year] + indices[year] * (time - starts[year])];
  };
}

/**
 * The budget seen from the events: all that one event of a stream costs, by when it happens. This prices a single trial.
 * A ramp counts as minus the index's integral up to its beginning, since the ramps of a span cancel ever after.
 */
export function tariffsOf(
  budget: Budget,
  countries: number,
  edges: Float64Array,
): (stream: Stream) => Tariff | undefined {
  const indexAt = priceIndex(budget);
  const size = edges.length;
  const tariffFor = (terms: Term[], markup: number): Tariff => {
    const [levels, slopes] = [new Float64Array(size), new Float64Array(size)];
    spend((size * terms.length) / 4);
    for (const { kind, shift, factor, notBefore = 0 } of terms) {
      for (let k = 0; k < size - 1; k++) {
        const middle = (edges[k] + edges[k + 1]) / 2;
        const [index, integral] = indexAt(Math.max(middle + shift, notBefore));
        const slope = kind === "ramp" && middle + shift > notBefore ? -index : 0;
        levels[k] += markup * factor * (kind === "lump" ? index : -integral - slope * middle);
        slopes[k] += markup * factor * slope;
      }
    }
    return { levels, slopes };
  };

  const byKey = memo((key: string): Tariff | undefined => {
    let all: Tariff | undefined;
    for (const line of budget.lines) {
      const terms = pricedTerms(budget, line).filter(({ stream }) => streamKey(stream) === key);
      if (terms.length === 0) continue;
      const length = size * (isLocal(terms[0].stream) ? countries : 1);
      all ??= { levels: new Float64Array(length), slopes: new Float64Array(length) };
      const { levels, slopes } = tariffFor(terms, 1 + line.overhead);
      for (const country of isStudyWide(line) ? [0] : countriesPaying(line, budget.lines, countries)) {
        for (let k = 0; k < size; k++) {
          all.levels[country * size + k] += levels[k];
          all.slopes[country * size + k] += slopes[k];
        }
      }
    }
    return all;
  });
  return (stream) => byKey(streamKey(stream));
}
