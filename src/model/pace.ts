import { lastBelow, sortedSet } from "../numerics/sequences";
import type { Study } from "./study";

/** The months in which the slowing is (1 + age/4)^(−p): it falls fastest at first, and 1 + 12/4 = 4 after a year. */
const DECAY_MONTHS = 4;

/** How a site's pace changes with its age: a linear ramp-up times a power-law decay. */
export class AgePace {
  readonly rampUp: number;
  readonly power: number;

  constructor({ rampUp, paceAfterYear }: Pick<Study, "rampUp" | "paceAfterYear">) {
    this.rampUp = rampUp;
    this.power = -Math.log(paceAfterYear) / Math.log1p(12 / DECAY_MONTHS);
  }

  decay(age: number): number {
    return this.power === 0 ? 1 : Math.exp(-this.power * Math.log1p(age / DECAY_MONTHS));
  }

  /** The pace's integral from opening to this age. */
  cumulative(age: number): number {
    const { rampUp, power } = this;
    if (rampUp === 0 && power === 0) return age;
    /** The integral of (1 + x/4)^(−p) from 0. */
    const integral = (p: number, x: number): number => {
      const log = Math.log1p(x / DECAY_MONTHS);
      return DECAY_MONTHS * (Math.abs(1 - p) < 1e-9 ? log : Math.expm1((1 - p) * log) / (1 - p));
    };
    const ramped = Math.min(age, rampUp);
    const onRamp = ramped && (DECAY_MONTHS * (integral(power - 1, ramped) - integral(power, ramped))) / rampUp;
    return onRamp + integral(power, age) - integral(power, ramped);
  }
}

/** One country's calendar pace as a step function: `paces[i]` holds from `edges[i]` to the next edge. */
export interface CalendarPace {
  edges: Float64Array;
  paces: Float64Array;
}

export const STEADY_CALENDAR: CalendarPace = {
  edges: Float64Array.of(-Infinity, Infinity),
  paces: Float64Array.of(1),
};

export function calendarPace({ calendar }: Study, country: number): CalendarPace {
  const periods = calendar.filter((period) => (period.country ?? country) === country);
  const edges = sortedSet([0, ...periods.flatMap(({ from, to }) => [Math.max(from, 0), Math.max(to, 0)])]);
  const paceAt = (time: number): number =>
    periods.reduce((all, { from, to, pace }) => (from <= time && time < to ? all * pace : all), 1);
  return { edges: Float64Array.from([...edges, Infinity]), paces: Float64Array.from(edges, paceAt) };
}

/** The months at full pace that a site's time from `opens` to `time` is worth. */
export function effectiveExposure(age: AgePace, { edges, paces }: CalendarPace, opens: number, time: number): number {
  let [total, before] = [0, 0];
  for (let i = Math.max(lastBelow(edges, opens), 0); edges[i] < time; i++) {
    const after = age.cumulative(Math.max(Math.min(edges[i + 1], time) - opens, 0));
    total += paces[i] * (after - before);
    before = after;
  }
  return total;
}
