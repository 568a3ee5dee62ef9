/**
 * Several functions at every whole number from `first` to `last` (at least 1), where true values are dear and a little
 * noisy. They are straight in ln n between true values, and a range is halved while its middle misses by the tolerance.
 */
export function noisySequence(f: (n: number) => number[], first: number, last: number, tolerance: number): number[][] {
  const [a, b] = [f(first), f(last)];
  if (last - first < 2) return first === last ? [a] : [a, b];
  const straight = (from: number, to: number, n: number): number[] =>
    f(from).map((value, k) => value + ((f(to)[k] - value) * Math.log(n / from)) / Math.log(to / from));
  const middle = Math.min(Math.max(Math.round(Math.sqrt(first * last)), first + 1), last - 1);
  const isStraight = straight(first, last, middle).every((value, k) => Math.abs(value - f(middle)[k]) <= tolerance);
  // Over a wide range, a bend each way could hide behind a true middle.
  if (!isStraight || last > 1.5 * first)
    return [...noisySequence(f, first, middle, tolerance), ...noisySequence(f, middle, last, tolerance).slice(1)];
  return Array.from({ length: last - first + 1 }, (_, i) =>
    first + i <= middle ? straight(first, middle, first + i) : straight(middle, last, first + i),
  );
}
