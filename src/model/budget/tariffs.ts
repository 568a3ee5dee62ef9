import { memo } from "../../numerics/memo";
import { spend } from "../../numerics/workMeter";
import { isLocal, type Stream, streamKey } from "../flows";
import type { Tariff } from "../simulated/tally";
import { type Budget, countriesPaying, isStudyWide, newYears } from "./costLine";
import { pricedTerms, type Term } from "./units";

/** When each year begins, its price index, and the index's integral from the start to then. */
function priceIndex(budget: Budget): Record<"starts" | "indices" | "integrals", number[]> {
  const starts = [0, ...newYears(budget)];
  const indices = starts.map((_, year) => (1 + budget.inflation) ** year);
  const integrals = [0];
  starts.slice(1).forEach((start, year) => integrals.push(integrals[year] + indices[year] * (start - starts[year])));
  return { starts, indices, integrals };
}

function addAt(totals: Float64Array, from: number, values: Float64Array): void {
  for (let k = 0; k < values.length; k++) totals[from + k] += values[k];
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
  const { starts, indices, integrals } = priceIndex(budget);
  const size = edges.length;
  const tariffFor = (terms: Term[], markup: number): Tariff => {
    const [levels, slopes] = [new Float64Array(size), new Float64Array(size)];
    spend((size * terms.length) / 4);
    for (const { kind, shift, factor, notBefore = 0 } of terms) {
      for (let k = 0, year = 0; k < size - 1; k++) {
        const middle = (edges[k] + edges[k + 1]) / 2;
        const time = Math.max(middle + shift, notBefore);
        while (year + 1 < starts.length && starts[year + 1] < time) year++;
        const index = indices[year];
        const integral = integrals[year] + index * (time - starts[year]);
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
        addAt(all.levels, country * size, levels);
        addAt(all.slopes, country * size, slopes);
      }
    }
    return all;
  });
  return (stream) => byKey(streamKey(stream));
}
