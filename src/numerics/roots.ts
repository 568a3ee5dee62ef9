import { memo } from "./memo";

/** The root of a continuous f that changes sign on [low, high], by the Illinois method with bisection as a guard. */
export function rootBetween(f: (x: number) => number, low: number, high: number, tolerance: number): number {
  let [a, b, fa, fb] = [low, high, f(low), f(high)];
  if (fa === 0) return a;
  for (let step = 1; fb !== 0 && Math.abs(b - a) > tolerance && step < 400; step++) {
    const secant = b - (fb * (b - a)) / (fb - fa);
    const x = step % 4 !== 0 && (secant - a) * (secant - b) < 0 ? secant : (a + b) / 2;
    const fx = f(x);
    if (Math.sign(fx) === Math.sign(fb)) fa /= 2;
    else [a, fa] = [b, fb];
    [b, fb] = [x, fx];
  }
  return b;
}

/** The root of an increasing f, bracketed by doubling steps from a guess. Infinite if there is none within reach. */
export function rootOfIncreasing(given: (x: number) => number, guess: number, step: number, tolerance: number): number {
  const f = memo(given);
  const direction = f(guess) < 0 ? 1 : -1;
  for (let near = guess, stride = step; Math.abs(near - guess) < 300; stride = Math.min(2 * stride, 50)) {
    const far = near + direction * stride;
    if (direction * f(far) >= 0) return rootBetween(f, near, far, tolerance);
    near = far;
  }
  return direction * Infinity;
}

/** The least x in [0, high] at which an increasing f, which may jump, has reached a level; `high` if it never does. */
export function firstReaching(f: (x: number) => number, level: number, high: number): number {
  let [below, reached] = [0, high];
  for (let step = 0; step < 50; step++) {
    const middle = (below + reached) / 2;
    if (f(middle) >= level) reached = middle;
    else below = middle;
  }
  return reached;
}

/** The least whole number in [0, most] that passes a test which stays passed from there on; `most` if none does. */
export function leastPassing(passes: (n: number) => boolean, guess: number, most: number): number {
  let [failed, passed] = [-1, most];
  let probe = Math.max(0, Math.min(Math.round(guess), most - 1));
  for (let stride = 1; passed - failed > 1; stride *= 2) {
    const passesHere = passes(probe);
    if (passesHere) passed = probe;
    else failed = probe;
    const next = passesHere ? probe - stride : probe + stride;
    probe = next > failed && next < passed ? next : Math.floor((failed + passed) / 2);
  }
  return passed;
}
