/** Moves the least keys of [from, to) before `split`, in any order, each with its value. Hoare's (1961) FIND. */
export function selectLeast(keys: Float64Array, values: Int32Array, from: number, to: number, split: number): void {
  let low = from;
  let high = to - 1;
  while (low < split && split <= high) {
    const pivot = keys[split];
    let i = low;
    let j = high;
    while (i <= j) {
      while (keys[i] < pivot) i++;
      while (keys[j] > pivot) j--;
      if (i <= j) swap(keys, values, i++, j--);
    }
    if (j < split) low = i;
    if (split < i) high = j;
  }
}

export function swap(keys: Float64Array, values: Int32Array, i: number, j: number): void {
  const key = keys[i];
  const value = values[i];
  keys[i] = keys[j];
  values[i] = values[j];
  keys[j] = key;
  values[j] = value;
}
