// Counter-based random numbers: each is a hash of its place, so a stream can be had by name, in any order.

/** 2³² over the golden ratio, whose multiples visit every 32-bit number evenly (Steele, Lea and Flood, 2014). */
export const GOLDEN_STEP = 0x9e3779b9 | 0;

/** Wellons's "lowbias32" integer hash. */
export function scramble(x: number): number {
  x = Math.imul(x ^ (x >>> 16), 0x7feb352d);
  x = Math.imul(x ^ (x >>> 15), 0x846ca68b);
  return x ^ (x >>> 16);
}

/** Strictly between 0 and 1. */
export const uniformOf = (state: number): number => ((scramble(state) >>> 0) + 0.5) / 2 ** 32;

/** The mean of each of 4,096 equally likely slices of the exponential law. They keep all but 0.03% of its variance. */
const EXPONENTIALS = Float64Array.from({ length: 4096 }, (_, i) => {
  const beyond = (share: number): number => share && share * (1 - Math.log(share));
  return 4096 * (beyond(1 - i / 4096) - beyond(1 - (i + 1) / 4096));
});

export const exponentialOf = (state: number): number => EXPONENTIALS[scramble(state) >>> 20];

export const branch = (seed: number, index: number): number =>
  scramble(scramble(seed) + Math.imul(index + 1, GOLDEN_STEP));

export const seedOf = (text: string): number =>
  [...text].reduce((seed, letter) => branch(seed, letter.codePointAt(0) ?? 0), 1);

/** Fills an array with one draw from each of as many equal strata of (0, 1), shuffled by Fisher and Yates's method. */
export function stratify(draws: Float64Array, seed: number): void {
  for (let i = 0; i < draws.length; i++) {
    const u = uniformOf((seed = (seed + GOLDEN_STEP) | 0)) * (i + 1);
    const place = Math.floor(u);
    // The fraction left over from choosing a place is itself uniform.
    draws[i] = draws[place];
    draws[place] = (i + (u - place)) / draws.length;
  }
}
