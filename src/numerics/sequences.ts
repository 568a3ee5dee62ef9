/** The whole numbers from first to last, both included. */
export function wholeNumbers(first: number, last: number): number[] {
  const numbers: number[] = [];
  for (let n = first; n <= last; n++) numbers.push(n);
  return numbers;
}

export function sum(values: number[]): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export const addVectors = (a: number[], b: number[]): number[] => a.map((value, i) => value + b[i]);

export const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

/** The first item with the least score. There must be an item. */
export function leastBy<T>(items: T[], score: (item: T) => number): T {
  let [best, bestScore] = [items[0], Infinity];
  for (const item of items) {
    const itemScore = score(item);
    if (itemScore < bestScore) [best, bestScore] = [item, itemScore];
  }
  return best;
}

/** The place of the last of some rising values that is below x, or −1. */
export function lastBelow(values: ArrayLike<number>, x: number): number {
  let low = -1;
  let high = values.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (values[middle] < x) low = middle;
    else high = middle;
  }
  return low;
}

/** The distinct values, rising. */
export const sortedSet = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);
