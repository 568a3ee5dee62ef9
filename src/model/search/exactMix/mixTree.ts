import { spend } from "../../../numerics/workMeter";
import type { Mix } from "../../study";

/** One group with one number of sites. */
export interface Choice {
  group: number;
  sites: number;
}

/** One mix's turn in a walk over all of them. */
export interface Visit {
  /** Its place among the mixes. */
  mix: number;
  /** The groups before this one are as in the last visit. */
  from: number;
  /** Its choices from there on. The groups after them are as in the first mix. */
  choices: number[];
}

/**
 * Many mixes, ordered so that a sum or product over the groups is shared between them. It then costs a step or
 * two for each mix, however many groups there are.
 */
export class MixTree {
  /** Those of the first mix come first, one for each group. */
  readonly choices: Choice[];
  readonly visits: Visit[];
  readonly groups: number;

  constructor(mixes: Mix[]) {
    const [first] = mixes;
    this.groups = first.length;
    spend(mixes.length * (8 + first.length / 2));
    this.choices = first.map((sites, group) => ({ group, sites }));
    const known = first.map((sites, group) => new Map([[sites, group]]));
    const choiceOf = (sites: number, group: number): number => {
      if (!known[group].has(sites)) known[group].set(sites, this.choices.push({ group, sites }) - 1);
      return known[group].get(sites) as number;
    };
    // A path ends with its last difference from the first mix.
    const paths = mixes.map((mix) => {
      let length = mix.length;
      while (length > 0 && mix[length - 1] === first[length - 1]) length--;
      return mix.slice(0, length).map(choiceOf);
    });
    const shared = (a: number[], b: number[]): number => {
      let length = 0;
      while (length < a.length && a[length] === b[length]) length++;
      return length;
    };
    const order = [...paths.keys()].sort((a, b) => {
      const c = shared(paths[a], paths[b]);
      return (paths[a][c] ?? -1) - (paths[b][c] ?? -1);
    });
    this.visits = order.map((mix, i) => {
      const from = i === 0 ? 0 : shared(paths[mix], paths[order[i - 1]]);
      return { mix, from, choices: paths[mix].slice(from) };
    });
  }

  /** For each mix, the sum of the amounts of its choices. */
  sums(amounts: number[]): Float64Array {
    const { groups, visits } = this;
    const [before, after] = [new Float64Array(groups + 1), new Float64Array(groups + 1)];
    for (let c = groups - 1; c >= 0; c--) after[c] = after[c + 1] + amounts[c];
    const sums = new Float64Array(visits.length);
    for (const { mix, from, choices } of visits) {
      let c = from;
      for (let i = 0; i < choices.length; i++, c++) before[c + 1] = before[c] + amounts[choices[i]];
      sums[mix] = before[c] + after[c];
    }
    spend(visits.length / 10);
    return sums;
  }
}

export function largest(values: ArrayLike<number>): number {
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  return most;
}
