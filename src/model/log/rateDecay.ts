/** A site's pace at some age, relative to its first day: (1 + age/onset)^(−power). */
export interface RateDecay {
  /** In months. A short onset is a burst that fades; a long one is a steady decline. */
  onset: number;
  /** How far the logarithm of the pace falls in the first year. Negative if sites speed up. */
  fall: number;
}

export const STEADY: RateDecay = { onset: 1, fall: 0 };

const powerOf = ({ onset, fall }: RateDecay): number => fall / Math.log1p(12 / onset);

export const paceAt = (decay: RateDecay, age: number): number => (1 + age / decay.onset) ** -powerOf(decay);

/** The integral of the pace up to an age: the months at first-day pace that it is worth. */
export function cumulativePace(decay: RateDecay): (age: number) => number {
  const { onset, fall } = decay;
  if (fall === 0) return (age) => age;
  const rise = 1 - powerOf(decay) || 1e-12;
  return (age) => (onset * Math.expm1(rise * Math.log1p(age / onset))) / rise;
}
