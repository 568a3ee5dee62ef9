import { integratePieces } from "../../numerics/adaptiveQuadrature";
import { sum, wholeNumbers } from "../../numerics/sequences";
import type { Cohort } from "../process";
import { delayLaw } from "./delayLaw";

/** The expected time at which the last site opens, of those that ever do: the integral of P(some site is still closed). */
export function lastOpening({ sites, delay }: Cohort): number {
  const law = delayLaw(delay);
  if (law.earliest === law.latest) return delay.mean;
  const { neverOpen = 0 } = delay;
  const start = Math.max(law.earliest, 1e-10 * delay.mean);
  const span = Math.log(law.latest / start);
  const someClosed = (x: number): number[] => {
    const time = start * Math.exp(x);
    return [
      (-Math.expm1(sites * Math.log1p(-Math.min(law.survival(time) - neverOpen, 1))) * time) / (1 - neverOpen ** sites),
    ];
  };
  const edges = wholeNumbers(0, 16).map((i) => (span * i) / 16);
  return start + sum(integratePieces(someClosed, edges, [start], 1e-9).flat());
}
