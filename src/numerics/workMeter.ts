// Work is counted, not timed, so a call gives the same answer on every machine and at every recalculation.
// One unit is about one complex power: 0.1 to 0.2 microseconds.

export class OutOfWork extends Error {}

/** As good as no limit, but finite, so that a share can be counted off it. */
const UNMETERED = 2 ** 45;

let remaining = UNMETERED;
let floor = 0;

export function spend(units: number): void {
  remaining -= units;
  if (remaining < floor) throw new OutOfWork();
}

let reserve = 0;

/** Work that is rightly long, such as a simulation, adds the reserve to its allowance before it begins. */
export function drawOnReserve(): void {
  remaining += reserve;
  reserve = 0;
}

/** Runs synchronous work, which throws OutOfWork once it has spent the allowance. Allowances do not nest. */
export function withAllowance<T>(units: number, work: () => T, report?: (spent: number) => void, more = 0): T {
  [remaining, reserve] = [units, more];
  try {
    return work();
  } finally {
    report?.(units - remaining);
    [remaining, reserve] = [UNMETERED, 0];
  }
}

/** The result of optional work, or undefined if it needs more than its own share of the allowance. */
export function unlessLongerThan<T>(units: number, work: () => T): T | undefined {
  const outer = floor;
  floor = Math.max(remaining - units, outer);
  // Running out of the whole allowance is not this work's to swallow: the answer would then depend on it.
  const isOwnLimit = floor > outer;
  try {
    return work();
  } catch (error) {
    if (error instanceof OutOfWork && isOwnLimit && remaining >= outer) return undefined;
    throw error;
  } finally {
    floor = outer;
  }
}

/** What long work is doing, and the share of it that is done. */
export type Milestone = (doing: string, share: number) => void;

let listener: Milestone | undefined;

export const milestone: Milestone = (doing, share) => listener?.(doing, share);

export function onMilestone(listen: Milestone): void {
  listener = listen;
}
